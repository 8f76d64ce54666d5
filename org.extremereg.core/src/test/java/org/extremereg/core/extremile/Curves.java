package org.extremereg.core.extremile;

import static org.extremereg.core.testing.Results.column;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;

/** Short ways for a test to make a curve's data and to look up its points. */
final class Curves {
  private Curves() {}

  /** y = mean(x) + noise, where x is {@code feature} of a uniform draw. */
  static Table simulate(
      int rows,
      long seed,
      DoubleUnaryOperator feature,
      DoubleUnaryOperator mean,
      ToDoubleFunction<SplittableRandom> noise) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(rows).map(feature).toArray();
    return Table.of(
        new NumberColumn("x", x),
        column("y", rows, i -> mean.applyAsDouble(x[i]) + noise.applyAsDouble(random)));
  }

  static double pareto(SplittableRandom random, double index) {
    return Math.pow(1 - random.nextDouble(), -index);
  }

  static FitOptions options(String target, double... levels) {
    return Textbook.of(target).withLevels(Levels.of(levels));
  }

  static List<CurvePoint> points(TailModel model, Measure measure, double level) {
    return model.fits().get(0).curve().stream()
        .filter(p -> p.measure() == measure && (!measure.hasLevel() || p.level().level() == level))
        .toList();
  }

  static CurvePoint point(TailModel model, Measure measure, double level, Double... at) {
    return points(model, measure, level).stream()
        .filter(p -> p.at().equals(List.of(at)))
        .findFirst()
        .orElseThrow();
  }

  static double estimate(TailModel model, Measure measure, double level, Double... at) {
    return point(model, measure, level, at).value().estimate();
  }

  /** The model's first prediction column at these values of its one feature. */
  static double[] predict(TailModel model, double... at) {
    String feature = model.spec().featureNames().get(0);
    Table predictions = Results.predict(model, Table.of(new NumberColumn(feature, at)));
    return predictions.numbers(predictions.columns().get(0).name());
  }
}
