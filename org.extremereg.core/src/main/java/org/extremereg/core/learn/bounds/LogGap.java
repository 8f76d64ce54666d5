package org.extremereg.core.learn.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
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
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Loss;

/**
 * A shortfall as its quantile plus a gap on a log link, which cannot cross it. The gap is a {@link
 * QuasiPoisson} regression of (y − q)₊/α on the quantile's line, on its distance from the
 * shortfall's line, and in an unpenalised model on the terms too, since neither line has seen the
 * rows whose quantile is at a bound.
 */
final class LogGap {
  /** A line whose gap falls below this share of its mean is about to meet the quantile. */
  private static final double NARROW = 0.1;

  /**
   * What the log of the gap is expected to gain, before the data are seen, over the range of a line
   * and of a term.
   */
  private static final double LINE_PRIOR = 2;

  private static final double TERM_PRIOR = 1;

  private static final int MOST_TERMS = 200;
  private static final double ROUNDING = 1e-9;

  private final Sample sample;
  private final Equation quantile;
  private final Equation line;
  private final int sign;
  private final RawColumns raw;
  private final double[] quantileLine;
  private final double[] gapLine;

  /** Zero where the quantile is at the bound of its own tail, and otherwise about 1. */
  private final double[] weights;

  LogGap(Sample sample, Equation quantile, Equation line) {
    this.sample = sample;
    this.quantile = quantile;
    this.line = line;
    sign = line.level().tail().sign();
    raw = sample.features();
    quantileLine = quantile.linear(raw);
    double[] shortfalls = line.linear(raw);
    gapLine = perRow(i -> sign * (shortfalls[i] - quantileLine[i]));
    double[] own = sample.weights();
    double unit = own == null ? 1 : Loss.mean(own, null);
    double end = line.bounds().at(line.level().tail());
    double near = ROUNDING * Units.of(sample.spec().target(), sample.target()).scale();
    weights = perRow(i -> sign * (end - quantile(i)) <= near ? 0 : own == null ? 1 : own[i] / unit);
  }

  /**
   * Whether in some row the shortfall's line meets the quantile, or nearly, or the quantile has
   * left its own line.
   */
  boolean isNeeded() {
    double least = NARROW * Loss.mean(perRow(i -> Math.max(0, gapLine[i])), weights);
    double other = quantile.bounds().at(sign > 0 ? Tail.LOWER : Tail.UPPER);
    return IntStream.range(0, weights.length)
        .anyMatch(
            i ->
                weights[i] > 0
                    && (gapLine[i] < least
                        || sign * (quantile.link().invert(quantileLine[i]) - other)
                            < -ROUNDING * least));
  }

  /** With a covariance if the line has one. Empty if no row lies beyond its quantile. */
  Optional<Equation> equation(Execution execution) {
    double[] target = sample.target();
    double[] excesses =
        perRow(i -> Math.max(0, sign * (target[i] - quantile(i))) / line.level().share());
    if (!(Loss.mean(excesses, weights) > 0)) {
      return Optional.empty();
    }
    Map<Expression, Term> all = new LinkedHashMap<>();
    Stream.concat(line.terms().stream(), quantile.terms().stream())
        .forEach(term -> all.putIfAbsent(term.expression(), term));
    List<Term> terms = List.copyOf(all.values());
    boolean narrow = terms.size() <= MOST_TERMS && !sample.penalties().containsKey(line.level());
    List<double[]> values =
        narrow ? terms.stream().map(term -> raw.values(term.expression())).toList() : List.of();
    List<QuasiPoisson.Regressor> regressors =
        new ArrayList<>(
            List.of(
                new QuasiPoisson.Regressor(quantileLine, LINE_PRIOR),
                new QuasiPoisson.Regressor(gapLine, LINE_PRIOR)));
    values.forEach(column -> regressors.add(new QuasiPoisson.Regressor(column, TERM_PRIOR)));
    QuasiPoisson fit = QuasiPoisson.of(regressors, excesses, weights, execution);

    // Both lines are sums of the terms, so the log of the gap is one too. It is centred on the
    // first row.
    double[] slopes = new double[terms.size()];
    Arrays.setAll(slopes, j -> narrow ? fit.slopes()[j + 2] : 0);
    add(slopes, terms, quantile, fit.slopes()[0] - sign * fit.slopes()[1]);
    add(slopes, terms, line, sign * fit.slopes()[1]);
    RawColumns first = sample.within(new int[] {0}).features();
    List<Double> centres = terms.stream().map(term -> first.values(term.expression())[0]).toList();
    return Optional.of(
        Equation.of(
                line.measure(),
                line.level(),
                terms,
                centres,
                DoubleStream.concat(DoubleStream.of(fit.logs()[0]), Arrays.stream(slopes))
                    .mapToObj(b -> sign * b)
                    .toList(),
                narrow && !line.covariance().isEmpty()
                    ? covariance(fit, values, excesses, execution)
                    : List.of(),
                line.criticalValue(),
                sign > 0 ? Link.LOG : Link.NEGATIVE_LOG,
                0)
            .within(line.bounds())
            .asGap());
  }

  private static void add(double[] slopes, List<Term> terms, Equation part, double factor) {
    Map<Expression, Double> own = new HashMap<>();
    IntStream.range(0, part.terms().size())
        .forEach(j -> own.put(part.terms().get(j).expression(), part.coefficients().get(j + 1)));
    Arrays.setAll(
        slopes, j -> slopes[j] + factor * own.getOrDefault(terms.get(j).expression(), 0.0));
  }

  /** The sandwich of a regression on the terms alone. */
  private List<List<Double>> covariance(
      QuasiPoisson fit, List<double[]> values, double[] excesses, Execution execution) {
    double[][] columns =
        Stream.concat(
                Stream.of(perRow(i -> 1)),
                values.stream().map(column -> perRow(i -> column[i] - column[0])))
            .toArray(double[][]::new);
    double[] gaps = perRow(i -> weights[i] > 0 ? weights[i] * Math.exp(fit.logs()[i]) : 0);
    String cluster = sample.options().cluster();
    TextColumn ids = cluster == null ? null : sample.table().column(cluster).asCategories();
    double[][] meat =
        Scores.variance(
            columns,
            perRow(i -> weights[i] * excesses[i] - gaps[i]),
            ids == null ? null : new Clusters(ids.codes(), ids.categories().size()),
            execution);
    return Cholesky.ifPositive(Columns.gram(columns, gaps, execution))
        .map(Cholesky::inverse)
        .map(
            bread ->
                Stream.of(Matrices.times(Matrices.times(bread, meat), bread))
                    .map(row -> Arrays.stream(row).boxed().toList())
                    .toList())
        .orElse(List.of());
  }

  private double quantile(int row) {
    return quantile.bounds().hold(quantile.link().invert(quantileLine[row]));
  }

  private double[] perRow(IntToDoubleFunction value) {
    double[] values = new double[raw.rows()];
    Arrays.setAll(values, value);
    return values;
  }
}
