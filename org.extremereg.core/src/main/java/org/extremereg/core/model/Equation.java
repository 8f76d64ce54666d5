package org.extremereg.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Term;

/**
 * A linear prediction, b₀ + Σ bⱼ(xⱼ − centreⱼ), in the data's units. It is kept in centred form
 * because a variance about a far origin would lose its digits.
 *
 * @param coefficients b₀, then a slope for each term
 * @param covariance of the coefficients; empty if there are no intervals
 * @param criticalValue an interval's half-width, in standard errors
 * @param link the scale on which all of this holds
 * @param lean how far an interval's centre lies above its estimate
 * @param bounds within which its predictions are held, in the target's units
 * @param gap whether it gives how far a shortfall lies beyond its level's quantile, rather than the
 *     shortfall itself. The link is then LOG, or in the lower tail NEGATIVE_LOG, and the prediction
 *     is added to that of the quantile. A gap is found with the numeric features held at their
 *     range, lest it run away
 */
public record Equation(
    Measure measure,
    TailLevel level,
    List<Term> terms,
    List<Double> centres,
    List<Double> coefficients,
    List<List<Double>> covariance,
    double criticalValue,
    Link link,
    double lean,
    Bounds bounds,
    boolean gap) {

  /** An equation without bounds, of the measure itself. */
  public static Equation of(
      Measure measure,
      TailLevel level,
      List<Term> terms,
      List<Double> centres,
      List<Double> coefficients,
      List<List<Double>> covariance,
      double criticalValue,
      Link link,
      double lean) {
    return new Equation(
        measure,
        level,
        terms,
        centres,
        coefficients,
        covariance,
        criticalValue,
        link,
        lean,
        Bounds.NONE,
        false);
  }

  public Equation {
    terms = List.copyOf(terms);
    centres = List.copyOf(centres);
    coefficients = List.copyOf(coefficients);
    covariance = covariance.stream().map(List::copyOf).toList();
    int width = terms.size() + 1;
    boolean square =
        covariance.size() == width && covariance.stream().allMatch(row -> row.size() == width);
    if (centres.size() != terms.size()
        || coefficients.size() != width
        || !(covariance.isEmpty() || square)) {
      throw new IllegalArgumentException("An equation's parts differ in length.");
    }
  }

  /** The equation whose every prediction is higher by so much, on the link's scale. */
  public Equation shifted(double shift) {
    List<Double> moved = new ArrayList<>(coefficients);
    moved.set(0, moved.get(0) + shift);
    return new Equation(
        measure, level, terms, centres, moved, covariance, criticalValue, link, lean, bounds, gap);
  }

  /** The equation whose intervals are centred so far above their estimates. */
  public Equation leaning(double by) {
    return new Equation(
        measure,
        level,
        terms,
        centres,
        coefficients,
        covariance,
        criticalValue,
        link,
        by,
        bounds,
        gap);
  }

  public Equation within(Bounds bounds) {
    return new Equation(
        measure,
        level,
        terms,
        centres,
        coefficients,
        covariance,
        criticalValue,
        link,
        lean,
        bounds,
        gap);
  }

  /** The same numbers, as the distance of a shortfall from its quantile. */
  public Equation asGap() {
    return new Equation(
        measure,
        level,
        terms,
        centres,
        coefficients,
        covariance,
        criticalValue,
        link,
        lean,
        bounds,
        true);
  }

  /** The prediction, on the link's scale, where every term is zero. */
  public double intercept() {
    double intercept = coefficients.get(0);
    for (int j = 0; j < centres.size(); j++) {
      intercept -= coefficients.get(j + 1) * centres.get(j);
    }
    return intercept;
  }

  /** Its prediction for each row, on the link's scale and before any bound. */
  public double[] linear(RawColumns raw) {
    double[] sums = new double[raw.rows()];
    Arrays.fill(sums, coefficients.get(0));
    for (int j = 0; j < terms.size(); j++) {
      double[] values = raw.values(terms.get(j).expression());
      double slope = coefficients.get(j + 1);
      double centre = centres.get(j);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += slope * (values[i] - centre);
      }
    }
    return sums;
  }
}
