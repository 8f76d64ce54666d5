package org.extremereg.core.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Feature;

/** Finds the rows "average effect of …" of a fit. Each {@link Coefficient} tells its own scale. */
public final class AverageEffectRows {
  private AverageEffectRows() {}

  /**
   * Those of one of the fit's equations, in the order of its terms. Under the automatic shape every
   * number has one, and every category but the baseline; otherwise only what is curved or
   * interacted.
   */
  public static Map<Feature.Use, Coefficient> of(GroupFit fit, Equation equation) {
    Map<String, Coefficient> byName = new HashMap<>();
    fit.coefficients().stream()
        .filter(row -> row.measure() == equation.measure() && row.level().equals(equation.level()))
        .forEach(row -> byName.putIfAbsent(row.variable(), row));
    // A penalised equation may have left out the terms that were shrunk to zero.
    List<Feature.Use> uses =
        Stream.concat(
                equation.terms().stream().flatMap(term -> term.expression().uses().stream()),
                fit.features().stream().flatMap(AverageEffectRows::uses))
            .toList();
    Map<Feature.Use, Coefficient> rows = new LinkedHashMap<>();
    AverageEffect.labels(uses, equation.terms())
        .forEach(
            (use, label) -> {
              Coefficient row = byName.get(label);
              if (row != null) {
                rows.put(use, row);
              }
            });
    return rows;
  }

  private static Stream<Feature.Use> uses(Feature feature) {
    return feature.nominal()
        ? feature.categories().stream().map(category -> new Feature.Use(feature.name(), category))
        : Stream.of(new Feature.Use(feature.name(), null));
  }
}
