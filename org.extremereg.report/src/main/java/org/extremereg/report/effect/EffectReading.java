package org.extremereg.report.effect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.extremereg.core.effect.Balance;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** The sentences below the headline: what the difference means, for whom, and the next trial. */
record EffectReading(Wording words, List<Comparison> comparisons, Output output) {
  /** The usual bound on a standardised difference of means. */
  static final double BALANCED = 0.1;

  private static final int MOST_GROUPS = 4;

  private EffectPlan plan() {
    return words.result().plan();
  }

  List<String> findings() {
    List<String> findings = new ArrayList<>(List.of(meaning()));
    findings.addAll(ofGroups(EffectReading::compliers));
    findings.addAll(ofGroups(EffectReading::overlap));
    if (comparisons.size() == 1) {
      decomposition(comparisons.get(0)).ifPresent(findings::add);
    } else {
      findings.addAll(places());
    }
    balance().ifPresent(findings::add);
    trial().ifPresent(findings::add);
    return findings;
  }

  private List<String> ofGroups(Function<GroupResult, Optional<String>> sentence) {
    List<String> all =
        words.result().groups().stream()
            .flatMap(
                group -> sentence.apply(group).map(text -> words.inGroup(group, text)).stream())
            .toList();
    int more = all.size() - MOST_GROUPS;
    return more <= 0
        ? all
        : Stream.concat(
                all.stream().limit(MOST_GROUPS),
                Stream.of(
                    "The summary table has the figures of "
                        + Words.count(more, "more group")
                        + "."))
            .toList();
  }

  /** Where in the distribution each of several effects lies. */
  private List<String> places() {
    List<Comparison> clear =
        comparisons.stream()
            .filter(one -> one.arm().curve().stream().anyMatch(Effect::significantInBand))
            .toList();
    List<String> places = new ArrayList<>();
    for (Comparison one : Comparison.clearest(clear, output, EffectHeadline.MOST_SENTENCES)) {
      places.add(Words.quote(one.title()) + ": " + BandReading.of(one).sentence());
    }
    if (clear.size() > places.size()) {
      places.add(
          Words.format(
              "The band leaves out zero somewhere in %s.",
              Words.count(clear.size() - places.size(), "more comparison")));
    }
    if (clear.size() < comparisons.size()) {
      places.add(
          Words.format(
              "With all levels judged together, no %scomparison shows a clear %s.",
              clear.isEmpty() ? "" : "other ", words.noun()));
    }
    if (!clear.isEmpty() && plan().group() != null) {
      places.add("Each group has its own band, so among many groups one may look clear by chance.");
    }
    return places;
  }

  List<String> notes() {
    return Stream.of(
            Phrases.definition(output),
            Words.format(
                "A result is clear if its %s confidence interval, in brackets, leaves out zero. One that is not clear may still be as large as its interval allows.",
                Words.percent(plan().confidence())),
            "Each figure compares two whole distributions: it does not say what happens to any one case.")
        .filter(note -> !note.isEmpty())
        .toList();
  }

  private String meaning() {
    String features = Phrases.some(plan().features().stream().map(Words::quote).toList());
    String treatment = Words.quote(plan().treatment());
    String instrument = plan().instrument();
    if (instrument != null) {
      return Words.format(
          "The compliers are the cases whose %s follows the instrument %s. The effect is theirs, provided that the instrument %s, acts on %s in no other way, and turns no case the opposite way.",
          treatment,
          Words.quote(instrument),
          plan().randomised()
              ? "was given by lot"
              : "is as good as random" + (features.isEmpty() ? "" : " given " + features),
          Words.quote(plan().target()));
    }
    if (plan().randomised()) {
      return "The arms were given by lot, so a clear difference is an effect of "
          + treatment
          + " on the whole population."
          + (features.isEmpty() ? "" : " Adjusting for " + features + " serves only precision.");
    }
    return features.isEmpty()
        ? Words.format(
            "This is a raw gap between observed arms. Anything that sets them apart may cause it, so it need not be an effect of %s.",
            treatment)
        : Words.format(
            "The arms were observed, and are weighted to be alike in %s. The gap that remains is an effect of %s only if nothing else that matters sets them apart.",
            features, treatment);
  }

  private static Optional<String> compliers(GroupResult group) {
    return Optional.of(group.compliers())
        .filter(share -> !share.missing())
        .map(share -> Phrases.interval(ModelParts.map(share, x -> 100 * x), "%"))
        .map(
            share ->
                "the compliers are "
                    + share
                    + " of the cases. The effect on the others may differ.");
  }

