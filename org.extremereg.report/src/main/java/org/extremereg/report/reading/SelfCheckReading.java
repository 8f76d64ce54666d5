package org.extremereg.report.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Headline;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** The self-check's verdict, as a page opens with it. */
public final class SelfCheckReading {
  /** The groups whose verdicts are quoted; the summary has them all. */
  private static final int MOST_GROUPS = 3;

  /** The outputs whose held-out rates fit in one sentence. */
  private static final int MOST_RATES = 3;

  /** A saving that rounds to less than one percent is none to a reader. */
  private static final double LEAST_SKILL = 0.005;

  private record Judged(GroupFit fit, Fact.Verdict verdict) {}

  private final TailModel model;

  /** The worst first. */
  private final List<Judged> judged = new ArrayList<>();

  public SelfCheckReading(TailModel model) {
    this.model = model;
    for (GroupFit fit : model.fits()) {
      fit.facts().first(Fact.Verdict.class).ifPresent(found -> judged.add(new Judged(fit, found)));
    }
    judged.sort(Comparator.comparing((Judged each) -> each.verdict().outcome()).reversed());
  }

  public Headline headline() {
    if (judged.isEmpty()) {
      return Headline.NONE;
    }
    return model.spec().group() == null ? single(judged.get(0)) : grouped();
  }

  /** The model's warnings, less those that the headline says in full. */
  public List<String> otherWarnings() {
    List<Judged> quoted = quoted();
    if (count(Fact.Verdict.Outcome.MISSED) > quoted.size()) {
      return model.warnings();
    }
    return model.warnings().stream()
        .filter(text -> quoted.stream().noneMatch(each -> text.endsWith(each.verdict().text())))
        .toList();
  }

  private Headline single(Judged only) {
    String[] firstAndRest = only.verdict().text().split("(?<=\\.) ", 2);
    List<String> reasons =
        Stream.concat(Arrays.stream(firstAndRest).skip(1), rates(only.fit()).stream()).toList();
    return new Headline(tone(only), firstAndRest[0], reasons);
  }

  private Headline grouped() {
    Fact.Verdict.Outcome worst = judged.get(0).verdict().outcome();
    String groups = Words.count(judged.size(), "group");
    String sentence =
        switch (worst) {
          case MISSED ->
              Words.format("The model misses its self-check in %,d of %s.", count(worst), groups);
          case UNDECIDED ->
              Words.format(
                  "The self-check finds no clear miss, but has too few rows to tell in %,d of %s.",
                  count(worst), groups);
          case PASSED ->
              "The model passes its self-check in every group: on rows that it was not fitted to, no clear miss shows.";
        };
    return new Headline(
        tone(judged.get(0)),
        sentence,
        quoted().stream()
            .map(each -> Phrases.inGroup(model.spec(), each.fit(), each.verdict().text()))
            .toList());
  }

  private List<Judged> quoted() {
    return judged.stream()
        .filter(each -> each.verdict().outcome() == Fact.Verdict.Outcome.MISSED)
        .limit(MOST_GROUPS)
        .toList();
  }

  private long count(Fact.Verdict.Outcome outcome) {
    return judged.stream().filter(each -> each.verdict().outcome() == outcome).count();
  }

  /** A model that passes, but whose features buy nothing, is no good news. */
  private static Headline.Tone tone(Judged each) {
    boolean useless =
        !each.fit().features().isEmpty()
            && each.fit().facts().all(Fact.HeldOut.class).stream()
                .filter(output -> output.measure() != Measure.EXPECTED_SHORTFALL)
                .noneMatch(output -> output.skill() >= LEAST_SKILL);
    return switch (each.verdict().outcome()) {
      case PASSED -> useless ? Headline.Tone.NEUTRAL : Headline.Tone.GOOD;
      case UNDECIDED -> Headline.Tone.DOUBTFUL;
      case MISSED -> Headline.Tone.BAD;
    };
  }

  private Optional<String> rates(GroupFit fit) {
    List<Fact.HeldOut> quantiles =
        fit.facts().all(Fact.HeldOut.class).stream()
            .filter(held -> held.measure() == Measure.QUANTILE && Double.isFinite(held.observed()))
            .toList();
    if (quantiles.isEmpty()) {
      return Optional.empty();
    }
    List<String> rates =
        Rows.spanning(quantiles, MOST_RATES).stream()
            .map(held -> rate(held, ModelParts.isBounded(fit)))
            .toList();
    return Optional.of(
        Words.format(
            "Of all %s together, %s.",
            Words.count(quantiles.get(0).count(), "held-out row"), Phrases.and(rates)));
  }

  /** Rows on a cap or a floor tie with a quantile that lies there, and so do not pass it. */
  private String rate(Fact.HeldOut output, boolean bounded) {
    return Words.format(
        "%s%% lay %s the %s quantile (%s should)",
        Phrases.number(100 * output.observed(), 1),
        Phrases.side(ModelParts.level(model.spec(), output.level()).tail()),
        Phrases.percent(output.level()),
        (bounded && output.observed() < output.expected() ? "at most " : "")
            + Phrases.percent(output.expected()));
  }
}
