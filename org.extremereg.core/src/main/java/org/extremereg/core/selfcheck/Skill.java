package org.extremereg.core.selfcheck;

import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.util.Precision;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.score.Loss;

/**
 * The share of the featureless forecast's held-out loss that the model saves.
 *
 * @param loss the name of the loss
 * @param pValue two-sided, for equal mean losses (Diebold and Mariano 1995)
 */
record Skill(String loss, double value, double pValue) {
  private static final String PINBALL = "Pinball";

  static Skill of(HeldOutRows rows, Output output, double rate) {
    double[] actual = rows.actual();
    double[] own = rows.forecast(output);
    TailLevel level = output.level();
    if (output.measure() == Measure.EXPECTED_SHORTFALL) {
      Output quantile = new Output(Measure.QUANTILE, level);
      double[] plain = featureless(rows, output);
      Loss joint = Loss.joint(level, actual, rows.weights(), List.of(own, plain));
      double[] benchmark = joint.rows(actual, featureless(rows, quantile), plain);
      return of(rows, joint, joint.rows(actual, rows.forecast(quantile), own), benchmark);
    }
    double[] none = new double[0];
    if (output.measure() == Measure.QUANTILE) {
      Loss pinball = Loss.pinball(level);
      double[] benchmark = pinball.rows(actual, featureless(rows, output), none);
      return of(rows, pinball, pinball.rows(actual, own, none), benchmark);
    }
    // No loss is least at an extremile, so it is scored as the quantile that is exceeded as often.
    TailLevel alike = new TailLevel(level.tail() == Tail.UPPER ? 1 - rate : rate, level.tail());
    Loss pinball = Loss.pinball(alike);
    double[] benchmark = pinball.rows(actual, Benchmark.of(alike, actual, rows.weights()));
    return of(rows, pinball, pinball.rows(actual, own, none), benchmark);
  }

  /**
   * A few wild forecasts can multiply the loss, and leave its test with one row to go by. A joint
   * loss does not count: one shortfall near zero multiplies it for a right model too.
   */
  boolean isRuinous() {
    return loss.equals(PINBALL) && value < -1;
  }

  String ruin() {
    return Words.format(
        "the loss on held-out rows is %s times that of a forecast that ignores the features",
        Words.rounded(Precision.round(1 - value, value < -9 ? 0 : 1)));
  }

  String verdict(double confidence) {
    if (Double.isNaN(value)) {
      return "Not defined: the forecast that ignores the features has no loss.";
    }
    if (isRuinous()) {
      return "Poor: " + ruin() + ".";
    }
    String size =
        Words.format(
            "The %s loss on held-out rows is %s %s than without the features",
            loss.equals(PINBALL) ? "pinball" : loss,
            SelfCheck.percent(Math.abs(value)),
            value < 0 ? "higher" : "lower");
    return size + (pValue < 1 - confidence ? "." : ", which could be chance.");
  }

  private static Skill of(HeldOutRows rows, Loss loss, double[] own, double[] featureless) {
    int[] all = rows.all();
    double total = rows.sum(all, i -> 1);
    double gain = rows.sum(all, i -> featureless[i] - own[i]) / total;
    double variance = rows.variance(all, i -> featureless[i] - own[i] - gain);
    double skill =
        loss.skill(Loss.mean(own, rows.weights()), Loss.mean(featureless, rows.weights()));
    // A model without features is the featureless forecast, up to rounding.
    if (Math.abs(skill) < 1e-9) {
      return new Skill(loss.label(), 0, 1);
    }
    double wald = Math.pow(gain * total, 2) / variance;
    return new Skill(
        loss.label(), skill, variance > 0 ? rows.reference().pValue(wald, 1) : Double.NaN);
  }

  private static double[] featureless(HeldOutRows rows, Output output) {
    return Objects.requireNonNull(rows.featureless().get(output));
  }
}
