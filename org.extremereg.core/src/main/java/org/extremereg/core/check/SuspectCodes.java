package org.extremereg.core.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Values at one end of a column that seem to stand for "missing". Never sure: a true loss can be
 * 9,999. The thresholds were chosen on the clean tables of {@code ./bench data-checks}.
 *
 * @param next the outermost of the other values
 */
record SuspectCodes(String column, List<Double> codes, int rows, double next, boolean far) {
  /** Fewer rows show too little of the rest to call any value far from it. */
  private static final int FEWEST_ROWS = 10;

  /** A column with fewer values is a scale or a menu, whose last entry may be anything. */
  private static final int MANY_VALUES = 20;

  /** As −1 to −9. */
  private static final int LARGEST_FAMILY = 9;

  /** The values behind a suspect that show how the true ones are spaced and repeated. */
  private static final int NEIGHBOURS = 5;

  /** How many times as far from the median as any other value counts as far, and as very far. */
  private static final double FAR = 1.3;

  private static final double VERY_FAR = 3;

  /** Two rows may be one record entered twice, or a couple with one income. */
  private static final int REPEATED = 3;

  /** The rows that a gap would hold if each step in it were as full as the suspect's. */
  private static final int UNFILLED = 9;

  /** With fewer rows, a step or two of the grid may be empty by chance. */
  private static final int ROWS_TO_FILL_GRID = 100;

  static List<SuspectCodes> in(Profile profile) {
    if (profile.present() < FEWEST_ROWS) {
      return List.of();
    }
    boolean varied = profile.distinctInSample() >= MANY_VALUES;
    return Arrays.stream(Tail.values())
        .filter(side -> varied || CodeLook.of(profile.extreme(side)) != CodeLook.NONE)
        .filter(side -> !endsPlainly(profile, side))
        .flatMap(side -> at(ExtremeValues.of(profile, side), profile).stream())
        .toList();
  }

  /** Whether the sample shows an end too near or too even for codes, which saves a pass. */
  private static boolean endsPlainly(Profile profile, Tail side) {
    double extreme = profile.extreme(side);
    CodeLook look = CodeLook.of(extreme);
    double middle = profile.quantile(0.5);
    double shoulder = profile.quantile(side == Tail.UPPER ? 0.75 : 0.25);
    if (look == CodeLook.NONE
        && Math.abs(extreme - middle) <= VERY_FAR * Math.abs(shoulder - middle)) {
      return true;
    }
    ExtremeValues end = ExtremeValues.of(profile.sample(), side, ExtremeValues.DEPTH);
    return end.values()[0] == extreme
        && look != CodeLook.STRONG
        && IntStream.range(1, Math.min(LARGEST_FAMILY, end.size() - 1))
            .allMatch(place -> Math.abs(end.gap(place) - end.gap(0)) < end.gap(0) / 100);
  }

  private static Optional<SuspectCodes> at(ExtremeValues end, Profile profile) {
    for (int size = Math.min(LARGEST_FAMILY, end.size() - 2); size > 0; size--) {
      Split split = new Split(end, size, profile);
      if (split.holdsCodes()) {
        List<Double> codes = Arrays.stream(end.values(), 0, size).boxed().toList();
        return Optional.of(
            new SuspectCodes(
                profile.name(),
                codes,
                end.rows(0, size),
                end.values()[size],
                split.reach() >= FAR));
      }
    }
    return behindTrueValues(end, profile);
  }

  /** A few true values may exceed a code, as a wage of 1.2 million does 999999. */
  private static Optional<SuspectCodes> behindTrueValues(ExtremeValues end, Profile profile) {
    return IntStream.range(1, end.size() - NEIGHBOURS)
        .filter(k -> CodeLook.of(end.values()[k]) == CodeLook.STRONG)
        .filter(k -> standsOut(end, k + 1, end.counts()[k]) && !arePrices(end, k + 1))
        .filter(k -> end.counts()[k] >= REPEATED * end.mostRows(0, k))
        .mapToObj(
            k ->
                new SuspectCodes(
                    profile.name(), List.of(end.values()[k]), end.counts()[k], Double.NaN, false))
        .findFirst();
  }

  private static boolean standsOut(ExtremeValues end, int rest, int rows) {
    return rows >= REPEATED * end.mostRows(rest, rest + NEIGHBOURS);
  }

