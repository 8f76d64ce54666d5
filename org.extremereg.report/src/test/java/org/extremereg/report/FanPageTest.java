package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.report.Examples.EXECUTION;
import static org.extremereg.report.Examples.fit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.report.Examples.Fitted;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.junit.jupiter.api.Test;

class FanPageTest {
  private static final Table ECONOMY = ExampleData.ECONOMY.table();
  private static final TimeSeriesLearner SERIES =
      TimeSeriesLearner.withDefaults().withReplicates(20);
  private static final FitOptions GROWTH = FitOptions.of("growth").withFolds(0);

  @Test
  void opensWithTheChanceAndDrawsTheBandsAfterTheHistory() {
    Fitted fitted = fit(SERIES.withHorizons(List.of(1, 12)).withBelow(0.0), GROWTH, ECONOMY);
    Content page = page(fitted);
    assertThat(page.headline().sentence())
        .isEqualTo(
            "The chance that \"growth\" falls below 0 is 5% for 2025-01-01 and 12% for 2025-12-01.");
    assertThat(page.reading().get(0)).contains("\"stress\"", "quantile", "1 period later is lower");
    Figure fan = page.figures().get(0);
    assertThat(fan.legend())
        .extracting(Series::name)
        .containsExactly("Actual", "90% band", "50% band", "Median");
    FanPoint last =
        fitted.model().fits().get(0).facts().first(Fact.Fan.class).orElseThrow().points().get(1);
    Points outer = fan.legend().get(1).points();
    assertThat(outer.x()).endsWith(last.time());
    assertThat(outer.lower())
        .startsWith(ECONOMY.numbers("growth")[599])
        .endsWith(last.quantiles().get(0).forecast().estimate());
    assertThat(outer.upper()).endsWith(last.quantiles().get(4).forecast().estimate());
    assertThat(page.listings().get(0).rows())
        .extracting(row -> row.get(1))
        .containsExactly("2025-01-01", "2025-12-01");
  }

  @Test
  void drawsOneLevelAtOneHorizonWithoutTheRows() {
    Fitted fitted =
        fit(SERIES.withHorizons(List.of(3)), GROWTH.withLevels(Levels.of(0.05)), ECONOMY);
    Content page = ModelReport.of(fitted.model(), null, EXECUTION);
    assertThat(page.headline().sentence())
        .startsWith("For 2025-03-01, 3 periods ahead, the 5% quantile");
    assertThat(page.figures())
        .singleElement()
        .extracting(figure -> figure.legend().get(0).name())
        .isEqualTo("5% quantile");
  }

  @Test
  void saysWhenEarlierFansWereTooNarrow() {
    SplittableRandom random = new SplittableRandom(1);
    Table widening =
        Table.of(
            new NumberColumn(
                "growth",
                IntStream.range(0, 300)
                    .mapToDouble(t -> Math.exp(t / 60.0) * random.nextGaussian())
                    .toArray()));
    Headline headline = page(fit(SERIES.withHorizons(List.of(1)), GROWTH, widening)).headline();
    assertThat(headline.tone()).isEqualTo(Headline.Tone.DOUBTFUL);
    assertThat(headline.reasons()).last().asString().endsWith("may be too narrow.");
  }

  @Test
  void readsAQuantilesClearEffectWhereOneCrashHidesTheShortfalls() {
    double[] growth = ECONOMY.numbers("growth").clone();
    growth[590] = -150;
    Fitted fitted =
        fit(
            SERIES.withLag(2),
            GROWTH.withLevels(Levels.of(0.1, 0.9)),
            ECONOMY.with(new NumberColumn("growth", growth)));
    assertThat(Reading.of(fitted.model()))
        .anyMatch(text -> text.matches("With .*\"stress\".* the 10% quantile .* lower by [^,]*"))
        .anyMatch(text -> text.startsWith("For 2025-02-01, 2 periods ahead, the 10% quantile"))
        .noneMatch(text -> text.startsWith("No clear effect"));
  }

  private static Content page(Fitted fitted) {
    return ModelReport.of(fitted.model(), fitted.data(), EXECUTION);
  }
}
