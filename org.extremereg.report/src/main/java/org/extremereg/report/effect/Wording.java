package org.extremereg.report.effect;

import java.util.regex.Pattern;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.effect.Assignment;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Text;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** The names of arms and measures, and an effect in words that are as causal as they may be. */
record Wording(EffectResult result) {
  /** Values that mean nothing without their column's name. */
  private static final Pattern CODE =
      Pattern.compile("(?i).?|[-+]?[0-9.,]+|yes|no|true|false|on|off");

  /** Such as lnw, log_cost, log(cost), logPrice and lwage, but not logins or loss. */
  private static final Pattern LOGARITHM =
      Pattern.compile("(?i:ln).*|(?i:log)[ _.(].+|[Ll]og[A-Z].*|(?i:l(og)?(wage|price|income)s?)");

  /** A larger value is no logarithm, whatever its name. */
  private static final double LARGEST_LOGARITHM = 30;

  private static final int LONGEST_NAME = 40;

  private EffectPlan plan() {
    return result.plan();
  }

  /** Whether a difference is an effect, and not just a gap. */
  boolean causal() {
    return plan().assignment() != Assignment.OBSERVED;
  }

  /** Whether observed arms were made alike, so that the raw gap falls into two parts. */
  boolean decomposed() {
    return !causal() && !plan().features().isEmpty();
  }

  String noun() {
    return causal() ? "effect" : decomposed() ? "unexplained gap" : "gap";
  }

  /** Such as "gate_40", or "smoker = 1". */
  String label(String arm) {
    return label(plan().treatment(), arm);
  }

  /** Empty if the rows are not grouped. */
  String label(GroupResult group) {
    String column = plan().group();
    return column == null ? "" : label(column, group.group());
  }

  private static String label(String column, String value) {
    return CODE.matcher(value).matches()
        ? Text.shortened(column, LONGEST_NAME) + " = " + value
        : value;
  }

  String name(String arm) {
    return Words.quote(label(arm));
  }

  String inGroup(GroupResult group, String sentence) {
    String column = plan().group();
    return column == null
        ? Phrases.capitalised(sentence)
        : Words.format(
            "Where %s is %s: %s", Words.quote(column), Words.quote(group.group()), sentence);
  }

  /** Such as: the 90% quantile of "cost". */
  String subject(Effect effect) {
    return Phrases.subject(new Output(effect.measure(), effect.level()), plan().target());
  }

  /** Such as "average of the highest 10%". */
  static String measure(Effect effect) {
    TailLevel at = effect.level();
    if (effect.measure() == Measure.EXPECTED_SHORTFALL) {
      return "average of the " + Phrases.end(at.tail()) + " " + Phrases.percent(at.share());
    }
    return at.level() == 0.5 ? "median" : Phrases.percent(at.level()) + " quantile";
  }

  /** A percentage of a logarithm would be taken for one of the thing itself. */
  boolean logarithm() {
    return LOGARITHM.matcher(plan().target()).matches()
        && result.groups().stream()
            .flatMap(group -> group.arms().stream())
            .flatMap(arm -> arm.quantiles().stream())
            .allMatch(point -> Math.abs(point.value()) < LARGEST_LOGARITHM);
  }

  /** For a logarithm, that of the thing itself. Missing against a negative value. */
  Interval percent(Effect effect) {
    if (logarithm()) {
      return ModelParts.map(effect.effect(), x -> 100 * Math.expm1(x));
    }
    return effect.controlValue() > 0 ? effect.percent() : Interval.MISSING;
  }

  /** Starts with a small letter or a name. */
  String sentence(Comparison comparison, Effect effect) {
    String arm = name(comparison.arm().arm());
    String control = name(result.control());
    String subject = subject(effect);
    if (effect.effect().missing()) {
      return Words.format("too few rows to compare %s with %s in %s.", arm, control, subject);
    }
    String among = among(comparison.group());
    if (!effect.significant()) {
      String found =
          Comparison.bounded(effect)
              ? "shows no clear " + (causal() ? "effect on" : "gap in")
              : "has too few rows to tell "
                  + (causal() ? "an effect" : "a gap")
                  + " from chance in";
      return Words.format(
          "%s%s %s %s: it differs from %s by %s.",
          among, arm, found, subject, control, signed(effect) + condition());
    }
    boolean lower = effect.effect().estimate() < 0;
    return causal()
        ? Words.format(
            "%s%s %s %s by %s, compared with %s.",
            among, arm, lower ? "lowers" : "raises", subject, size(effect) + condition(), control)
        : Words.format(
            "%s%s is %s for %s than for %s by %s.",
            among, subject, lower ? "lower" : "higher", arm, control, size(effect) + condition());
  }

  private String among(GroupResult group) {
    String among =
        plan().assignment() == Assignment.INSTRUMENT
            ? "among the compliers"
            : decomposed() ? "with the features made alike" : "";
    String where = (among + (group.overlap() == null ? "" : " where the arms overlap")).strip();
    return where.isEmpty() ? "" : where + ", ";
  }

  /** Such as "-6.0 (-9.0 to -3.0), or -4.0% (-6.0% to -2.0%)". */
  String signed(Effect effect) {
    return both(effect.effect(), percent(effect));
  }

  /** The same without the sign, which a word gives. */
  private String size(Effect effect) {
    return both(unsigned(effect.effect()), unsigned(percent(effect)));
  }

  private static String both(Interval units, Interval percent) {

    return Phrases.interval(units)
        + (percent.missing() ? "" : ", or " + Phrases.interval(percent, "%"));
  }

  /** What the percentages rest on; mostly nothing. */
  String condition() {
    return logarithm() ? " if " + Words.quote(plan().target()) + " is a natural logarithm" : "";
  }

  /** An effect whose subject has been named. */
  String brief(Effect effect) {
    if (effect.effect().missing()) {
      return "too few rows";
    }
    if (effect.significant()) {
      return (effect.effect().estimate() < 0 ? "lower by " : "higher by ") + size(effect);
    }
    return (Comparison.bounded(effect) ? "not clear, at " : "too few rows to judge, at ")
        + signed(effect);
  }

  /** Such as "a cut of 10%". */
  static String change(EffectSize size) {
    return (size.value() < 0 ? "a cut of " : "a rise of ")
        + new EffectSize(Math.abs(size.value()), size.relative()).text();
  }

  private static Interval unsigned(Interval value) {
    return value.estimate() < 0
        ? new Interval(-value.estimate(), -value.upper(), -value.lower())
        : value;
  }

  /** A value in the target's units, as exact as the effect is known. */
  static String number(double value, Effect effect) {
    return Phrases.number(value, (effect.effect().upper() - effect.effect().lower()) / 2);
  }

  static String rows(double count) {
    return Double.isFinite(count) ? Words.format("%,.0f", count) : "";
  }
}
