package org.extremereg.report.fartail;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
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

  /**
   * The findings at the given levels, each starting in lower case; none for another kind of model.
   */
  public static List<String> findings(TailModel model, GroupFit fit, List<TailLevel> levels) {
    return FittedTail.of(model, List.of(fit)).stream()
        .flatMap(tail -> new FarTailReading(tail).write(levels))
        .toList();
  }

  /** How to take the findings. */
  public static List<String> notes(GroupFit fit) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "Far levels rest on a generalized Pareto tail, and hold only as far as the tail keeps its shape.");
    if (!fit.features().isEmpty()) {
      notes.add(
          "Each effect holds the other features equal, shows association only, and is shrunk where the rows are few or say little.");
    }
    if (fit.facts().first(Fact.ReturnLevel.class).isPresent()) {
      notes.add("A return period's value is that of a single row, and not a year's total.");
    }
    return notes;
  }

  private Stream<String> write(List<TailLevel> levels) {
    levels.stream().filter(level -> level.tail() == tail.law().tail()).forEach(this::overall);
    for (Fact.ReturnLevel level : Rows.spanning(tail.returnLevels(), MOST_PERIODS)) {
      findings.add(
          Words.format(
              "once in %s years on average, %s is %s %s.",
              Phrases.number(level.years(), Double.NaN),
              target(),
              Phrases.side(level.tail()),
              FittedTail.text(level.value())));
    }
    if (!tail.fit().features().isEmpty()) {
      effects();
    }
    if (tail.spec().group() == null) {
      shape();
    }
    return findings.stream();
  }

  private void overall(TailLevel level) {
    Interval quantile = tail.overall(new Output(Measure.QUANTILE, level));
    Interval shortfall = tail.overall(new Output(Measure.EXPECTED_SHORTFALL, level));
    if (!quantile.missing()) {
      findings.add(
          Words.format(
              "%s%s values of %s is %s %s%s.",
              tail.fit().features().isEmpty() ? "" : "over all rows together, ",
              FittedTail.odds(level),
              target(),
              Phrases.side(level.tail()),
              FittedTail.text(quantile),
              shortfall.missing() ? "" : ", and those average " + FittedTail.text(shortfall)));
    }
  }

  private void effects() {
    FitEstimates estimates = new FitEstimates(tail.model(), tail.fit());
    Output output = tail.outermost();
    FitTerms terms = new FitTerms(tail.fit());
    boolean focus = terms.hasFocus();
    List<FeatureEffect> clear =
        terms.effects().stream()
            .filter(
                effect ->
                    focus
                        ? terms.inFocus(effect.feature())
                        : estimates.change(output, effect).clear())
            .toList();
    for (FeatureEffect effect :
        ModelParts.top(clear, MOST_EFFECTS, each -> estimates.clarity(output, each))) {
      Change change = estimates.change(output, effect);
      findings.add(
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
      findings.add(
          "no single effect of a feature on the "
              + Words.option(tail.law().tail())
              + " tail is clear.");
    }
  }

  private void shape() {
    Interval shape = tail.law().shape();
    findings.add(
        Words.format(
            "%sthe %s tail's shape is %s, from the %s beyond the threshold: %s.",
            tail.fit().features().isEmpty() ? "" : "among cases with the same features, ",
            Words.option(tail.law().tail()),
            Phrases.interval(shape),
            Words.count(tail.law().count(), "row"),
            shape.lower() > 0
                ? "a heavy tail, in which records can far exceed the last"
                : shape.upper() < 0
                    ? "a light tail, which seems to have an end"
                    : "the rows do not tell it from an exponential tail"));
  }

  private String target() {
    return Words.quote(tail.spec().target());
  }
}
