package org.extremereg.core.learn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
import org.extremereg.core.model.Measure;

/** Maps an estimate from its design's units, and from the upper tail, back to the data's. */
record LinearResults(Measure measure, TailLevel level, Design design, Estimate estimate) {
  /** A standard error below this, where the target's spread is about 1, is rounding error. */
  private static final double NEGLIGIBLE = 1e-10;

  Coefficient coefficient(int column, double confidence) {
    return row(design.label(column), design.contrast(column), design.offset(column), confidence);
  }

  Coefficient effect(AverageEffect effect, double confidence) {
    return row(effect.label(), design.contrast(effect), 0, confidence);
  }

  private Coefficient row(String label, double[] contrast, double offset, double confidence) {
    double value = Matrices.dot(contrast, estimate.coefficients()) + offset + 0.0;
    double error = standardError(contrast);
    if (Double.isNaN(error)) {
      return Coefficient.bare(measure, level, label, value);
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
        value + skew.above(error, critical));
  }

  Equation equation(double confidence) {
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
  Wald testZero(int[] columns) {
    return test(
        Arrays.stream(columns).mapToObj(design::contrast).toArray(double[][]::new),
        Arrays.stream(columns).mapToDouble(design::offset).toArray());
  }

  Wald test(Hypothesis hypothesis) {
    double[][] factors =
        hypothesis.restrictions().stream()
            .map(Hypothesis.Restriction::factors)
            .toArray(double[][]::new);
    double[][] toDataUnits =
        IntStream.range(0, design.width()).mapToObj(design::contrast).toArray(double[][]::new);
    return test(
        Matrices.times(factors, toDataUnits),
        hypothesis.restrictions().stream()
            .mapToDouble(r -> r.factors()[0] * design.offset(0) - r.value())
            .toArray());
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
