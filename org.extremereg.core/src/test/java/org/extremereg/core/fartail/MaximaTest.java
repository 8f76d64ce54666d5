package org.extremereg.core.fartail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.fartail.Yearly.level;
import static org.extremereg.core.fartail.Yearly.risk;
import static org.extremereg.core.testing.Results.column;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.pareto.ExtremeValueLaw;
import org.extremereg.core.predict.PredictOptions;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The reference values are from R's evd, on y = qgev(u, 100, 20, 0.1) with {@link Yearly#uniforms}.
 */
class MaximaTest {
  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();
  private static final FitOptions DEFAULTS = FitOptions.of("y");
  private static final int YEARS = 60;
  private static final double[] GEV =
      Arrays.stream(Yearly.uniforms(YEARS))
          .map(u -> 100 + 200 * (Math.pow(-Math.log(u), -0.1) - 1))
          .toArray();
  private static final Table FLAT = maxima(i -> GEV[i]);
  private static final Table RISING = maxima(i -> GEV[i] + 0.8 * (i + 1));

  private static Table maxima(IntToDoubleFunction value) {
    return Table.of(column("year", YEARS, i -> 1961 + i), column("y", YEARS, value));
  }

  private static ExtremeValueLaw law(TailModel model) {
    return model.fits().get(0).facts().first(Fact.ExtremeValues.class).orElseThrow().law();
  }

  /** fgev(y), and confint(profile(fgev(y, prob = 0.01))). */
  @Test
  void matchesEvd() {
    TailModel model = Results.fit(LEARNER, Textbook.of("y").withFeatures(List.of()), FLAT);
    assertThat(risk(model).events()).isEqualTo(Events.MAXIMA);
    assertThat(law(model).location()).isCloseTo(100.2265, within(0.01));
    assertThat(law(model).scale()).isCloseTo(20.9414, within(0.01));
    assertThat(law(model).shape()).isCloseTo(0.1235, within(0.001));
    assertThat(level(model, 100).estimate()).isCloseTo(229.99, within(0.1));
    assertThat(level(model, 100).lower()).isCloseTo(186.94, withinPercentage(0.5));
    assertThat(level(model, 100).upper()).isCloseTo(365.06, withinPercentage(0.5));
  }

  /** fgev(y + 0.8 * 1:60, nsloc = (1:60 - 60) / 10). */
  @Test
  void matchesEvdWithATrend() {
    TailModel model = Results.fit(LEARNER, Textbook.of("y"), RISING);
    assertThat(risk(model).year()).isEqualTo(2020);
    assertThat(law(model).location()).isCloseTo(150.852, within(0.02));
    assertThat(Yearly.trend(model, YearlyRisk.Trend.Of.LEVEL).estimate())
        .isCloseTo(0.8939, within(0.001));
    assertThat(level(model, 100).estimate()).isCloseTo(283.98, within(0.1));
  }

  @Test
  void followsAClearTrendAndNoOther() {
    assertThat(risk(Results.fit(LEARNER, DEFAULTS, FLAT)).year()).isNull();
    TailModel now = Results.fit(LEARNER, DEFAULTS, RISING);
    TailModel later = Results.fit(LEARNER.withYear(2040), DEFAULTS, RISING);
    assertThat(level(later, 10).estimate() - level(now, 10).estimate())
        .isCloseTo(20 * 0.8, withinPercentage(25));
    TailModel inflated = Results.fit(LEARNER, DEFAULTS, maxima(i -> GEV[i] * Math.pow(1.05, i)));
    assertThat(Yearly.trend(inflated, YearlyRisk.Trend.Of.SIZE).estimate())
        .isCloseTo(0.05, within(0.003));
  }

  @ParameterizedTest
  @CsvSource({"0.8,1,0.99", "0,1.05,0.99", "0.8,1,0.01"})
  void predictsTheReturnLevelOfEachYear(double rise, double factor, double level) {
    Table table = maxima(i -> (GEV[i] + rise * i) * Math.pow(factor, i));
    TailModel model =
        Results.fit(LEARNER.withYear(2030), DEFAULTS.withLevels(Levels.of(level)), table);
    double value = level(model, 100).estimate();
    Table year = Table.of(column("year", 1, i -> 2030));
    PredictOptions asked =
        PredictOptions.DEFAULTS.withAbove(Double.toString(value)).withColumnName("p");
    Table predicted =
        new Predictor(model, year.schema(), asked).predict(year, Execution.sequential());
    assertThat(((NumberColumn) predicted.columns().get(0)).values()[0])
        .isCloseTo(value, withinPercentage(1e-6));
    String chance =
        predicted.schema().names().stream()
            .filter(name -> name.contains("Chance"))
            .findFirst()
            .orElseThrow();
    assertThat(predicted.numbers(chance)[0]).isCloseTo(1 - level, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 0.4})
  void averagesAgreeWithTheQuantiles(double shape) {
    ExtremeValueLaw law = new ExtremeValueLaw(10, 2, shape);
    // The midpoint rule in t, where the uniform draw is t⁴.
    double[] t = IntStream.range(0, 4000).mapToDouble(k -> (k + 0.5) / 4000).toArray();
    ToDoubleFunction<DoubleUnaryOperator> mean =
        of ->
            Arrays.stream(t)
                .map(x -> 4 * x * x * x * of.applyAsDouble(Math.pow(x, 4)))
                .average()
                .orElseThrow();
    assertThat(law.shortfall(0.05))
        .isCloseTo(mean.applyAsDouble(u -> law.quantile(0.05 * u)), withinPercentage(0.01));
    assertThat(law.meanOfLargest(7))
        .isCloseTo(mean.applyAsDouble(u -> law.level(-Math.log1p(-u) / 7)), withinPercentage(0.05));
    assertThat(law.cost(11, 15))
        .isCloseTo(4 * mean.applyAsDouble(u -> law.rate(11 + 4 * u)), withinPercentage(0.01));
  }

