package org.extremereg.core.complier;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Bootstrap;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.inference.Resampling;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.step.Breaks;

/** The whole procedure on one sample, and its bootstrap (Remark 6 of Wei, Tan and He 2024). */
record ComplierFit(
    Trial trial,
    ComplierWeights weighting,
    TailRegressions regressions,
    ComplierWeights.Fit weights,
    List<TailRegressions.Fit> complier,
    List<TailRegressions.Fit> asTreated) {

  /** The order of each level's coefficients in {@link #coefficients} and in a bootstrap draw. */
  static final List<Measure> MEASURES =
      List.of(
          Measure.QUANTILE,
          Measure.EXPECTED_SHORTFALL,
          Measure.AS_TREATED_QUANTILE,
          Measure.AS_TREATED_EXPECTED_SHORTFALL);

  /** The smoothers, the two probabilities, the weights and their calibration. */
  private static final double BYTES_PER_ROW = 100;

  static ComplierFit of(
      Trial trial,
      WeightFeatures features,
      List<TailLevel> levels,
      ComplierOptions options,
      Execution execution) {
    requireMemory(trial.rows(), 1);
    double[] ones = new double[trial.rows()];
    Arrays.fill(ones, 1);
    Execution first = execution.phase("Estimating the complier weights", 0, 0.4);
    ComplierWeights weighting = new ComplierWeights(trial, features, options);
    ComplierWeights.Fit weights = weighting.fit(ones, Bandwidths.NONE, first);
    double[][] basis =
        switch (options.quantileModel()) {
          case LINEAR -> trial.design().columns();
          case SPLINE -> Breaks.spline(trial.design(), execution);
        };
    TailRegressions regressions = TailRegressions.of(trial.design(), levels, basis);
    return new ComplierFit(
        trial,
        weighting,
        regressions,
        weights,
        regressions.fit(
            weighting.inRegressions(weights, ones),
            execution.phase("Fitting the compliers", 0.4, 0.7)),
        regressions.fit(ones, execution.phase("Fitting as treated", 0.7, 1)));
  }

  /** The same at some of its levels. */
  ComplierFit select(List<TailLevel> levels) {
    List<Integer> kept = levels.stream().map(regressions.levels()::indexOf).toList();
    return new ComplierFit(
        trial,
        weighting,
        new TailRegressions(
            kept.stream().map(regressions.designs()::get).toList(), levels, regressions.basis()),
        weights,
        kept.stream().map(complier::get).toList(),
        kept.stream().map(asTreated::get).toList());
  }

  /** Every coefficient in one array: by level, then by measure, then by column of the design. */
  double[] coefficients() {
    return joined(complier, asTreated);
  }

  Replicates bootstrap(int replicates, long seed, Execution execution) {
    requireMemory(trial.rows(), Math.min(replicates, execution.threads()));
    return new Bootstrap(replicates, seed, Resampling.ROWS, trial.rows())
        .run(coefficients().length, () -> statistic(execution.inner()), execution);
  }

  private static void requireMemory(int rows, int threads) {
    Limits.requireMemory(BYTES_PER_ROW * rows * threads, "Weighting " + Words.count(rows, "row"));
  }

  private Bootstrap.Statistic statistic(Execution execution) {
    Function<double[], List<TailRegressions.Fit>> refitComplier =
        regressions.refitting(complier, execution);
    Function<double[], List<TailRegressions.Fit>> refitAsTreated =
        regressions.refitting(asTreated, execution);
    return (counts, random, inner) -> {
      ComplierWeights.Fit own = weighting.fit(counts, weights.bandwidths(), inner);
      return joined(
          refitComplier.apply(weighting.inRegressions(own, counts)), refitAsTreated.apply(counts));
    };
  }

  private static double[] joined(
      List<TailRegressions.Fit> complier, List<TailRegressions.Fit> asTreated) {
    return IntStream.range(0, complier.size())
        .boxed()
        .flatMap(k -> Stream.of(complier.get(k), asTreated.get(k)))
        .flatMap(fit -> Stream.of(fit.quantile().coefficients(), fit.shortfall()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
