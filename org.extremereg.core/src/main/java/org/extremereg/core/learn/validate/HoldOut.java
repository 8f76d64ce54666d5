package org.extremereg.core.learn.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Feature;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Assembly;
import org.extremereg.core.learn.estimate.CheckInputs;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.penalty.LevelFits;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.selfcheck.HeldOutRows;
import org.jspecify.annotations.Nullable;

/** Finds forecasts for a sample's rows from fits that did not see them. */
record HoldOut(Learner learner, Sample sample, CheckInputs inputs, GroupFit fit) {
  /** Up to here every fold is held out in turn, since one alone would hold too few rows. */
  private static final int FEW_ROWS = 10_000;

  /** Its fifth shows a rate of 10% to within a quarter of a point. */
  private static final int MOST_ROWS = 100_000;

  /** Beyond this, one refit is enough even beside a bootstrap. */
  private static final int MOST_ROWS_FOR_ALL_FOLDS = 60_000;

  /** So many held-out rows in a tail show a rate of 5% to within 0.3 points. */
  private static final double STEADY_TAIL_ROWS = 300;

  /** A curve costs as much without its intervals as with them, so it is refitted on two halves. */
  private static final int CURVE_FOLDS = 2;

  /** A series' featureless forecast is brought up to date so many times. */
  private static final int SERIES_STRETCHES = 10;

  /** A random stream that no bootstrap replicate has, nor the search for a shape. */
  private static final int STREAM = -3;

  /** Some of the sample's rows, with forecasts made from others. */
  private record Part(
      int[] rows, Map<Output, double[]> forecasts, Map<Output, double[]> featureless) {}

  HoldOut at(List<TailLevel> levels) {
    return new HoldOut(learner, sample.withLevels(levels), inputs, fit);
  }

  /** Those of the first so many folds. */
  HeldOutRows rows(int refits, Execution execution) {
    if (sample.spec().timing() != null) {
      return oneStepAhead();
    }
    if (inputs.forecasts().isEmpty()) {
      return crossValidated(refits, execution);
    }
    int[] rows = rowsWithForecasts(0);
    return join(
        List.of(new Part(rows, forecastsOf(rows), featureless(rows, rows.length))), this::clusters);
  }

  int allFolds() {
    return sample.options().values().folds();
  }

  /** The folds that a self-check refits. */
  int usualFolds() {
    return affordsAllFolds() ? allFolds() : 1;
  }

  /** No fewer, and enough to place every level's quantile. */
  int steadyFolds() {
    double thinnest =
        sample.spec().levels().stream()
            .mapToDouble(level -> Math.min(level.share(), 1 - level.share()))
            .min()
            .orElseThrow();
    return Math.max(
        usualFolds(), (int) Math.ceil(STEADY_TAIL_ROWS * allFolds() / (thinnest * rowsInFolds())));
  }

  /** About how many rows each refit of a linear model has. */
  double trainingRows() {
    return rowsInFolds() * (1 - 1.0 / allFolds());
  }

  private int rowsInFolds() {
    return Math.min(MOST_ROWS, sample.table().rows());
  }

  private HeldOutRows crossValidated(int wanted, Execution execution) {

    Folds folds =
        Folds.of(
            sample,
            sample.spec().method().isLinear() ? allFolds() : CURVE_FOLDS,
            MOST_ROWS,
            Seeds.stream(sample.seed(), STREAM));
    int refits = Math.min(wanted, folds.count());
    List<Part> parts =
        execution.map(
            refits,
            (fold, inner) ->
                refit(
                    among(folds.rows(), folds.training(fold)),
                    among(folds.rows(), folds.heldOut(fold)),
                    inner));
    return join(parts, this::clusters);
  }

  private int @Nullable [] clusters(int[] rows) {
    int[] units = inputs.units();
    if (units != null) {
      return Arrays.stream(rows).map(row -> units[row]).toArray();
    }
    String cluster = sample.options().cluster();
    return cluster == null
        ? null
        : sample.table().column(cluster).select(rows).asCategories().codes();
  }

  private int[] rowsWithForecasts(int first) {
    return IntStream.range(first, sample.table().rows())
        .filter(
            row ->
                inputs.forecasts().values().stream()
                    .anyMatch(values -> Double.isFinite(values[row])))
        .toArray();
  }

  private Map<Output, double[]> forecastsOf(int[] rows) {
    Map<Output, double[]> forecasts = new HashMap<>(inputs.forecasts());
    forecasts.replaceAll((output, values) -> Matrices.select(values, rows));
    return forecasts;
  }

  /** Refits cost little beside a bootstrap, but each about as much as a fit with a sandwich. */
  private boolean affordsAllFolds() {
    int rows = rowsInFolds();
    int width = fit.equations().stream().mapToInt(e -> e.coefficients().size()).max().orElse(1);
    return rows <= FEW_ROWS
        || (rows <= MOST_ROWS_FOR_ALL_FOLDS && BootstrapPlan.isUsual(rows, width));
  }

