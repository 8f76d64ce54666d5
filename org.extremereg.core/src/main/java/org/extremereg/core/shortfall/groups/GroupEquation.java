package org.extremereg.core.shortfall.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Term;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.AverageEffectRows;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.jspecify.annotations.Nullable;

/** One group's equation, from which coefficients can be read against any baseline categories. */
record GroupEquation(GroupFit fit, Equation equation, Map<Feature.Use, Coefficient> averages) {
  /** Values fewer standard errors apart differ by rounding, and belong to one contrast. */
  private static final double ROUNDING = 1e-6;

  GroupEquation(GroupFit fit, Equation equation) {
    this(fit, equation, AverageEffectRows.of(fit, equation));
  }

  /**
   * The coefficient of a term; zero for the group's own reference category; null if it has none.
   */
  private double @Nullable [] effect(Expression expression) {
    int width = equation.coefficients().size();
    int position = equation.terms().stream().map(Term::expression).toList().indexOf(expression);
    if (position >= 0) {
      return Matrices.unit(width, position + 1);
    }
    return expression instanceof Expression.Indicator dummy
            && categories(dummy.feature()).indexOf(dummy.category()) == 0
        ? new double[width]
        : null;
  }

  /** The terms that read the feature. */
  Set<Expression> reading(String feature) {
    return equation.terms().stream()
        .filter(term -> term.reads(feature))
        .map(Term::expression)
        .collect(Collectors.toSet());
  }

  /** The category that the feature's others are measured from; empty for a numeric feature. */
  Optional<String> baseline(String feature) {
    return categories(feature).stream().findFirst();
  }

  /** The categories that the group's rows hold, its reference first. */
  List<String> categories(String feature) {
    return fit.features().stream()
        .filter(seen -> seen.name().equals(feature))
        .flatMap(seen -> seen.categories().stream())
        .toList();
  }

  /** The contrast for a term, or for the intercept if it is null; null if that is not estimated. */
  double @Nullable [] contrast(@Nullable Term term, Map<String, String> baselines) {
    if (term == null) {
      double[] contrast = Matrices.unit(equation.coefficients().size(), 0);
      Arrays.setAll(contrast, j -> j == 0 ? 1 : -equation.centres().get(j - 1));
      for (Map.Entry<String, String> baseline : baselines.entrySet()) {
        contrast =
            combined(
                contrast,
                1,
                effect(new Expression.Indicator(baseline.getKey(), baseline.getValue())));
      }
      return contrast;
    }
    double[] effect = effect(term.expression());
    String baseline = baselines.get(term.feature());
    if (term.category() == null) {
      return effect;
    }
    return baseline == null
        ? null
        : combined(effect, -1, effect(new Expression.Indicator(term.feature(), baseline)));
  }

  /** Whether a coefficient in the contrast also carries the effect of a dropped column. */
  boolean absorbs(double[] contrast) {
    List<String> aliases = Aliases.of(fit, equation.measure());
    if (contrast[0] != 0 && aliases.contains(Term.INTERCEPT)) {
      return true;
    }
    return IntStream.range(1, contrast.length)
        .filter(j -> contrast[j] + contrast[0] * equation.centres().get(j - 1) != 0)
        .anyMatch(j -> aliases.contains(equation.terms().get(j - 1).label()));
  }

  double value(double[] contrast) {
    return Matrices.dot(contrast, numbers(equation.coefficients()));
  }

  /** The covariance of these contrasts; NaN if the fit has no intervals. */
  double[][] covariance(double[][] contrasts) {
    if (equation.covariance().isEmpty()) {
      return Matrices.scaled(new double[contrasts.length][contrasts.length], Double.NaN);
    }
    return Matrices.sandwich(
        contrasts,
        equation.covariance().stream().map(GroupEquation::numbers).toArray(double[][]::new));
  }

  /** A contrast's value and uncertainty, with the skew of the table's row that has this label. */
  Margin margin(double[] contrast, String label) {
    double value = value(contrast);
    double variance = covariance(new double[][] {contrast})[0][0];
    // From another baseline, the contrast is not the one that its row lists.
    return row(label)
        .map(Margin::of)
        .filter(own -> Math.abs(own.value() - value) <= ROUNDING * Math.sqrt(own.variance()))
        .orElse(new Margin(value, variance, equation.criticalValue(), equation.criticalValue()));
  }

  /** The average effect of a feature or category; that of a straight line is its coefficient. */
  Optional<Coefficient> averageEffect(Feature.Use use) {
    if (averages.containsKey(use) || !reading(use.feature()).stream().allMatch(Expression::plain)) {
      return Optional.ofNullable(averages.get(use));
    }
    return equation.terms().stream()
        .filter(term -> term.expression().equals(use.expression()))
        .findFirst()
        .flatMap(term -> row(term.label()));
  }

  /** Whether the feature's coefficients are its effects in the target's own units. */
  boolean isStraight(String feature) {
    return equation.link() == Link.IDENTITY
        && reading(feature).stream().allMatch(Expression::plain);
  }

  boolean isShrunk(String label) {
    return row(label).filter(Coefficient::shrunk).isPresent();
  }

  /** Whether a term that reads the feature also carries the effect of a dropped column. */
  boolean absorbs(String feature) {
    List<String> aliases = Aliases.of(fit, equation.measure());
    return equation.terms().stream()
        .anyMatch(term -> term.reads(feature) && aliases.contains(term.label()));
  }

  private Optional<Coefficient> row(String label) {
    return fit.coefficients().stream()
        .filter(row -> row.measure() == equation.measure() && row.level().equals(equation.level()))
        .filter(row -> row.variable().equals(label))
        .findFirst();
  }

  private static double @Nullable [] combined(
      double @Nullable [] first, int sign, double @Nullable [] second) {
    return first == null || second == null
        ? null
        : IntStream.range(0, first.length).mapToDouble(j -> first[j] + sign * second[j]).toArray();
  }

  private static double[] numbers(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
