package org.extremereg.bench.studies;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.extremereg.bench.Textbook;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;

/** The curve table that a learner gives on one simulated sample. */
record CurveSample(List<CurvePoint> curve) {
  /** A feature "x", uniform on (0, 1), and a target "y" drawn given it. */
  static Table draw(int rows, SplittableRandom random, DoubleUnaryOperator target) {
    double[] x = random.doubles(rows).toArray();
    return Table.of(
        new NumberColumn("x", x), new NumberColumn("y", Arrays.stream(x).map(target).toArray()));
  }

  static CurveSample fit(Learner learner, Table table, double... levels) {
    Analysis analysis =
        new Analysis(learner, Textbook.of("y").withLevels(Levels.of(levels)).withFolds(0));
    return new CurveSample(analysis.fit(table, Execution.sequential()).fits().get(0).curve());
  }

  /** The percentage of samples whose interval holds the truth. A missing interval is a miss. */
  static double coverage(
      List<CurveSample> samples, Measure measure, double level, double x, double truth) {
    Predicate<Interval> holds = value -> value.lower() <= truth && truth <= value.upper();
    long hits = samples.stream().map(s -> s.at(measure, level, x)).filter(holds).count();
    return 100.0 * hits / samples.size();
  }

  Interval at(Measure measure, double level, double x) {
    return curve.stream()
        .filter(point -> point.measure() == measure && point.at().get(0) == x)
        .filter(point -> !measure.hasLevel() || point.level().level() == level)
        .findFirst()
        .orElseThrow()
        .value();
  }
}
