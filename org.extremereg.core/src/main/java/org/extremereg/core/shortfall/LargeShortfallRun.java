package org.extremereg.core.shortfall;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.learn.LargeSample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.Hypothesis;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.quantile.FitSummary;
import org.extremereg.core.quantile.LargeQuantile;
import org.extremereg.core.quantile.QuantileIntervals;
import org.extremereg.core.quantile.ResidualWindow;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.intervals.ShortfallIntervals;
import org.extremereg.core.shortfall.intervals.TwoStepError;
import org.extremereg.core.shortfall.step.RowEquation;
import org.extremereg.core.shortfall.twostep.LargeTwoStep;
import org.jspecify.annotations.Nullable;

/** The two-step shortfall of rows that are not in memory. */
record LargeShortfallRun(ShortfallOptions options) {
  /** One level, with the Gram matrix of the rows beyond its quantile. */
  private record Level(LargeQuantile quantile, LargeTwoStep steps, Supplier<double[][]> tail) {
    TailLevel at() {
      return quantile.level();
    }

    LargeTwoStep.Equation equation() {
      return steps.solution().orElseThrow();
    }

    Stream<LinearFit> point(LargeSample sample) {
      double[] line = equation().coefficients();
      return Stream.of(
          quantile.point(sample),
          LinearFit.of(Measure.EXPECTED_SHORTFALL, at(), sample.facing(at()), line));
    }
  }

  List<String> obstacles() {
    List<String> obstacles = new ArrayList<>();
    if (options.estimator() != ShortfallEstimator.TWO_STEP) {
      obstacles.add(LargeSample.obstacle("Estimator", options.estimator()));
    }
    if (options.inference() != ShortfallInference.AUTO
        && options.inference() != ShortfallInference.NONE) {
      obstacles.add(LargeSample.obstacle("Inference", options.inference()));
    }
    if (options.quantileModel() != QuantileModel.LINEAR) {
      obstacles.add(LargeSample.obstacle("Quantile model", options.quantileModel()));
    }
    if (options.quantileFeatures() != null || options.shortfallFeatures() != null) {
      obstacles.add("separate features for the quantile and the shortfall");
    }
    return obstacles;
  }

  Fit fit(LargeSample sample) {
    LargeDesign design = sample.design();
    Hypothesis hypothesis = Hypothesis.of(options.test(), design.design());
    RowSpreads spreads =
        options.inference() == ShortfallInference.NONE ? null : new RowSpreads(design);
    LevelChecks checks = sample.levelChecks();
    List<Level> all =
        sample.quantiles(
            (level, vertex) ->
                new Level(
                    LargeQuantile.of(design, level, vertex, spreads),
                    new LargeTwoStep(design, level.tail(), vertex),
                    design.gram(vertex.beyond(0))));
    LevelChecks.Outcome<Diagnosed<Level>> tails =
        checks.each(all, Level::at, level -> new Diagnosed<>(level, checkTail(sample, level)));
    // Every level takes its step before the next pass.
    for (boolean stepping = true; stepping; ) {
      stepping =
          tails.fitted().stream()
              .map(level -> level.value().steps().advance())
              .reduce(false, Boolean::logicalOr);
    }
    LevelChecks.Outcome<Diagnosed<Level>> solved =
        checks.each(
            tails.fitted(),
            level -> level.value().at(),
            level -> {
              if (level.value().steps().solution().isEmpty()) {
                throw new InputException(
                    ShortfallRun.noLogSolution(level.value().at(), sample.spec().target()));
              }
              return level;
            });
    List<Level> levels = Diagnosed.values(solved.fitted());
    return new Fit(
        Estimates.of(
            levels.stream().flatMap(level -> level.point(sample)).toList(),
            Stream.concat(tails.failures().stream(), solved.failures().stream()).toList(),
            Diagnostics.NONE
                .with("Estimator", Words.option(options.estimator()))
                .plus(Diagnosed.diagnostics(solved.fitted()))),
        unused -> infer(sample, levels, spreads, hypothesis));
  }

  private Diagnostics checkTail(LargeSample sample, Level level) {
    FitSummary summary = level.quantile().summary().get();
    List<String> unseen = sample.design().design().undetermined(level.tail().get());
    return sample
        .levelChecks()
        .tailRows(level.at(), summary.beyond(), sample.design().width())
        .with(ShortfallRun.undetermined(unseen, level.at(), options.estimator(), sample.options()));
  }

  /** Asks for every sum before it needs one, so that they share a pass. */
  private static Estimates infer(
      LargeSample sample, List<Level> levels, @Nullable RowSpreads spreads, Hypothesis hypothesis) {
    LargeDesign design = sample.design();
    double confidence = sample.spec().confidence();

    QuantileIntervals quantiles =
        LargeQuantile.intervals(
            design, levels.stream().map(Level::quantile).toList(), spreads, false);
    List<Supplier<Estimate>> shortfalls =
        levels.stream().map(level -> shortfall(sample, level, spreads)).toList();
    Supplier<List<LinearFit>> inferred =
        () -> {
          List<LinearFit> fits = new ArrayList<>();
          for (int k = 0; k < levels.size(); k++) {
            TailLevel at = levels.get(k).at();
            Design facing = sample.facing(at);
            Estimate quantile = quantiles.estimate(k, design.scheduler().execution());
            fits.add(LinearFit.of(Measure.QUANTILE, at, facing, quantile, confidence, hypothesis));
            Estimate own = shortfalls.get(k).get();
            fits.add(
                LinearFit.of(Measure.EXPECTED_SHORTFALL, at, facing, own, confidence, hypothesis));
          }
          return fits;
        };
    Diagnostics found =
        spreads == null
            ? Diagnostics.NONE.with("Inference", Words.option(ShortfallInference.NONE))
            : Diagnostics.NONE
                .with("Inference", QuantileIntervals.ROBUST_SANDWICH)
                .plus(quantiles.diagnostics(ShortfallIntervals.QUANTILE_INFERENCE));
    List<LinearFit> fits = quantiles.rehearsed(inferred);
    return Estimates.of(fits, found);
  }

  /** Asks for the sums of a level's intervals. */
  private static Supplier<Estimate> shortfall(
      LargeSample sample, Level level, @Nullable RowSpreads spreads) {
    LargeDesign design = sample.design();
    LargeTwoStep.Equation equation = level.equation();
    ResidualWindow window = level.quantile().window();
    if (spreads == null || window == null) {
      return () -> Estimate.withoutIntervals(equation.coefficients());
    }
    Supplier<double[]> coefficients = level.steps().refined();
    Supplier<double[][]> covariance =
        new TwoStepError(design, equation)
            .given(design, window.error())
            .covariance(design.scheduler().execution());
    TailReference reference =
        TailReference.ofMean(
            design,
            spreads.loadings(),
            equation.quantile().share(),
            equation.values(RowEquation::excess),
            design.degreesOfFreedom());
    return () -> reference.estimate(coefficients.get(), covariance.get());
  }
}
