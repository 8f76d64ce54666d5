package org.extremereg.core.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.boost.Ensemble;
import org.extremereg.core.boost.Split;

/**
 * How rows are held out. No row is held out twice.
 *
 * @param forward whether each split learns only from rows before those that it holds out. Such
 *     models are out of date, so one more learns from all rows, and it alone predicts
 * @param levelled whether the splits may share their mean level, as one that rests on many units
 *     may
 * @param time the position of the feature that forward splits follow, or −1
 */
record Folding(List<Split> splits, int rows, boolean forward, boolean levelled, int time) {
  private static final int FOLDS = 5;
  private static final int MANY_UNITS = 30;

  /** One in so many of a fold's units, among so many rows, is kept from the next split too. */
  private static final int PROBE_SPACING = 10;

  private static final int PROBED_ROWS = 20_000;

  /** The shares of the rows that the forward splits learn from. */
  private static final double[] ORIGINS = {0.4, 0.55, 0.7, 0.85};

  /** The rows are in a random order, so dealing their units in turn is a random split. */
  static Folding random(TrainingRows rows) {
    int[] units = rows.units();
    List<Split> splits = new ArrayList<>();
    for (Split split : Split.ofFolds(Arrays.stream(units).map(unit -> unit % FOLDS).toArray())) {
      int fold = splits.size();
      IntPredicate isProbe =
          row ->
              row < PROBED_ROWS
                  && (units[row] + 1) % FOLDS == fold
                  && units[row] / FOLDS % PROBE_SPACING == PROBE_SPACING - 1;
      splits.add(
          new Split(
              Arrays.stream(split.training()).filter(isProbe.negate()).toArray(), split.heldOut()));
    }
    return new Folding(
        splits,
        units.length,
        false,
        Arrays.stream(units).anyMatch(unit -> unit + 1 >= MANY_UNITS),
        -1);
  }

  /** Rows of the same time stay together. Empty if the times are too few for two splits. */
  static Optional<Folding> forward(double[] times, int feature) {
    double[] sorted = Arrays.stream(times).sorted().toArray();
    double[] starts =
        Arrays.stream(ORIGINS)
            .map(share -> sorted[(int) (share * sorted.length)])
            .filter(start -> start > sorted[0])
            .distinct()
            .toArray();
    List<Split> splits = new ArrayList<>();
    for (int k = 0; k < starts.length; k++) {
      double end = k + 1 < starts.length ? starts[k + 1] : Double.POSITIVE_INFINITY;
      splits.add(new Split(between(times, sorted[0], starts[k]), between(times, starts[k], end)));
    }
    return Optional.of(new Folding(splits, times.length, true, false, feature))
        .filter(f -> splits.size() > 1);
  }

  /** Rows that another split holds out, and that this one has not learnt from either. */
  int[] probes(int split) {
    return Arrays.stream(splits.get(Math.floorMod(split - 1, splits.size())).heldOut())
        .filter(row -> !forward && Arrays.binarySearch(splits.get(split).training(), row) < 0)
        .toArray();
  }

  /** The splits, and after them any that holds nothing out. */
  List<Split> toFit() {
    Split whole = new Split(IntStream.range(0, rows).toArray(), new int[0]);
    return forward ? Stream.concat(splits.stream(), Stream.of(whole)).toList() : splits;
  }

  /** Those of the models of {@link #toFit} that predict new rows. */
  List<Ensemble> predicting(List<Ensemble> members) {
    return forward ? members.subList(splits.size(), members.size()) : members;
  }

  /** For what is learnt from held-out residuals: each split learns from the others' alone. */
  List<Split> ofResiduals() {
    return IntStream.range(0, splits.size())
        .mapToObj(k -> new Split(heldOut(other -> other != k), splits.get(k).heldOut()))
        .toList();
  }

  /** The rows that the chosen splits hold out, ascending. */
  int[] heldOut(IntPredicate chosen) {
    return IntStream.range(0, splits.size())
        .filter(chosen)
        .flatMap(k -> Arrays.stream(splits.get(k).heldOut()))
        .sorted()
        .toArray();
  }

  private static int[] between(double[] times, double start, double end) {
    return IntStream.range(0, times.length)
        .filter(i -> times[i] >= start && times[i] < end)
        .toArray();
  }
}
