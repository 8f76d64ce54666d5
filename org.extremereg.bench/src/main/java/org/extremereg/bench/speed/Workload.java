package org.extremereg.bench.speed;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.bench.Textbook;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.extremile.ExtremeTailLearner;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.core.timeseries.TimeSeriesMeasure;

/** What ExtremeReg does in a timing: always a whole analysis, from the table to the model. */
enum Workload {
  FIT,
  LEVELS,
  BOOTSTRAP,
  WINDOWS,
  IROCK,
  JOINT,
  QUANTILE,
  SHORTFALL,
  TIMESERIES,
  COMPLIER,
  EXTREMILE,
  EXTRAPOLATE;

  Levels levels(double level) {
    return this == LEVELS
        ? Levels.of(IntStream.range(1, 100).mapToDouble(k -> k / 100.0).toArray())
        : Levels.of(level);
  }

  Analysis analysis(double level) {
    FitOptions options = Textbook.of("y").withLevels(levels(level));
    // R's side does not check itself.
    boolean raced = EnumSet.range(FIT, JOINT).contains(this);
    return new Analysis(learner(), raced ? options.withFolds(0) : options);
  }

  /** Whether the job is quantile fits and no more, so that the solver can be timed alone. */
  boolean isSolverAlone() {
    return this == FIT || this == LEVELS;
  }

  /** From the columns to the coefficients, with none of the checks, summaries and records. */
  static Runnable solverAlone(Analysis analysis, Table table, Execution execution) {
    List<TailLevel> levels = analysis.plan(table.schema()).spec().levels();
    NumberColumn target = new NumberColumn("y", table.numbers("y"));
    List<Column> features = table.columns().subList(1, table.columns().size());
    return () ->
        QuantileFit.all(
            DesignBuilder.build(target, features, warning -> {}, execution), levels, execution);
  }

  /** A simulated table that suits this analysis. */
  Table simulate(int rows, int features, long seed) {
    return switch (this) {
      case IROCK -> Samples.heteroscedastic(rows, seed);
      case COMPLIER -> Samples.trial(rows, seed);
      default -> Samples.simulated(rows, features, seed);
    };
  }

  /** The numbers that are compared with R's, each equation's intercept first. */
  double[] answer(TailModel model) {
    Measure measure =
        this == WINDOWS || this == IROCK || this == JOINT
            ? Measure.EXPECTED_SHORTFALL
            : Measure.QUANTILE;
    List<Coefficient> rows =
        model.fits().get(0).coefficients().stream().filter(c -> c.measure() == measure).toList();
    DoubleStream estimates = rows.stream().mapToDouble(Coefficient::estimate);
    return switch (this) {
      case BOOTSTRAP -> rows.stream().mapToDouble(Coefficient::standardError).toArray();
      case WINDOWS ->
          DoubleStream.concat(
                  estimates, rows.stream().mapToDouble(c -> c.estimate() / c.statistic()))
              .toArray();
      default -> estimates.toArray();
    };
  }

  private Learner learner() {
    QuantileLearner quantile = QuantileLearner.withDefaults();
    ShortfallLearner bare = ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE);
    return switch (this) {
      case FIT, LEVELS -> quantile.withInference(QuantileInference.NONE);
      case BOOTSTRAP -> quantile.withInference(QuantileInference.BOOTSTRAP).withReplicates(500);
      case WINDOWS -> TimeSeriesLearner.withDefaults().withMeasure(TimeSeriesMeasure.SHORTFALL);
      case IROCK -> bare.withEstimator(ShortfallEstimator.IROCK).withDelta(0.5);
      case JOINT -> bare.withEstimator(ShortfallEstimator.JOINT);
      case QUANTILE -> quantile;
      case SHORTFALL -> ShortfallLearner.withDefaults();
      case TIMESERIES -> TimeSeriesLearner.withDefaults();
      case COMPLIER -> ComplierLearner.withDefaults("x1", "x2").withReplicates(20);
      case EXTREMILE -> ExtremileLearner.withDefaults();
      case EXTRAPOLATE -> ExtremeTailLearner.withDefaults();
    };
  }
}
