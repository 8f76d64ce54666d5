package org.extremereg.core.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.interval.IntervalLearner;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayerCostTest {
  private static final int ROWS = 4000;
  private static final Table KINDS = Table.of(column("x", 2, i -> i));

  /** P(y > v) = (s/v)² from s on, where s is 1 or 3. */
  private static final Table PARETO =
      Table.of(
          column("x", ROWS, i -> i % 2),
          column("y", ROWS, i -> (1 + 2 * (i % 2)) / Math.sqrt((i - i % 2 + 1.0) / ROWS)));

  @ParameterizedTest
  @CsvSource({"0,1e-9", "0,1", "3,7", "0,1e12", "1e6,1e300"})
  void integratesLightAndHeavyTails(double from, double to) {
    Layer layer = new Layer(from, to);
    assertThat(LayerCost.of((side, v) -> Math.exp(-v / 1e5), layer))
        .isCloseTo(
            -1e5 * Math.exp(-from / 1e5) * Math.expm1((from - to) / 1e5), withinPercentage(0.01));
    assertThat(LayerCost.of((side, v) -> 1 / (1 + v), layer))
        .isCloseTo(Math.log1p(to) - Math.log1p(from), withinPercentage(0.01));
  }

  @Test
  void integratesOverMasses() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] values = random.doubles(1 + trial % 9).map(u -> Math.floor(3 / u) - 3).toArray();
      Layer layer = new Layer(trial % 3, 3 + trial);
      RowLaw law = (side, v) -> Arrays.stream(values).map(y -> y > v ? 1 : 0).sum() / values.length;
      assertThat(LayerCost.of(law, layer))
          .isCloseTo(
              Arrays.stream(values).map(layer::cost).sum() / values.length, withinPercentage(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0.5,0.01", "0,1e9,2", "4,10,3", "10,100,8"})
  void aFarTailPricesAParetoLaw(double from, double to, double percent) {
    TailModel model =
        Results.fit(FarTailLearner.withDefaults(), Textbook.of("y").withFolds(0), PARETO);
    double[] costs = costs(model, new Layer(from, to));
    for (int x = 0; x < 2; x++) {
      assertThat(costs[x])
          .isCloseTo(limitedMean(x, to) - limitedMean(x, from), withinPercentage(percent));
    }
  }

  @Test
  void anIntervalModelPricesItToo() {
    TailModel model = Results.fit(IntervalLearner.withDefaults(), FitOptions.of("y"), PARETO);
    double[] costs = costs(model, new Layer(2, 8));
    for (int x = 0; x < 2; x++) {
      assertThat(costs[x]).isCloseTo(limitedMean(x, 8) - limitedMean(x, 2), withinPercentage(5));
    }
  }

  @Test
  void isMissingInATailThatTheModelDoesNotDescribe() {
    FitOptions lower = Textbook.of("y").withFolds(0).withLevels(Levels.of(0.01));
    assertThat(
            costs(Results.fit(FarTailLearner.withDefaults(), lower, PARETO), new Layer(2, 80))[0])
        .isNaN();
  }

  @Test
  void otherModelsAndOtherTextsStop() {
    TailModel model = Results.fit(QuantileLearner.withDefaults(), Textbook.of("y"), PARETO);
    assertThatThrownBy(() -> costs(model, new Layer(1, 2)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no cost of a layer", "Far Tail Regression Learner");
    TailModel far =
        Results.fit(FarTailLearner.withDefaults(), Textbook.of("y").withFolds(0), PARETO);
    assertThatThrownBy(
            () -> new Predictor(far, KINDS.schema(), PredictOptions.DEFAULTS.withLayer("5 xs 2")))
        .hasMessageContaining("10000:30000");
  }

  /** The mean of min(y, limit). */
  private static double limitedMean(int x, double limit) {
    double s = 1 + 2 * x;
    return limit < s ? limit : 2 * s - s * s / limit;
  }

  private static double[] costs(TailModel model, Layer layer) {
    return new Predictor(model, KINDS.schema(), PredictOptions.DEFAULTS.withLayer(layer.toString()))
        .predict(KINDS, Execution.sequential())
        .numbers("Layer " + layer.label() + " (y)");
  }
}
