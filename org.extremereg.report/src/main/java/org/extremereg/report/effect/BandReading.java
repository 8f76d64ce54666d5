package org.extremereg.report.effect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.extremereg.core.data.Tail;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Phrases;

/**
 * Says where in the distribution an effect lies. Only the band is read, so no level is favoured.
 */
record BandReading(List<Effect> curve, List<Effect> shortfalls, String noun) {
  static BandReading of(Comparison comparison) {
    return new BandReading(
        comparison.arm().curve(),
        comparison.arm().effects().stream().filter(e -> e.measure() != Measure.QUANTILE).toList(),
        new Wording(comparison.result()).noun());
  }

  /** Starts with a small letter. */
  String sentence() {
    if (curve.size() < 3) {
      return "the rows are too few to say where in the distribution the " + noun + " lies.";
    }
    List<String> parts = new ArrayList<>();
    for (int sign : new int[] {-1, 1}) {
      List<String> runs = runs(sign);
      if (!runs.isEmpty()) {
        parts.add((sign < 0 ? "lower " : "higher ") + Phrases.and(runs));
      }
    }
    if (parts.isEmpty()) {
      return Words.format(
          "judged all together, the quantiles %s show no clear %s%s.",
          span(0, curve.size() - 1),
          noun,
          shortfalls.stream()
              .filter(Effect::significantInBand)
              .findFirst()
              .map(effect -> ", but the " + Wording.measure(effect) + " does")
              .orElse(""));
    }
    return Words.format(
        "the %s %s: the quantiles are clearly %s. %s",
        noun, place(), String.join(", and ", parts), shape());
  }

  private static int sign(Effect effect) {
    return effect.significantInBand() ? (int) Math.signum(effect.band().estimate()) : 0;
  }

  private List<String> runs(int sign) {
    List<String> runs = new ArrayList<>();
    int first = 0;
    for (int k = 0; k < curve.size(); k++) {
      if (sign(curve.get(k)) != sign) {
        first = k + 1;
      } else if (k + 1 == curve.size() || sign(curve.get(k + 1)) != sign) {
        runs.add(first == k ? "at " + level(curve.get(k)) : span(first, k));
      }
    }
    return runs;
  }

  private String span(int first, int last) {
    return "from " + level(curve.get(first)) + " to " + level(curve.get(last));
  }

  private static String level(Effect effect) {
    return Phrases.percent(effect.level().level());
  }

  /** "Shows", since a wide band elsewhere does not rule an effect out. */
  private String place() {
    List<Double> clear =
        curve.stream().filter(Effect::significantInBand).map(e -> e.level().level()).toList();
    if (clear.size() == curve.size()) {
      return "shows throughout the distribution";
    }
    if (2 * clear.size() > curve.size()) {
      return "shows in most of the distribution";
    }
    if (clear.size() == 1) {
      return "shows at one level";
    }
    if (clear.stream().allMatch(level -> level > 0.25 && level < 0.75)) {
      return "shows in the middle of the distribution";
    }
    boolean lower = clear.stream().allMatch(level -> level <= 0.5) && isQuiet(Tail.UPPER);
    boolean upper = clear.stream().allMatch(level -> level >= 0.5) && isQuiet(Tail.LOWER);
    return lower == upper
        ? "shows in part of the distribution"
        : "shows in the " + (lower ? "lower" : "upper") + " half of the distribution";
  }

  /** Whether no shortfall beyond the median speaks of a difference on that side. */
  private boolean isQuiet(Tail side) {
    return shortfalls.stream()
        .noneMatch(e -> e.level().tail() == side && e.level().share() <= 0.5 && e.significant());
  }

  /** The size differs between levels if no constant fits inside the band. */
  private String shape() {
    Effect high =
        curve.stream().max(Comparator.comparingDouble(e -> e.band().lower())).orElseThrow();
    Effect low =
        curve.stream().min(Comparator.comparingDouble(e -> e.band().upper())).orElseThrow();
    if (!(high.band().lower() > low.band().upper())) {
      return "In the target's units, it may be of one size throughout.";
    }
    boolean rises = low.level().level() < high.level().level();
    return Words.format(
        "In the target's units it varies: %s, against %s.",
        at(rises ? low : high), at(rises ? high : low));
  }

  private static String at(Effect effect) {
    return Wording.number(effect.effect().estimate(), effect)
        + " at the "
        + Wording.measure(effect);
  }
}