  /** A fold that cannot be fitted has no forecasts. */
  private Part refit(int[] training, int[] heldOut, Execution execution) {
    Sample part = sample.select(training);
    ModelSpec spec = part.spec();
    Estimates estimates =
        part.levelChecks()
            .together(
                spec.levels(),
                () -> {
                  Sample.requireVariation(spec.target(), part.target());
                  return LevelFits.fit(learner, part, execution);
                },
                Fit::failed)
            .point();
    if (estimates.failed()) {
      return new Part(new int[0], Map.of(), Map.of());
    }
    GroupFit refit =
        new Assembly(spec, estimates)
            .toFit("", name -> Feature.of(part.table().column(name), part.shape().held()));
    Table test = sample.table().select(heldOut);
    List<ColumnSpec> read =
        refit.features().stream().map(feature -> test.column(feature.name()).spec()).toList();
    List<Column> columns =
        Predictor.ofFit(spec.withFeatures(read), refit, test.schema(), false)
            .predict(test, execution)
            .columns();
    List<Output> outputs = Output.of(spec);
    Map<Output, double[]> forecasts = new HashMap<>();
    for (int k = 0; k < outputs.size(); k++) {
      forecasts.put(
          outputs.get(k),
          estimates.checkInputs().unobserved().contains(outputs.get(k))
              ? repeated(Double.NaN, heldOut.length)
              : ((NumberColumn) columns.get(k)).values());
    }
    return new Part(heldOut, forecasts, featureless(training, heldOut.length));
  }

  /** Neighbouring periods of a series count as a cluster, which allows for their dependence. */
  private HeldOutRows oneStepAhead() {
    int[] rows = rowsWithForecasts(1);
    List<Part> parts = new ArrayList<>();
    int length = rows.length / SERIES_STRETCHES + 1;
    for (int from = 0; from < rows.length; from += length) {
      int[] stretch = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + length));

      parts.add(
          new Part(
              stretch,
              forecastsOf(stretch),
              featureless(IntStream.range(0, stretch[0]).toArray(), stretch.length)));
    }
    int first = rows.length == 0 ? 0 : inputs.period(rows[0]);
    int block =
        (int)
            Math.ceil(
                Math.sqrt((double) Arrays.stream(rows).map(inputs::period).distinct().count()));
    return join(
        parts,
        all -> Arrays.stream(all).map(row -> (inputs.period(row) - first) / block).toArray());
  }

  private Map<Output, double[]> featureless(int[] training, int count) {
    double[] weights = weights();
    Map<Output, double[]> featureless = new HashMap<>();
    for (TailLevel level : sample.spec().levels()) {
      Benchmark benchmark =
          Benchmark.of(
              level,
              Matrices.select(sample.target(), training),
              weights == null ? null : Matrices.select(weights, training));
      featureless.put(new Output(Measure.QUANTILE, level), repeated(benchmark.quantile(), count));
      featureless.put(
          new Output(Measure.EXPECTED_SHORTFALL, level), repeated(benchmark.shortfall(), count));
    }
    return featureless;
  }

  private HeldOutRows join(List<Part> parts, Function<int[], int @Nullable []> clusters) {
    int[] rows = parts.stream().flatMapToInt(part -> Arrays.stream(part.rows())).toArray();
    double[] weights = weights();
    return new HeldOutRows(
        Matrices.select(sample.target(), rows),
        fit.features().stream().map(feature -> column(feature.name()).select(rows)).toList(),
        weights == null ? null : Matrices.select(weights, rows),
        clusters.apply(rows),
        joined(parts, Part::forecasts),
        joined(parts, Part::featureless));
  }

  private static Map<Output, double[]> joined(
      List<Part> parts, Function<Part, Map<Output, double[]>> values) {
    Map<Output, double[]> joined = new HashMap<>();
    for (Output output :
        parts.stream().flatMap(part -> values.apply(part).keySet().stream()).distinct().toList()) {
      joined.put(
          output,
          parts.stream()
              .flatMapToDouble(
                  part -> Arrays.stream(values.apply(part).getOrDefault(output, new double[0])))
              .toArray());
    }
    return joined;
  }

  private Column column(String feature) {
    return inputs.features().stream()
        .filter(column -> column.name().equals(feature))
        .findFirst()
        .orElseGet(() -> sample.table().column(feature));
  }

  private double @Nullable [] weights() {
    return inputs.weights() != null ? inputs.weights() : sample.weights();
  }

  private static int[] among(int[] rows, int[] positions) {
    return Arrays.stream(positions).map(position -> rows[position]).toArray();
  }

  private static double[] repeated(double value, int count) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
