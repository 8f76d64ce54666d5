package org.extremereg.core.learn.bounds;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Population;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Makes a fit's predictions keep the target's bounds, and each shortfall lie beyond its quantile.
 */
public record BoundedEquations(Capabilities learner, Sample sample, Execution execution) {
  public Fit of(Fit fit) {
    return new Fit(of(fit.point()), rest -> of(fit.inference().apply(rest)));
  }

  private Estimates of(Estimates estimates) {
    Bounds bounds = sample.shape().bounds();
    Bounds kept = bounds.equals(Bounds.NONE) ? bounds : TargetBounds.kept(sample);
    Estimates held =
        estimates.withLinear(
            fit -> {
              Equation equation = fit.equation();
              return equation == null
                  ? fit
                  : fit.withEquation(
                      equation.within(equation.measure() == Measure.QUANTILE ? bounds : kept));
            });
    if (!learner.has(Capability.BOUNDS)) {
      return held;
    }
    if (!learner.chooses(Capability.BOUNDS, sample.options())
        && sample.options().values().censoring().limit() == null) {
      return held.withLinear(fit -> fit.with(Diagnostics.NONE.with(pastZero(fit.equation()))));
    }
    // Groups are compared by their lines, which a learner without a search must therefore keep.
    if (!learner.has(Capability.SHAPE_SEARCH)) {
      return held;
    }
    return held.withLinear(
        fit -> {
          Equation line = fit.equation();
          return line == null || line.measure() != Measure.EXPECTED_SHORTFALL
              ? fit
              : held.all(LinearFit.class).stream()
                  .flatMap(other -> Stream.ofNullable(other.equation()))
                  .filter(
                      other ->
                          other.measure() == Measure.QUANTILE && other.level().equals(line.level()))
                  .findFirst()
                  .flatMap(quantile -> withGap(fit, quantile, line))
                  .orElse(fit);
        });
  }

  private Optional<LinearFit> withGap(LinearFit fit, Equation quantile, Equation line) {
    LogGap gap = new LogGap(thinned(), quantile, line);
    return !gap.isNeeded()
        ? Optional.empty()
        : gap.equation(execution)
            .map(
                equation ->
                    fit.withEquation(equation)
                        .with(
                            Diagnostics.NONE.with(
                                Message.note(
                                        "At level %s, the shortfall is predicted as its quantile plus a gap that is never zero.",
                                        Words.exact(line.level().level()))
                                    .withDetail(
                                        "Its own equation, which the coefficients show, would meet the quantile in some rows, or nearly."))));
  }

  /** Straight lines are the user's choice, and may run past the zero at which the tail ends. */
  private Optional<Message> pastZero(@Nullable Equation line) {
    if (line == null
        || line.measure() != Measure.EXPECTED_SHORTFALL
        || line.link() != Link.IDENTITY) {
      return Optional.empty();
    }
    int sign = line.level().tail().sign();
    if (Arrays.stream(sample.target()).anyMatch(y -> sign * y > 0)) {
      return Optional.empty();
    }
    double rounding = 1e-9 * Matrices.largestSize(sample.target());
    return Arrays.stream(line.linear(thinned().features()))
            .noneMatch(value -> sign * value > rounding)
        ? Optional.empty()
        : Optional.of(
            Message.warning(
                    "At level %s, the predicted shortfall is %s zero for some rows, though the target never is.",
                    Words.exact(line.level().level()), sign < 0 ? "below" : "above")
                .withRemedy("Choose auto under %s.", Words.setting("Shape")));
  }

  private Sample thinned() {
    int rows = sample.table().rows();
    return rows > Population.MOST_ROWS ? sample.within(Population.thinnedRows(rows)) : sample;
  }
}