  /** Among 49.99 and 79.99, 99.99 is a price. */
  private static boolean arePrices(ExtremeValues end, int rest) {
    int last = Math.min(end.size(), rest + 2 * NEIGHBOURS);
    long nines =
        Arrays.stream(end.values(), rest, last).filter(v -> Words.exact(v).endsWith("9")).count();
    return nines >= REPEATED && 2 * nines > last - rest;
  }

  /** The first {@code size} values of an end, set against the rest. */
  private record Split(ExtremeValues end, int size, Profile profile) {
    boolean holdsCodes() {
      if (end.values()[0] * end.values()[size - 1] < 0) {
        return false;
      }
      CodeLook look =
          Arrays.stream(end.values(), 0, size)
              .mapToObj(CodeLook::of)
              .min(Comparator.naturalOrder())
              .orElseThrow();
      if (look != CodeLook.NONE && areOnlyNegatives()) {
        return look != CodeLook.FAINT || end.mostRows(0, size) >= REPEATED;
      }
      if (look != CodeLook.NONE && arePrices(end, size)) {
        return false;
      }
      return switch (look) {
        case STRONG ->
            (reach() >= FAR && isApart(2))
                || (standsOut(end, size, rows()) && CodeLook.of(next()) == CodeLook.NONE);
        case FAIR -> isApart(2) && reach() >= (rows() >= REPEATED ? FAR : 2);
        case FAINT ->
            end.mostRows(0, size) >= REPEATED
                ? isApart(1 + (double) UNFILLED / end.mostRows(0, size))
                    && isApart(2)
                    && reach() >= FAR
                    && 4L * rows() < profile.present()
                : Math.abs(end.values()[size - 1]) >= 98 && isApart(10) && reach() >= VERY_FAR;
        case NONE -> size == 1 && recursAlone();
      };
    }

    /** As −1 among ages. Not so where it continues the grid: −1, 0, 1, 2. */
    private boolean areOnlyNegatives() {
      if (end.side() != Tail.LOWER || end.values()[size - 1] >= 0 || next() < 0) {
        return false;
      }
      double step = Resolution.step(Arrays.copyOfRange(end.values(), size, end.size()));
      long steps = Math.round(Math.floor(end.gap(size - 1) / step + 0.01));
      boolean continues = steps >= 1 && steps <= (profile.present() < ROWS_TO_FILL_GRID ? 3 : 1);
      return end.size() - size >= NEIGHBOURS && !continues;
    }

    /** Any number can be a code if it recurs, alone, where the column has long since ended. */
    private boolean recursAlone() {
      // Where the rest fill every step up to their end, as ages do, their own repeats say nothing.
      double span = Math.abs(next() - end.values()[Math.min(NEIGHBOURS + 1, end.size() - 1)]);
      boolean dense = span < (NEIGHBOURS + 0.5) * profile.step();
      return end.size() > MANY_VALUES
          && (standsOut(end, 1, rows()) || (dense && rows() >= REPEATED))
          && 5L * rows() < profile.present()
          && reach() >= VERY_FAR
          && isApart(3);
    }

    /** Whether the gap to the rest is that many times any gap among their outermost values. */
    private boolean isApart(double times) {
      double widest =
          IntStream.range(size, Math.min(size + NEIGHBOURS, end.size() - 1))
              .mapToDouble(end::gap)
              .max()
              .orElseThrow();
      return end.gap(size - 1) >= times * widest;
    }

    /** The suspects' distance from the middle of the rest, in units of the next value's. */
    double reach() {
      double share = (double) rows() / profile.present();
      double middle = profile.quantile((1 - end.side().sign() * share) / 2);
      double own = Math.max(Math.abs(next() - middle), end.gap(size));
      return 1 + end.gap(size - 1) / own;
    }

    private int rows() {
      return end.rows(0, size);
    }

    private double next() {
      return end.values()[size];
    }
  }

  Message warning() {
    return Message.warning(
            "%s of %s %s %s, %s.",
            Words.count(rows, "row"),
            Words.quote(column),
            rows == 1 ? "holds" : "hold",
            codes.stream().map(Words::exact).collect(Collectors.joining(" or ")),
            far
                ? "far from the rest (the nearest is " + Words.rounded(next) + ")"
                : "which looks like a code")
        .withRemedy(
            "If that stands for a missing value, the results are wrong: enter %s in %s.",
            MissingCodes.entry(column, codes), Words.setting(MissingCodes.TITLE));
  }
}
