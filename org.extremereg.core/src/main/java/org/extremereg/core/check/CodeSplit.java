package org.extremereg.core.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.run.Words;

/**
 * The outermost {@code size} values of a column, set against the rest. A code is known by its
 * digits, and by a gap that a tail would not leave. A pile without such a gap is a cap.
 */
record CodeSplit(ExtremeValues end, int size, Profile profile) {
  enum Verdict {
    TRUE_VALUES,
    DOUBTFUL,
    CODES;

    static Verdict of(boolean sure, boolean likely) {
      return sure ? CODES : likely ? DOUBTFUL : TRUE_VALUES;
    }
  }

  /** A column with fewer values is a scale or a menu, whose last entry may be anything. */
  static final int MANY_VALUES = 20;

  /** Two rows may be one record entered twice, or a couple with one income. */
  static final int REPEATED = 3;

  /** The values behind a suspect that show how the true ones are spaced and repeated. */
  static final int NEIGHBOURS = 5;

  /** How many times as far from the median as any other value counts as far, and as very far. */
  private static final double FAR = 1.3;

  static final double VERY_FAR = 3;
  private static final double OUT_OF_SIGHT = 10;

  /** The chance of a gap that tells, once the digits and the distance have raised a suspicion. */
  private static final double UNUSUAL = 0.05;

  /** No measurement is this many times as far out as all others, and also spelt like a code. */
  private static final double ABSURD = 1_000;

  /** A scale that has this many rows on its last step has ended there. */
  private static final int FULL_STEP = 10;

  /** With fewer rows, a step or two of a scale may be empty by chance. */
  private static final int ROWS_TO_FILL_SCALE = 100;

  /** Values that spread over so many steps are amounts, in which −1 is no step of a scale. */
  private static final int STEPS_OF_AMOUNTS = 100;

  Verdict verdict() {
    CodeLook look = look();
    if (look == CodeLook.NONE) {
      return Verdict.of(false, size == 1 && recursAlone());
    }
    if (end.values()[0] * inner() < 0) {
      return Verdict.TRUE_VALUES;
    }
    if (reach() >= ABSURD || Math.abs(inner()) >= CodeLook.FILL_VALUES) {
      return Verdict.of(reach() >= ABSURD, false);
    }
    if (end.side() == Tail.LOWER && inner() < 0 && next() >= 0) {
      return asOnlyNegatives(look);
    }
    if (end.side().sign() * inner() < 0 || arePrices(end, size) || !isApart()) {
      return Verdict.TRUE_VALUES;
    }
    if (isBeyondScale()) {
      return Verdict.CODES;
    }
    return family() == 1 ? asOneRow(look) : asPile(look);
  }

  /** As −1 among ages. Not so where it continues a scale: −1, 0, 1, 2. */
  private Verdict asOnlyNegatives(CodeLook look) {
    double step = step();
    boolean amounts = profile.quantile(shareOfRest(0.75)) - next() >= STEPS_OF_AMOUNTS * step;
    double steps = end.gap(size - 1) / step;
    if (look != CodeLook.FAINT) {
      boolean plain = family() >= REPEATED || inNines() || gapChance() < Suspects.LIKELY;
      return Verdict.of(plain && steps > 1, steps > 1);
    }
    boolean usual = inner() == -1 || inNines();
    if (amounts && isSkewed()) {
      return Verdict.of(family() >= REPEATED || usual, true);
    }
    if (family() < REPEATED) {
      boolean clear = usual && steps > NEIGHBOURS && isApart();
      boolean chancy = family() == 1 && end.counts()[size] < REPEATED && steps < STEPS_OF_AMOUNTS;
      return Verdict.of(clear && (!chancy || gapChance() < Suspects.LIKELY), clear && isFar());
    }
    boolean filled = profile.present() >= ROWS_TO_FILL_SCALE && end.counts()[size] >= FULL_STEP;
    boolean skips = steps > (filled ? 1.5 : 3.5) && isApart();
    boolean varied = end.size() - size >= NEIGHBOURS - 1;
    boolean recurs = end.mostRows(0, size) > 1 || end.values()[0] == -9;
    // A pile, then a dip, then the rest.
    boolean dips = end.counts()[size] <= end.counts()[size + 1] || end.size() > MANY_VALUES;
    return Verdict.of(
        recurs && ((skips && varied) || steps > NEIGHBOURS),
        size == 1 && varied && dips && family() >= REPEATED * Math.max(REPEATED, end.counts()[1]));
  }

  /** One true value must both leave the gap and have the digits. */
  private Verdict asOneRow(CodeLook look) {
    double digits = Math.min(1, step() / Math.abs(inner() - middle()));
    double chance =
        gapChance() * digits * (inNines() ? 1 : 100) * (look == CodeLook.FAINT ? 10 : 1);
    boolean nines =
        inNines()
            && Math.abs(inner()) >= 99
            && (gapChance() <= UNUSUAL || digits <= Suspects.LIKELY);
    return Verdict.of(
        (reach() >= VERY_FAR && chance <= Suspects.SURE / 10 && Math.abs(inner()) >= 66)
            || (nines && reach() >= (inner() < 0 ? OUT_OF_SIGHT / 2 : OUT_OF_SIGHT)),
        (reach() >= 2 && chance <= Suspects.SURE / 10) || (nines && reach() >= VERY_FAR));
  }

