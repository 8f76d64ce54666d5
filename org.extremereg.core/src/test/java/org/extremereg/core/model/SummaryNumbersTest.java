package org.extremereg.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.run.Execution;
import org.extremereg.core.testing.Textbook;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.junit.jupiter.api.Test;

class SummaryNumbersTest {
  @Test
  void countsAndForecastsAreNumbersAndAYearThatNamesAPeriodIsNot() {
    Table years =
        Table.of(
            new NumberColumn("year", IntStream.range(1800, 2000).asDoubleStream().toArray()),
            new NumberColumn("x", new Random(1).doubles(200).toArray()),
            new NumberColumn("y", new Random(2).doubles(200).toArray()));
    TailModel model =
        new Analysis(
                TimeSeriesLearner.withDefaults().withOrder("year").withLag(1),
                Textbook.of("y").withLevels(Levels.of(0.8)))
            .fit(years, Execution.sequential());
    Table summary = ResultTable.SUMMARY.of(model);

    assertThat(number(summary, "Rows used")).isEqualTo(199);
    assertThat(summary.column("Value").text(row(summary, "Last period"))).isEqualTo("1999");
    assertThat(number(summary, "Last period")).isNaN();
    double[] coefficients = ResultTable.COEFFICIENTS.of(model).numbers("Coeff.");
    assertThat(number(summary, "Next-period quantile"))
        .isCloseTo(coefficients[0] + coefficients[1] * years.numbers("x")[199], within(1e-12));
  }

  private static double number(Table summary, String name) {
    return summary.numbers("Number")[row(summary, name)];
  }

  private static int row(Table summary, String name) {
    return IntStream.range(0, summary.rows())
        .filter(row -> summary.column("Name").text(row).equals(name))
        .findFirst()
        .orElseThrow();
  }
}
