package org.extremereg.core.fartail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The likelihood-ratio test that one generalized Pareto law serves all the segments of a feature.
 * Segments with few rows beyond the threshold are taken together.
 */
record SharedShape(PooledTail tail, double confidence) {
  /** With fewer excesses in a segment, the ratio is too far from χ². */
  private static final int FEWEST_ROWS = 25;

  /** The chance of a false warning, shared among the features, as in the self-check. */
  private static final double FALSE_ALARMS = 0.01;

  /** A segment's own far quantile must differ from the pooled one by this factor to matter. */
  private static final double MATERIAL = 1.25;

  private record Part(String label, Excesses excesses, GeneralizedPareto law) {
    double gainOver(GeneralizedPareto pooled) {
      return excesses.logLikelihood(law) - excesses.logLikelihood(pooled);
    }
  }

  private record Difference(String heaviest, String lightest, double pValue) {}

  /**
   * Tests along each feature, and warns of differences that matter at the level. The result widens
   * a linked interval by as much as those segments' own laws move the quantile.
   */
  Diagnosed<BiFunction<TailLevel, Interval, Interval>> test(
      List<List<Segment>> features, TailLevel level) {
    List<TestResult> tests = new ArrayList<>();
    double unitWeight = tail.unitWeight();
    List<GeneralizedPareto> laws = new ArrayList<>(List.of(tail.law()));
    Map<String, Difference> differences = new LinkedHashMap<>();
    for (List<Segment> segments : features) {
      List<Part> parts = parts(segments);
      if (parts.size() < 2) {
        continue;
      }
      double gain = parts.stream().mapToDouble(part -> part.gainOver(tail.law())).sum();
      double statistic = Math.max(0, 2 * gain / unitWeight);
      int freedom = 2 * (parts.size() - 1);
      Wald test = new Wald(statistic, freedom, Reference.normal().pValue(statistic, freedom));
      String feature = segments.get(0).feature();
      tests.add(
          TestResult.of(
              Measure.QUANTILE,
              level.level(),
              "One tail shape along " + feature,
              test,
              confidence,
              "the tail's shape differs along " + Words.quote(feature)));
      if (test.pValue() < FALSE_ALARMS / features.size()) {
        material(parts, level, test.pValue())
            .ifPresent(
                found -> {
                  differences.put(feature, found);
                  parts.forEach(part -> laws.add(part.law()));
                });
      }
    }
    return new Diagnosed<>(
        (at, interval) -> widened(interval, at, laws),
        new Diagnostics(
            List.of(),
            tests,
            differences.isEmpty() ? List.of() : List.of(warning(differences, level))));
  }

  private Interval widened(Interval interval, TailLevel level, List<GeneralizedPareto> laws) {
    ToDoubleFunction<GeneralizedPareto> quantile =
        law -> tail.outcomes().scale().linked(tail.quantile(level.share(), law));
    DoubleSummaryStatistics all = laws.stream().mapToDouble(quantile).summaryStatistics();
    double pooled = quantile.applyAsDouble(tail.law());
    return new Interval(
        interval.estimate(),
        interval.lower() + (all.getMin() - pooled),
        interval.upper() + (all.getMax() - pooled));
  }

  private Optional<Difference> material(List<Part> parts, TailLevel level, double pValue) {
    double share = Math.min(level.share() / tail.share(), 0.5);
    ToDoubleFunction<Part> ratio =
        part -> part.law().quantileBeyond(share) / tail.law().quantileBeyond(share);
    Part heaviest = Collections.max(parts, Comparator.comparingDouble(ratio));
    Part lightest = Collections.min(parts, Comparator.comparingDouble(ratio));
    return ratio.applyAsDouble(heaviest) > MATERIAL || ratio.applyAsDouble(lightest) < 1 / MATERIAL
        ? Optional.of(new Difference(heaviest.label(), lightest.label(), pValue))
        : Optional.empty();
  }

  private static Message warning(Map<String, Difference> differences, TailLevel level) {
    Map.Entry<String, Difference> clearest =
        Collections.min(
            differences.entrySet(), Comparator.comparingDouble(entry -> entry.getValue().pValue()));
    return Message.warning(
            "The shape of the %s tail differs along %s, but the model gives all rows one shape.",
            Words.option(level.tail()), Words.list(differences.keySet()))
        .withDetail(
            "Far enough out, it understates the tail where %s is %s, and overstates it where that is %s. The intervals are widened to cover both.",
            Words.quote(clearest.getKey()),
            clearest.getValue().heaviest(),
            clearest.getValue().lightest())
        .withRemedy("Fit such segments apart with %s.", Words.setting("Group"));
  }

  private List<Part> parts(List<Segment> segments) {
    int[] position = new int[tail.ranking().size()];
    Arrays.fill(position, -1);
    int[] tailRows = tail.excesses().rows();
    IntStream.range(0, tailRows.length).forEach(k -> position[tailRows[k]] = k);
    List<Part> parts = new ArrayList<>();
    IntStream.Builder others = IntStream.builder();
    for (Segment segment : segments) {
      int[] own =
          Arrays.stream(segment.rows()).map(row -> position[row]).filter(k -> k >= 0).toArray();
      part(Words.quote(segment.label()), own)
          .ifPresentOrElse(parts::add, () -> Arrays.stream(own).forEach(others));
    }
    part("a small segment", others.build().toArray()).ifPresent(parts::add);
    return parts;
  }

  private Optional<Part> part(String label, int[] positions) {
    Excesses all = tail.excesses();
    int[] rows = Arrays.stream(positions).map(k -> all.rows()[k]).toArray();
    Excesses some =
        Excesses.of(rows, Matrices.select(all.amounts(), positions), tail.outcomes())
            .enteredAs(tail.ranking(), tail.threshold());
    return some.fit(FEWEST_ROWS).map(law -> new Part(label, some, law));
  }
}
