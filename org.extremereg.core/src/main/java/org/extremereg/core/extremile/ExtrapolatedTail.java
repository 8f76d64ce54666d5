package org.extremereg.core.extremile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.StabilityPoint;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.TailWindow;
import org.extremereg.core.smoothing.TailWindows;

/** One tail of one group: the choice of k, the extrapolated curves and their stability in k. */
final class ExtrapolatedTail {
  /** From fewer rows, the tail index has a standard error above a fifth of its size. */
  private static final int FEW_ROWS = 30;

  private final ExtremeTailOptions options;
  private final Tail tail;
  private final TailWindows windows;
  private final TailLayout layout;
  private final int rows;
  private final PointwiseIntervals intervals;
  private final List<TailLevel> levels;
  private final List<Output> curves = new ArrayList<>();

  /** Takes the windows of {@code tail.sign() × y}. */
  ExtrapolatedTail(
      ExtremeTailOptions options,
      Sample sample,
      Tail tail,
      TailWindows windows,
      TailLayout layout) {
    this.options = options;
    this.tail = tail;
    this.windows = windows;
    this.layout = layout;
    rows = sample.table().rows();
    intervals = PointwiseIntervals.at(sample.spec().confidence());
    levels = sample.spec().levels().stream().filter(level -> level.tail() == tail).toList();
    for (Measure measure : sample.spec().measures()) {
      if (measure.hasLevel()) {
        levels.forEach(level -> curves.add(new Output(measure, level)));
      } else {
        curves.add(0, new Output(measure, new TailLevel(Double.NaN, tail)));
      }
    }
  }

  Diagnosed<List<LevelFit.Curve>> fit(CurveWriter writer, Execution execution) {
    Integer given = options.k();
    int deepest = Math.max(AnchorChoice.largest(rows), given == null ? 0 : given);
    List<TailWindow> probes = windowsAt(TailLayout.probes(layout.axes()), deepest, execution);
    AnchorChoice choice = new AnchorChoice(probes, rows);
    double nearest = levels.stream().mapToDouble(TailLevel::share).max().orElseThrow();
    int[] chosen = given != null ? new int[] {given} : choice.stableRun(nearest);
    double[] shares = Arrays.stream(chosen).mapToDouble(k -> (double) k / rows).toArray();
    TailShape shape = TailShape.of(probes, chosen, rows);
    Diagnostics found = describe(chosen, shape);
    if (shape.looksLight(TailShape.of(probes, new int[] {deepest}, rows))) {
      found = found.with(notHeavy(shape));
    }
    found = found.with(new ParetoCheck(probes, shares).warning(levels));
    Mesh knots = layout.knots();
    List<PowerLawTail> fits =
        execution.map(knots.size(), (knot, inner) -> fitAt(knots.point(knot), shares));

    int[] listed =
        IntStream.concat(Arrays.stream(choice.candidates()), Arrays.stream(chosen))
            .distinct()
            .sorted()
            .toArray();
    List<TailWindow> tails =
        windowsAt(layout.stabilityPoints(), listed[listed.length - 1], execution);
    List<LevelFit.Curve> fitted = new ArrayList<>();
    for (Output curve : curves) {
      List<CurveValue> readings = fits.stream().map(fit -> read(curve, fit)).toList();
      fitted.add(
          writer
              .curve(curve.measure(), curve.level(), readings)
              .withStability(stability(curve, tails, listed, chosen)));
    }
    return new Diagnosed<>(fitted, found);
  }

  private PowerLawTail fitAt(double[] point, double[] shares) {
    Flaw flaw = layout.flawAt(point);
    return flaw == Flaw.NONE
        ? PowerLawTail.average(
            windows.at(point, layout.bandwidths(), shares[shares.length - 1]), shares)
        : PowerLawTail.missing(flaw);
  }

  private CurveValue read(Output curve, PowerLawTail fit) {
    double bandwidth = layout.firstBandwidth();
    if (!curve.measure().hasLevel()) {
      return fit.tailIndex(intervals, bandwidth);
    }
    double share = curve.level().share();
    return fit.extrapolate(curve.measure(), share, options.intervalFormula(), intervals, bandwidth)
        .rescaled(0, tail.sign());
  }

  private List<StabilityPoint> stability(
      Output curve, List<TailWindow> tails, int[] listed, int[] chosen) {
    List<double[]> points = layout.stabilityPoints();
    List<StabilityPoint> stability = new ArrayList<>();
    for (int p = 0; p < points.size(); p++) {
      for (int k : listed) {
        stability.add(
            new StabilityPoint(
                curve.measure(),
                curve.level(),
                Mesh.boxed(points.get(p)),
                k,
                read(curve, PowerLawTail.fit(tails.get(p), (double) k / rows)).value(),
                Arrays.binarySearch(chosen, k) >= 0));
      }
    }
    return stability;
  }

  private List<TailWindow> windowsAt(List<double[]> points, int k, Execution execution) {
    double share = (double) k / rows;
    return execution
        .inner()
        .map(points.size(), (p, inner) -> windows.at(points.get(p), layout.bandwidths(), share));
  }

  private Diagnostics describe(int[] chosen, TailShape shape) {
    Diagnostics found = Diagnostics.NONE;
    List<Message> warnings = new ArrayList<>();
    int k = chosen[chosen.length / 2];
    for (TailLevel level : levels) {
      found = found.with(level, "k", k);
      if (chosen.length > 1) {
        found =
            found.with(level, "Averaged over k", chosen[0] + " to " + chosen[chosen.length - 1]);
      }
      found =
          found
              .with(level, "Rows in the tail", k)
              .with(level, "Mean tail index", shape.index())
              .with(level, "Mean generalized Pareto shape", shape.shape());
      if (level.share() * rows > k + 0.5) {
        warnings.add(
            Message.warning(
                    "Level %s is not in the far %s tail, which here is the most extreme %s, so the power law may not hold there.",
                    Words.exact(level.level()), Words.option(tail), Words.count(k, "row"))
                .withRemedy("Use a more extreme level, or the Extremile Regression Learner."));
      }
    }
    if (k < FEW_ROWS) {
      warnings.add(
          Message.warning(
                  "The %s tail's index rests on only %s, so the extrapolation is unreliable.",
                  Words.option(tail), Words.count(k, "row"))
              .withRemedy("Use more rows."));
    }
    return found.plus(Diagnostics.of(warnings));
  }

  private Message notHeavy(TailShape shape) {
    return Message.warning(
            "The %s tail does not look heavy: a generalized Pareto fit has shape %.2f, against a tail index of %.2f.",
            Words.option(tail), shape.shape(), shape.index())
        .withDetail("The extrapolation assumes a power law, and so probably overstates the tail.")
        .withRemedy("Compare it with the Extremile Regression Learner.");
  }
}
