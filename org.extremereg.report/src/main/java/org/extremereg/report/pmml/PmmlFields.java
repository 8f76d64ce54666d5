package org.extremereg.report.pmml;

import static org.extremereg.report.pmml.PmmlAlgebra.apply;
import static org.extremereg.report.pmml.PmmlAlgebra.field;
import static org.extremereg.report.pmml.PmmlAlgebra.literal;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.data.Schema;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.Equation;
import org.extremereg.core.run.Words;

/**
 * The derived fields that turn raw cells into features, each made when a term first asks for it. A
 * date comes as ISO text, since PMML's own types take either dates or times and never both.
 */
final class PmmlFields {
  private static final double SECONDS_PER_DAY = 24 * 3600;
  private static final double DAYS_PER_YEAR = 365.2425;

  /** After "2024-05-17" or "2024-05-17T09:30", this puts zeros where the rest of a time stands. */
  private static final String PADDING = " 00:00:00";

  private final List<PmmlInput> inputs;
  private final Set<String> taken;
  private final Map<List<String>, String> names = new HashMap<>();
  private final List<XmlElement> derived = new ArrayList<>();
  private final Set<String> work = new LinkedHashSet<>();

  PmmlFields(List<PmmlInput> inputs, Collection<String> taken) {
    this.inputs = inputs;
    this.taken = new HashSet<>(taken);
  }

  /** Each stands after those that it reads. */
  List<XmlElement> derived() {
    return derived;
  }

  /** What the fields of the features compute, for a sentence. */
  Set<String> work() {
    return work;
  }

  /** Whether the feature is an input field. */
  boolean isInput(String feature) {
    return input(feature).gives(feature(feature));
  }

  /** The field that holds the feature. */
  String of(String name) {
    PmmlInput input = input(name);
    Feature feature = feature(name);
    String column = input.column().name();
    if (input.gives(feature)) {
      return column;
    }
    String what =
        switch (input.column().type()) {
          case NUMBER -> "the missing cells of ";
          case TEXT -> "the rare or missing categories of ";
          case DATE -> "the dates of ";
        };
    work.add(what + Words.quote(column));
    return feature.nominal()
        ? derive(name, "prepared", "string", () -> category(input, feature))
        : derive(name, "prepared", "double", () -> number(column, feature));
  }

  /** Adds a term's own field. */
  String of(Term term, int number) {
    return derive(
        term.label(),
        "[" + number + "]",
        "double",
        () -> term.expression().write(new PmmlAlgebra(this::of)));
  }

  /** Adds a field for an equation's prediction; that of a gap is its distance from the quantile. */
  String of(Equation equation) {
    String label = equation.gap() ? "Gap" : equation.measure().label();
    PmmlAlgebra algebra = new PmmlAlgebra(equation.gap() ? this::withinRange : this::of);
    String line =
        derive(
            label,
            "equation",
            "double",
            () -> PmmlAlgebra.invert(equation.link(), algebra.linear(equation)));
    return equation.gap() || equation.bounds().equals(Bounds.NONE)
        ? line
        : derive(label, "within bounds", "double", () -> PmmlAlgebra.hold(line, equation.bounds()));
  }

  private String withinRange(String name) {
    Feature.Range range = feature(name).range();
    return range == null || range.held()
        ? of(name)
        : derive(
            name,
            "within range",
            "double",
            () -> PmmlAlgebra.hold(of(name), new Bounds(range.low(), range.high())));
  }

  private XmlElement number(String column, Feature feature) {
    if (feature.source() instanceof Source.Filled filled) {
      return orElse(column, field(column), filled.fill());
    }
    if (!(feature.source() instanceof Source.Trend trend)) {
      return orElse(column, literal(0), 1);
    }
    XmlElement seconds = literal(0);
    for (TimePart part : List.of(TimePart.HOUR, TimePart.MINUTE, TimePart.SECOND)) {
      seconds = apply("+", apply("*", seconds, literal(60)), field(part(column, part)));
    }
    XmlElement days = apply("+", days(column), apply("/", seconds, literal(SECONDS_PER_DAY)));
    XmlElement year = apply("+", literal(1970), apply("/", days, literal(DAYS_PER_YEAR)));
    Feature.Range range = feature.range();
    if (range != null && range.held()) {
      year = apply("max", literal(range.low()), apply("min", year, literal(range.high())));
    }
    return orElse(column, year, range == null ? trend.fill() : range.hold(trend.fill()));
  }

