package org.extremereg.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.extremereg.core.data.TextColumn;
import org.jspecify.annotations.Nullable;

/**
 * An equation's average marginal effects in the target's own units (Wooldridge 2010, section
 * 2.2.5): the mean over the rows of the prediction's slope, or of its change from the baseline
 * category or from 0 to 1. For use from one thread.
 */
public final class MarginalEffects {
  /**
   * One average effect.
   *
   * @param variance what the draw of the rows adds, where their own effects differ
   * @param gradient by the coefficients of the standardised columns, on the link's scale
   */
  public record Effect(double value, double variance, Supplier<double[]> gradient) {}

  private final Population rows;
  private final List<Term> terms;
  private final List<Units> units;
  private final double[] coefficients;
  private final Link link;

  /** The terms that read each category or number, and those that read each feature. */
  private final Map<Feature.Use, List<Integer>> using = new HashMap<>();

  private final Map<String, List<Integer>> reading = new HashMap<>();
  private final double[] linear;

  /** The last one, since all plain slopes share one, and so do the categories of a feature. */
  private @Nullable Predictions latest;

  /** The predictions with a feature at its baseline, or as they are if that is null. */
  private final class Predictions {
    private final @Nullable String feature;
    private final Population.Mean all;
    private double @Nullable [] crossMeans;

    Predictions(@Nullable String feature) {
      this.feature = feature;
      double[] own =
          sum(feature == null ? List.of() : reading.getOrDefault(feature, List.of()), false);
      Arrays.setAll(own, i -> Math.exp(linear[i] - own[i]));
      all = rows.mean(own);
    }

    double[] crossMeansTimes(double factor) {
      if (crossMeans == null) {
        crossMeans = rows.crossMeans(all.values());
      }
      return Arrays.stream(crossMeans).map(mean -> factor * mean).toArray();
    }
  }

  /**
   * @param coefficients on the link's scale: the value at the terms' centres, then their slopes
   */
  public MarginalEffects(
      Population rows, List<Term> terms, List<Units> units, double[] coefficients, Link link) {
    if (link == Link.NEGATIVE_LOG) {
      throw new IllegalArgumentException(
          "Only far tails have this link, and they list no effects.");
    }
    boolean straight =
        link == Link.IDENTITY && terms.stream().allMatch(term -> term.expression().plain());
    this.rows = straight ? rows : rows.thinned();
    this.terms = terms;
    this.units = units;
    this.coefficients = coefficients;
    this.link = link;
    for (int j = 0; j < terms.size(); j++) {
      for (Feature.Use use : terms.get(j).expression().uses()) {
        using.computeIfAbsent(use, key -> new ArrayList<>()).add(j);
        reading.computeIfAbsent(use.feature(), key -> new ArrayList<>()).add(j);
      }
    }
    linear =
        link == Link.LOG
            ? sum(IntStream.range(0, terms.size()).boxed().toList(), true)
            : new double[0];
    Arrays.setAll(linear, i -> coefficients[0] + linear[i]);
  }

  /** The positions of the terms that read the category or number. */
  public List<Integer> termsOf(Feature.Use use) {
    return using.getOrDefault(use, List.of());
  }

  public Effect of(Feature.Use use) {
    List<Integer> own = termsOf(use);
    boolean plain = own.size() == 1 && terms.get(own.get(0)).expression().plain();
    if (link == Link.IDENTITY) {
      return plain ? straight(own.get(0)) : curved(use);
    }
    if (isStep(use)) {
      return plain ? plainStep(use, own.get(0)) : step(use);
    }
    return plain ? plainSlope(own.get(0)) : slope(use);
  }

  private Effect straight(int term) {
    return new Effect(
        coefficients[term + 1], 0, () -> plus(new double[coefficients.length], term, 1));
  }

  private Effect curved(Feature.Use use) {
    double[] ones = new double[rows.raw().rows()];
    Arrays.fill(ones, 1);
    Population.Mean effects = rows.mean(change(use));
    return new Effect(
        effects.mean(),
        effects.variance(),
        () -> plusOwn(new double[coefficients.length], use, ones));
  }

  private Effect plainSlope(int term) {
    Predictions fitted = predictions(null);
    double slope = coefficients[term + 1];
    return multiple(
        fitted, slope, () -> plus(fitted.crossMeansTimes(slope), term, fitted.all.mean()));
  }

