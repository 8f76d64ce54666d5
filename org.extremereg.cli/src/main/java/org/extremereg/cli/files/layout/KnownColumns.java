package org.extremereg.cli.files.layout;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.core.data.CategoryIndex;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.predict.TextFeatures;

/**
 * What a command knows of a file's columns before it reads them.
 *
 * @param ofModel whether a model has settled these types, so that no cell may change them
 * @param rowsStandAlone whether each row gets a result of its own, whatever the other rows hold
 * @param everyRow whether no row may be lost, so that the analysis itself must tell totals from
 *     data
 */
public record KnownColumns(
    Map<String, Expected> columns, boolean ofModel, boolean rowsStandAlone, boolean everyRow)
    implements Serializable {
  public static final KnownColumns NONE = new KnownColumns(Map.of(), false, false, false);

  public static final KnownColumns EVERY_ROW = new KnownColumns(Map.of(), false, false, true);

  public static KnownColumns ofTarget(String target) {
    return new KnownColumns(Map.of(target, Expected.NUMBERS), false, false, false);
  }

  public static KnownColumns of(TailModel model) {
    return new KnownColumns(
        TextFeatures.expectedBy(model), true, !Predictor.needsWholeTable(model.spec()), false);
  }

  /** The same under a file's own names, which may differ in spaces or letter case. */
  public KnownColumns among(List<String> names) {
    Schema file = new Schema(names.stream().map(ColumnSpec::text).toList());
    Map<String, Expected> renamed = new HashMap<>();
    columns.forEach(
        (name, expected) ->
            renamed.put(file.find(name).map(ColumnSpec::name).orElse(name), expected));
    return new KnownColumns(renamed, ofModel, rowsStandAlone, everyRow);
  }

  public Expected expected(String name) {
    return columns.getOrDefault(name, Expected.ANYTHING);
  }

  /** Whether a model reads the column as labels or dates, even if its cells are plain numbers. */
  public boolean needsText(String name) {
    Expected.Kind kind = expected(name).kind();
    return kind == Expected.Kind.MODELS_LABELS || kind == Expected.Kind.MODELS_DATES;
  }

  /** Whether these are a model's columns, and all among the names. */
  public boolean areAmong(List<String> names) {
    return ofModel && names.containsAll(among(names).columns.keySet());
  }

  /** Tells the rows that the model can predict. They are data, whatever else they look like. */
  Predicate<Row> cases(List<String> names) {
    if (everyRow) {
      // A lone word is a name without its amount; several are a note.
      return row -> row.filled() > 1 || row.text(row.firstFilled()).matches("\\w\\S*");
    }
    if (!rowsStandAlone || !areAmong(names)) {
      return row -> false;
    }
    Map<Integer, Predicate<String>> usable = new HashMap<>();
    among(names)
        .columns
        .forEach(
            (name, expected) -> {
              CategoryIndex index = new CategoryIndex(List.copyOf(expected.categories()));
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
