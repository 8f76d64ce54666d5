package org.extremereg.report.figures.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.content.Style;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Thinning;
import org.extremereg.report.parts.CaseProfile;
import org.extremereg.report.parts.Contrasts;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.PredictedPoints;
import org.extremereg.report.parts.TreatmentEffect;

/**
 * The least-squares fit with a model's own terms, which shows how differently the features move the
 * average and the tail. It is fitted to the table that the view is drawn over.
 */
public final class AverageLine {
  static final String NAME = "Average (least squares)";
  private static final Style STYLE = new Style("#3d3d3d", Style.Pattern.DOTTED);

  // These keep its work to a fraction of a second.
  private static final int MOST_ROWS = 50_000;
  private static final int MOST_TERMS = 60;

  /** The settings that name a column of weights. */
  private static final List<String> WEIGHTS = List.of("weights", "counts");

  private final GroupFit fit;
  private final Equation equation;
  private final Map<String, Double> coefficients = new HashMap<>();
  private final boolean sampled;

  private AverageLine(
      GroupFit fit, Equation equation, List<AverageEffect> effects, boolean sampled) {
    this.fit = fit;
    this.equation = equation;
    this.sampled = sampled;
    double[] slopes =
        equation.coefficients().stream().skip(1).mapToDouble(Double::doubleValue).toArray();
    for (int j = 0; j < slopes.length; j++) {
      coefficients.put(equation.terms().get(j).label(), slopes[j]);
    }
    effects.forEach(
        effect -> coefficients.put(effect.label(), Matrices.dot(effect.factors(), slopes)));
  }

  /**
   * Empty for a model of a treatment, of a logarithm or of a censored target, whose least squares
   * would not be the average, and for a table that lacks the target or the weights or does not
   * determine the fit.
   */
  static Optional<AverageLine> of(TailModel model, GroupFit fit, Cases all, Execution execution) {
    List<String> weightColumns =
        WEIGHTS.stream().flatMap(key -> Stream.ofNullable(model.settings().get(key))).toList();
    boolean weighable =
        weightColumns.stream().allMatch(name -> Cases.hasNumbers(all.table(), name));
    if (TreatmentEffect.isSubjectOf(model.spec())
        || !weighable
        || fit.equations().isEmpty()
        || ModelParts.hasOpenCases(model)
        || ModelParts.isBounded(fit)) {
      return Optional.empty();
    }
    Equation like = fit.equations().get(0);
    List<Term> terms = like.terms();
    if (like.link() != Link.IDENTITY
        || terms.isEmpty()
        || terms.size() > MOST_TERMS
        || ModelParts.isShrunk(fit)) {
      return Optional.empty();
    }
    return fitted(fit, like, all, weightColumns, execution);
  }

  private static Optional<AverageLine> fitted(
      GroupFit fit, Equation like, Cases all, List<String> weightColumns, Execution execution) {
    Cases cases = complete(fit, all.select(Thinning.sample(all.size(), MOST_ROWS)), weightColumns);
    List<Term> terms = like.terms();
    if (cases.size() <= terms.size()) {
      return Optional.empty();
    }
    List<Column> features =
        fit.features().stream().map(f -> PredictedPoints.column(f, cases.values(f))).toList();
    RawColumns raw = new RawColumns(features, cases.size());
    double[][] columns = new double[terms.size() + 1][];
    columns[0] = DoubleStream.generate(() -> 1).limit(cases.size()).toArray();
    List<Units> units = new ArrayList<>();
    for (Term term : terms) {
      double[] values = raw.values(term.expression());
      if (!Arrays.stream(values).allMatch(Double::isFinite)) {
        return Optional.empty();
      }
      Units own = Units.of(term.label(), values);
      if (own.isConstant()) {
        return Optional.empty();
      }
      units.add(own);
      columns[units.size()] = own.standardise(values);
    }
    double[] weights = weights(cases, weightColumns);
    try {
      double[] beta =
          new LeastSquares(columns, weights, execution).fit(cases.outcomes(), execution);
      List<Double> coefficients =
          IntStream.range(0, beta.length)
              .mapToObj(j -> j == 0 ? beta[0] : beta[j] / units.get(j - 1).scale())
              .toList();
      Equation equation =
          Equation.of(
                  like.measure(),
                  like.level(),
                  terms,
                  units.stream().map(Units::centre).toList(),
                  coefficients,
                  List.of(),
                  Double.NaN,
                  Link.IDENTITY,
                  0)
              .within(like.bounds());
      return Optional.of(
          new AverageLine(
              fit, equation, AverageEffect.all(terms, raw, weights), all.size() > MOST_ROWS));
    } catch (SingularException e) {
      return Optional.empty();
    }
  }

  private static Cases complete(GroupFit fit, Cases cases, List<String> weightColumns) {
    List<double[]> columns =
        Stream.concat(Stream.of(cases.outcomes()), fit.features().stream().map(cases::values))
            .toList();
    double[] weights = weights(cases, weightColumns);
    return cases.select(
        IntStream.range(0, cases.size())
            .filter(i -> weights[i] > 0 && columns.stream().noneMatch(c -> Double.isNaN(c[i])))
            .toArray());
  }

  private static double[] weights(Cases cases, List<String> weightColumns) {
    double[] weights = DoubleStream.generate(() -> 1).limit(cases.size()).toArray();
    for (String name : weightColumns) {
      double[] values = cases.values(new Feature(name, List.of()));
      Arrays.setAll(weights, i -> weights[i] * values[i]);
    }
    return weights;
  }

  /** Its values at the positions {@code x}, each of which stands for one of the profiles. */
  Points along(double[] x, List<CaseProfile> profiles) {
    Contrasts contrasts = new Contrasts(fit, equation);
    return Points.of(x, profiles.stream().mapToDouble(contrasts::value).toArray());
  }

  /** The counterpart of a row of the coefficient table; NaN if it has none. */
  public double coefficient(String variable) {
    return coefficients.getOrDefault(variable, Double.NaN);
  }

  /** Its points as a series, which the caption then explains. */
  public Series series(Series.Shape shape, Points points, Caption caption) {
    caption.add(
        "For comparison, the average is fitted by least squares with the same terms%s.",
        sampled ? ", to a sample of " + Words.count(MOST_ROWS, "row") : "");
    return new Series(NAME, shape, STYLE, points);
  }
}
