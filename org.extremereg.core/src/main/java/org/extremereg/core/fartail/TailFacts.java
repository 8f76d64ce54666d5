package org.extremereg.core.fartail;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;

/**
 * Describes a fitted tail: its law, its stability in the threshold, and the values of all rows
 * together. Those come from a tail without features, since a mixture of segments reaches further
 * than its mean row.
 */
record TailFacts(Sample sample, Truncation truncation, List<TailLevel> levels, double critical) {
  /**
   * The stability is shown from a quarter of the tail's rows to four times them, in steps of √2.
   */
  private static final int STABILITY_STEPS = 4;

  private static final int CURVE_POINTS = 40;

  static TailLevel outermost(List<TailLevel> levels) {
    return Collections.min(levels, Comparator.comparingDouble(TailLevel::share));
  }

  Diagnostics of(TailValues pooled, FarTailOptions options, Execution execution) {
    TailSample outcomes = pooled.tail().outcomes();
    Optional<TailValues> together = together(pooled, options, execution);
    Diagnostics found = Diagnostics.ofFacts(together.map(this::overall).orElse(List.of()));
    double furthest = Math.min(outermost(levels).share(), 0.5 / outcomes.sizes().length);
    return found
        .with(
            new Fact.FarTail(
                outcomes.tail(),
                pooled.tail().share(),
                pooled.tail().excesses().rows().length,
                pooled.shape(),
                Double.NaN,
                curve(pooled, furthest),
                together.isPresent() ? curve(together.get(), furthest) : List.of(),
                trials(pooled, execution.phase("Trying other thresholds", 0.2, 1))))
        .with(new TailBody(pooled.tail()).steps(levels))
        .plus(law(pooled.tail()));
  }

  private Optional<TailValues> together(
      TailValues pooled, FarTailOptions options, Execution execution) {
    TailSample outcomes = pooled.tail().outcomes();
    if (outcomes.design().width() == 1) {
      return Optional.of(pooled);
    }
    SurvivalCurve ranking = truncation.residuals(new double[outcomes.sizes().length]);
    return PooledTail.of(outcomes, ranking, options.threshold())
        .map(
            tail ->
                TailValues.of(
                    tail, critical, execution.phase("Fitting all rows together", 0, 0.2)));
  }

  private List<Fact> overall(TailValues together) {
    List<Fact> facts = new ArrayList<>();
    for (TailLevel level : levels) {
      for (Measure measure : sample.spec().measures()) {
        Interval value = together.at(measure, level);
        if (!value.missing()) {
          facts.add(
              new Fact.FarValue(measure, level.level(), together.tail().outcomes().restore(value)));
        }
      }
    }
    return facts;
  }

  private static List<Fact.FarTail.Point> curve(TailValues values, double furthest) {
    double nearest = values.tail().share();
    return IntStream.rangeClosed(0, CURVE_POINTS)
        .mapToDouble(k -> nearest * Math.pow(furthest / nearest, (double) k / CURVE_POINTS))
        .mapToObj(share -> new Fact.FarTail.Point(share, values.restoredQuantile(share)))
        .toList();
  }

  private Diagnostics law(PooledTail tail) {
    TailSample outcomes = tail.outcomes();
    TailScale scale = outcomes.scale();
    String side = ", " + Words.option(outcomes.tail()) + " tail";
    String where = outcomes.design().width() == 1 ? "" : " of the mean row";
    double threshold = outcomes.restore(scale.linked(scale.size(tail.threshold())));
    double unit =
        switch (scale) {
          case FACTORS -> Math.abs(outcomes.restore(0));
          case FACTORS_NEAR_ZERO -> 1;
          case DIFFERENCES -> Math.abs(outcomes.design().targetUnits().scale());
        };
    String scaleOf = scale == TailScale.FACTORS_NEAR_ZERO ? " of the logarithm" : where;
    return Diagnostics.NONE
        .with("Threshold" + where + side, threshold)
        .with("Pareto scale" + scaleOf + side, unit * tail.law().scale())
        .with("Scale of the coefficients", scale.meaning());
  }

  private List<Fact.FarTail.Trial> trials(TailValues chosen, Execution execution) {
    List<Optional<TailValues>> path =
        execution.map(
            2 * STABILITY_STEPS + 1,
            (k, inner) ->
                k == STABILITY_STEPS
                    ? Optional.of(chosen)
                    : chosen
                        .tail()
                        .scaled(Math.pow(2, (k - STABILITY_STEPS) / 2.0))
                        .map(tail -> TailValues.of(tail, critical, inner)));
    return path.stream()
        .flatMap(Optional::stream)
        .map(
            values ->
                new Fact.FarTail.Trial(
                    values.tail().excesses().rows().length,
                    values.shape(),
                    values.restoredQuantile(outermost(levels).share())))
        .distinct()
        .toList();
  }
}
