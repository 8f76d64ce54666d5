package org.extremereg.core.learn.estimate;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Measure;
import org.jspecify.annotations.Nullable;

/**
 * A measure that is linear in the terms.
 *
 * @param coefficients its rows in the coefficient table
 * @param equation what it predicts from; null if it is only listed
 */
public record LinearFit(
    TailLevel level,
    List<Coefficient> coefficients,
    @Nullable Equation equation,
    Diagnostics diagnostics)
    implements LevelFit {
  /** Maps an estimate that was made on the design back to the data's units. */
  public static LinearFit of(
      Measure measure, TailLevel level, Design design, Estimate estimate, double confidence) {
    return of(measure, level, design, estimate, confidence, Hypothesis.NONE);
  }

  /** The same, with a test of the hypothesis unless that is empty. */
  public static LinearFit of(
      Measure measure,
      TailLevel level,
      Design design,
      Estimate estimate,
      double confidence,
      Hypothesis hypothesis) {
    LinearResults results = new LinearResults(measure, level, design, estimate, confidence);
    List<Coefficient> rows = results.coefficients();
    return new LinearFit(
        level,
        rows,
        results.equation(),
        results.effects().plus(results.test(hypothesis)).with(results.missingIntervals(rows)));
  }

  /** A point estimate. */
  public static LinearFit of(
      Measure measure, TailLevel level, Design design, double[] coefficients) {
    // Trial shapes and refits come this way, and nobody reads their average effects.
    return of(
        measure,
        level,
        design.withoutPopulation(),
        Estimate.withoutIntervals(coefficients),
        Double.NaN);
  }

  /** For the coefficient table alone. */
  public static LinearFit listed(
      Measure measure, TailLevel level, Design design, Estimate estimate, double confidence) {
    LinearResults results = new LinearResults(measure, level, design, estimate, confidence);
    List<Coefficient> rows = results.coefficients();
    return new LinearFit(level, rows, null, Diagnostics.NONE.with(results.missingIntervals(rows)));
  }

  public LinearFit withEquation(Equation other) {
    return new LinearFit(level, coefficients, other, diagnostics);
  }

  /** With no interval in the rows of these terms, or of their average effects. */
  public LinearFit withoutIntervals(List<String> terms) {
    Set<String> labels =
        terms.stream()
            .flatMap(term -> Stream.of(term, AverageEffect.label(term)))
            .collect(Collectors.toSet());
    return new LinearFit(
        level,
        coefficients.stream()
            .map(
                row ->
                    labels.contains(row.variable())
                        ? Coefficient.bare(
                            row.measure(), level, row.variable(), row.estimate(), row.scale())
                        : row)
            .toList(),
        equation,
        diagnostics);
  }

  public LinearFit after(Diagnostics earlier) {
    return new LinearFit(level, coefficients, equation, earlier.plus(diagnostics));
  }

  public LinearFit with(Diagnostics more) {
    return new LinearFit(level, coefficients, equation, diagnostics.plus(more));
  }

  /** With the predictions' intervals moved by so much on the link's scale. */
  public LinearFit withIntervalShift(double shift) {
    return new LinearFit(
        level, coefficients, Objects.requireNonNull(equation).leaning(shift), diagnostics);
  }
}
