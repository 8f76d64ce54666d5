package org.extremereg.core.learn.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.MarginalEffects;
import org.extremereg.core.design.Population;
import org.extremereg.core.design.Units;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Skew;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Scale;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Maps an estimate from its design's units, and from the upper tail, back to the data's. */
record LinearResults(
    Measure measure, TailLevel level, Design design, Estimate estimate, double confidence) {
  /** A standard error below this, where the target's spread is about 1, is rounding error. */
  private static final double NEGLIGIBLE = 1e-10;

  /** The design's own, then the average effects. */
  List<Coefficient> coefficients() {
    List<Coefficient> rows = new ArrayList<>();
    for (int j = 0; j < design.width(); j++) {
      rows.add(row(design.label(j), design.contrast(j), design.offset(j)));
    }
    Population population = design.population();
    if (population == null) {
      design.effects().forEach(effect -> rows.add(row(effect.label(), design.contrast(effect), 0)));
    } else {
      rows.addAll(averageEffects(population, List.copyOf(rows)));
    }
    if (!rows.stream().allMatch(row -> Double.isFinite(row.estimate()))) {
      throw new IllegalStateException("An estimator returned a coefficient that is not finite.");
    }
    return List.copyOf(rows);
  }

  /** Every feature's, in the target's own units. */
  private List<Coefficient> averageEffects(Population population, List<Coefficient> own) {
    MarginalEffects effects = marginalEffects(population);
    Map<Feature.Use, String> labels = AverageEffect.labels(design.terms());
    if (design.link() == Link.IDENTITY && design.effects().isEmpty()) {
      return labels.entrySet().stream()
          .map(row -> own.get(effects.termsOf(row.getKey()).get(0) + 1).named(row.getValue()))
          .toList();
    }
    double[] ofShape =
        measure == Measure.QUANTILE && estimate.covariance() != null
            ? SpreadWeighting.difference(design, population, level, estimate.coefficients())
            : new double[design.width()];
    List<Coefficient> rows = new ArrayList<>();
    labels.forEach(
        (use, label) -> {
          double[] linked = linked(use, effects);
          MarginalEffects.Effect mean = effects.of(use);
          // On the target's own scale the mean is exact, from all the rows.
          boolean exact = design.link() == Link.IDENTITY;
          double[] tangent = exact ? linked : gradient(mean);
          double variance =
              Math.pow(standardError(tangent), 2)
                  + mean.variance() * (exact ? population.varianceRatio() : 1)
                  + Math.pow(Matrices.dot(tangent, ofShape), 2);
          rows.add(
              row(
                  label,
                  linked,
                  exact ? value(linked, 0) : mean.value() + 0.0,
                  Math.sqrt(variance),
                  Scale.TARGET));
        });
    return rows;
  }

  private MarginalEffects marginalEffects(Population population) {
    return new MarginalEffects(
        population, design.terms(), design.termUnits(), centred(factors()), design.link());
  }

  /** The contrast that stands for the effect in the delta method. */
  private double[] gradient(MarginalEffects.Effect effect) {
    return Arrays.stream(effect.gradient().get())
        .map(g -> g * design.targetUnits().scale())
        .toArray();
  }

  Optional<Message> missingIntervals(List<Coefficient> rows) {
    List<String> bare =
        rows.stream()
            .limit(design.population() == null ? rows.size() : design.width())
            .filter(row -> Double.isNaN(row.lower()))
            .map(Coefficient::variable)
            .toList();
    if (estimate.covariance() == null || bare.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Message.warning(
                "%s at level %s: no interval for %s, since the estimate shows no variation.",
                measure.label(), Words.exact(level.level()), Words.list(bare))
            .withDetail("The target has too many ties there, or too few rows."));
  }

  /** Where to find each curved feature's average effect, and the test of all its terms. */
  Diagnostics effects() {
    List<Fact.Effect> facts =
        design.effects().isEmpty() ? List.of() : AverageEffects.facts(design.terms());
    Map<String, TestResult> tests = new LinkedHashMap<>();
    for (Fact.Effect effect : estimate.covariance() == null ? List.<Fact.Effect>of() : facts) {
      tests.computeIfAbsent(
          effect.test(),
          name ->
              result(
                  name,
                  testZero(design.columnsReading(effect.feature())),
                  Words.quote(effect.feature()) + " has an effect"));
    }
    return new Diagnostics(List.copyOf(facts), List.copyOf(tests.values()), List.of());
  }

  private TestResult result(String name, Wald wald, String alternative) {
    return TestResult.of(measure, level.level(), name, wald, confidence, alternative);
  }

  private double value(double[] contrast, double offset) {
    return Matrices.dot(contrast, estimate.coefficients()) + offset + 0.0;
  }

  private Coefficient row(String label, double[] contrast, double offset) {
    return row(
        label, contrast, value(contrast, offset), standardError(contrast), Scale.of(design.link()));
  }

  /** A value with its standard error, whose interval has the skew of the contrast's. */
  private Coefficient row(
      String label, double[] contrast, double value, double error, Scale scale) {
    double own = standardError(contrast);
    if (Double.isNaN(own + error)) {
      return Coefficient.bare(measure, level, label, value, scale);
    }
    Reference reference = estimate.reference().forContrasts(new double[][] {contrast});
    double critical = reference.criticalValue(confidence);
    Skew skew = estimate.reference().skew(contrast, own);
    double ratio = error / own;
    double statistic = skew.statistic(value / ratio, own);
    return new Coefficient(
        measure,
        level,
        label,
        value,
        reference.hasStandardError() ? error : Double.NaN,
        statistic,
        reference.pValue(statistic * statistic, 1),
        value - ratio * skew.below(own, critical),
        value + ratio * skew.above(own, critical),
        scale,
        false);
  }

  /** What one unit of each coefficient is in the data's units. */
  private double[] factors() {
    double[] factors = new double[design.width()];
    double scale = design.targetUnits().scale();
    Arrays.setAll(factors, j -> j == 0 ? scale : scale / design.termUnits().get(j - 1).scale());
    return factors;
  }

  /** The value at the terms' centres, and their slopes. */
  private double[] centred(double[] factors) {
    double[] centred = new double[factors.length];
    Arrays.setAll(centred, j -> factors[j] * estimate.coefficients()[j] + design.offset(j));
    return centred;
  }

  Equation equation() {
    int width = design.width();
    double[] factors = factors();
    List<Double> coefficients = Arrays.stream(centred(factors)).boxed().toList();
    double[][] covariance = estimate.covariance();
    boolean usable =
        covariance != null
            && IntStream.range(0, width)
                .allMatch(j -> isUsable(Math.sqrt(covariance[j][j]), Matrices.unit(width, j)));
    List<List<Double>> scaled =
        covariance == null || !usable
            ? List.of()
            : IntStream.range(0, width)
                .mapToObj(
                    j ->
                        IntStream.range(0, width)
                            .mapToObj(k -> factors[j] * factors[k] * covariance[j][k])
                            .toList())
                .toList();
    return Equation.of(
        measure,
        level,
        design.terms(),
        design.termUnits().stream().map(Units::centre).toList(),
        coefficients,
        scaled,
        usable ? estimate.reference().criticalValue(confidence) : Double.NaN,
        design.link(),
        0);
  }

  /** The test that the given coefficients are all zero. */
  private Wald testZero(int[] columns) {
    return test(
        Arrays.stream(columns).mapToObj(design::contrast).toArray(double[][]::new),
        Arrays.stream(columns).mapToDouble(design::offset).toArray());
  }

  Diagnostics test(Hypothesis hypothesis) {
    if (hypothesis.size() == 0) {
      return Diagnostics.NONE;
    }
    double[][] factors =
        hypothesis.restrictions().stream()
            .map(Hypothesis.Restriction::factors)
            .toArray(double[][]::new);
    double[][] toDataUnits =
        IntStream.range(0, design.width()).mapToObj(design::contrast).toArray(double[][]::new);
    double[][] contrasts = Matrices.times(factors, toDataUnits);
    double[] offsets =
        hypothesis.restrictions().stream()
            .mapToDouble(r -> r.factors()[0] * design.offset(0) - r.value())
            .toArray();
    Population population = design.population();
    if (population != null && design.link() != Link.IDENTITY) {
      linearise(hypothesis, marginalEffects(population), contrasts, offsets);
    }
    Wald wald = test(contrasts, offsets);
    return Diagnostics.NONE.with(result(hypothesis.name(), wald, hypothesis.alternative()));
  }

  /** Puts each average effect's tangent in place of its counterpart on the link's scale. */
  private void linearise(
      Hypothesis hypothesis, MarginalEffects effects, double[][] contrasts, double[] offsets) {
    Map<String, Feature.Use> uses = new HashMap<>();
    AverageEffect.labels(design.terms()).forEach((use, label) -> uses.put(label, use));
    for (int k = 0; k < offsets.length; k++) {
      Hypothesis.Restriction restriction = hypothesis.restrictions().get(k);
      for (int sign : new int[] {1, -1}) {
        Feature.Use use = uses.get(sign > 0 ? restriction.left() : restriction.right());
        if (use != null) {
          MarginalEffects.Effect effect = effects.of(use);
          double[] tangent = gradient(effect);
          double[] linked = linked(use, effects);
          for (int j = 0; j < tangent.length; j++) {
            contrasts[k][j] += sign * (tangent[j] - linked[j]);
          }
          offsets[k] += sign * (effect.value() - value(tangent, 0));
        }
      }
    }
  }

  /** The contrast of an average effect on the link's scale. */
  private double[] linked(Feature.Use use, MarginalEffects effects) {
    return design.effects().stream()
        .filter(effect -> effect.of().equals(use))
        .findFirst()
        .map(design::contrast)
        .orElseGet(() -> design.contrast(effects.termsOf(use).get(0) + 1));
  }

  private Wald test(double[][] contrasts, double[] offsets) {
    boolean usable = Arrays.stream(contrasts).noneMatch(c -> Double.isNaN(standardError(c)));
    return Wald.test(
        usable ? estimate : Estimate.withoutIntervals(estimate.coefficients()), contrasts, offsets);
  }

  private double standardError(double[] contrast) {
    double[][] covariance = estimate.covariance();
    if (covariance == null) {
      return Double.NaN;
    }
    double plain = Math.sqrt(Math.max(0, Matrices.quadraticForm(covariance, contrast)));
    boolean zero = Arrays.stream(contrast).allMatch(factor -> factor == 0);
    double error = zero ? 0 : estimate.reference().standardError(contrast, plain);
    return isUsable(error, contrast) ? error : Double.NaN;
  }

  private static boolean isUsable(double error, double[] contrast) {
    return Double.isFinite(error)
        && error > NEGLIGIBLE * Math.sqrt(Matrices.dot(contrast, contrast));
  }
}
