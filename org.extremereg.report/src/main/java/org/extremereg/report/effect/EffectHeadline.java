package org.extremereg.report.effect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.extremereg.core.effect.Assignment;
import org.extremereg.core.effect.DecidingRow;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Headline;
import org.extremereg.report.parts.Phrases;

/**
 * What the page opens with. It is never green: whether a higher target is good, only the user
 * knows.
 */
record EffectHeadline(Wording words, List<Comparison> comparisons, Output output) {
  /** The table holds the others. */
  static final int MOST_SENTENCES = 6;

  Headline headline() {
    return comparisons.size() == 1 ? ofOne(comparisons.get(0)) : ofSeveral();
  }

  private Headline ofOne(Comparison one) {
    Effect lead = one.at(output);
    List<String> reasons = new ArrayList<>();
    if (!lead.effect().missing()) {
      reasons.add(values(one, lead));
    }
    reasons.addAll(decidingRows());
    reasons.add(Phrases.capitalised(BandReading.of(one).sentence()));
    boolean alone = lead.significant() && !one.clearAnywhere();
    if (alone) {
      reasons.add("So this result stands only if its level was chosen before the data were seen.");
    } else if (lead.significant() && !lead.significantInBand()) {
      reasons.add(
          "The "
              + Wording.measure(lead)
              + " is clear by its own interval, but not by the wider band for all levels.");
    }
    return headline(
        alone || !Comparison.bounded(lead),
        words.inGroup(one.group(), words.sentence(one, lead)),
        reasons);
  }

  private String values(Comparison one, Effect lead) {
    Effect other = one.beside(output);
    String text =
        lead.armValue() == lead.controlValue()
            ? same(lead)
            : Words.format(
                "The %s is %s for %s and %s for %s.",
                Wording.measure(lead),
                Wording.number(lead.armValue(), lead),
                words.name(one.arm().arm()),
                Wording.number(lead.controlValue(), lead),
                words.name(words.result().control()));

    if (other.effect().missing() || one.decidingRow(other).isPresent()) {
      return text;
    }
    return other.armValue() == other.controlValue()
        ? text + " " + same(other)
        : Words.format(
            "%s The %s differs by %s%s.",
            text,
            Wording.measure(other),
            words.signed(other),
            other.significant() ? "" : ", which could be chance");
  }

  private static String same(Effect effect) {
    return Words.format(
        "The %s is %s for both.",
        Wording.measure(effect), Wording.number(effect.armValue(), effect));
  }

  private Headline ofSeveral() {
    List<Effect> leads = comparisons.stream().map(one -> one.at(output)).toList();
    long judged = leads.stream().filter(Comparison::bounded).count();
    long clear = leads.stream().filter(Effect::significant).count();
    double bonferroni = (1 - words.result().plan().confidence()) / (double) Math.max(1, judged);
    long sure = leads.stream().filter(e -> e.significant() && e.pValue() < bonferroni).count();
    List<String> reasons = new ArrayList<>();
    if (sure < clear) {
      reasons.add(
          "Among so many comparisons, one may look clear by chance. Allowing for that, "
              + (sure == 0 ? "none remains." : sure == 1 ? "1 remains." : sure + " remain."));
    }
    reasons.addAll(lines());
    reasons.addAll(decidingRows());
    String subject = (words.causal() ? " on " : " in ") + words.subject(leads.get(0));
    String sides =
        (Comparison.severalArms(comparisons)
                ? ""
                : "for " + words.name(comparisons.get(0).arm().arm()) + " ")
            + "compared with "
            + words.name(words.result().control());
    String sentence =
        judged == 0
            ? Words.format("The rows are too few to judge any %s%s.", words.noun(), subject)
            : Words.format(
                "%s%s a clear %s%s, %s.",
                words.result().plan().assignment() == Assignment.INSTRUMENT
                    ? "among the compliers, "
                    : "",
                tally(clear),
                words.noun(),
                subject,
                sides);
    return headline(
        judged == 0 || (clear > 0 && sure == 0), Phrases.capitalised(sentence), reasons);
  }

  /** Such as "2 of the 3 arms show". */
  private String tally(long clear) {
    int all = comparisons.size();
    String some =
        clear == 0
            ? "none of the"
            : clear == all ? "each of the" : Words.format("%,d of the", clear);
    String verb = clear > 1 && clear < all ? "show" : "shows";
    String unit =
        words.result().plan().group() == null
            ? "arm"
            : Comparison.severalArms(comparisons) ? "comparison" : "group";
    return Words.format("%s %s %s", some, Words.count(all, unit), verb);
  }

  /** A line for each of a few comparisons; of many, for the clear ones. */
  private List<String> lines() {
    List<Comparison> worth =
        comparisons.stream()
            .filter(one -> comparisons.size() <= MOST_SENTENCES || one.at(output).significant())
            .toList();
    List<String> lines = new ArrayList<>();
    for (Comparison one : Comparison.clearest(worth, output, MOST_SENTENCES)) {
      lines.add(Words.quote(one.title()) + ": " + words.brief(one.at(output)) + ".");
    }
    if (worth.size() > MOST_SENTENCES) {
      lines.add("These are the clearest; the table has the others.");
    }
    if (words.logarithm() && !worth.isEmpty()) {
      lines.add("The percentages hold" + words.condition() + ".");
    }
    return lines;
  }

  /** For each comparison, the outermost shortfall that one row decides. */
  private List<String> decidingRows() {
    return comparisons.stream()
        .flatMap(
            one ->
                one.arm().decidingRows().stream()
                    .min(Comparator.comparingDouble(row -> row.with().level().share()))
                    .map(row -> deciding(one, row))
                    .stream())
        .limit(MOST_SENTENCES / 2)
        .toList();
  }

  private String deciding(Comparison one, DecidingRow row) {
    return words.inGroup(
        one.group(),
        Words.format(
            "one row decides the %s: %s differs by %s with that row, and by %s without it.",
            Wording.measure(row.with()),
            words.name(one.arm().arm()),
            Phrases.interval(row.with().effect()),
            Phrases.interval(row.without().effect())));
  }

  private Headline headline(boolean doubtful, String sentence, List<String> reasons) {
    List<String> failed =
        words.result().groups().stream()
            .filter(group -> group.failure() != null)
            .map(GroupResult::group)
            .toList();
    List<String> all = new ArrayList<>(reasons);
    if (!failed.isEmpty()) {
      all.add("There is no result for " + Words.list(failed) + ".");
    }
    boolean decided = comparisons.stream().anyMatch(one -> !one.arm().decidingRows().isEmpty());
    boolean unlike =
        !words.result().plan().randomised()
            && comparisons.stream()
                .flatMap(one -> one.arm().balance().stream())
                .anyMatch(feature -> Math.abs(feature.after()) > EffectReading.BALANCED);
    return new Headline(
        doubtful || decided || unlike ? Headline.Tone.DOUBTFUL : Headline.Tone.NEUTRAL,
        sentence,
        all);
  }
}
