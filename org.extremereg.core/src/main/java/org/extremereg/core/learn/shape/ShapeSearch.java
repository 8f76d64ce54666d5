package org.extremereg.core.learn.shape;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.bounds.TargetBounds;
import org.extremereg.core.learn.censored.OpenCases;
import org.extremereg.core.learn.censored.OpenShape;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.run.Execution;

/**
 * Chooses among the {@link Proposals} on the target's own scale and on its logarithm, by
 * cross-validation. A richer shape must lead a simpler one by a margin, as in the
 * one-standard-error rule of Breiman, Friedman, Olshen and Stone (1984, section 3.4.3).
 */
final class ShapeSearch {
  /** The lead, in standard errors, of curves that the centre or the spread has already shown. */
  private static final double CURVE_MARGIN = 1;

  /** The lead of terms that make the tail too thin for intervals. */
  private static final double THINNING_MARGIN = 3;

  /**
   * The lead of the logarithm over straight lines, for which nothing else speaks: one in a hundred
   * by chance.
   */
  private static final double SCALE_MARGIN = 2.3;

  /** The lead over the logarithm that is asked of curves, and of lines with a negative quantile. */
  private static final double OWN_SCALE_MARGIN = 1;

  /**
   * Zeros up to this part of the lowest level, and this share of the rows, are a floor of the
   * logarithm.
   */
  private static final double FEW_ZEROS = 0.5;

  private static final double MASS_OF_ZEROS = 0.1;

  /** That share for a learner that fits no floor. */
  private static final double STRAY_ZEROS = 0.02;

  private final Sample asked;
  private final Proposals proposals;
  private final ShapeTrial trial;
  private final PenaltyChoice penalty;

  private ShapeSearch(PreparedRows rows, Execution execution) {
    asked = OpenShape.reweighted(rows.sample());
    proposals = new Proposals(rows, true, execution);
    trial = new ShapeTrial(asked);
    penalty = new PenaltyChoice(rows);
  }

  /** The sample in the chosen shape. */
  static Sample choose(PreparedRows rows, boolean mayLogTarget, Execution execution) {
    Sample sample = rows.sample();
    if (sample.spec().features().isEmpty()) {
      return sample;
    }
    Sample found =
        new ShapeSearch(rows, execution)
            .best(
                mayLogTarget
                    ? logScale(rows).map(shape -> OpenShape.capped(sample, shape))
                    : Optional.empty(),
                execution);
    return OpenShape.adopted(rows, found, execution);
  }

  /**
   * The shape that was asked for, on the target's logarithm, if it has one and is not there yet.
   */
  static Optional<Shape> logScale(PreparedRows rows) {
    Sample sample = rows.sample();
    return sample.shape().link() == Link.LOG
        ? Optional.empty()
        : TargetBounds.logScale(
                sample,
                rows.targetEnds(),
                lowest ->
                    Math.min(
                        FEW_ZEROS * lowest,
                        rows.learner().capabilities().has(Capability.BOUNDS)
                            ? MASS_OF_ZEROS
                            : STRAY_ZEROS))
            .map(shape -> shape.withHeld(true));
  }

  private Sample best(Optional<Shape> logScale, Execution execution) {
    List<Sample> plain = richer(asked, asked.shape().withHeld(true));
    List<Sample> logged =
        logScale.map(shape -> richer(asked.withShape(shape), shape)).orElse(List.of());
    if (plain.size() + logged.size() == 1) {
      return asked;
    }
    Optional<ShapeTrial.Score> own = best(plain, execution.phase("Choosing the shape", 0.1, 0.55));
    Optional<ShapeTrial.Score> other = best(logged, execution.phase("Choosing the shape", 0.55, 1));
    return own.map(
            holder ->
                other
                    .filter(
                        score ->
                            trial.lead(score, holder)
                                > (holder.positive() && holder.sample().equals(asked)
                                    ? SCALE_MARGIN
                                    : -OWN_SCALE_MARGIN))
                    .orElse(holder)
                    .sample())
        .orElse(asked);
  }

  /** The straight shape, and then each proposal that adds to it. */
  private List<Sample> richer(Sample straight, Shape start) {
    return Stream.concat(
            Stream.of(straight),
            proposals.from(start, true).stream()
                .filter(
                    found -> !found.shape().equals(start) || !found.spec().equals(straight.spec())))
        .toList();
  }

  private Optional<ShapeTrial.Score> best(List<Sample> shapes, Execution execution) {
    List<TailLevel> penalised = penalty.levels(asked);

    return IntStream.range(0, shapes.size())
        .mapToObj(
            k ->
                trial
                    .fits(shapes.get(k), penalised)
                    .at(
                        PenaltyChoice.USUAL_MULTIPLE,
                        execution.step("Choosing the shape", k, shapes.size())))
        .flatMap(Optional::stream)
        .reduce(
            (holder, challenger) ->
                trial.lead(challenger, holder) > margin(challenger.sample(), holder.sample())
                    ? challenger
                    : holder);
  }

  private double margin(Sample challenger, Sample holder) {
    // A curve cannot be followed past the end of the follow-up, as a line can.
    return penalty.levels(challenger).size() > penalty.levels(holder).size()
            || OpenCases.in(asked.table())
        ? THINNING_MARGIN
        : CURVE_MARGIN;
  }
}
