package org.extremereg.report.interval;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.interval.IntervalFindings.Coverage;
import org.extremereg.core.model.interval.IntervalFit;
import org.extremereg.core.model.interval.TargetValues;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Headline;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.Trends;

/** What an interval model's page opens with: how often its range held, and how wide it is. */
public final class IntervalHeadline {
  /** The share of the rows outside the range matters once it is off by this factor. */
  private static final double MATERIAL = 1.25;

  /** A smaller difference between two widths is none to a reader. */
  private static final double LEAST_NARROWING = 0.03;

  private IntervalHeadline() {}

  /** With the self-check's verdict as its last reason. */
  public static Headline of(TailModel model, Headline selfCheck) {
    List<FittedRange> ranges = FittedRange.all(model);
    boolean grouped = model.spec().group() != null;
    List<String> sentences = grouped ? ofGroups(ranges) : ofOne(ranges.get(0));
    if (!grouped) {
      // The self-check's own reasons would give the shares beyond the two ends again.
      ranges.get(0).fit().facts().first(Fact.Verdict.class).ifPresent(v -> sentences.add(v.text()));
    } else if (!selfCheck.sentence().isEmpty()) {
      sentences.add(selfCheck.sentence());
      sentences.addAll(selfCheck.reasons());
    }
    return new Headline(
        tone(model, ranges, selfCheck.tone()),
        sentences.get(0),
        sentences.subList(1, sentences.size()));
  }

  /** A miss that spoils no prediction is only a note, and so is not red. */
  private static Headline.Tone tone(
      TailModel model, List<FittedRange> ranges, Headline.Tone checked) {
    if (ranges.stream().anyMatch(IntervalHeadline::isEverShort)) {
      return Headline.Tone.BAD;
    }
    boolean useless =
        ranges.stream()
            .allMatch(range -> !range.fit().features().isEmpty() && range.useful().isEmpty());
    if (checked == Headline.Tone.GOOD && useless) {
      return Headline.Tone.NEUTRAL;
    }
    boolean warned =
        ModelParts.facts(model.fits(), Fact.Verdict.class)
            .anyMatch(
                verdict -> model.warnings().stream().anyMatch(w -> w.endsWith(verdict.text())));
    return checked == Headline.Tone.BAD && !warned ? Headline.Tone.DOUBTFUL : checked;
  }

  private static List<String> ofOne(FittedRange range) {
    Coverage held = range.findings().held();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        Words.format(
            "The %s held %s of unseen rows, and is %s wide on average.",
            range.name(), range.percent(held.inside().estimate()), Phrases.roughly(held.width())));
    if (!range.fit().features().isEmpty()) {
      sentences.add(againstPlain(held));
    }
    sentences.add(
        Words.format(
            "Of %s that the model had not learnt from, %s fell below the range, %s inside and %s above.%s",
            Words.count(held.rows(), "row"),
            range.percent(held.below()),
            range.percent(held.inside()),
            range.percent(held.above()),
            departure(range, held)));
    IntervalFit.Later period = range.interval().later();
    Coverage later = range.findings().heldLater();
    if (period != null && later != null) {
      Feature time = range.fit().features().get(period.feature());
      sentences.add(
          Words.format(
              "For later cases, with %s after %s, the range is %s wide on average. It held %s of %s.%s",
              Words.quote(time.name()),
              Trends.is(time) ? Trends.day(period.last()) : Words.exact(period.last()),
              Phrases.roughly(later.width()),
              range.percent(later.inside()),
              Words.count(later.rows(), "later row"),
              isShort(range, later) ? departure(range, later) : ""));
    }
    return sentences;
  }

  private static String againstPlain(Coverage held) {
    double saved = 1 - held.width() / held.plainWidth();
    String plain =
        "a range that ignores the features (" + Phrases.roughly(held.plainWidth()) + ").";
    if (saved >= LEAST_NARROWING) {
      return Words.format(
          "That is %d%% narrower than %s", (int) Math.min(99, Math.rint(100 * saved)), plain);
    }
    return saved <= -LEAST_NARROWING
        ? "That is wider than " + plain
        : "That is about as wide as " + plain;
  }

  /** Why the range held clearly more or less than its share, after a space; otherwise empty. */
  private static String departure(FittedRange range, Coverage held) {
    String share = Phrases.percent(range.findings().share());
    if (isShort(range, held)) {
      return " That is clearly less than " + share + ": the range is too narrow.";
    }
    if (!isAmple(range, held)) {
      return "";
    }
    TargetValues values = range.interval().distribution().support();
    if (!values.masses().isEmpty()) {
      return Words.format(
          " More than %s are inside because many rows are exactly %s, and a row on an end of the range counts as inside.",
          share,
          Phrases.and(values.masses().stream().map(m -> Phrases.number(m, Double.NaN)).toList()));
    }
    return values.discrete()
        ? " More than "
            + share
            + " are inside because the outcomes take few values, and a row on an end of the range counts as inside."
        : " That is clearly more than " + share + ": the range errs on the wide side.";
  }

  private static List<String> ofGroups(List<FittedRange> ranges) {
    FittedRange any = ranges.get(0);
    List<Coverage> held = ranges.stream().map(range -> range.findings().held()).toList();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        Words.format(
            "In %s, the %s held %s of unseen rows, and is %s wide on average.",
            Words.count(ranges.size(), "group"),
            any.name(),
            span(held, each -> each.inside().estimate(), any::percent),
            span(held, Coverage::width, Phrases::roughly)));
    List<Coverage> later =
        ranges.stream().flatMap(range -> Stream.ofNullable(range.findings().heldLater())).toList();
    if (!later.isEmpty()) {
      sentences.add(
          Words.format(
              "For later cases, the range is %s wide on average. It held %s of later rows.",
              span(later, Coverage::width, Phrases::roughly),
              span(later, each -> each.inside().estimate(), any::percent)));
    }
    List<String> narrow =
        ranges.stream()
            .filter(IntervalHeadline::isEverShort)
            .map(each -> each.fit().group())
            .toList();
    if (!narrow.isEmpty()) {
      sentences.add("The range is clearly too narrow for " + Words.list(narrow) + ".");
    }
    ranges.stream()
        .filter(range -> isAmple(range, range.findings().held()))
        .limit(1)
        .forEach(
            range ->
                sentences.add(
                    Words.format(
                        "For %s it held %s.%s",
                        Words.quote(range.fit().group()),
                        range.percent(range.findings().held().inside().estimate()),
                        departure(range, range.findings().held()))));
    return sentences;
  }

  private static String span(
      List<Coverage> all, ToDoubleFunction<Coverage> value, DoubleFunction<String> text) {
    DoubleSummaryStatistics values = all.stream().mapToDouble(value).summaryStatistics();
    String low = text.apply(values.getMin());
    String high = text.apply(values.getMax());
    return low.equals(high) ? low : low + " to " + high;
  }

  private static boolean isEverShort(FittedRange range) {
    return Stream.of(range.findings().held(), range.findings().heldLater())
        .anyMatch(held -> held != null && isShort(range, held));
  }

  private static boolean isShort(FittedRange range, Coverage held) {
    double share = range.findings().share();
    return held.inside().upper() < share && 1 - held.inside().estimate() > MATERIAL * (1 - share);
  }

  private static boolean isAmple(FittedRange range, Coverage held) {
    double share = range.findings().share();
    return held.inside().lower() > share && MATERIAL * (1 - held.inside().estimate()) < 1 - share;
  }
}
