package org.extremereg.core.complier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.step.Breaks;
import org.jspecify.annotations.Nullable;

/**
 * The features that the weights depend on. Discrete ones form cells and continuous ones are
 * smoothed over (Remark 5); where that would spread the rows too thinly, all form one index. They
 * enter raw, whatever terms the equations give them: a kernel finds its own curve.
 *
 * @param cellOfRow each row's cell, numbered from 0
 * @param axes the continuous features, in spreads
 * @param indexed the intercept and the columns of the index; empty when there is no index
 * @param calibrated true for the automatic choice; named features give the paper's own weights
 * @param curved whether the chance of an offer is not linear in them
 */
record WeightFeatures(
    int[] cellOfRow, double[][] axes, double[][] indexed, boolean calibrated, boolean curved) {

  /** Scores and counts with up to ten values form cells, like categories. */
  private static final int MOST_DISCRETE_VALUES = 10;

  /** With the target, that makes the three axes that a lattice can span. */
  private static final int MOST_AXES = 2;

  /**
   * The rows that the average cell needs, by the number of continuous features. Set by judgement;
   * {@code ./bench complier} and {@code complier-defaults} check it.
   */
  private static final int[] AVERAGE_CELL = {100, 200, 2_000};

  /** Each cell has a lattice of its own, so more cells than these would be slow. */
  private static final int[] MOST_CELLS = {200, 32, 8};

  /** In a smaller cell, a share such as π has a standard error above 0.1. */
  private static final int SMALLEST_CELL = 20;

  /** Curves in the features count if they predict the instrument at this significance level. */
  private static final double CURVED_P_VALUE = 0.01;

  /** Takes the {@code named} features, or all that are in the design if that is null. */
  static Diagnosed<WeightFeatures> choose(
      Sample sample, Trial trial, @Nullable List<String> named, Execution execution) {

    List<String> names =
        named != null
            ? named
            : trial.design().terms().stream()
                .skip(1)
                .flatMap(term -> term.expression().features().stream())
                .toList();
    List<Column> columns = names.stream().map(sample.table()::column).distinct().toList();
    String listed = columns.stream().map(Column::name).collect(Collectors.joining(", "));
    List<Column> continuous = columns.stream().filter(WeightFeatures::isContinuous).toList();
    boolean calibrated = named == null && !columns.isEmpty();
    Diagnostics found =
        Diagnostics.NONE
            .with("Weight features", columns.isEmpty() ? "none" : listed)
            .with("Weights calibrated", calibrated ? "yes" : "no");
    NumberColumn target = new NumberColumn(sample.spec().target(), sample.target());
    Design straight = DesignBuilder.build(target, columns, warning -> {}, execution);
    double[][] spline = Breaks.spline(straight, execution);
    int[] hinges = IntStream.range(straight.width(), spline.length).toArray();
    boolean curved =
        FirstStage.balance(trial.encouraged(), spline, hinges, execution) < CURVED_P_VALUE;
    if (curved && calibrated) {
      found =
          found.with(
              Message.note(
                  "The chance of an offer is curved in the features, so the treated and the untreated are weighted to match in them."));
    }
    if (continuous.size() <= MOST_AXES) {
      WeightFeatures direct =
          direct(columns, continuous, trial.rows(), calibrated, curved, execution);
      if (named != null || direct.isWellFilled()) {
        return new Diagnosed<>(direct, found.plus(direct.describe()));
      }
    }
    double[][] indexed = curved && calibrated ? spline : straight.columns();
    return new Diagnosed<>(
        new WeightFeatures(new int[trial.rows()], new double[0][], indexed, calibrated, curved),
        found.with("Weight model", "one index of the features"));
  }

  static WeightFeatures none(int rows) {
    return new WeightFeatures(new int[rows], new double[0][], new double[0][], false, false);
  }

  WeightFeatures select(int[] rows) {
    return new WeightFeatures(
        Arrays.stream(rows).map(row -> cellOfRow[row]).toArray(),
        Trial.select(axes, rows),
        Trial.select(indexed, rows),
        calibrated,
        curved);
  }

  /** The number of axes that the features are smoothed along. */
  int axisCount() {
    return isIndex() ? 1 : axes.length;
  }

  boolean isIndex() {
    return indexed.length > 0;
  }

  /** The rows of each cell. */
  int[][] cells() {
    return Rows.byCode(cellOfRow);
  }

  /** The rows of each cell, split by a column of zeros and ones. */
  int[][] cellsBy(double[] indicator) {
    int[] split = new int[indicator.length];
    Arrays.setAll(split, row -> 2 * cellOfRow[row] + (int) indicator[row]);
    return Rows.byCode(split);
  }

  private int[] sizes() {
    return Arrays.stream(cells()).mapToInt(cell -> cell.length).toArray();
  }

  private static boolean isContinuous(Column column) {
    return column instanceof NumberColumn numbers
        && Arrays.stream(numbers.values()).distinct().limit(MOST_DISCRETE_VALUES + 1).count()
            > MOST_DISCRETE_VALUES;
  }

  private static WeightFeatures direct(
      List<Column> columns,
      List<Column> continuous,
      int rows,
      boolean calibrated,
      boolean curved,
      Execution execution) {
    int[] cellOfRow = new int[rows];
    List<double[]> axes = new ArrayList<>();
    for (Column column : columns) {
      execution.checkCancelled();
      if (continuous.contains(column) && column instanceof NumberColumn numbers) {
        axes.add(ScaledVariable.of(numbers.values()).drawnIn());
      } else {
        refine(cellOfRow, column.asCategories().codes());
      }
    }
    return new WeightFeatures(
        cellOfRow, axes.toArray(double[][]::new), new double[0][], calibrated, curved);
  }

  private static void refine(int[] cellOfRow, int[] codes) {
    Map<Long, Integer> cells = new HashMap<>();
    for (int row = 0; row < codes.length; row++) {
      long pair = (long) cellOfRow[row] * codes.length + codes[row];
      cellOfRow[row] = cells.computeIfAbsent(pair, unseen -> cells.size());
    }
  }

  private boolean isWellFilled() {
    int[] sizes = sizes();
    boolean oneFeatureAtMost = sizes.length == 1 && axes.length <= 1;
    return oneFeatureAtMost
        || (sizes.length <= MOST_CELLS[axes.length]
            && cellOfRow.length >= (long) sizes.length * AVERAGE_CELL[axes.length]
            && Arrays.stream(sizes).allMatch(size -> size >= SMALLEST_CELL));
  }

  private Diagnostics describe() {
    int[] sizes = sizes();
    String model =
        Words.count(sizes.length, "cell") + ", " + Words.count(axes.length, "continuous feature");
    Diagnostics found = Diagnostics.NONE.with("Weight model", model);
    int stranded = Arrays.stream(sizes).filter(size -> size < SMALLEST_CELL).sum();
    if (sizes.length > 1 && stranded > cellOfRow.length / 50) {
      return found.with(
          Message.warning(
                  "The weight features split the data into %,d cells, and %s lie in cells of fewer than %d.",
                  sizes.length, Words.count(stranded, "row"), SMALLEST_CELL)
              .withDetail("Their weights are unreliable, which biases the effects.")
              .withRemedy("Name fewer weight features, or leave the choice automatic."));
    }
    return found;
  }
}
