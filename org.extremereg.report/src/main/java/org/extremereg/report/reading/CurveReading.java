package org.extremereg.report.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** Curves in words: where each is lowest and highest, and how heavy the tail is. */
record CurveReading(ModelSpec spec, GroupFit fit, List<Output> outputs, Sentences sentences) {
  private static final Comparator<CurvePoint> BY_ESTIMATE =
      Comparator.comparingDouble(point -> point.value().estimate());

  void write() {
    outputs.forEach(output -> sentences.add(fit, range(output, ModelParts.curve(fit, output))));
    for (Output index : Output.of(spec)) {
      List<CurvePoint> points = ModelParts.curve(fit, index);
      if (index.measure() == Measure.TAIL_INDEX && !best(points).isEmpty()) {
        sentences.add(fit, range(index, points) + heaviness(points));
      }
    }
    notes();
  }

  /** The extremes are taken from the points that the learner does not doubt, if there are any. */
  private String range(Output output, List<CurvePoint> points) {
    String subject = Phrases.subject(output, spec.target());
    List<CurvePoint> best = best(points);
    if (best.isEmpty()) {
      return subject + " has no estimate" + reason(points.stream());
    }
    CurvePoint lowest = Collections.min(best, BY_ESTIMATE);
    CurvePoint highest = Collections.max(best, BY_ESTIMATE);
    String doubt = lowest.reason().isEmpty() ? "" : " That is doubtful" + reason(best.stream());
    if (lowest.equals(highest)) {
      return subject + " is " + Phrases.interval(lowest.value()) + place(lowest) + "." + doubt;
    }
    return Words.format(
        "%s is lowest%s, where it is %s, and highest%s, where it is %s.%s",
        subject,
        place(lowest),
        Phrases.interval(lowest.value()),
        place(highest),
        Phrases.interval(highest.value()),
        doubt);
  }

  private String place(CurvePoint point) {
    List<String> place = new ArrayList<>();
    for (double value : point.at()) {
      String feature = spec.featureNames().get(place.size());
      place.add(Words.quote(feature) + " = " + Phrases.number(value, Double.NaN));
    }
    return place.isEmpty() ? "" : " at " + Phrases.and(place);
  }

  private static String heaviness(List<CurvePoint> points) {
    double heaviest = Collections.max(best(points), BY_ESTIMATE).value().estimate();
    if (heaviest >= 1) {
      return " Where it is 1 or more, the tail is so heavy that it has no finite average.";
    }
    return heaviest >= 0.5
        ? " Where it is 0.5 or more, the tail is so heavy that it has no finite variance."
        : " The larger it is, the heavier the tail.";
  }

  private void notes() {
    if (spec.measures().contains(Measure.TAIL_INDEX)) {
      sentences.note(
          "The figures extend the observed tail as a power law, pure or shifted, so they hold only if it goes on as it began.");
    }
    if (!spec.features().isEmpty()) {
      sentences.note(
          ModelParts.hasDoubts(fit)
              ? "Lowest and highest are among the curve table's points, less those that are missing or doubtful."
              : "Lowest and highest are among the curve table's points.");
      sentences.note("The curves show association, which need not be cause and effect.");
    }
  }

  /** The first reason among the points, without the word that classes it. */
  private static String reason(Stream<CurvePoint> points) {
    return points
        .map(point -> point.reason().replaceFirst("^(Missing|Doubtful): ", ""))
        .filter(reason -> !reason.isEmpty())
        .map(reason -> ": " + reason + (reason.endsWith(".") ? "" : "."))
        .findFirst()
        .orElse(".");
  }

  private static List<CurvePoint> best(List<CurvePoint> points) {
    List<CurvePoint> known = points.stream().filter(point -> !point.value().missing()).toList();
    List<CurvePoint> sound = known.stream().filter(point -> point.reason().isEmpty()).toList();
    return sound.isEmpty() ? known : sound;
  }
}
