package org.extremereg.core.learn.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Design;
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
    List<Coefficient> rows =
        Stream.concat(
                IntStream.range(0, design.width())
                    .mapToObj(j -> row(design.label(j), design.contrast(j), design.offset(j))),
                design.effects().stream()
                    .map(effect -> row(effect.label(), design.contrast(effect), 0)))
            .toList();
    if (!rows.stream().allMatch(row -> Double.isFinite(row.estimate()))) {
      throw new IllegalStateException("An estimator returned a coefficient that is not finite.");
    }
    return rows;
  }

  Optional<Message> missingIntervals(List<Coefficient> rows) {
    List<String> bare =
        rows.stream().filter(row -> Double.isNaN(row.lower())).map(Coefficient::variable).toList();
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
    List<Fact> facts = new ArrayList<>();
    Map<String, TestResult> tests = new LinkedHashMap<>();
    for (AverageEffect effect : design.effects()) {
      String feature = effect.of().feature();
      String test = "Whole term: " + feature;
      facts.add(new Fact.Effect(feature, effect.of().category(), effect.label(), test));
      if (estimate.covariance() != null) {
        tests.computeIfAbsent(
            test,
            name ->
                result(
                    name,
                    testZero(design.columnsReading(feature)),
                    Words.quote(feature) + " has an effect"));
      }
    }
    return new Diagnostics(facts, List.copyOf(tests.values()), List.of());
  }

  private TestResult result(String name, Wald wald, String alternative) {
    return TestResult.of(measure, level.level(), name, wald, confidence, alternative);
  }

  private Coefficient row(String label, double[] contrast, double offset) {
    double value = Matrices.dot(contrast, estimate.coefficients()) + offset + 0.0;
    double error = standardError(contrast);
    if (Double.isNaN(error)) {
      return Coefficient.bare(measure, level, label, value, Scale.of(design.link()));
    }
    Reference reference = estimate.reference().forContrasts(new double[][] {contrast});
    double statistic = value / error;
    double critical = reference.criticalValue(confidence);
    Skew skew = estimate.reference().skew(contrast, error);
    return new Coefficient(
        measure,
        level,
        label,
        value,
        reference.hasStandardError() ? error : Double.NaN,
        statistic,
        reference.pValue(skew.squaredStatistic(value, error), 1),
        value - skew.below(error, critical),
        value + skew.above(error, critical),
        Scale.of(design.link()),
        false);
  }

  Equation equation() {
    int width = design.width();
    double[] factors = new double[width];
    Arrays.setAll(factors, j -> j == 0 ? design.targetUnits().scale() : design.contrast(j)[j]);
    List<Double> coefficients =
        IntStream.range(0, width)
            .mapToObj(j -> factors[j] * estimate.coefficients()[j] + design.offset(j))
            .toList();
    double[][] covariance = estimate.covariance();
    boolean usable =
        IntStream.range(0, width)
            .noneMatch(j -> Double.isNaN(standardError(Matrices.unit(width, j))));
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
    return new Equation(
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
    Wald wald =
        test(
            Matrices.times(factors, toDataUnits),
            hypothesis.restrictions().stream()
                .mapToDouble(r -> r.factors()[0] * design.offset(0) - r.value())
                .toArray());
    return Diagnostics.NONE.with(result(hypothesis.name(), wald, hypothesis.alternative()));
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
    double error = Math.sqrt(Matrices.quadraticForm(covariance, contrast));
    double least = NEGLIGIBLE * Math.sqrt(Matrices.dot(contrast, contrast));
    return Double.isFinite(error) && error > least ? error : Double.NaN;
  }
}
