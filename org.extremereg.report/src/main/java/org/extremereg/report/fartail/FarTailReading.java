package org.extremereg.report.fartail;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.FeatureEffect;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** One group's far tails in words. */
public final class FarTailReading {
  private static final int MOST_EFFECTS = 4;
  private static final int MOST_PERIODS = 3;

  private final FittedTail tail;
  private final List<String> findings = new ArrayList<>();

  private FarTailReading(FittedTail tail) {
    this.tail = tail;
  }

  /** The findings at the given levels, each starting in lower case. */
  public static List<String> findings(TailModel model, GroupFit fit, List<TailLevel> levels) {
    List<FittedTail> tails = FittedTail.of(model, List.of(fit));
    List<FittedYears> years = FittedYears.of(model, List.of(fit));
    boolean alone = model.spec().group() == null;
    List<String> findings = new ArrayList<>();
    if (years.isEmpty() || !FarTailHeadline.leadsWithYears(model)) {
      tails.forEach(tail -> new FarTailReading(tail).write(levels).forEach(findings::add));
      for (FittedYears one : years) {
        YearlyReading reading = new YearlyReading(one);
        reading.answers().stream().limit(1).forEach(answer -> findings.add(answer.sentence()));
        reading.trend().filter(any -> one.risk().year() != null).ifPresent(findings::add);
      }
      return findings;
    }
    for (FittedYears one : years) {
      YearlyReading reading = new YearlyReading(one);
      if (alone) {
        FarTailHeadline.rest(one).forEach(findings::add);
        reading.averages().ifPresent(findings::add);
        reading.trend().ifPresent(findings::add);
        RecordCheck.of(one)
            .filter(check -> !check.missed())
            .ifPresent(check -> findings.add(check.sentence()));
        if (!one.ofClaims()) {
          findings.add(shape(one.risk().tail(), one.risk().shape(), ""));
        }
      } else {
        findings.add(
            reading.basis() + reading.trend().map(s -> " " + Phrases.capitalised(s)).orElse(""));
      }
    }
    if (alone && FittedYears.hasFactors(model)) {
      tails.forEach(
          tail -> new FarTailReading(tail).effects(MOST_EFFECTS / 2).forEach(findings::add));
    }
    if (alone && years.get(0).ofClaims() && passed(fit)) {
      findings.add("the fit to single rows passes its self-check on rows that it has not seen.");
    }
    return findings;
  }

  /** How to take the findings. */
  public static List<String> notes(TailModel model, GroupFit fit) {
    List<String> notes = new ArrayList<>();
    for (FittedYears one : FittedYears.of(model, List.of(fit))) {
      notes.add(
          one.total(false).isPresent()
              ? "A 1-in-200 year's total has a chance of 0.5% to be passed in one year."
              : "A 100-year level has a chance of about 1% to be passed in any one year, however recently it was.");
    }
    notes.add(
        Words.format(
            "Far levels rest on a generalized %s, and hold only as far as the tail keeps its shape.",
            fit.facts().first(Fact.FarTail.class).isPresent()
                ? "Pareto tail"
                : "extreme value distribution"));
    if (!fit.features().isEmpty() && FittedYears.hasFactors(model)) {
      notes.add(
          "Each effect holds the other features equal, shows association only, and is shrunk where the rows are few or say little.");
    }
    if (FittedTail.of(model, List.of(fit)).stream().anyMatch(t -> !t.oldReturnLevels().isEmpty())) {
      notes.add("A return period's value is that of a single row, and not a year's total.");
    }
    return notes;
  }

  private static boolean passed(GroupFit fit) {
    return fit.facts().all(Fact.Verdict.class).stream()
        .anyMatch(verdict -> verdict.outcome() == Fact.Verdict.Outcome.PASSED);
  }

  private Stream<String> write(List<TailLevel> levels) {
    levels.stream().filter(level -> level.tail() == tail.law().tail()).forEach(this::overall);
    for (Fact.ReturnLevel level : Rows.spanning(tail.oldReturnLevels(), MOST_PERIODS)) {
      findings.add(
          Words.format(
              "once in %s years on average, %s is %s %s.",
              Phrases.number(level.years(), Double.NaN),
              target(),
              Phrases.side(level.tail()),
              FittedTail.text(level.value())));
    }
    boolean features = !tail.fit().features().isEmpty();
    if (features) {
      findings.addAll(effects(MOST_EFFECTS));
    }
    if (tail.spec().group() == null) {
      String rows =
          ", from the " + Words.count(tail.law().count(), "row") + " beyond the threshold";
      findings.add(
          (features ? "among cases with the same features, " : "")
              + shape(tail.law().tail(), tail.law().shape(), rows));
    }
    return findings.stream();
  }

  private void overall(TailLevel level) {
    Interval quantile = tail.overall(new Output(Measure.QUANTILE, level));
    Interval shortfall = tail.overall(new Output(Measure.EXPECTED_SHORTFALL, level));
    double deductible = tail.lowestDeductible().orElse(0);
    if (!quantile.missing()) {
      findings.add(
          Words.format(
              "%s%s values of %s is %s %s%s.",
              tail.fit().features().isEmpty() ? "" : "over all rows together, ",
              FittedTail.odds(level),
              target()
                  + (deductible > 0
                      ? " over the lowest deductible, " + YearlyPhrases.amount(deductible) + ","
                      : ""),
              Phrases.side(level.tail()),
              FittedTail.text(quantile),
              shortfall.missing() || tail.mayLackMean()
                  ? ""
                  : ", and those average " + FittedTail.text(shortfall)));
    }
  }

  /** The time's own effect is left to the sentence on the trend. */
  private List<String> effects(int most) {
    List<String> times =
        FittedYears.of(tail.model(), List.of(tail.fit())).stream()
            .map(one -> one.risk().time())
            .toList();
    List<String> sentences = new ArrayList<>();
    FitEstimates estimates = new FitEstimates(tail.model(), tail.fit());
    Output output = tail.outermost();
    FitTerms terms = new FitTerms(tail.fit());
    boolean focus = terms.hasFocus();
    List<FeatureEffect> clear =
        terms.effects().stream()
            .filter(effect -> !times.contains(effect.feature().name()))
            .filter(
                effect ->
                    focus
                        ? terms.inFocus(effect.feature())
                        : estimates.change(output, effect).clear())
            .toList();
    for (FeatureEffect effect :
        ModelParts.top(clear, most, each -> estimates.clarity(output, each))) {
      Change change = estimates.change(output, effect);
      sentences.add(
          Words.format(
              "%s, the far values of the %s tail%s are %s%s.",
              effect.condition(tail.spec(), tail.fit()),
              Words.option(tail.law().tail()),
              terms.free().size() > 1 ? " among similar cases" : "",
              effect.kind() == FeatureEffect.Kind.AVERAGE ? "on average " : "",
              change.percent()
                  ? Phrases.interval(tail.factor(change)) + " times as large"
                  : change.words()));
    }
    if (clear.isEmpty()) {
      sentences.add(
          "no single effect of a feature on the "
              + Words.option(tail.law().tail())
              + " tail is clear.");
    }
    return sentences;
  }

  private static String shape(Tail side, Interval shape, String source) {
    return Words.format(
        "the %s tail's shape is %s%s: %s.",
        Words.option(side),
        Phrases.interval(shape),
        source,
        shape.lower() > 0
            ? "a heavy tail, in which records can far exceed the last"
            : shape.upper() < 0
                ? "a light tail, which seems to have an end"
                : "the rows do not tell it from an exponential tail");
  }

  private String target() {
    return Words.quote(tail.spec().target());
  }
}
