package org.extremereg.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.check.CodeSplit.Verdict;
import org.extremereg.core.data.Tail;
import org.extremereg.core.run.Words;

/**
 * Values of a column that stand for "missing", surely or perhaps. The thresholds were chosen on the
 * clean tables of {@code ./bench data-checks}.
 *
 * @param counts the rows of each
 */
record SuspectCodes(String column, double[] codes, int[] counts, boolean sure) {
  /** Fewer rows show too little of the rest to call any value far from it. */
  private static final int FEWEST_ROWS = 10;

  /** As −1 to −9. */
  private static final int LARGEST_FAMILY = 9;

  /** A pile among the true values needs so many rows, and so many times those of any other. */
  private static final int SPIKE = 5;

  static List<SuspectCodes> in(Profile profile) {
    if (profile.present() < FEWEST_ROWS) {
      return List.of();
    }
    List<SuspectCodes> found = new ArrayList<>();
    boolean varied = profile.distinctInSample() >= CodeSplit.MANY_VALUES;
    Arrays.stream(Tail.values())
        .filter(side -> varied || CodeLook.of(profile.extreme(side)) != CodeLook.NONE)
        .filter(side -> !endsPlainly(profile, side))
        .forEach(side -> at(ExtremeValues.of(profile, side), profile).ifPresent(found::add));
    return found.isEmpty() && varied ? inSample(profile).stream().toList() : found;
  }

  /** Whether the sample shows an end too near or too even for codes, which saves a pass. */
  private static boolean endsPlainly(Profile profile, Tail side) {
    double extreme = profile.extreme(side);
    CodeLook look = CodeLook.of(extreme);
    double middle = profile.quantile(0.5);
    double shoulder = profile.quantile(side == Tail.UPPER ? 0.75 : 0.25);
    if (look == CodeLook.NONE
        && Math.abs(extreme - middle) <= CodeSplit.VERY_FAR * Math.abs(shoulder - middle)) {
      return true;
    }
    ExtremeValues end = ExtremeValues.of(profile.sample(), side, ExtremeValues.DEPTH);
    return end.values()[0] == extreme
        && look != CodeLook.STRONG
        && end.size() > 2
        && (extreme >= 0 || end.size() < CodeSplit.MANY_VALUES)
        && IntStream.range(1, Math.min(LARGEST_FAMILY + 1, end.size() - 1))
            .allMatch(place -> Math.abs(end.gap(place) - end.gap(0)) < end.gap(0) / 100);
  }

  private static Optional<SuspectCodes> at(ExtremeValues end, Profile profile) {
    Optional<SuspectCodes> doubtful = Optional.empty();
    for (int size = Math.min(LARGEST_FAMILY, end.size() - 2); size > 0; size--) {
      Verdict verdict = new CodeSplit(end, size, profile).verdict();
      if (verdict == Verdict.CODES) {
        return Optional.of(of(profile, end, 0, size, true));
      }
      if (verdict == Verdict.DOUBTFUL && doubtful.isEmpty()) {
        doubtful = Optional.of(of(profile, end, 0, size, false));
      }
    }
    return doubtful.or(() -> amongTrueValues(end, profile));
  }

  /** True values may exceed a code, as a wage of 1.2 million does 999999. */
  private static Optional<SuspectCodes> amongTrueValues(ExtremeValues end, Profile profile) {
    int[] counts = end.counts();
    for (int k = 1; k < end.size() - CodeSplit.NEIGHBOURS; k++) {
      if (counts[k] >= CodeSplit.REPEATED && CodeLook.of(end.values()[k]) == CodeLook.STRONG) {
        int others = Math.max(end.mostRows(0, k), end.mostRows(k + 1, k + 1 + ExtremeValues.DEPTH));
        if (counts[k] >= CodeSplit.REPEATED * others && !CodeSplit.arePrices(end, k + 1)) {
          // People bunch just below a threshold of 10,000, but not at −9,999.
          boolean sure = end.values()[k] < 0 && counts[k] >= SPIKE * others;
          return Optional.of(of(profile, end, k, k + 1, sure));
        }
      }
    }
    return Optional.empty();
  }

  /** The same anywhere in the column, for a code that is common enough for a sample to show it. */
  private static Optional<SuspectCodes> inSample(Profile profile) {
    double[] sample = profile.sample();
    boolean spiked =
        IntStream.range(SPIKE - 1, sample.length)
            .filter(i -> sample[i] == sample[i + 1 - SPIKE] && Math.abs(sample[i]) >= 99)
            .mapToDouble(i -> sample[i])
            .distinct()
            .anyMatch(value -> CodeLook.of(value) == CodeLook.STRONG);
    if (!spiked) {
      return Optional.empty();
    }
    double[] nonZero = Arrays.stream(sample).filter(value -> value != 0).toArray();
    double scale = (double) profile.present() / sample.length;
    return amongTrueValues(ExtremeValues.of(nonZero, Tail.UPPER, sample.length), profile)
        .map(
            found -> {
              int rows =
                  profile.ends() == null
                      ? (int) Arrays.stream(profile.values()).filter(found::holds).count()
                      : (int) (scale * found.rows());
              return new SuspectCodes(found.column, found.codes, new int[] {rows}, found.sure);
            });
  }

  private static SuspectCodes of(
      Profile profile, ExtremeValues end, int from, int to, boolean sure) {
    return new SuspectCodes(
        profile.name(),
        Arrays.copyOfRange(end.values(), from, to),
        Arrays.copyOfRange(end.counts(), from, to),
        sure);
  }

  int rows() {
    return Arrays.stream(counts).sum();
  }

  boolean holds(double value) {
    return Arrays.stream(codes).anyMatch(code -> code == value);
  }

  /** The value of each of its rows. */
  double[] values() {
    return IntStream.range(0, codes.length)
        .boxed()
        .flatMapToDouble(k -> DoubleStream.generate(() -> codes[k]).limit(counts[k]))
        .toArray();
  }

  /** Such as: -9 or -8 in 12 rows of "age". */
  String text() {
    return Words.format(
        "%s in %s of %s",
        Arrays.stream(codes).mapToObj(Words::exact).collect(Collectors.joining(" or ")),
        Words.count(rows(), "row"),
        Words.quote(column));
  }
}
