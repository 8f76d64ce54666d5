package org.extremereg.report.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.report.content.Points;

/** Asks the {@link Predictor} for one group's values, so that a chart shows what it predicts. */
public record PredictedPoints(ModelSpec spec, GroupFit fit, Execution execution) {
  /**
   * Each output at the positions {@code x}, each of which stands for one of the profiles. An
   * interval model's have no bounds.
   */
  public List<Points> along(List<Output> outputs, double[] x, List<CaseProfile> profiles) {
    List<Column> columns = new ArrayList<>();
    for (Feature feature : fit.features()) {
      columns.add(
          column(feature, profiles.stream().mapToDouble(at -> at.value(feature)).toArray()));
    }
    int[] rows = IntStream.range(0, x.length).toArray();
    Table prepared = new Table(columns, x.length);
    return predict(outputs, x, prepared::select, rows, fit.interval() == null);
  }

  /** Each output at the positions {@code x}, from the given rows of a raw table. */
  public List<Points> over(
      List<Output> outputs, double[] x, Table table, int[] rows, boolean intervals) {
    Table read = table.keep(fit.features().stream().map(f -> f.column().name()).toList());
    return predict(outputs, x, batch -> fit.prepared(read.select(batch)), rows, intervals);
  }

  private List<Points> predict(
      List<Output> outputs,
      double[] x,
      Function<int[], Table> features,
      int[] rows,
      boolean intervals) {
    List<Output> all = Output.of(spec);
    Predictor predictor =
        Predictor.ofFit(spec, fit, features.apply(new int[0]).schema(), intervals);
    int bounds = intervals ? x.length : 0;
    List<Points> points =
        outputs.stream()
            .map(o -> new Points(x, new double[x.length], new double[bounds], new double[bounds]))
            .toList();
    for (int from = 0; from < rows.length; from += Execution.BLOCK_ROWS) {
      int[] batch =
          Arrays.copyOfRange(rows, from, Math.min(rows.length, from + Execution.BLOCK_ROWS));
      Table predicted = predictor.predict(features.apply(batch), execution.inner());
      for (int k = 0; k < outputs.size(); k++) {
        int column = all.indexOf(outputs.get(k));
        copy(predicted, column, points.get(k).y(), from);
        if (intervals) {
          copy(predicted, all.size() + 2 * column, points.get(k).lower(), from);
          copy(predicted, all.size() + 2 * column + 1, points.get(k).upper(), from);
        }
      }
    }
    return points;
  }

  private static void copy(Table predicted, int column, double[] into, int from) {
    double[] values = ((NumberColumn) predicted.columns().get(column)).values();
    System.arraycopy(values, 0, into, from, values.length);
  }

  /** A column of the feature from its values, or the numbers of its categories. */
  public static Column column(Feature feature, double[] values) {
    return feature.nominal()
        ? TextColumn.of(
            feature.name(),
            Arrays.stream(values)
                .mapToObj(code -> Double.isNaN(code) ? "" : feature.categories().get((int) code))
                .toList())
        : new NumberColumn(feature.name(), values);
  }
}
