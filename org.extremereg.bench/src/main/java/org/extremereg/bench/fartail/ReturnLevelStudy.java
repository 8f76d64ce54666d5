package org.extremereg.bench.fartail;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Return levels from simulated daily series and yearly maxima, with the default settings. */
@Command(
    name = "return-levels",
    description = "Error and coverage of return levels of series and maxima.")
public final class ReturnLevelStudy extends Study {
  private static final List<Double> PERIODS = List.of(10.0, 50.0);
  private static final int DAYS = 365;
  private static final int TRUE_YEARS = 50_000;
  private static final int FIRST_YEAR = 1981;

  /**
   * A standard normal autoregression, turned into readings.
   *
   * @param reading from that and the season, which runs from −1 to 1
   * @param rise of all readings in a year
   */
  private record Series(
      String title, double correlation, DoubleBinaryOperator reading, double rise) {
    /** The last year has not risen. */
    double[] draw(int years, SplittableRandom random, boolean maxima) {
      double[] values = new double[maxima ? years : years * DAYS];
      Arrays.fill(values, Double.NEGATIVE_INFINITY);
      double[] seasons =
          IntStream.range(0, DAYS)
              .mapToDouble(day -> -Math.cos(2 * Math.PI * day / DAYS))
              .toArray();
      double noise = Math.sqrt(1 - correlation * correlation);
      double z = random.nextGaussian();
      for (int day = 0; day < years * DAYS; day++) {
        z = correlation * z + noise * random.nextGaussian();
        int place = maxima ? day / DAYS : day;
        values[place] = Math.max(values[place], reading.applyAsDouble(z, seasons[day % DAYS]));
      }
      int each = values.length / years;
      Arrays.setAll(values, k -> values[k] + rise * ((k + 0.5) / each - years + 0.5));
      return values;
    }
  }

  private static final List<Series> SERIES =
      List.of(
          new Series("Normal, 0.95", 0.95, (z, season) -> 100 + 20 * z, 0),
          new Series("Lognormal 0.5, 0.95", 0.95, (z, season) -> Math.exp(5 + 0.5 * z), 0),
          new Series("Lognormal 0.6, 0.95", 0.95, (z, season) -> Math.exp(5 + 0.6 * z), 0),
          new Series("Lognormal 0.6, 0.5", 0.5, (z, season) -> Math.exp(5 + 0.6 * z), 0),
          new Series(
              "Exponential, 0.9", 0.9, (z, season) -> -10 * Math.log(StandardNormal.cdf(-z)), 0),
          new Series(
              "Pareto 0.25, 0.8", 0.8, (z, season) -> Math.pow(StandardNormal.cdf(-z), -0.25), 0),
          new Series(
              "Bounded, 0.8",
              0.8,
              (z, season) -> 40 - 30 * Math.pow(StandardNormal.cdf(-z), 0.3),
              0),
          new Series("Snowmelt, 0.97", 0.97, (z, season) -> Math.exp(7 + season + 0.25 * z), 0),
          new Series("Rising sea, 0.8", 0.8, (z, season) -> 60 + 15 * z - 8 * season, 0.5));

  @Option(names = "--years", paramLabel = "N", description = "Default: 40.")
  private int years = 40;

  @Option(names = "--maxima", description = "The table holds only each year's maximum.")
  private boolean maxima;

  public ReturnLevelStudy() {
    super(200);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table =
        new MarkdownTable(
            "Series, autocorrelation",
            "Years",
            "Median ratio",
            "Median error, %",
            "Coverage, %",
            "Trend found, %");
    for (Series series : SERIES) {
      Series flat = new Series("", series.correlation(), series.reading(), 0);
      double[] highs = flat.draw(TRUE_YEARS, new SplittableRandom(0), true);
      Arrays.sort(highs);
      List<Facts> fits = replicate(SERIES.indexOf(series), random -> fit(series, random));
      for (double period : PERIODS) {
        // Far out, a year seldom has two such floods, so its maximum tells their rate.
        double calm = maxima ? 1 - 1 / period : Math.exp(-1 / period);
        double truth = highs[(int) (calm * TRUE_YEARS)];
        List<Interval> levels =
            fits.stream()
                .map(
                    facts -> facts.all(Fact.ReturnLevel.class).get(PERIODS.indexOf(period)).value())
                .toList();
        table.add(
            series.title(),
            Words.exact(period),
            StudyFits.ratio(levels, truth),
            StudyFits.error(levels, truth),
            StudyFits.coverage(levels, truth),
            StudyFits.withTrend(fits));
      }
      if (!maxima && series.rise() == 0) {
        double truth =
            new Percentile(99.5)
                .evaluate(series.draw(TRUE_YEARS / 10, new SplittableRandom(0), false));
        List<Interval> days =
            fits.stream().map(facts -> facts.all(Fact.FarValue.class).get(0).value()).toList();
        table.add(
            series.title(),
            "1 day in 200",
            StudyFits.ratio(days, truth),
            StudyFits.error(days, truth),
            StudyFits.coverage(days, truth),
            "");
      }
    }
    out.println(table);
  }

  private Facts fit(Series series, SplittableRandom random) {
    double[] values = series.draw(years, random, maxima);
    IntToDoubleFunction day =
        k -> DateColumn.toMillis(LocalDate.ofYearDay(FIRST_YEAR + k / DAYS, 1 + k % DAYS));
    Column time =
        maxima
            ? new NumberColumn(
                "year", IntStream.range(0, years).mapToDouble(k -> FIRST_YEAR + k).toArray())
            : new DateColumn("date", IntStream.range(0, values.length).mapToDouble(day).toArray());
    return StudyFits.facts(
        FarTailLearner.withDefaults().withReturnPeriods(PERIODS),
        Table.of(time, new NumberColumn("y", values)));
  }
}
