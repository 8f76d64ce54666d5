package org.extremereg.core.learn.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Units;
import org.extremereg.core.inference.Scores;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.numeric.Newton;
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Loss;

/**
 * A shortfall as its quantile plus a gap on a log link, which cannot cross it. The gap is a
 * quasi-Poisson regression of (y − q)₊/α (Gouriéroux, Monfort and Trognon 1984) on two indices: the
 * quantile's line, and its distance from the shortfall's. So it serves a model of any width, and
 * gives a gap to a category that has no row in the tail.
 */
final class LogGap {
  /** A line whose gap falls below this share of its mean is about to meet the quantile. */
  private static final double NARROW = 0.1;

  /** The variance of a weak prior on what the log of the gap gains over an index's range. */
  private static final double PRIOR_VARIANCE = 4;

  private static final double ROUNDING = 1e-9;

  private final Sample sample;
  private final Equation quantile;
  private final Equation line;
  private final int sign;
  private final RawColumns raw;
  private final Execution execution;
  private final double[] quantileIndex;
  private final double[] gapIndex;

  /** Zero where the quantile is at the bound of its own tail, and otherwise about 1. */
  private final double[] weights;

  private record Point(double[] coefficients, double[] gaps, double loss) implements Newton.Point {}

  LogGap(Sample sample, Equation quantile, Equation line, Execution execution) {
    this.sample = sample;
    this.quantile = quantile;
    this.line = line;
    this.execution = execution;
    sign = line.level().tail().sign();
    raw = sample.features();
    quantileIndex = quantile.linear(raw);
    double[] shortfalls = line.linear(raw);
    gapIndex = perRow(i -> sign * (shortfalls[i] - quantileIndex[i]));
    double[] own = sample.weights();
    double unit = own == null ? 1 : Loss.mean(own, null);
    double end = line.bounds().at(line.level().tail());
    double near = ROUNDING * Units.of("", sample.target()).scale();
    weights = perRow(i -> sign * (end - quantile(i)) <= near ? 0 : own == null ? 1 : own[i] / unit);
  }

  /**
   * The rows in which the shortfall's line meets the quantile, or nearly, or has no quantile's line
   * to follow.
   */
  long strayRows() {
    double least = NARROW * Loss.mean(perRow(i -> Math.max(0, gapIndex[i])), weights);
    double other = quantile.bounds().at(sign > 0 ? Tail.LOWER : Tail.UPPER);
    return IntStream.range(0, weights.length)
        .filter(
            i ->
                weights[i] > 0
                    && (gapIndex[i] < least
                        || sign * (quantile.link().invert(quantileIndex[i]) - other)
                            < -ROUNDING * least))
        .count();
  }

  /** With a covariance if the line has one. Empty if no row lies beyond its quantile. */
  Optional<Equation> equation() {
    double[] target = sample.target();
    double[] excesses =
        perRow(i -> Math.max(0, sign * (target[i] - quantile(i))) / line.level().share());
    double mean = Loss.mean(excesses, weights);
    if (!(mean > 0)) {
      return Optional.empty();
    }
    double[] response = Matrices.scaled(excesses, 1 / mean);
    Units ofQuantile = span(quantileIndex);
    Units ofGap = span(gapIndex);
    Point fit =
        poisson(
            new double[][] {
              perRow(i -> 1), ofQuantile.standardise(quantileIndex), ofGap.standardise(gapIndex)
            },
            response);
    double onQuantile = fit.coefficients()[1] / ofQuantile.scale();
    double onGap = fit.coefficients()[2] / ofGap.scale();
    double constant =
        Math.log(mean)
            + fit.coefficients()[0]
            - onQuantile * ofQuantile.centre()
            - onGap * ofGap.centre();
    return Optional.of(
        combined(
            constant,
            onQuantile - sign * onGap,
            sign * onGap,
            perRow(i -> weights[i] * (response[i] - fit.gaps()[i])),
            fit.gaps()));
  }