  /** The value where the cell is there, and elsewhere the fill unless that is NaN. */
  private static XmlElement orElse(String column, XmlElement value, double fill) {
    XmlElement present = apply("if", apply("isNotMissing", field(column)), value);
    return Double.isNaN(fill) ? present : present.holding(literal(fill));
  }

  private XmlElement category(PmmlInput input, Feature feature) {
    String key = input.column().name();
    Stream<XmlElement> rows = input.categories().stream().map(name -> row(name, name));
    if (feature.source() instanceof Source.Calendar calendar) {
      key =
          switch (calendar.part()) {
            case MONTH -> part(key, TimePart.MONTH);
            case HOUR -> part(key, TimePart.HOUR);
            case WEEKDAY -> weekday(key);
          };
      rows =
          feature.categories().stream()
              .map(
                  name ->
                      row(
                          calendar.part() == Source.Calendar.Part.WEEKDAY
                              ? daysAfterThursday(name)
                              : name,
                          name));
    }
    XmlElement map = XmlElement.of("MapValues", "outputColumn", "category", "dataType", "string");
    Optional<String> fill = PmmlInput.fill(feature);
    Optional<String> unseen = PmmlInput.unseen(feature);
    map = fill.isPresent() ? map.and("mapMissingTo", fill.get()) : map;
    map = unseen.isPresent() ? map.and("defaultValue", unseen.get()) : map;
    return map.holding(
        XmlElement.of("FieldColumnPair", "field", key, "column", "cell"),
        XmlElement.of("InlineTable").holding(rows));
  }

  private static XmlElement row(String cell, String category) {
    return XmlElement.of("row")
        .holding(
            XmlElement.of("cell").withText(cell), XmlElement.of("category").withText(category));
  }

  /** 1970 began on a Thursday. */
  private static String daysAfterThursday(String weekday) {
    int day = DayOfWeek.valueOf(weekday.toUpperCase(Locale.ROOT)).getValue();
    return Integer.toString(Math.floorMod(day - DayOfWeek.THURSDAY.getValue(), 7));
  }

  private String weekday(String column) {
    XmlElement weeks = apply("floor", apply("/", days(column), literal(7)));
    XmlElement rest = apply("-", days(column), apply("*", literal(7), weeks));
    return derive(column, "day of week", "integer", () -> orElse(column, rest, Double.NaN));
  }

  private XmlElement days(String column) {
    String day =
        derive(column, "day", "date", () -> apply("substring", field(column), whole(1), whole(10)));
    return field(
        derive(
            column,
            "days since 1970",
            "double",
            () -> apply("dateDaysSinceYear", field(day), whole(1970))));
  }

  /** Two digits of an ISO date and time. */
  private enum TimePart {
    MONTH(6),
    HOUR(12),
    MINUTE(15),
    SECOND(18);

    private final int position;

    TimePart(int position) {
      this.position = position;
    }
  }

  private String part(String column, TimePart part) {
    XmlElement padded =
        apply(
            "concat",
            field(column),
            XmlElement.of("Constant", "dataType", "string").withText(PADDING));
    return derive(
        column,
        Words.option(part) + " number",
        "integer",
        () ->
            orElse(column, apply("substring", padded, whole(part.position), whole(2)), Double.NaN));
  }

  private static XmlElement whole(int value) {
    return XmlElement.of("Constant", "dataType", "integer").withText(Integer.toString(value));
  }

  private String derive(
      String of, String suffix, String dataType, Supplier<XmlElement> expression) {
    String name = names.get(List.of(of, suffix));
    if (name == null) {
      XmlElement value = expression.get();
      name = Schema.uniqueName(of + " " + suffix, taken);
      taken.add(name);
      names.put(List.of(of, suffix), name);
      String optype = dataType.equals("double") ? "continuous" : "categorical";
      derived.add(
          XmlElement.of("DerivedField", "name", name, "optype", optype, "dataType", dataType)
              .holding(value));
    }
    return name;
  }

  private PmmlInput input(String feature) {
    return inputs.stream()
        .filter(input -> input.features().stream().anyMatch(each -> each.name().equals(feature)))
        .findFirst()
        .orElseThrow();
  }

  private Feature feature(String name) {
    List<Feature> features = input(name).features();
    return features.get(Feature.position(features, name));
  }
}
