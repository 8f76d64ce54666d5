package org.extremereg.report.fartail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Link;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.report.content.Points;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.PredictedPoints;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a tail was fitted to, as the points of its charts.
 *
 * @param positions where they stand in the whole table
 */
record TailRows(FittedTail tail, Table rows, int[] positions) {
  /** Enough to show every one of the most extreme rows, and the course of the others. */
  private static final int MOST_POINTS = 300;

  /** The group's rows with a target; empty if the data lack a column that the model reads. */
  static Optional<TailRows> of(FittedTail tail, @Nullable Table data) {
    ModelSpec spec = tail.spec();
    List<String> needed = new ArrayList<>(spec.featureNames());
    needed.add(spec.target());
    String group = spec.group();
    Stream.of(group, tail.model().settings().get("weights"))
        .filter(Objects::nonNull)
        .forEach(needed::add);
    if (data == null || needed.stream().anyMatch(name -> data.schema().find(name).isEmpty())) {
      return Optional.empty();
    }
    needed.replaceAll(name -> data.schema().require(name, "charted").name());
    Table table =
        MissingCodes.in(tail.model().settings())
            .apply(
                data.keep(needed.stream().distinct().toList()),
                Stream.concat(spec.featureNames().stream(), Stream.of(spec.target())).toList());
    List<String> read = new ArrayList<>(needed);
    read.removeIf(name -> ModelParts.find(spec.featureNames(), name).isPresent());
    tail.fit().features().forEach(feature -> read.add(feature.name()));
    int[] own =
        Arrays.stream(new CompleteRows(tail.fit().prepared(table).keep(read)).positions())
            .filter(
                row -> group == null || table.column(group).text(row).equals(tail.fit().group()))
            .toArray();
    return Optional.of(new TailRows(tail, table.select(own), own));
  }

  /** The target's extreme values, each at the share of the rows that reach it. */
  Points observed(double widest) {
    return ranked(rows.numbers(tail.spec().target()), widest);
  }

  /** The same, with each row first carried to the mean row by the fitted effect of its features. */
  Points pooled(Execution execution) {
    Output output = tail.outermost();
    int[] all = IntStream.range(0, rows.rows()).toArray();
    double[] predicted =
        new PredictedPoints(tail.spec(), tail.fit(), execution)
            .over(List.of(output), new double[all.length], rows, all, false)
            .get(0)
            .y();
    double[] target = rows.numbers(tail.spec().target());
    double central =
        tail.law().trials().stream()
            .filter(trial -> trial.count() == tail.law().count())
            .findFirst()
            .orElseThrow()
            .quantile()
            .estimate();
    boolean factors = tail.link() != Link.IDENTITY;
    Arrays.setAll(
        predicted,
        i -> factors ? target[i] * central / predicted[i] : target[i] + central - predicted[i]);
    return ranked(predicted, tail.law().share());
  }

  /** Each row stands at the middle of its weight (Hazen's position). */
  private Points ranked(double[] values, double widest) {
    String column = tail.model().settings().get("weights");
    double[] weights =
        column == null ? null : rows.numbers(rows.schema().require(column, "weight").name());
    IntToDoubleFunction weight = row -> weights == null ? 1 : weights[row];
    int sign = tail.law().tail().sign();
    int[] order =
        Arrays.stream(Rows.ascending(Arrays.stream(values).map(value -> -sign * value).toArray()))
            .filter(row -> Double.isFinite(values[row]) && weight.applyAsDouble(row) > 0)
            .toArray();
    double total = Arrays.stream(order).mapToDouble(weight).sum();
    double[] shares = new double[order.length];
    double before = 0;
    for (int k = 0; k < order.length; k++) {
      shares[k] = (before + weight.applyAsDouble(order[k]) / 2) / total;
      before += weight.applyAsDouble(order[k]);
    }
    int count = Bisection.countUpTo(shares, widest);
    int[] shown =
        IntStream.concat(
                IntStream.range(0, Math.min(count, MOST_POINTS / 2)),
                IntStream.rangeClosed(1, count == 0 ? 0 : MOST_POINTS)
                    .map(k -> (int) StrictMath.pow(count, (double) k / MOST_POINTS) - 1))
            .distinct()
            .toArray();
    return Points.of(shares, Matrices.select(values, order))
        .ofRows(Arrays.stream(order).map(row -> positions[row]).toArray())
        .select(shown);
  }
}