  @Test
  void givesTheReturnPeriodOfAValue() {
    Interval level = level(Results.fit(LEARNER, DEFAULTS, FLAT), 100);
    YearlyRisk.Passage passage =
        risk(Results.fit(LEARNER.withAbove(level.upper()), DEFAULTS, FLAT)).passages().get(0);
    assertThat(passage.years().lower()).isCloseTo(100, withinPercentage(1e-6));
    assertThat(passage.chance().estimate())
        .isCloseTo(1 / passage.years().estimate(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1e-9,0", "1e12,0", "1,1e9", "1,-150", "1,-400"})
  void followsTheUnits(double scale, double shift) {
    Interval plain = level(Results.fit(LEARNER, DEFAULTS, FLAT), 100);
    Interval moved =
        level(Results.fit(LEARNER, DEFAULTS, maxima(i -> GEV[i] * scale + shift)), 100);
    assertThat((moved.estimate() - shift) / scale)
        .isCloseTo(plain.estimate(), withinPercentage(0.1));
    assertThat((moved.upper() - shift) / scale).isCloseTo(plain.upper(), withinPercentage(1));
  }

  @Test
  void readsPeaksThatAreDatedInWaterYearsOrNotAtAll() {
    double plain = level(Results.fit(LEARNER, DEFAULTS, FLAT), 100).estimate();
    DateColumn winters =
        new DateColumn(
            "date",
            IntStream.range(0, YEARS)
                .mapToDouble(
                    i ->
                        DateColumn.toMillis(
                            LocalDate.of(1961 + i, 1, 10).plusDays(i * 37 % 120 - 60)))
                .toArray());
    assertThat(
            level(Results.fit(LEARNER, DEFAULTS, Table.of(winters, FLAT.column("y"))), 100)
                .estimate())
        .isCloseTo(plain, withinPercentage(1e-3));
    assertThat(
            level(Results.fit(LEARNER.withYears(60.0), DEFAULTS, Table.of(FLAT.column("y"))), 100)
                .estimate())
        .isCloseTo(plain, withinPercentage(1e-3));
  }

  @Test
  void leavesOutHistoricFloodsAndReadsWaterYears() {
    Table historic = FLAT.with(column("year", YEARS, i -> i == 0 ? 1850 : 1961 + i));
    assertThat(risk(Results.fit(LEARNER, DEFAULTS, historic)).count()).isEqualTo(YEARS - 1);
    TextColumn seasons =
        TextColumn.of(
            "water year",
            IntStream.range(1960, 2020)
                .mapToObj(y -> Words.format("%d/%02d", y, (y + 1) % 100))
                .toList());
    assertThat(level(Results.fit(LEARNER, DEFAULTS, Table.of(seasons, RISING.column("y"))), 10))
        .isEqualTo(level(Results.fit(LEARNER, DEFAULTS, RISING), 10));
  }

  @Test
  void takesARecordWithHalfItsYearsAbsentOrDry() {
    Table sparse = FLAT.with(column("year", YEARS, i -> 1900 + 2 * i));
    double plain = level(Results.fit(LEARNER, DEFAULTS, FLAT), 10).estimate();
    assertThat(level(Results.fit(LEARNER, DEFAULTS, sparse), 10).estimate())
        .isCloseTo(plain, withinPercentage(1e-3));
    TailModel dry = Results.fit(LEARNER, DEFAULTS, maxima(i -> Math.max(0, GEV[i] - 105)));
    assertThat(risk(dry).count()).isEqualTo(YEARS);
    assertThat(level(dry, 10).estimate() + 105).isCloseTo(plain, withinPercentage(5));
  }

  @Test
  void stopsAtWhatMaximaCannotTell() {
    assertThatThrownBy(
            () ->
                Results.fit(
                    LEARNER,
                    DEFAULTS.withLevels(Levels.of(0.005)),
                    maxima(i -> Math.max(0, GEV[i] - 90))))
        .hasMessageContaining("ends at 0");
    assertThatThrownBy(
            () -> Results.fit(LEARNER, DEFAULTS, FLAT.select(IntStream.range(0, 12).toArray())))
        .hasMessageContaining("at least 15 yearly extremes");
    assertThatThrownBy(() -> Results.fit(LEARNER.withLayer(new Layer(150, 200)), DEFAULTS, FLAT))
        .hasMessageContaining("\"Layer\"");
    assertThatThrownBy(() -> Results.fit(LEARNER.withYear(60), DEFAULTS, FLAT))
        .hasMessageContaining("\"Years\"");
    assertThatThrownBy(() -> Results.fit(LEARNER.withYears(200.0), DEFAULTS, FLAT))
        .hasMessageContaining("covers 60 years");
    assertThatThrownBy(() -> Results.fit(LEARNER.withBelow(80.0), DEFAULTS, FLAT))
        .hasMessageContaining("lower tail");
  }
}
