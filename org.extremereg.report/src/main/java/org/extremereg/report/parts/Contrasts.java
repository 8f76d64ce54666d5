package org.extremereg.report.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.jspecify.annotations.Nullable;

/** Compares the predictions of one equation for profiles. */
public final class Contrasts {
  private final Equation equation;
  private final List<ToDoubleFunction<double[]>> terms;

  private final List<Feature> features;
  private final CaseProfile central;
  private final double atCentral;

  /** What the equation is added to, if it is a gap. */
  private final @Nullable Contrasts quantile;

  /**
   * The terms that read each number or category: a model may have thousands, and a step moves few.
   */
  private final Map<Feature.Use, List<Integer>> readers = new HashMap<>();

  public Contrasts(GroupFit fit, Equation equation) {
    this.equation = equation;
    this.terms =
        equation.terms().stream().map(term -> term.expression().bind(fit.features())).toList();
    this.features = fit.features();
    this.central = CaseProfile.central(fit);
    Output base = new Output(Measure.QUANTILE, equation.level());
    this.quantile = equation.gap() ? of(fit, base).orElseThrow() : null;

    double sum = equation.coefficients().get(0);
    for (int j = 0; j < terms.size(); j++) {
      double centred = terms.get(j).applyAsDouble(central.row()) - equation.centres().get(j);
      sum += equation.coefficients().get(j + 1) * centred;
      for (Feature.Use use : equation.terms().get(j).expression().uses()) {
        readers.computeIfAbsent(use, key -> new ArrayList<>()).add(j);
      }
    }
    this.atCentral = sum;
  }

  /** Empty if the fit has no equation for the output. */
  public static Optional<Contrasts> of(GroupFit fit, Output output) {
    return ModelParts.equation(fit, output).map(equation -> new Contrasts(fit, equation));
  }

  /** The prediction in the target's units. */
  public double value(CaseProfile at) {
    double own = equation.link().invert(linear(at));
    return equation.bounds().hold(quantile == null ? own : quantile.value(at) + own);
  }

  /** Whether the prediction lies on its cap or its floor. */
  public boolean bounded(CaseProfile at) {
    double value = value(at);
    return value == equation.bounds().floor() || value == equation.bounds().cap();
  }

  /** How far the prediction rises between two profiles, on the link's scale. */
  public double rise(CaseProfile from, CaseProfile to) {
    return followsItsLine(from, to)
        ? rise(moved(from, to))
        : link().apply(value(to)) - link().apply(value(from));
  }

  /**
   * How the prediction changes between two profiles. An equation's skew is that of a level, and
   * cancels in a difference.
   */
  public Change between(CaseProfile from, CaseProfile to) {
    if (followsItsLine(from, to)) {
      return Change.of(alongLine(from, to), link());
    }
    double start = value(from);
    if (bounded(from) && value(to) == start) {
      return Change.of(Interval.around(0, Double.NaN), link());
    }
    return Change.of(
        ModelParts.map(
            shift(from, to),
            by -> link().apply(equation.bounds().hold(start + by)) - link().apply(start)),
        link());
  }

  /** That of the coefficient table, which a gap does not share. */
  private Link link() {
    return quantile == null ? equation.link() : quantile.link();
  }

  private boolean followsItsLine(CaseProfile from, CaseProfile to) {
    return quantile == null && !bounded(from) && !bounded(to);
  }

  /** The change in the target's units, with the margins of the line's or the gap's own change. */
  private Interval shift(CaseProfile from, CaseProfile to) {
    double start = linear(from);
    Interval own = ModelParts.map(alongLine(from, to), by -> equation.link().invert(start + by));
    return ModelParts.map(own, end -> end - own.estimate() + value(to) - value(from));
  }

  private Interval alongLine(CaseProfile from, CaseProfile to) {
    Map<Integer, Double> moved = moved(from, to);
    double variance = equation.covariance().isEmpty() ? Double.NaN : 0;
    for (Map.Entry<Integer, Double> one : moved.entrySet()) {
      for (Map.Entry<Integer, Double> other : moved.entrySet()) {
        if (!equation.covariance().isEmpty()) {
          variance +=
              one.getValue()
                  * other.getValue()
                  * equation.covariance().get(one.getKey()).get(other.getKey());
        }
      }
    }
    return Interval.around(rise(moved), equation.criticalValue() * Math.sqrt(variance));
  }

  private double linear(CaseProfile at) {
    return atCentral + rise(moved(central, at));
  }

  private double rise(Map<Integer, Double> moved) {
    return moved.entrySet().stream()
        .mapToDouble(step -> equation.coefficients().get(step.getKey()) * step.getValue())
        .sum();
  }

  /** The steps of the terms that move, by the positions of their coefficients. */
  private Map<Integer, Double> moved(CaseProfile from, CaseProfile to) {
    Map<Integer, Double> moved = new TreeMap<>();
    for (int k = 0; k < features.size(); k++) {
      if (Double.compare(from.row()[k], to.row()[k]) != 0) {
        for (CaseProfile end : List.of(from, to)) {
          for (int j : readers.getOrDefault(use(features.get(k), end.row()[k]), List.of())) {
            moved.put(
                j + 1,
                terms.get(j).applyAsDouble(to.row()) - terms.get(j).applyAsDouble(from.row()));
          }
        }
      }
    }
    return moved;
  }

  private static Feature.Use use(Feature feature, double value) {
    boolean known = feature.nominal() && !Double.isNaN(value);
    return new Feature.Use(feature.name(), known ? feature.categories().get((int) value) : null);
  }
}
