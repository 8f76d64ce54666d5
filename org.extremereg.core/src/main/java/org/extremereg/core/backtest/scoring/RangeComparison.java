package org.extremereg.core.backtest.scoring;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.core.backtest.ForecastRange;
import org.extremereg.core.backtest.RangeScore;
import org.extremereg.core.backtest.input.ForecastColumns;
import org.extremereg.core.backtest.input.ForecastTable;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.score.Dependence;
import org.extremereg.core.score.Loss;
import org.extremereg.core.score.LossComparison;

/** Scores ranges of the same levels on the same rows. */
record RangeComparison(
    ForecastTable table, ForecastTable.Complete complete, Dependence dependence) {
  /** Each end faces outwards, so the lower one is negated. */
  private record Ends(ForecastRange range, Outcomes lower, Outcomes upper) {
    double width(int row) {
      return upper.quantile()[row] + lower.quantile()[row];
    }

    /** The width, plus each miss over its tail's share. */
    double[] scores() {
      return IntStream.range(0, upper.rows())
          .mapToDouble(t -> width(t) + miss(lower, t) + miss(upper, t))
          .toArray();
    }

    private static double miss(Outcomes end, int row) {
      return Math.max(0, end.actual()[row] - end.quantile()[row]) / end.share();
    }
  }

  /** The best first. */
  List<RangeScore> scores(String group, List<ForecastRange> ranges, Execution execution) {
    List<Ends> all = ranges.stream().map(this::ends).toList();
    double[][] losses = all.stream().map(Ends::scores).toArray(double[][]::new);
    Ranks ranks =
        new Ranks(
            new LossComparison(losses, jumps(all), dependence, table.seed(), execution),
            all.size(),
            table.plan().confidence());
    Ends first = all.get(0);
    Ends fixed = new Ends(first.range(), featureless(first.lower()), featureless(first.upper()));
    double featureless = Loss.mean(fixed.scores(), null);
    return IntStream.range(0, all.size())
        .mapToObj(k -> score(group, all.get(k), k, ranks, featureless, execution))
        .sorted(Comparator.comparingInt(RangeScore::rank))
        .toList();
  }

  private Ends ends(ForecastRange range) {
    Ends ends =
        new Ends(
            range,
            table.outcomes(complete, range.lower()),
            table.outcomes(complete, range.upper()));
    int rows = ends.upper().rows();
    String lower = range.lower().quantile();
    // Only the order in which they were chosen gave such columns their levels.
    if (ForecastColumns.withoutLevel(lower).equals(lower)
        && 2 * IntStream.range(0, rows).filter(t -> ends.width(t) < 0).count() > rows) {
      throw new InputException(
          Message.stop(
                  "%s lies above %s in most rows, so it is not the lower end of a range.",
                  Words.quote(lower), Words.quote(range.upper().quantile()))
              .withRemedy("Choose each range's lower end, and then its upper end."));
    }
    return ends;
  }

  private RangeScore score(
      String group, Ends ends, int k, Ranks ranks, double featureless, Execution execution) {
    int rows = ends.upper().rows();
    double[] inside = new double[rows];
    Arrays.fill(inside, 1);
    Arrays.stream(ends.lower().exceedances()).forEach(t -> inside[t] = 0);
    Arrays.stream(ends.upper().exceedances()).forEach(t -> inside[t] = 0);
    double confidence = table.plan().confidence();
    double score = ranks.comparison().mean(k);
    double skill = featureless > 0 ? 1 - score / featureless : Double.NaN;
    return new RangeScore(
        group,
        ends.range(),
        rows,
        ForecastComparison.rate(
            Arrays.stream(inside).sum() / rows,
            dependence.effectiveRows(inside, confidence, execution),
            confidence),
        tied(ends.lower()) + tied(ends.upper()),
        IntStream.range(0, rows).mapToDouble(ends::width).sum() / rows,
        score,
        skill,
        ranks.rank(k),
        ranks.comparison().setPValue(k),
        ranks.comparison().pairPValue(k),
        ranks.place(k, skill, "range"));
  }

  private static double tied(Outcomes end) {
    return Math.min(end.share(), (double) end.ties() / end.rows());
  }

  /** What one more miss would add to each score, at the end where the ranges differ most. */
  private static double[] jumps(List<Ends> all) {
    double[] below = jumps(all, Ends::lower);
    double[] above = jumps(all, Ends::upper);
    return spread(below) > spread(above) ? below : above;
  }

  /** Apart from a constant, which no comparison sees. */
  private static double[] jumps(List<Ends> all, Function<Ends, Outcomes> side) {
    return all.stream()
        .map(side)
        .mapToDouble(end -> -Loss.mean(end.quantile(), null) / end.share())
        .toArray();
  }

  private static double spread(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private static Outcomes featureless(Outcomes end) {
    double[] fixed = new double[end.rows()];
    Arrays.fill(fixed, Benchmark.of(end.level(), end.actual(), null).quantile());
    return Outcomes.facing(end.level(), end.actual(), fixed, new double[0]);
  }
}
