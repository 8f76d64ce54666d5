package org.extremereg.report.fartail;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Headline;
import org.extremereg.report.fartail.YearlyReading.Answer;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** What a far tail's page opens with: the answer in years, or else the self-check's verdict. */
public final class FarTailHeadline {
  private static final int MOST_MISSES = 3;

  private FarTailHeadline() {}

  /** Whether the page leads with years, and not with rating factors or single rows. */
  public static boolean leadsWithYears(TailModel model) {
    return FittedYears.lead(model) && !answered(model).isEmpty();
  }

  /** {@code check} is the self-check's headline. No tone is good above a miss of the record. */
  public static Headline of(TailModel model, Headline check) {
    List<String> misses =
        FittedYears.of(model, model.fits()).stream()
            .flatMap(
                one ->
                    RecordCheck.of(one).filter(RecordCheck::missed).stream()
                        .map(miss -> Phrases.inGroup(model.spec(), one.fit(), miss.sentence())))
            .limit(MOST_MISSES)
            .toList();
    boolean bad = check.tone() == Headline.Tone.BAD;
    List<String> sentences = new ArrayList<>();
    if (leadsWithYears(model)) {
      List<FittedYears> all = answered(model);
      (model.spec().group() == null ? ofOne(all) : ofGroups(all))
          .map(Phrases::capitalised)
          .forEach(sentences::add);
      if (bad) {
        sentences.add("The fit to single rows misses its self-check, as the warnings explain.");
      }
    } else if (misses.isEmpty()) {
      return check;
    } else if (bad) {
      sentences.add(check.sentence());
      sentences.addAll(check.reasons());
    }
    sentences.addAll(misses);
    Headline.Tone tone = bad || !misses.isEmpty() ? Headline.Tone.BAD : Headline.Tone.NEUTRAL;
    return new Headline(tone, sentences.get(0), sentences.subList(1, sentences.size()));
  }

  /** The answers that the headline leaves to the reading. */
  static Stream<String> rest(FittedYears one) {
    List<Answer> answers = new YearlyReading(one).answers();
    return answers.stream().skip(1).filter(answer -> !answer.asked()).map(Answer::paragraph);
  }

  /** Those that have an answer, with a tail that was asked about before the other. */
  private static List<FittedYears> answered(TailModel model) {
    return FittedYears.of(model, model.fits()).stream()
        .filter(one -> !new YearlyReading(one).answers().isEmpty())
        .sorted(Comparator.comparing(one -> !first(one).asked()))
        .toList();
  }

  private static Stream<String> ofOne(List<FittedYears> tails) {
    Stream<String> answers =
        tails.stream()
            .flatMap(
                one -> {
                  List<Answer> all = new YearlyReading(one).answers();
                  return Stream.concat(
                      all.stream().limit(1), all.stream().skip(1).filter(Answer::asked));
                })
            .flatMap(Answer::sentences);
    return Stream.concat(
        answers, tails.stream().map(one -> new YearlyReading(one).basis()).distinct());
  }

  private static Stream<String> ofGroups(List<FittedYears> all) {
    Tail tail = all.get(0).risk().tail();
    List<FittedYears> ranked =
        ModelParts.ranked(
            all.stream().filter(one -> one.risk().tail() == tail).toList(),
            one -> first(one).size());
    FittedYears top = ranked.get(0);
    FittedYears last = ranked.get(ranked.size() - 1);
    String opening = Phrases.inGroup(top.model().spec(), top.fit(), first(top).sentence());
    return ranked.size() == 1
        ? Stream.of(opening)
        : Stream.of(
            opening,
            Words.format(
                "that is the most extreme of %s. At the other end is %s: %s",
                Words.count(ranked.size(), "group"),
                Words.quote(last.fit().group()),
                first(last).sentence()));
  }

  private static Answer first(FittedYears one) {
    return new YearlyReading(one).answers().get(0);
  }
}
