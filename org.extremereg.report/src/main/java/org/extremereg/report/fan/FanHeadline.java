package org.extremereg.report.fan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    SeriesFan any = all.get(0);
    List<String> sentences = all.size() == 1 ? ofOne(any) : ofSeveral(model, all.size());
    double[] held =
        all.stream()
            .filter(one -> one.levels().equals(any.levels()))
            .flatMap(one -> one.points().stream())
            .map(FanPoint::past)
            .filter(past -> past.forecasts() >= FEWEST_FORECASTS)
            .mapToDouble(any::held)
            .sorted()
            .toArray();
    boolean narrow = held.length > 0 && 1 - held[0] > TOO_OFTEN * (1 - any.promised());
    if (held.length > 0) {
      sentences.add(earlier(any, held) + (narrow ? " So this fan may be too narrow." : ""));
    }
    return new Headline(
        narrow ? Headline.Tone.DOUBTFUL : Headline.Tone.NEUTRAL,
        sentences.get(0),
        sentences.subList(1, sentences.size()));
  }

  /** Takes the shares that were held at the horizons, ascending. */
  private static String earlier(SeriesFan any, double[] held) {
    boolean band = any.levels().size() > 1;
    String least = SeriesFan.percent(held[0]);
    String most = SeriesFan.percent(held[held.length - 1]);
    return Words.format(
        "In earlier fans, each made from the rows known at the time, the %s held %s of outcomes%s.",
        band ? any.band(0) + " band" : name(any.levels().get(0)),
        least.equals(most) ? least : least + " to " + most,
        band ? "" : ", where it should hold " + Phrases.percent(any.promised()));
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
    SeriesFan top = ModelParts.top(shown, 1, SeriesFan::highestChance).get(0);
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
        "%1$sthere is a chance of %3$s that %2$s lies between %4$s and %5$s%6$s.",
        opening,
        one.subject(),
        one.band(0),
        values.get(0),
        values.get(values.size() - 1),
        median < 0 ? "" : "; the median is " + values.get(median));
  }

  private static String name(double level) {
    return SeriesFan.levelName(level).toLowerCase(Locale.ROOT);
  }
}
