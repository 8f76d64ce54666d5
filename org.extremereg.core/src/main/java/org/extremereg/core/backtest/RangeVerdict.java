package org.extremereg.core.backtest;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.extremereg.core.run.Words;

/** The sentence that a scoring opens with, if it has any ranges. */
record RangeVerdict(List<RangeScore> all, double confidence) {
  private static final double USUAL = 0.9;

  /** Each group's score of one range: at the levels nearest to 90%, the one most often best. */
  List<RangeScore> leading() {
    Map<ForecastRange, List<RangeScore>> byRange =
        all.stream()
            .collect(
                Collectors.groupingBy(RangeScore::range, LinkedHashMap::new, Collectors.toList()));
    return byRange.values().stream()
        .min(
            Comparator.<List<RangeScore>>comparingDouble(
                    own -> Math.abs(own.get(0).range().nominal() - USUAL))
                .thenComparingLong(own -> -own.stream().filter(s -> s.rank() == 1).count()))
        .orElse(List.of());
  }

  String sentence() {
    List<RangeScore> own = leading();
    RangeScore first = own.get(0);
    List<RangeScore> rivals =
        all.stream()
            .filter(s -> s.range().nominal() == first.range().nominal())
            .filter(s -> !s.range().equals(first.range()))
            .toList();
    String subject =
        rivals.isEmpty()
            ? "The " + first.range().label()
            : Words.format(
                "%s has the best interval score%s. It",
                Words.quote(first.range().name()), lead(own, rivals));
    String width = " Its mean width is " + Words.rounded(mean(own, RangeScore::width)) + ".";
    if (own.size() == 1) {
      return subject + " " + first.held() + "." + width;
    }
    long narrow = own.stream().filter(RangeScore::tooNarrow).count();
    return Words.format(
        "%s held %.1f%% of %s, and too few in %s of %s.%s",
        subject,
        100 * mean(own, s -> s.coverage().estimate()),
        Words.count(own.stream().mapToLong(RangeScore::rows).sum(), "row"),
        narrow == 0 ? "none" : Words.format("%,d", narrow),
        Words.count(own.size(), "group"),
        width);
  }

  private String lead(List<RangeScore> own, List<RangeScore> rivals) {
    if (own.size() > 1) {
      return Words.format(
          " in %,d of %s",
          own.stream().filter(s -> s.rank() == 1).count(), Words.count(own.size(), "group"));
    }
    return rivals.stream().allMatch(s -> s.pValue() < 1 - confidence)
        ? ", by more than chance"
        : ", but its lead could be chance";
  }

  private static double mean(List<RangeScore> groups, ToDoubleFunction<RangeScore> value) {
    return groups.stream().mapToDouble(s -> s.rows() * value.applyAsDouble(s)).sum()
        / groups.stream().mapToDouble(RangeScore::rows).sum();
  }
}
