package org.extremereg.core.passes;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.design.sums.Aggregate;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.linear.Matrices;
import org.jspecify.annotations.Nullable;

/** Finds an order statistic of all rows, in a bracket from the sample that each pass narrows. */
public final class RankSearch {
  /** The bracket's reach in standard errors. A miss costs another pass, and nothing else. */
  private static final double MARGIN = 4.5;

  private final PassScheduler scheduler;
  private final RowValues values;
  private final boolean byWeight;
  private final DoubleUnaryOperator rankOfTotal;
  private final double slack;
  private @Nullable Place place;

  /**
   * Where the rank lies. All are zero if no row has a value.
   *
   * @param weightAt the weight of the rows that have this value; 0 if the search had slack
   * @param weightBefore that of the rows with lower values, and {@code sumBefore} their weighted
   *     sum
   */
  public record Place(
      double value, double weightAt, double weightBefore, double sumBefore, double totalWeight) {}

  private record Tallying(RowValues values, double from, double to) implements Aggregate<Tally> {
    @Override
    public Tally answer(Batch batch) {
      Tally tally = new Tally(from, to);
      double[] all = batch.get(values);
      for (int i = 0; i < all.length; i++) {
        if (!Double.isNaN(all[i])) {
          tally.add(all[i], batch.weight(i));
        }
      }
      return tally;
    }

    @Override
    public Tally merge(Tally earlier, Tally later) {
      return earlier.add(later);
    }
  }

  private RankSearch(
      PassScheduler scheduler,
      RowValues values,
      boolean byWeight,
      DoubleUnaryOperator rankOfTotal,
      double slack) {
    this.scheduler = scheduler;
    this.values = values;
    this.byWeight = byWeight;
    this.rankOfTotal = rankOfTotal;
    this.slack = slack;
  }

  /**
   * The value with so many rows before it, given the number of rows whose values are not NaN.
   *
   * @param slack the share of that rank by which the result may be off, if that saves a pass
   */
  public static Supplier<Place> byCount(
      PassScheduler scheduler, RowValues values, DoubleUnaryOperator rankOfTotal, double slack) {
    return new RankSearch(scheduler, values, false, rankOfTotal, slack).start();
  }

  /** The lowest value up to which lies more than this share of the weight. */
  public static Supplier<Place> byWeight(PassScheduler scheduler, RowValues values, double share) {
    return new RankSearch(scheduler, values, true, total -> share * total, 0).start();
  }

  private Supplier<Place> start() {
    Batch sample = scheduler.sample();
    double[] all = values.of(sample);
    int[] valued = IntStream.range(0, all.length).filter(i -> !Double.isNaN(all[i])).toArray();
    int[] order = Rows.ascending(Matrices.select(all, valued));
    double[] sizes =
        Arrays.stream(order).mapToDouble(k -> byWeight ? sample.weight(valued[k]) : 1).toArray();
    double total = Arrays.stream(sizes).sum();
    double whole = total * (double) scheduler.rows() / sample.rows();
    double share = rankOfTotal.applyAsDouble(whole) / whole;
    double rows = total * total / Matrices.dot(sizes, sizes);
    double reach = MARGIN * (Math.sqrt(Math.max(0, share * (1 - share)) / rows) + 1 / rows);
    double from = Double.NEGATIVE_INFINITY;
    double to = Double.POSITIVE_INFINITY;
    double passed = 0;
    for (int k = 0; k < order.length && to == Double.POSITIVE_INFINITY; k++) {
      double value = all[valued[order[k]]];
      to = passed > (share + reach) * total ? value : to;
      passed += sizes[k];
      from = passed < (share - reach) * total ? value : from;
    }
    search(from, to);
    return this::finish;
  }

  private Place finish() {
    while (place == null) {
      scheduler.pass();
    }
    return place;
  }

  private void search(double from, double to) {
    scheduler.ask(new Tallying(values, from, to), tally -> narrow(tally.bins()));
  }

  private void narrow(double[] bins) {
    if (bins.length == 0) {
      place = new Place(0, 0, 0, 0, 0);
      return;
    }
    int measure = byWeight ? Tally.WEIGHT : Tally.COUNT;
    double rank = rankOfTotal.applyAsDouble(sum(bins, measure, bins.length));
    int at = 0;
    for (double passed = bins[measure];
        passed <= rank && at + Tally.BIN < bins.length;
        passed += bins[at + measure]) {
      at += Tally.BIN;
    }
    boolean exact = bins[at + Tally.LOW] == bins[at + Tally.HIGH];
    if (exact || bins[at + Tally.COUNT] <= slack * rank) {
      place =
          new Place(
              bins[at + Tally.LOW],
              exact ? bins[at + Tally.WEIGHT] : 0,
              sum(bins, Tally.WEIGHT, at),
              sum(bins, Tally.SUM, at),
              sum(bins, Tally.WEIGHT, bins.length));
    } else {
      search(bins[at + Tally.LOW], bins[at + Tally.HIGH]);
    }
  }

  private static double sum(double[] bins, int field, int end) {
    return IntStream.range(0, end / Tally.BIN).mapToDouble(k -> bins[Tally.BIN * k + field]).sum();
  }
}
