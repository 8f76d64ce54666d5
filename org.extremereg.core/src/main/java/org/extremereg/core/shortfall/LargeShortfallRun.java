package org.extremereg.core.shortfall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.Hypothesis;
import org.extremereg.core.learn.LargeSample;
import org.extremereg.core.model.Measure;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.LargeSpreads;
import org.extremereg.core.quantile.FitSummary;
import org.extremereg.core.quantile.LargeQuantile;
import org.extremereg.core.quantile.QuantileIntervals;
import org.extremereg.core.quantile.ResidualWindow;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.intervals.AutomaticInference;
import org.extremereg.core.shortfall.intervals.ShortfallIntervals;
import org.extremereg.core.shortfall.intervals.TwoStepError;
import org.extremereg.core.shortfall.step.Remarks;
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

  void fit(LargeSample sample, Findings findings) {
    findings.note("Estimator", Words.option(options.estimator()));
    LargeDesign design = sample.design();
    Hypothesis hypothesis = Hypothesis.of(options.test(), design.design());
    RowSpreads spreads =
        options.inference() == ShortfallInference.NONE ? null : new RowSpreads(design);
    List<Level> levels = solve(sample, spreads, findings);
    List<Runnable> signChecks =
        levels.stream().map(level -> signCheck(sample, level, findings)).toList();
    findings.note(
        "Inference",
        spreads == null
            ? Words.option(ShortfallInference.NONE)
            : QuantileIntervals.ROBUST_SANDWICH);
    QuantileIntervals quantiles =
        LargeQuantile.intervals(
            design, levels.stream().map(Level::quantile).toList(), spreads, false);
    List<Function<Findings, Estimate>> shortfalls =
        levels.stream().map(level -> shortfall(sample, level, spreads)).toList();
    Consumer<Findings> add =
        found -> {
          for (int k = 0; k < levels.size(); k++) {
            TailLevel at = levels.get(k).at();
            Design facing = sample.facing(at);
            Estimate quantile = quantiles.estimate(k, design.scheduler().execution());
            found.addLinear(Measure.QUANTILE, at, facing, quantile);
            found.test(Measure.QUANTILE, at, facing, quantile, hypothesis);
            Estimate shortfall = shortfalls.get(k).apply(found);
            found.addLinear(Measure.EXPECTED_SHORTFALL, at, facing, shortfall);
            found.test(Measure.EXPECTED_SHORTFALL, at, facing, shortfall, hypothesis);
          }
        };
    if (spreads == null) {
      add.accept(findings);
    } else {
      quantiles.addTo(findings, ShortfallIntervals.QUANTILE_INFERENCE);
      sample.report(new LargeSpreads(spreads), add);
    }
    signChecks.forEach(Runnable::run);
  }

  /**
   * Asks for the sums of a level's intervals; the result warns where few rows stand behind them.
   */
  private static Function<Findings, Estimate> shortfall(
      LargeSample sample, Level level, @Nullable RowSpreads spreads) {
    LargeDesign design = sample.design();
    LargeTwoStep.Equation equation = level.equation();
    ResidualWindow window = level.quantile().window();
    if (spreads == null || window == null) {
      return found -> Estimate.withoutIntervals(equation.coefficients());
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
    return found -> {
      AutomaticInference.warnOfThinSupport(
          sample.facing(level.at()), reference, new Remarks(found, level.at()));
      return new Estimate(coefficients.get(), covariance.get(), reference);
    };
  }

  /**
   * Asks how many rows' shortfalls lie past zero, where no target does; the result warns of them.
   */
  private static Runnable signCheck(LargeSample sample, Level level, Findings findings) {
    Design facing = sample.facing(level.at());
    if (facing.link() != Link.IDENTITY
        || level.at().tail().sign() * sample.extreme(level.at().tail()) > 0) {
      return () -> {};
    }
    double zero = SignCheck.zero(facing.targetUnits());
    double[] line = level.equation().coefficients();
    Supplier<double[]> past =
        sample
            .design()
            .sum(
                batch ->
                    new double[] {
                      (double) Arrays.stream(batch.times(line)).filter(e -> e > zero).count()
                    });
    return () ->
        SignCheck.warn(
            (long) past.get()[0], facing.targetUnits(), new Remarks(findings, level.at()));
  }

  /** The levels at which both equations have a solution. */
  private List<Level> solve(LargeSample sample, @Nullable RowSpreads spreads, Findings findings) {
    LargeDesign design = sample.design();
    List<Level> levels =
        sample.sound(
            sample.quantiles(
                (level, vertex) ->
                    new Level(
                        LargeQuantile.of(design, level, vertex, spreads),
                        new LargeTwoStep(design, level.tail(), vertex),
                        design.gram(vertex.beyond(0)))),
            Level::at,
            level -> {
              FitSummary summary = level.quantile().summary().get();
              findings.tailRows(level.at(), summary.beyond(), design.width());
              summary.warnOfTies(findings);
              ShortfallRun.checkTail(
                  design.design().undetermined(level.tail().get()),
                  level.at(),
                  options.estimator(),
                  findings);
            });
    // Every level takes its step before the next pass.
    for (boolean stepping = true; stepping; ) {
      stepping =
          levels.stream().map(level -> level.steps().advance()).reduce(false, Boolean::logicalOr);
    }
    return sample.sound(
        levels,
        Level::at,
        level -> {
          if (level.steps().solution().isEmpty()) {
            throw new InputException(
                ShortfallRun.noLogSolution(level.at(), sample.spec().target()));
          }
        });
  }
}
