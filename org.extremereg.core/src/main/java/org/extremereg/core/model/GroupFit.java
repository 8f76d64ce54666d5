package org.extremereg.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.interval.IntervalFit;
import org.jspecify.annotations.Nullable;

/**
 * The results for one group of rows, or for all of them.
 *
 * @param group the group's value; empty when the rows are not grouped
 * @param failure why the group was not fitted; empty when it was
 * @param features those that its equations, surfaces or trees read
 * @param interval null unless it is an interval model
 */
public record GroupFit(
    String group,
    String failure,
    List<Feature> features,
    List<Equation> equations,
    List<Surface> surfaces,
    @Nullable IntervalFit interval,
    List<Coefficient> coefficients,
    List<CurvePoint> curve,
    List<StabilityPoint> stability,
    Facts facts,
    List<TestResult> tests) {

  public GroupFit {
    features = List.copyOf(features);
    equations = List.copyOf(equations);
    surfaces = List.copyOf(surfaces);
    coefficients = List.copyOf(coefficients);
    curve = List.copyOf(curve);
    stability = List.copyOf(stability);

    tests = List.copyOf(tests);
  }

  /** The facts as the rows of the summary table. */
  public List<Note> summary() {
    return facts.summary();
  }

  public GroupFit withFeatures(List<Feature> features) {
    return new GroupFit(
        group,
        failure,
        features,
        equations,
        surfaces,
        interval,
        coefficients,
        curve,
        stability,
        facts,
        tests);
  }

  public GroupFit withEquations(List<Equation> equations) {
    return new GroupFit(
        group,
        failure,
        features,
        equations,
        surfaces,
        interval,
        coefficients,
        curve,
        stability,
        facts,
        tests);
  }

  /**
   * The raw table with each of the fit's features as the fit reads it: filled, pooled or made from
   * a date.
   */
  public Table prepared(Table raw) {
    Map<String, Column> columns = new LinkedHashMap<>();
    raw.columns().forEach(column -> columns.put(column.name(), column));
    features.stream()
        .filter(feature -> feature.source() != null)
        .forEach(feature -> columns.put(feature.name(), feature.in(raw)));
    return new Table(List.copyOf(columns.values()), raw.rows());
  }

  public boolean fitted() {
    return failure.isEmpty();
  }
}
