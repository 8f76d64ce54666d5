package org.extremereg.core.fartail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.fartail.Yearly.level;
import static org.extremereg.core.fartail.Yearly.risk;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The floods and the claims of the shared data, with the default settings. */
class YearlyJobsTest {
  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();

  private static TailModel fit(FarTailLearner learner, Table table, String target) {
    return Results.fit(learner, FitOptions.of(target).withFolds(0), table);
  }

  /** evd::fgev on the yearly maxima. */
  @Test
  void countsTheFrasersFloods() {
    TailModel model =
        fit(
            LEARNER.withReturnPeriods(List.of(2.0, 10.0, 100.0)),
            SharedData.data("fraser_daily"),
            "flow");
    assertThat(level(model, 2).estimate()).isCloseTo(8_960, withinPercentage(7));
    assertThat(level(model, 10).estimate()).isCloseTo(11_010, withinPercentage(7));
    assertThat(level(model, 100).estimate()).isCloseTo(13_500, withinPercentage(7));
  }

  @Test
  void followsTheSeaAtVenice() {
    assertThat(level(fit(LEARNER, SharedData.data("venice"), "level"), 10).estimate())
        .isCloseTo(162, within(1.0));
  }

  @Test
  void foreseesNorwaysNextDecade() {
    Table fires = SharedData.data("norwegian_fire");
    double[] years = fires.numbers("Year");
    TailModel model =
        fit(
            LEARNER.withReturnPeriods(List.of(1.0)),
            fires.select(IntStream.range(0, years.length).filter(i -> years[i] <= 1982).toArray()),
            "Loss");
    double growth = 1 + Yearly.trend(model, YearlyRisk.Trend.Of.COUNT).estimate();
    double expected = IntStream.rangeClosed(1, 10).mapToDouble(k -> Math.pow(growth, k)).sum();
    long passed =
        IntStream.range(0, years.length)
            .filter(i -> years[i] > 1982 && fires.numbers("Loss")[i] > level(model, 1).estimate())
            .count();
    assertThat((double) passed).isCloseTo(expected, within(2 * Math.sqrt(expected)));
  }

  @Test
  void pricesWisconsinsLayer() {
    YearlyRisk.LayerCost layer =
        risk(fit(
                LEARNER.withLayer(new Layer(1e6, 2e6)),
                SharedData.data("wisconsin_claims"),
                "Claim"))
            .layers()
            .get(0);
    assertThat(layer.cost().estimate()).isCloseTo(1.49e6, withinPercentage(1));
    assertThat(layer.recorded()).isCloseTo(1.45e6, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"record-gaps,rain,16,10,63.2", "annual-peaks-35,peak,35,100,2171"})
  void holdsTheRightLevelOfAFault(
      String file, String target, double years, double period, double right) {
    Interval level = level(fit(LEARNER.withYears(years), SharedData.fault(file), target), period);
    assertThat(level.estimate()).isCloseTo(right, withinPercentage(1));
  }

  /** The generator's own values, which 15 years can only bracket. */
  @Test
  void coversTheTruthOfADailyFlow() {
    TailModel model = fit(LEARNER.withYears(15.0), SharedData.fault("daily-flow"), "flow");
    Interval day = model.fits().get(0).facts().all(Fact.FarValue.class).get(0).value();
    assertThat(696.0).isBetween(day.lower(), day.upper());
    assertThat(1_367.0).isBetween(level(model, 100).lower(), level(model, 100).upper());
  }
}
