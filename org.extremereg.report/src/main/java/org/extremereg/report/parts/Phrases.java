package org.extremereg.report.parts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;

/** Measures and numbers as a reader would say them. */
public final class Phrases {
  /** A sentence that lists more is no longer read. */
  private static final int MOST_ITEMS = 5;

  public static final String CHOSEN_SHAPE =
      "The shape was chosen automatically, and the intervals ignore that choice, so they may be too narrow.";

  public static final String SHRUNK =
      "Shrunk estimates were pulled towards zero by a penalty, which predicts better where the rows are few for so many features, and they have no intervals. For a feature's effect with its interval, name it under "
          + Words.setting("Focus")
          + ".";

  private Phrases() {}

  /** A level to four significant digits of its distance from 0 or 1. */
  public static String level(double level) {
    int zeros = (int) -Math.floor(Math.log10(Math.min(level, 1 - level))) - 1;
    return BigDecimal.valueOf(level)
        .setScale(4 + zeros, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** A share as a percentage, as short as {@link #level}. */
  public static String percent(double share) {
    return new BigDecimal(level(share)).movePointRight(2).toPlainString() + "%";
  }

  /** A series' name, such as "Quantile 0.95". */
  public static String label(Output output) {
    return output.measure().hasLevel()
        ? output.measure().label() + " " + level(output.level().level())
        : output.measure().label() + ", " + Words.option(output.level().tail()) + " tail";
  }

  /** Such as: the average of the lowest 5% of "loss". */
  public static String subject(Output output, String target) {
    TailLevel at = output.level();
    String of = " of " + Words.quote(target);
    return switch (output.measure()) {
      case QUANTILE, AS_TREATED_QUANTILE ->
          at.level() == 0.5 ? "the median" + of : "the " + percent(at.level()) + " quantile" + of;
      case EXPECTED_SHORTFALL, AS_TREATED_EXPECTED_SHORTFALL ->
          "the average of the " + end(at.tail()) + " " + percent(at.share()) + of;
      case TAIL_INDEX -> "the index of the " + Words.option(at.tail()) + " tail" + of;
      case EXTREMILE, EXTREMILE_SLOPE, EXPECTILE, DIRECT_EXTREMILE ->
          "the " + percent(at.level()) + " " + noun(output.measure()) + of;
    };
  }

  /** What a quantile or an extremile is; empty where the subject says it all. */
  public static String definition(Output output) {
    double level = output.level().level();
    double outer = Math.max(level, 1 - level);
    Tail side = level < 0.5 ? Tail.LOWER : Tail.UPPER;
    if (output.measure() == Measure.EXTREMILE) {
      if (level == 0.5) {
        return "The 50% extremile is the ordinary average.";
      }
      String outcomes = number(Math.round(10 * Math.log(0.5) / Math.log(outer)) / 10.0, 0);
      return Words.format(
          "The %s extremile is the expected %s of %s outcomes.",
          percent(level), end(side), outcomes);
    }
    if (output.measure() != Measure.QUANTILE || level == 0.5) {
      return "";
    }
    return Words.format(
        "The %s quantile is the value that %s of outcomes %s.",
        percent(level),
        percent(new TailLevel(level, side).share()),
        side == Tail.LOWER ? "fall below" : "exceed");
  }

  /** The side of a quantile on which its tail lies. */
  public static String side(Tail tail) {
    return tail == Tail.LOWER ? "below" : "above";
  }

  /** Such as "the cap of 100,000". */
  public static String bound(Tail side, double value) {
    return (side == Tail.UPPER ? "the cap of " : "the floor of ") + number(value, Double.NaN);
  }

  public static String end(Tail tail) {
    return tail == Tail.LOWER ? "lowest" : "highest";
  }

  /** Such as "2.4 (1.3 to 3.5)". */
  public static String interval(Interval value) {
    return interval(value, "");
  }

  /** The same, with a unit such as "%" after each number. */
  public static String interval(Interval value, String unit) {
    double reach = reach(value);
    String estimate = number(value.estimate(), reach) + unit;
    return Double.isFinite(reach)
        ? Words.format(
            "%s (%s to %s)",
            estimate, number(value.lower(), reach) + unit, number(value.upper(), reach) + unit)
        : estimate;
  }

  /**
   * The size of a change whose direction is said in words, such as the "2.4 (1.3 to 3.5)" of "lower
   * by 2.4 (1.3 to 3.5)". An interval that includes zero is spelled out on both sides.
   */
  public static String size(Interval change, String unit) {
    double reach = reach(change);
    if (change.lower() <= 0 && change.upper() >= 0) {
      return Words.format(
          "%s, but the interval includes zero (%s lower to %s higher)",
          number(Math.abs(change.estimate()), reach) + unit,
          number(-change.lower(), reach) + unit,
          number(change.upper(), reach) + unit);
    }
    return interval(
        change.estimate() < 0
            ? new Interval(-change.estimate(), -change.upper(), -change.lower())
            : change,
        unit);
  }

  /** Half the width, since an interval may lie almost wholly on one side of its estimate. */
  private static double reach(Interval value) {
    return (value.upper() - value.lower()) / 2;
  }

  /**
   * The value to the second digit of its uncertainty {@code reach}, but to two digits at least and
   * with up to four before the point. Without an uncertainty: four digits, or all before the point.
   */
  public static String number(double value, double reach) {
    if (value == 0 || !Double.isFinite(value)) {
      return Words.exact(value);
    }
    int magnitude = (int) Math.floor(Math.log10(Math.abs(value)));
    int digits = reach > 0 ? Math.max(2, 2 + magnitude - (int) Math.floor(Math.log10(reach))) : 4;
    boolean plain = magnitude >= -6 && magnitude < 15;
    int whole = reach > 0 ? Math.min(4, magnitude + 1) : magnitude + 1;
    int kept = Math.min(15, plain ? Math.max(digits, whole) : digits);
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(kept));
    if (!plain) {
      return Words.format("%." + (kept - 1) + "e", rounded);
    }
    int decimals = reach > 0 ? kept - 1 - magnitude : rounded.stripTrailingZeros().scale();
    return Words.format(
        "%" + (reach > 0 || magnitude >= 4 ? "," : "") + "." + Math.max(0, decimals) + "f",
        rounded);
  }

  /** To three digits, or four before the point. */
  public static String roughly(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e3
        ? Words.exact(value)
        : number(value, Math.abs(value) / 10);
  }

  /** A feature's value to the second digit of its span, and without commas, as it may be a year. */
  public static String place(Feature feature, double value, double span) {
    return Trends.is(feature) ? Trends.day(value) : number(value, span).replace(",", "");
  }

  /** Such as "age = 40"; a nominal feature's value is the number of its category. */
  public static String setting(Feature feature, double value) {
    if (Double.isNaN(value)) {
      return feature.name() + " missing";
    }
    return feature.name()
        + " = "
        + (feature.nominal()
            ? feature.categories().get((int) value)
            : Trends.is(feature) ? Trends.day(value) : number(value, Double.NaN));
  }

  /** A feature's name, with how much earlier than the target it is taken. */
  public static String lagged(String feature, ModelSpec spec) {
    Timing timing = spec.timing();
    return timing == null || timing.lag() == 0
        ? feature
        : feature + " " + Words.count(timing.lag(), "period") + " earlier";
  }

  /** A measure's name inside a sentence. */
  public static String noun(Measure measure) {
    return measure.label().toLowerCase(Locale.ROOT);
  }

  /** Such as "a, b and c". */
  public static String and(List<String> items) {
    int last = items.size() - 1;
    return last <= 0
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** The same, but a long list ends in "and 5 more". */
  public static String some(List<String> items) {
    int more = items.size() - MOST_ITEMS;
    return more <= 1
        ? and(items)
        : String.join(", ", items.subList(0, MOST_ITEMS)) + " and " + more + " more";
  }

  /** The features' names in quotes, as {@link #some} lists them. */
  public static String names(List<Feature> features) {
    return some(features.stream().map(feature -> Words.quote(feature.name())).toList());
  }

  /** Says that a hand-made column moves with its sources, and what to use instead. */
  public static String movesAlong(Fact.Derived made) {
    return Words.format(
        "%s follows %s, and moves along with it%s.",
        Words.quote(made.feature()),
        made.description(),
        made.setting().isEmpty()
            ? ""
            : "; " + Words.setting(made.setting()) + " makes such a term properly");
  }

  public static String capitalised(String sentence) {
    return Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1);
  }

  /** Such as: Where "region" is "North", ...; with no groups, just the capital letter. */
  public static String inGroup(ModelSpec spec, GroupFit fit, String sentence) {
    String group = spec.group();
    return group == null
        ? Phrases.capitalised(sentence)
        : Words.format(
            "Where %s is %s: %s", Words.quote(group), Words.quote(fit.group()), sentence);
  }
}