  private Effect plainStep(Feature.Use use, int term) {
    Predictions base = predictions(use.feature());
    double rise = Math.expm1(coefficients[term + 1]);
    double before = base.all.mean();
    return multiple(
        base,
        rise,
        () ->
            plus(
                atBaseline(base.crossMeansTimes(rise), use, rise * before),
                term,
                (1 + rise) * before));
  }

  private static Effect multiple(Predictions of, double factor, Supplier<double[]> gradient) {
    return new Effect(factor * of.all.mean(), factor * factor * of.all.variance(), gradient);
  }

  private Effect slope(Feature.Use use) {
    double[] fitted = predictions(null).all.values();
    double[] own = change(use);
    Arrays.setAll(own, i -> fitted[i] * own[i]);
    Population.Mean effects = rows.mean(own);
    return new Effect(
        effects.mean(), effects.variance(), () -> plusOwn(rows.crossMeans(own), use, fitted));
  }

  private Effect step(Feature.Use use) {
    double[] before = predictions(use.feature()).all.values();
    double[] own = change(use);
    Arrays.setAll(own, i -> before[i] * Math.expm1(own[i]));
    double[] after = new double[own.length];
    Arrays.setAll(after, i -> before[i] + own[i]);
    Population.Mean effects = rows.mean(own);
    return new Effect(
        effects.mean(),
        effects.variance(),
        () -> plusOwn(atBaseline(rows.crossMeans(own), use, effects.mean()), use, after));
  }

  /** Whether it is a category, or a number that is only ever 0 or 1. */
  private boolean isStep(Feature.Use use) {
    return use.category() != null
        || Arrays.stream(rows.raw().values(use.expression())).allMatch(x -> x == 0 || x == 1);
  }

  private Predictions predictions(@Nullable String feature) {
    if (latest == null || !Objects.equals(latest.feature, feature)) {
      latest = new Predictions(feature);
    }
    return latest;
  }

  /** Each row's own effect on the link's scale. */
  private double[] change(Feature.Use use) {
    double[] sum = new double[rows.raw().rows()];
    for (int term : termsOf(use)) {
      if (coefficients[term + 1] != 0) {
        add(sum, coefficients[term + 1], change(term, use), 0);
      }
    }
    return sum;
  }

  private double[] change(int term, Feature.Use use) {
    return AverageEffect.changes(terms.get(term).expression(), use, isStep(use), rows.raw());
  }

  /** What these terms add to each row's linear prediction. Dummies cost one look-up a feature. */
  private double[] sum(List<Integer> some, boolean centred) {
    double[] sum = new double[rows.raw().rows()];
    Map<String, Map<String, Double>> dummies = new LinkedHashMap<>();
    double constant = 0;
    for (int term : some) {
      double slope = coefficients[term + 1];
      double centre = centred ? units.get(term).centre() : 0;
      Expression expression = terms.get(term).expression();
      if (expression instanceof Expression.Indicator dummy) {
        dummies
            .computeIfAbsent(dummy.feature(), key -> new HashMap<>())
            .put(dummy.category(), slope);
        constant -= slope * centre;
      } else if (slope != 0) {
        add(sum, slope, rows.raw().values(expression), centre);
      }
    }
    dummies.forEach(
        (feature, slopes) -> {
          TextColumn column = (TextColumn) rows.raw().column(feature);
          double[] byCode =
              column.categories().stream()
                  .mapToDouble(name -> slopes.getOrDefault(name, 0.0))
                  .toArray();
          Arrays.setAll(sum, i -> sum[i] + byCode[column.codes()[i]]);
        });
    double shift = constant;
    Arrays.setAll(sum, i -> sum[i] + shift);
    return sum;
  }

  /** At the baseline, every term that reads the feature is zero, whatever the row holds. */
  private double[] atBaseline(double[] gradient, Feature.Use use, double effect) {
    for (int term : reading.getOrDefault(use.feature(), List.of())) {
      gradient[term + 1] = 0;
      plus(gradient, term, -units.get(term).centre() * effect);
    }
    return gradient;
  }

  /** With the mean change of each of its terms, which counts so much in each row. */
  private double[] plusOwn(double[] gradient, Feature.Use use, double[] factors) {
    for (int term : termsOf(use)) {
      double[] changes = change(term, use);
      Arrays.setAll(changes, i -> factors[i] * changes[i]);
      plus(gradient, term, rows.mean(changes).mean());
    }
    return gradient;
  }

  private double[] plus(double[] gradient, int term, double bySlope) {
    gradient[term + 1] += bySlope / units.get(term).scale();
    return gradient;
  }

  private static void add(double[] sum, double slope, double[] values, double centre) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += slope * (values[i] - centre);
    }
  }
}
