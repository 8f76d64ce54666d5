package org.extremereg.core.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.run.Words;

/** The tables of a model: a node's ports and a command's CSV files are both these. */
public enum ResultTable {
  COEFFICIENTS,
  CURVE,
  SUMMARY,
  TESTS,
  STABILITY,
  IMPORTANCE,
  /** Of a time series with horizons. It is no {@linkplain Method#tables table of every model}. */
  FAN;

  private static final String GROUP = "Group";
  private static final String UNIT = "Unit";
  private static final Set<String> TEXT_COLUMNS =
      Set.of(
          GROUP,
          "Measure",
          "Tail",
          "Variable",
          "Feature",
          "Name",
          "Value",
          "Test",
          "Verdict",
          "Chosen",
          "Period",
          UNIT,
          "Scale");

  /** Where the feature columns stand among a table's names. */
  private static final String FEATURES = "";

  public Schema schema(ModelSpec spec) {
    List<String> names = new ArrayList<>(names());
    if (this == FAN && spec.timing() != null && spec.timing().panel() != null) {
      names.add(0, UNIT);
    }
    if (spec.group() != null) {
      names.add(0, GROUP);
    }
    Set<String> taken = new HashSet<>(names);
    List<ColumnSpec> columns = new ArrayList<>();
    for (String name : names) {
      if (name.equals(FEATURES)) {
        for (String feature : spec.featureNames()) {
          String unique = Schema.uniqueName(feature, taken);
          taken.add(unique);
          columns.add(ColumnSpec.number(unique));
        }
      } else {
        columns.add(column(name));
      }
    }
    return new Schema(columns);
  }

  public Table of(TailModel model) {
    TableBuilder table = new TableBuilder(schema(model.spec()));
    for (GroupFit fit : model.results()) {
      List<String> group = model.spec().group() == null ? List.of() : List.of(fit.group());
      rows(fit).forEach(row -> table.add(cells(group, row)));
    }
    return table.build();
  }

  /** The table of tests that belong to no model, such as a backtest's. */
  public static Table ofTests(List<TestResult> tests) {
    TableBuilder table = new TableBuilder(testsSchema());
    tests.forEach(test -> table.add(row(test)));
    return table.build();
  }

  /** The columns of {@link #ofTests}. */
  public static Schema testsSchema() {
    return new Schema(TESTS.names().stream().map(ResultTable::column).toList());
  }

  private static ColumnSpec column(String name) {
    return TEXT_COLUMNS.contains(name) ? ColumnSpec.text(name) : ColumnSpec.number(name);
  }

  private List<String> names() {
    return switch (this) {
      case COEFFICIENTS ->
          List.of(
              "Measure",
              "Level",
              "Tail",
              "Variable",
              "Coeff.",
              "Std. Err.",
              "Statistic",
              "P-value",
              "Lower bound",
              "Upper bound",
              "Scale");
      case CURVE ->
          List.of(
              "Measure",
              "Level",
              FEATURES,
              "Estimate",
              "Std. Err.",
              "Lower bound",
              "Upper bound",
              "Bandwidth");
      case SUMMARY -> List.of("Level", "Name", "Value", "Number");
      case TESTS -> List.of("Measure", "Level", "Test", "Statistic", "DF", "P-value", "Verdict");
      case STABILITY ->
          List.of(
              "Measure",
              "Level",
              FEATURES,
              "k",
              "Estimate",
              "Lower bound",
              "Upper bound",
              "Chosen");
      case IMPORTANCE ->
          List.of(
              "Feature",
              "Tail importance",
              "Centre importance",
              "Lower tail importance",
              "Upper tail importance",
              "Change in width");
      case FAN ->
          List.of(
              "Horizon", "Period", "Measure", "Level", "Estimate", "Lower bound", "Upper bound");
    };
  }

  private Stream<List<?>> rows(GroupFit fit) {
    return switch (this) {
      case COEFFICIENTS -> fit.coefficients().stream().map(ResultTable::row);
      case CURVE -> fit.curve().stream().map(ResultTable::row);
      case SUMMARY -> fit.facts().all().stream().flatMap(ResultTable::summaryRows);
      case TESTS -> fit.tests().stream().map(ResultTable::row);
      case STABILITY -> fit.stability().stream().map(ResultTable::row);
      case IMPORTANCE ->
          fit.interval() == null
              ? Stream.empty()
              : fit.interval().findings().importance().stream().map(ResultTable::row);
      case FAN -> fit.facts().all(Fact.Fan.class).stream().flatMap(ResultTable::fanRows);
    };
  }

  private static Stream<List<?>> fanRows(Fact.Fan fan) {
    List<List<?>> rows = new ArrayList<>();
    List<String> unit = fan.unit().isEmpty() ? List.of() : List.of(fan.unit());
    for (FanPoint point : fan.points()) {
      List<?> heading = cells(unit, List.of((double) point.horizon(), point.period()));
      for (FanPoint.Value value : point.values()) {
        rows.add(cells(heading, row(value.measure().label(), value.level(), value.forecast())));
      }
      if (!Double.isNaN(fan.below())) {
        String name = "Chance below " + Words.exact(fan.below());
        rows.add(cells(heading, row(name, Double.NaN, point.chance())));
      }
    }
    return rows.stream();
  }

  private static List<?> row(String measure, double level, Interval value) {
    return List.of(measure, level, value.estimate(), value.lower(), value.upper());
  }

  private static Stream<List<?>> summaryRows(Fact fact) {
    return fact.rows().stream()
        .map(
            row ->
                List.of(
                    row.level(),
                    row.name(),
                    row.value(),
                    fact.holdsNames() ? Double.NaN : Spelling.number(row.value())));
  }

  private static List<?> row(Coefficient c) {
    return cells(
        heading(c.measure(), c.level()),
        List.of(Words.option(c.level().tail()), c.variable(), c.estimate(), c.standardError()),
        List.of(c.statistic(), c.pValue(), c.lower(), c.upper(), c.scaleLabel()));
  }

  private static List<?> row(CurvePoint point) {
    Interval value = point.value();
    return cells(
        heading(point.measure(), point.level()),
        point.at(),
        List.of(
            value.estimate(),
            point.standardError(),
            value.lower(),
            value.upper(),
            point.bandwidth()));
  }

  private static List<?> row(StabilityPoint point) {
    Interval value = point.value();
    return cells(
        heading(point.measure(), point.level()),
        point.at(),
        List.of(
            point.k(),
            value.estimate(),
            value.lower(),
            value.upper(),
            point.chosen() ? "yes" : "no"));
  }

  private static List<?> row(IntervalFindings.Importance of) {
    return List.of(of.feature(), of.tails(), of.centre(), of.lower(), of.upper(), of.width());
  }

  private static List<?> row(TestResult t) {
    return List.of(
        t.measure().label(),
        t.level(),
        t.test(),
        t.statistic(),
        t.degreesOfFreedom(),
        t.pValue(),
        t.verdict());
  }

  private static List<?> heading(Measure measure, TailLevel level) {
    return List.of(measure.label(), level.level());
  }

  private static List<?> cells(List<?>... parts) {
    return Stream.of(parts).flatMap(List::stream).toList();
  }
}
