package org.extremereg.core.shortfall;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;

/** What the shortfall tests share. */
public final class Fits {
  public static final ShortfallLearner DEFAULTS = ShortfallLearner.withDefaults();

  private Fits() {}

  public static ShortfallLearner bare(ShortfallEstimator estimator) {
    return DEFAULTS.withEstimator(estimator).withInference(ShortfallInference.NONE);
  }

  public static FitOptions at(double level) {
    return Textbook.of("y").withLevels(Levels.of(level)).withFolds(0);
  }

  /** y = 1 + x + d + (1 + x)ε for a uniform x, a dummy d and an exponential ε. */
  public static Table simulated(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(rows).toArray();
    return Table.of(
        Results.column("x", rows, i -> x[i]),
        Results.column("d", rows, i -> i % 2),
        Results.column(
            "y", rows, i -> 1 + x[i] + i % 2 - (1 + x[i]) * Math.log(1 - random.nextDouble())));
  }

  public static List<Coefficient> rows(GroupFit fit, Measure measure) {
    return fit.coefficients().stream().filter(row -> row.measure() == measure).toList();
  }

  public static double[] shortfall(TailModel model, ToDoubleFunction<Coefficient> part) {
    return rows(model.fits().get(0), Measure.EXPECTED_SHORTFALL).stream()
        .mapToDouble(part)
        .toArray();
  }

  public static double[] shortfall(TailModel model) {
    return shortfall(model, Coefficient::estimate);
  }

  public static double note(TailModel model, String name) {
    return Double.parseDouble(Results.notes(model, name).get(0));
  }

  /** The model's unordered predictions of a measure, from its coefficients for numeric features. */
  public static double[] fitted(TailModel model, Measure measure, Table table) {
    List<Coefficient> rows = rows(model.fits().get(0), measure);
    double[] fitted = new double[table.rows()];
    Arrays.fill(fitted, rows.get(0).estimate());
    for (Coefficient row : rows.subList(1, rows.size())) {
      double[] values = table.numbers(row.variable());
      Arrays.setAll(fitted, i -> fitted[i] + row.estimate() * values[i]);
    }
    return fitted;
  }

  /** The upper tail's Z from the model's quantile equation. */
  public static double[] pseudo(TailModel model, Table table) {
    double[] q = fitted(model, Measure.QUANTILE, table);
    double[] y = table.numbers("y");
    double share = model.spec().levels().get(0).share();
    return IntStream.range(0, y.length)
        .mapToDouble(i -> q[i] + Math.max(y[i] - q[i], 0) / share)
        .toArray();
  }
}