  /** How the rows that were left out differ is said by a warning, which stands just above. */
  private static Optional<String> overlap(GroupResult group) {
    return Optional.ofNullable(group.overlap())
        .map(
            overlap ->
                Words.format(
                    "every figure is about the %,d of %s that have counterparts in every arm. Nothing is said of the other %,d.",
                    overlap.rowsKept(),
                    Words.count(overlap.rowsKept() + overlap.rowsLeftOut(), "row"),
                    overlap.rowsLeftOut()));
  }

  private Optional<String> decomposition(Comparison one) {
    Effect lead = one.at(output);
    if (!words.decomposed() || Double.isNaN(lead.explained())) {
      return Optional.empty();
    }
    double raw = lead.rawDifference();
    double share = lead.explained() / raw;
    String explained = Wording.number(lead.explained(), lead);
    // A share of a raw gap that is itself lost in the noise would be any number.
    String part =
        share < 0
            ? "The features pull the other way, by " + explained
            : !(Math.abs(raw) > 2 * lead.standardError()) || share > 1
                ? "The features account for " + explained
                : Words.format("The features explain %s, or %.0f%% of it", explained, 100 * share);
    return Optional.of(
        Words.format(
            "The raw gap in the %s is %s. %s; %s is left unexplained.",
            Wording.measure(lead),
            Wording.number(raw, lead),
            part,
            Phrases.interval(lead.effect())));
  }

  private Optional<String> balance() {
    List<Balance> all = comparisons.stream().flatMap(one -> one.arm().balance().stream()).toList();
    if (all.isEmpty() || plan().randomised()) {
      return Optional.empty();
    }
    Balance before = largest(all, Balance::before);
    Balance after = largest(all, Balance::after);
    return Optional.of(
        Words.format(
            "Before weighting, %s differed most in the mean of %s, by %.2f standard deviations. %s",
            plan().instrument() == null ? "the arms" : "the instrument's two sides",
            Words.quote(before.feature()),
            Math.abs(before.before()),
            Math.abs(after.after()) > BALANCED
                ? Words.format(
                    "After it, %s still differs by %.2f, so it may account for part of the result.",
                    Words.quote(after.feature()), Math.abs(after.after()))
                : "After it, no feature differs by more than " + Words.exact(BALANCED) + "."));
  }

  private static Balance largest(List<Balance> all, ToDoubleFunction<Balance> difference) {
    return ModelParts.top(all, 1, one -> Math.abs(difference.applyAsDouble(one))).get(0);
  }

  private Optional<String> trial() {
    EffectSize detect = plan().detect();
    List<String> needs =
        Stream.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL)
            .flatMap(measure -> need(measure).stream())
            .toList();
    if (detect == null || needs.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Words.format(
            "To find %s%s with a power of %s, each arm of a new trial needs %s.%s",
            Wording.change(detect),
            detect.relative() && words.logarithm() ? " in the logarithm itself" : "",
            Words.percent(plan().power()),
            String.join(", or ", needs),
            comparisons.size() > 1 ? " The table has the figure for each comparison." : ""));
  }

  /** More rows in the same clusters would not give the power. */
  private String clusters(Effect effect) {
    GroupResult group =
        comparisons.stream()
            .filter(one -> one.arm().effects().contains(effect))
            .findFirst()
            .orElseThrow()
            .group();
    return group.clusters() == 0
        ? ""
        : Words.format(
            " in %s like these",
            Words.count(
                (long) Math.ceil(effect.rowsNeeded() * group.clusters() / group.rows()),
                "cluster"));
  }

  private Optional<String> need(Measure measure) {
    List<Effect> planned =
        comparisons.stream()
            .map(one -> one.arm().effect(measure, output.level().level()))
            .filter(effect -> Double.isFinite(effect.rowsNeeded()))
            .sorted(Comparator.comparingDouble(Effect::rowsNeeded))
            .toList();
    if (planned.isEmpty()) {
      return Optional.empty();
    }
    Effect most = planned.get(planned.size() - 1);
    String aside =
        comparisons
            .get(0)
            .decidingRow(most)
            .map(row -> row.without().rowsNeeded())
            .filter(rows -> Double.isFinite(rows) && planned.size() == 1)
            .map(rows -> " (" + Wording.rows(rows) + " if the deciding row is an error)")
            .orElse("");
    return Optional.of(
        Words.format(
            "%s%s rows%s for the %s%s",
            planned.size() > 1 ? Wording.rows(planned.get(0).rowsNeeded()) + " to " : "",
            Wording.rows(most.rowsNeeded()),
            clusters(most),
            Wording.measure(most),
            aside));
  }
}
