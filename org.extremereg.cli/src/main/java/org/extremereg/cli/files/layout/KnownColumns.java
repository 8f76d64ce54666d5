package org.extremereg.cli.files.layout;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.core.data.CategoryIndex;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;

/**
 * What a command knows of a file's columns before it reads them.
 *
 * @param numbers those that must hold numbers
 * @param categories those that a model reads as labels, each with the categories that it knows
 * @param ofModel whether a model has settled these types, so that no cell may change them
 * @param rowsStandAlone whether each row gets a result of its own, whatever the other rows hold
 */
public record KnownColumns(
    List<String> numbers,
    Map<String, Set<String>> categories,
    boolean ofModel,
    boolean rowsStandAlone)
    implements Serializable {
  public static final KnownColumns NONE = new KnownColumns(List.of(), Map.of(), false, false);

  public static KnownColumns ofTarget(String target) {
    return new KnownColumns(List.of(target), Map.of(), false, false);
  }

  public static KnownColumns of(TailModel model) {
    List<String> numbers = new ArrayList<>();
    Map<String, Set<String>> categories = new HashMap<>();
    for (ColumnSpec feature : model.spec().features()) {
      if (feature.type() == ColumnType.NUMBER) {
        numbers.add(feature.name());
      } else {
        categories.put(feature.name(), new HashSet<>());
      }
    }
    String group = model.spec().group();
    for (GroupFit fit : model.fits()) {
      for (Feature feature : fit.features()) {
        if (feature.nominal()) {
          categories
              .computeIfAbsent(feature.name(), name -> new HashSet<>())
              .addAll(feature.categories());
        }
      }
      if (group != null) {
        categories.computeIfAbsent(group, name -> new HashSet<>()).add(fit.group());
      }
    }
    return new KnownColumns(numbers, categories, true, !Predictor.needsWholeTable(model.spec()));
  }

  /** The same under a file's own names, which may differ in spaces or letter case. */
  public KnownColumns among(List<String> names) {
    Schema file = new Schema(names.stream().map(ColumnSpec::text).toList());
    UnaryOperator<String> own = name -> file.find(name).map(ColumnSpec::name).orElse(name);
    Map<String, Set<String>> renamed = new HashMap<>();
    categories.forEach((name, known) -> renamed.put(own.apply(name), known));
    return new KnownColumns(numbers.stream().map(own).toList(), renamed, ofModel, rowsStandAlone);
  }

  /** Whether these are a model's columns, and all among the names. */
  public boolean areAmong(List<String> names) {
    KnownColumns own = among(names);
    return ofModel && names.containsAll(own.numbers) && names.containsAll(own.categories.keySet());
  }

  /** Tells the rows that the model can predict. They are data, whatever else they look like. */
  Predicate<Row> cases(List<String> names) {
    if (!rowsStandAlone || !areAmong(names)) {
      return row -> false;
    }
    KnownColumns own = among(names);
    Map<Integer, Predicate<String>> usable = new HashMap<>();
    own.numbers.forEach(name -> usable.put(names.indexOf(name), CellKinds::isValue));
    own.categories.forEach(
        (name, known) -> {
          CategoryIndex index = new CategoryIndex(List.copyOf(known));
          usable.put(
              names.indexOf(name),
              cell ->
                  CellKinds.isValue(cell)
                      || index.find(CsvOutput.unguard(cell)) != CategoryIndex.UNKNOWN);
        });
    return row ->
        usable.entrySet().stream().allMatch(cell -> cell.getValue().test(row.text(cell.getKey())));
  }
}
