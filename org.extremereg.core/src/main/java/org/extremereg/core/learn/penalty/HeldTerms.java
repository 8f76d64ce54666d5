package org.extremereg.core.learn.penalty;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.linear.Matrices;

/**
 * A design whose coefficients are partly given.
 *
 * @param given for every column, in the design's units; zero where it is to be fitted
 * @param fitted the other columns, the intercept first
 */
record HeldTerms(SparseDesign design, double[] given, int[] fitted) {
  /** Takes coefficients in the data's units. */
  static HeldTerms of(SparseDesign design, Map<Expression, Double> coefficients) {
    double[] given = new double[design.width()];
    IntStream.Builder fitted = IntStream.builder().add(0);
    for (int j = 1; j < given.length; j++) {
      Double value = coefficients.get(design.terms().get(j - 1).expression());
      if (value == null) {
        fitted.add(j);
      } else {
        given[j] = value / design.slopeUnit(j);
      }
    }
    return new HeldTerms(design, given, fitted.build().toArray());
  }

  /** For the difference from an equation with these coefficients. */
  HeldTerms less(double[] coefficients) {
    double[] difference = Matrices.sum(given, Matrices.scaled(coefficients, -1));
    Arrays.stream(fitted).forEach(j -> difference[j] = 0);
    return new HeldTerms(design, difference, fitted);
  }

  /** The given terms' part of each row's fitted value. */
  double[] offset() {
    return design.times(given);
  }

  /** The columns to be fitted, with the {@link #offset} taken off the target. */
  SparseDesign rest() {
    double[] target = Matrices.sum(design.target(), Matrices.scaled(offset(), -1));
    return design.only(fitted).withTarget(target, design.targetUnits());
  }

  /** All coefficients, from those of the {@link #rest}. */
  double[] completed(double[] coefficients) {
    double[] all = given.clone();
    for (int k = 0; k < fitted.length; k++) {
      all[fitted[k]] = coefficients[k];
    }
    return all;
  }

  boolean isShrunk(int column) {
    return column == 0 || (!design.free()[column] && Arrays.binarySearch(fitted, column) >= 0);
  }
}