  /** A cap or a price may have any digits, so only the gap tells. */
  private Verdict asPile(CodeLook look) {
    boolean menu = end.size() - size < MANY_VALUES && end.counts()[size] >= REPEATED && !isScale();
    if (menu && look != CodeLook.STRONG) {
      return Verdict.of(reach() >= OUT_OF_SIGHT, look == CodeLook.FAIR && reach() >= NEIGHBOURS);
    }
    double chance = gapChance();
    boolean minusNine = end.values()[0] == -9 && inner() <= -7 && end.mostRows(0, size) > 1;
    if (look == CodeLook.FAINT && Math.abs(end.values()[0]) < 97 && !minusNine) {
      // Engines of 4, 5, 6 and 8 cylinders skip a step too.
      boolean apart = isFar() && end.gap(size - 1) >= 3;
      return Verdict.of(false, apart && chance <= Suspects.SURE && family() >= REPEATED);
    }
    double sure = reach() >= VERY_FAR ? UNUSUAL : isFar() ? Suspects.LIKELY : Suspects.SURE;
    return Verdict.of(chance <= sure, reach() >= 2 || (isFar() && chance <= UNUSUAL / 2));
  }

  /** As 9 after 1 to 5, or 98 and 99 after the ages 18 to 89. */
  private boolean isBeyondScale() {
    return isScale()
        && end.counts()[size] >= FULL_STEP
        && end.gap(size - 1) >= 3
        && (reach() >= VERY_FAR || family() >= REPEATED)
        && (isNines(end.values()[0]) || (Math.abs(inner()) >= 66 && reach() >= VERY_FAR));
  }

  /** Whether the rest fill every whole step up to their end. */
  private boolean isScale() {
    return Resolution.isWhole(next()) && widestGap() == 1;
  }

  /** Any number can be a code if it recurs, alone, where the column has long since ended. */
  private boolean recursAlone() {
    return end.size() > MANY_VALUES
        && inner() != 0
        && Resolution.isWhole(inner())
        && (family() >= REPEATED * end.mostRows(size, size + NEIGHBOURS) || isScale())
        && family() >= REPEATED
        && 5L * family() < profile.present()
        && reach() >= VERY_FAR
        && isApart()
        && gapChance() <= Suspects.SURE;
  }

  /**
   * The chance that a Pareto tail, cut off at the suspects, leaves so wide a gap before them. Its
   * spacings on the log scale, times their ranks, are exponential (Rényi 1953); those behind the
   * gap give their mean, which is taken as 1 at the most: beyond that a tail has no average.
   */
  private double gapChance() {
    double own = ownReach();
    double gap = family() * Math.log1p(Math.max(0, end.gap(size - 1) - step()) / own);
    int wanted = Math.min(MANY_VALUES, (profile.present() - end.rows(0, size)) / 6);
    double exposure = 0;
    double rank = family();
    int events = 0;
    double distance = own;
    for (int k = size; k + 1 < end.size() && events < wanted && end.gap(k) < distance; k++) {
      rank += end.counts()[k];
      events += end.counts()[k];
      exposure -= rank * Math.log1p(-end.gap(k) / distance);
      distance -= end.gap(k);
    }
    double heaviest = Math.exp(-gap);
    return events == 0 ? heaviest : Math.min(heaviest, Math.pow(1 + gap / exposure, -events));
  }

  /** Whether the gap to the rest is twice any gap among their outermost values. */
  private boolean isApart() {
    return end.gap(size - 1) >= 2 * widestGap() || (gapChance() <= Suspects.SURE / 100 && isTail());
  }

  /** Whether the rest thin out, as the values of a menu do not. */
  private boolean isTail() {
    return end.mostRows(size, size + NEIGHBOURS) < REPEATED;
  }

  private double widestGap() {
    return IntStream.range(size, Math.min(size + NEIGHBOURS, end.size() - 1))
        .mapToDouble(end::gap)
        .max()
        .orElseThrow();
  }

  /** Whether the rest are crowded against zero, as if they could not pass it. */
  private boolean isSkewed() {
    return profile.quantile(shareOfRest(0.99)) >= VERY_FAR * middle();
  }

  /** The suspects' distance from the middle of the rest, in units of the next value's. */
  private double reach() {
    return 1 + end.gap(size - 1) / ownReach();
  }

  private double ownReach() {
    return Math.max(end.side().sign() * (next() - middle()), end.gap(size));
  }

  private double middle() {
    return profile.quantile(shareOfRest(0.5));
  }

  /** The level in the whole column of a quantile of the rest. */
  private double shareOfRest(double level) {
    double share = Math.min(1, (double) end.rows(0, size) / profile.present());
    return (end.side() == Tail.LOWER ? share : 0) + level * (1 - share);
  }

  private double step() {
    return Resolution.step(Arrays.copyOfRange(end.values(), size, end.size()));
  }

  /** The rows of the innermost suspect and of its like, such as 77, 88 and 99, or −1 to −9. */
  private int family() {
    double bound = Math.max(FAR * Math.abs(inner()), 9);
    return IntStream.range(0, size)
        .filter(k -> Math.abs(end.values()[k]) <= bound)
        .map(k -> end.counts()[k])
        .sum();
  }

  private CodeLook look() {
    return Arrays.stream(end.values(), 0, size)
        .mapToObj(CodeLook::of)
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private boolean inNines() {
    return isNines(inner());
  }

  private static boolean isNines(double value) {
    return Words.exact(Math.abs(value)).matches("[9.]+");
  }

  private boolean isFar() {
    return reach() >= FAR;
  }

  /** Among 49.99 and 79.99, 99.99 is a price. */
  static boolean arePrices(ExtremeValues end, int rest) {
    int last = Math.min(end.size(), rest + 2 * NEIGHBOURS);
    long nines =
        Arrays.stream(end.values(), rest, last).filter(v -> Words.exact(v).endsWith("9")).count();
    return nines >= 2 && 2 * nines > last - rest;
  }

  private double inner() {
    return end.values()[size - 1];
  }

  private double next() {
    return end.values()[size];
  }
}
