package org.extremereg.core.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;

/**
 * The distribution of a year's maximum: the stored law, scaled or shifted so that it agrees with
 * the row on a quantile.
 */
record MaximaLaw(Fact.ExtremeValues fact, Equation equation, Formula quantile) {
  /** A series has a law for its storms, and a Pareto tail for its rows. */
  static boolean describes(GroupFit fit) {
    return fit.facts().first(Fact.ExtremeValues.class).isPresent()
        && fit.facts().first(Fact.FarTail.class).isEmpty();
  }

  /**
   * Each row's distribution, from its features' values. Where there are two tails, each has its
   * own.
   */
  static Function<double[], RowLaw> of(GroupFit fit) {
    List<MaximaLaw> tails = new ArrayList<>();
    for (Fact.ExtremeValues fact : fit.facts().all(Fact.ExtremeValues.class)) {
      fit.equations().stream()
          .filter(e -> e.measure() == Measure.QUANTILE && e.level().tail() == fact.tail())
          .findFirst()
          .ifPresent(
              e -> tails.add(new MaximaLaw(fact, e, new LinearFormula(e, fit.features(), false))));
    }
    return features ->
        (side, value) ->
            tails.stream()
                .filter(law -> law.fact.tail() == side)
                .findFirst()
                .orElse(tails.get(0))
                .beyond(features, side, value);
  }

  private double beyond(double[] features, Tail side, double value) {
    double own = position(quantile.at(features).estimate());
    double anchor = fact.law().quantile(equation.level().share());
    boolean scaled = equation.link() != Link.IDENTITY && !fact.logarithmic();
    double rate =
        fact.law().rate(scaled ? position(value) * anchor / own : position(value) - own + anchor);
    return side == fact.tail() ? -Math.expm1(-rate) : Math.exp(-rate);
  }

  private double position(double value) {
    double faced = fact.tail().sign() * value;
    return fact.logarithmic() ? -Math.log(Math.max(0, -faced)) : faced;
  }
}
