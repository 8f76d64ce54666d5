package org.extremereg.report.fan;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Headline;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** What a fan's page opens with: the chance or the range ahead, and the record of such fans. */
public final class FanHeadline {
  /** A fan that missed this many times as often as it should is called too narrow. */
  private static final double TOO_OFTEN = 2;

  private static final int FEWEST_FORECASTS = 20;

  private FanHeadline() {}

  public static Headline of(TailModel model) {
    List<SeriesFan> all = SeriesFan.all(model);
    List<String> sentences = all.size() == 1 ? ofOne(all.get(0)) : ofSeveral(model, all.size());
    List<FanPoint.Past> records =
        all.stream()
            .flatMap(one -> one.points().stream())
            .map(FanPoint::past)
            .filter(past -> past.forecasts() >= FEWEST_FORECASTS)
            .toList();
    boolean narrow = false;
    if (!records.isEmpty()) {
      SeriesFan any = all.get(0);
      List<Double> levels = any.levels();
      boolean band = levels.size() > 1;
      boolean low = levels.get(0) <= 0.5;
      double promised =
          band
              ? levels.get(levels.size() - 1) - levels.get(0)
              : low ? 1 - levels.get(0) : levels.get(0);
      ToIntFunction<FanPoint.Past> missed =
          past -> (band || low ? past.lower() : 0) + (band || !low ? past.higher() : 0);
      DoubleSummaryStatistics held =
          records.stream()
              .mapToDouble(past -> 1 - (double) missed.applyAsInt(past) / past.forecasts())
              .summaryStatistics();
      narrow = 1 - held.getMin() > TOO_OFTEN * (1 - promised);
      sentences.add(
          Words.format(
              "In earlier fans, each made from the rows known at the time, the %s held for %s of outcomes%s.%s",
              band ? any.band(0) + " band" : name(levels.get(0)),
              Stream.of(held.getMin(), held.getMax())
                  .map(SeriesFan::percent)
                  .distinct()
                  .collect(Collectors.joining(" to ")),
              band ? "" : ", where it should for " + Phrases.percent(promised),
              narrow ? " So this fan may be too narrow." : ""));
    }
    return new Headline(
        narrow ? Headline.Tone.DOUBTFUL : Headline.Tone.NEUTRAL,
        sentences.get(0),
        sentences.subList(1, sentences.size()));
  }

  private static List<String> ofOne(SeriesFan one) {
    List<String> sentences = new ArrayList<>();
    if (one.hasChance()) {
      sentences.add(Phrases.capitalised(chances(one)));
      FanPoint top = one.riskiest();
      boolean rare = top.chance().estimate() < 0.01;
      sentences.add(
          Words.format(
              "%s %s. In the past it happened in %s of periods.",
              one.points().size() == 1 || rare
                  ? "With its interval, the chance " + one.when(top) + " is"
                  : "It is highest " + one.when(top) + ", at",
              SeriesFan.chance(top.chance()),
              SeriesFan.percent(top.past().baseRate())));
    }
    one.ends().forEach(point -> sentences.add(Phrases.capitalised(range(one, point))));
    return sentences;
  }

  private static List<String> ofSeveral(TailModel model, int count) {
    List<SeriesFan> shown = SeriesFan.shown(model);
    List<String> sentences = new ArrayList<>();
    SeriesFan top =
        ModelParts.top(shown, 1, one -> one.hasChance() ? one.riskiest().chance().estimate() : 0)
            .get(0);
    sentences.add(
        top.hasChance()
            ? Words.format(
                "Of %,d series, %s has the highest chance that %s is %s: %s %s.",
                count,
                Words.quote(top.name()),
                top.subject(),
                top.below(),
                SeriesFan.chance(top.riskiest().chance().estimate()),
                top.when(top.riskiest()))
            : Words.format("Each of %,d series has a fan of its own.", count));
    for (SeriesFan one : shown) {
      String answer = one.hasChance() ? chances(one) : range(one, one.points().get(0));
      sentences.add(Words.quote(one.name()) + ": " + answer);
    }
    return sentences;
  }

  private static String chances(SeriesFan one) {
    List<String> chances =
        one.ends().stream()
            .map(point -> SeriesFan.chance(point.chance().estimate()) + " " + one.when(point))
            .toList();
    return Words.format(
        "the chance that %s falls %s is %s.", one.subject(), one.below(), Phrases.and(chances));
  }

  private static String range(SeriesFan one, FanPoint point) {
    List<Double> levels = one.levels();
    List<String> values = one.quantiles(point);
    String opening = one.when(point) + ", " + Words.count(point.horizon(), "period") + " ahead, ";
    if (levels.size() == 1) {
      return Words.format(
          "%sthe %s of %s is %s.", opening, name(levels.get(0)), one.subject(), values.get(0));
    }
    int median = levels.indexOf(0.5);
    return Words.format(
        "%s%s has a chance of %s to lie between %s and %s%s.",
        opening,
        one.subject(),
        one.band(0),
        values.get(0),
        values.get(values.size() - 1),
        median < 0 ? "" : ", and its median is " + values.get(median));
  }

  private static String name(double level) {
    return SeriesFan.levelName(level).toLowerCase(Locale.ROOT);
  }
}