  private Point poisson(double[][] columns, double[] response) {
    double ridge =
        Math.max(1, Loss.mean(perRow(i -> response[i] * response[i]), weights) - 1)
            / PRIOR_VARIANCE;
    Function<double[], Point> at =
        b -> {
          double[] logs = Columns.times(columns, b, execution);
          double[] gaps = perRow(i -> weights[i] > 0 ? Math.exp(logs[i]) : 0);
          return new Point(
              b,
              gaps,
              Columns.dot(weights, perRow(i -> gaps[i] - response[i] * logs[i]))
                  + ridge * (b[1] * b[1] + b[2] * b[2]) / 2);
        };
    return Newton.upTo(100)
        .minimise(
            at.apply(new double[3]),
            at,
            from -> {
              double[] slope =
                  Columns.transposeTimes(
                      columns, perRow(i -> weights[i] * (response[i] - from.gaps()[i])), execution);
              double[][] hessian =
                  Columns.gram(columns, perRow(i -> weights[i] * from.gaps()[i]), execution);
              for (int j = 1; j < slope.length; j++) {
                slope[j] -= ridge * from.coefficients()[j];
                hessian[j][j] += ridge;
              }
              double[] change = Cholesky.of(hessian).solve(slope);
              return new Newton.Step(
                  change,
                  Matrices.largestSize(change) < 1e-5 ? Newton.Rule.LAST : Newton.Rule.DAMPED);
            })
        .point();
  }

  /** The log of the gap, which is a constant plus multiples of the two lines, in their terms. */
  private Equation combined(
      double constant, double ofQuantile, double ofLine, double[] scores, double[] gaps) {
    List<Term> terms = new ArrayList<>();
    List<Double> centres = new ArrayList<>();
    List<Double> coefficients = new ArrayList<>(List.of(sign * constant));
    Map<Expression, Integer> places = new HashMap<>();
    for (Equation part : List.of(line, quantile)) {
      double factor = sign * (part.measure() == Measure.QUANTILE ? ofQuantile : ofLine);
      double intercept = part.coefficients().get(0);
      for (int j = 0; j < part.terms().size(); j++) {
        int place =
            places.computeIfAbsent(part.terms().get(j).expression(), unseen -> terms.size());
        if (place == terms.size()) {
          terms.add(part.terms().get(j));
          centres.add(part.centres().get(j));
          coefficients.add(0.0);
        }
        double slope = part.coefficients().get(j + 1);
        intercept += slope * (centres.get(place) - part.centres().get(j));
        coefficients.set(place + 1, coefficients.get(place + 1) + factor * slope);
      }
      coefficients.set(0, coefficients.get(0) + factor * intercept);
    }
    return Equation.of(
            line.measure(),
            line.level(),
            terms,
            centres,
            coefficients,
            line.covariance().isEmpty() ? List.of() : covariance(terms, centres, scores, gaps),
            line.criticalValue(),
            sign > 0 ? Link.LOG : Link.NEGATIVE_LOG,
            0)
        .within(line.bounds())
        .asGap();
  }

  /** The sandwich of a regression on all the terms, since the indices were estimated too. */
  private List<List<Double>> covariance(
      List<Term> terms, List<Double> centres, double[] scores, double[] gaps) {
    double[][] columns = new double[terms.size() + 1][];
    columns[0] = perRow(i -> 1);
    for (int j = 0; j < terms.size(); j++) {
      double[] values = raw.values(terms.get(j).expression());
      double centre = centres.get(j);
      columns[j + 1] = perRow(i -> values[i] - centre);
    }
    String cluster = sample.options().cluster();
    TextColumn ids = cluster == null ? null : sample.table().column(cluster).asCategories();
    double[][] meat =
        Scores.variance(
            columns,
            scores,
            ids == null ? null : new Clusters(ids.codes(), ids.categories().size()),
            execution);
    return Cholesky.ifPositive(Columns.gram(columns, perRow(i -> weights[i] * gaps[i]), execution))
        .map(Cholesky::inverse)
        .map(
            bread ->
                Stream.of(Matrices.times(Matrices.times(bread, meat), bread))
                    .map(row -> Arrays.stream(row).boxed().toList())
                    .toList())
        .orElse(List.of());
  }

  /**
   * Its middle and its range, in the rows that count; a constant gets a scale that makes it vanish.
   */
  private Units span(double[] index) {
    Extremes ends =
        Extremes.of(
            IntStream.range(0, index.length)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> index[i])
                .toArray());
    double range = ends.high() - ends.low();
    return new Units(
        ends.low() + range / 2,
        range > ROUNDING * Matrices.largestSize(gapIndex) ? range : Double.POSITIVE_INFINITY);
  }

  private double quantile(int row) {
    return quantile.bounds().hold(quantile.link().invert(quantileIndex[row]));
  }

  private double[] perRow(IntToDoubleFunction value) {
    double[] values = new double[raw.rows()];
    Arrays.setAll(values, value);
    return values;
  }
}
