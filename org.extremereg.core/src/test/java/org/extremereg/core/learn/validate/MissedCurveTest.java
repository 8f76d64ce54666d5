package org.extremereg.core.learn.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;

class MissedCurveTest {
  /**
   * The skew turns round in the middle, which moves neither the mean nor the spread. The median of
   * exp(z) − √e is 1 − √e = −0.65.
   */
  @Test
  void aCurveThatOnlyTheQuantilesShowIsAdded() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = random.doubles(3_000).toArray();
    double[] y =
        Arrays.stream(x)
            .map(
                at ->
                    (Math.abs(at - 0.5) < 0.15 ? 1 : -1)
                        * (Math.exp(random.nextGaussian()) - Math.exp(0.5)))
            .toArray();
    TailModel model =
        Results.fit(
            QuantileLearner.withDefaults().withInference(QuantileInference.NONE),
            FitOptions.of("y").withLevels(Levels.of(0.5)),
            Table.of(new NumberColumn("x", x), new NumberColumn("y", y)));
    Table points = Table.of(new NumberColumn("x", new double[] {0.15, 0.5, 0.85}));

    assertThat(model.warnings()).isEmpty();
    assertThat(Results.predict(model, points).numbers("Quantile 0.5 (y)"))
        .containsExactly(new double[] {0.65, -0.65, 0.65}, within(0.3));
  }
}
