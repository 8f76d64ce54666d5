package org.extremereg.core.learn.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.extremereg.core.data.CategoryIndex;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.TermOptions;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The term options checked against the features, with each column under its exact name. */
public record TermPlan(Learner learner, TermOptions terms, ModelSpec spec) {
  /** Refuses terms that cannot be made, before any data is read. */
  void check() {
    shape();
    baselines();
  }

  /** What the user asked for. */
  public Shape shape() {
    Set<String> square = numeric(terms.square(), "Square");
    Set<String> smooth = numeric(terms.smooth(), "Smooth");
    for (String feature : smooth) {
      if (square.contains(feature)) {
        throw new InputException(
            Words.format(
                "%s is under both %s and %s. A smooth curve can already bend as a square does: keep one of them.",
                Words.quote(feature), Words.setting("Square"), Words.setting("Smooth")));
      }
    }
    return new Shape(
        terms.logTarget() ? Link.LOG : Link.IDENTITY,
        numeric(terms.log(), "Log"),
        Map.of(),
        square,
        smooth.stream().collect(Collectors.toMap(feature -> feature, feature -> terms.df())),
        interactions(),
        false,
        0,
        Bounds.NONE);
  }

  /** The table with each chosen reference category first; refuses one that no row has. */
  public Table withBaselines(Table table) {
    for (String feature : baselines().keySet()) {
      table = table.with(ordered(table.column(feature).asCategories()));
    }
    return table;
  }

  /** The same for one column, which may have no baseline. */
  public TextColumn ordered(TextColumn column) {
    String baseline = baselines().get(column.name());
    if (baseline == null) {
      return column;
    }
    int code = new CategoryIndex(column.categories()).find(baseline);
    if (code == CategoryIndex.UNKNOWN) {
      throw new InputException(
          Words.format(
              "%s has no category %s. Under %s, choose among: %s.",
              Words.quote(column.name()),
              Words.quote(baseline),
              Words.setting("Baseline"),
              Words.list(column.categories())));
    }
    return column.withFirst(code);
  }

  /** A warning for each chosen reference category that a group's usable rows lack. */
  public List<Message> absentBaselines(Table rows) {
    List<Message> warnings = new ArrayList<>();
    baselines()
        .forEach(
            (feature, category) -> {
              List<String> present = rows.column(feature).asCategories().categories();
              if (new CategoryIndex(present).find(category) == CategoryIndex.UNKNOWN) {
                warnings.add(
                    Message.warning(
                        "No usable row has the baseline %s of %s, so its categories are compared with %s.",
                        Words.quote(category), Words.quote(feature), Words.quote(present.get(0))));
              }
            });
    return warnings;
  }

  private Map<String, String> baselines() {
    Map<String, String> baselines = new LinkedHashMap<>();
    for (TermOptions.Baseline baseline : terms.baseline()) {
      ColumnSpec feature = feature(baseline.feature(), "Baseline");
      if (feature.type() != ColumnType.TEXT) {
        throw new InputException(
            Words.format(
                "%s is numeric, so it has no categories for %s. Treat it as categories first (nominal).",
                Words.quote(feature.name()), Words.setting("Baseline")));
      }
      String earlier = baselines.put(feature.name(), baseline.category());
      if (earlier != null && !earlier.equals(baseline.category())) {
        throw new InputException(
            Words.format(
                "%s has two categories under %s. Keep one.",
                Words.quote(feature.name()), Words.setting("Baseline")));
      }
    }
    return baselines;
  }

  private List<List<String>> interactions() {
    List<List<String>> pairs = new ArrayList<>();
    for (TermOptions.Interaction pair : terms.interact()) {
      String first = feature(pair.first(), "Interact").name();
      String second = feature(pair.second(), "Interact").name();
      if (first.equals(second)) {
        throw new InputException(
            Words.format(
                "%s cannot interact with itself. Choose two features under %s, or use %s.",
                Words.quote(first), Words.setting("Interact"), Words.setting("Square")));
      }
      if (!pairs.contains(List.of(first, second)) && !pairs.contains(List.of(second, first))) {
        pairs.add(List.of(first, second));
      }
    }
    return pairs;
  }

  private Set<String> numeric(List<String> names, String setting) {
    Set<String> found = new LinkedHashSet<>();
    for (String name : names) {
      ColumnSpec feature = feature(name, setting);
      if (feature.type() == ColumnType.TEXT) {
        throw new InputException(
            Words.format(
                "%s holds categories, and %s needs numbers. Remove it there.",
                Words.quote(feature.name()), Words.setting(setting)));
      }
      found.add(feature.name());
    }
    return found;
  }

  private ColumnSpec feature(String name, String setting) {
    Optional<ColumnSpec> feature = new Schema(spec.features()).find(name);
    if (feature.isEmpty()) {
      throw new InputException(
          Words.format(
              "%s is under %s, but is not among the features: %s. Remove it there, or add it to the features.",
              Words.quote(name),
              Words.setting(setting),
              spec.features().isEmpty() ? "none" : Words.list(spec.featureNames())));
    }
    for (Role role : learner.capabilities().roles()) {
      if (Spelling.key(role.column()).equals(Spelling.key(name))
          && learner.method().form() == Method.Form.TREATMENT_EFFECTS) {
        throw new InputException(
            Words.format(
                "%s is the %s column, which enters as it is. Remove it from %s.",
                Words.quote(name), role.purpose(), Words.setting(setting)));
      }
    }
    return feature.get();
  }
}
