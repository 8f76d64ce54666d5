package org.extremereg.report.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;

/** Compares profiles under one equation. */
public final class Contrasts {
  private final Equation equation;
  private final List<ToDoubleFunction<double[]>> terms;

  private final List<Feature> features;

  /**
   * The terms that read each number or category: a model may have thousands, and a step moves few.
   */
  private final Map<Feature.Use, List<Integer>> readers = new HashMap<>();

  public Contrasts(GroupFit fit, Equation equation) {
    this.equation = equation;
    this.terms =
        equation.terms().stream().map(term -> term.expression().bind(fit.features())).toList();
    this.features = fit.features();
    for (int j = 0; j < terms.size(); j++) {
      for (Feature.Use use : equation.terms().get(j).expression().uses()) {
        readers.computeIfAbsent(use, key -> new ArrayList<>()).add(j);
      }
    }
  }

  /** The prediction on the link's scale, less that at the terms' centres. */
  public double height(CaseProfile profile) {
    double height = 0;
    for (int j = 0; j < terms.size(); j++) {
      height +=
          equation.coefficients().get(j + 1)
              * (terms.get(j).applyAsDouble(profile.row()) - equation.centres().get(j));
    }
    return height;
  }

  /** How far the prediction rises between two profiles, on the link's scale. */
  public double rise(CaseProfile from, CaseProfile to) {
    return rise(moved(from, to));
  }

  /**
   * How the prediction changes between two profiles, with a symmetric interval: an equation's skew
   * is that of a level, and cancels in a difference.
   */
  public Change between(CaseProfile from, CaseProfile to) {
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
    return Change.of(
        Interval.around(rise(moved), equation.criticalValue() * Math.sqrt(variance)),
        equation.link());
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
