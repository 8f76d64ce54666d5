package org.extremereg.core.predict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.check.CodedWords;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.text.CensoredCells;
import org.extremereg.core.data.text.ColumnTyper;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.data.text.Typing;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;

/**
 * Reads the text columns of new rows as a model's training read them. A cell means the same alone
 * as among others, or is refused. For use from one thread.
 */
public final class TextFeatures {
  private final Map<String, Expected> expected;
  private final MissingCodes codes;

  /** The decimal marks and orders of dates that training found, and then earlier batches. */
  private final Map<String, String> found;

  private final Map<String, List<Message>> messages = new LinkedHashMap<>();
  private long rowsBefore;

  private TextFeatures(Map<String, Expected> expected, Map<String, String> settings) {
    this.expected = expected;
    this.codes = MissingCodes.in(settings);
    this.found = new HashMap<>(settings);
  }

  static TextFeatures of(TailModel model) {
    return new TextFeatures(expectedBy(model), model.settings());
  }

  /** For columns of numbers that no model has seen. */
  static TextFeatures ofNumbers(List<String> columns, Map<String, String> settings) {
    Map<String, Expected> expected = new LinkedHashMap<>();
    columns.forEach(name -> expected.put(name, Expected.of(Expected.Kind.MODELS_NUMBERS)));
    return new TextFeatures(expected, settings);
  }

  /** For rows that have been typed and prepared already. */
  static TextFeatures none() {
    return new TextFeatures(Map.of(), Map.of());
  }

  /** The rows to draw beside a model, with its target and its weights read as numbers too. */
  public static Table toDraw(TailModel model, Table rows, Execution execution) {
    Map<String, Expected> expected = expectedBy(model);
    Stream.of(
            model.spec().target(), model.settings().get("weights"), model.settings().get("counts"))
        .filter(Objects::nonNull)
        .forEach(name -> expected.put(name, Expected.of(Expected.Kind.MODELS_NUMBERS)));
    String target = model.spec().target();
    if (rows.schema().find(target).isPresent()
        && rows.column(target) instanceof TextColumn text
        && CensoredCells.areAmong(
            Typing.spellings(text, 0).texts(), TextRules.OF_TABLE.missing())) {
      expected.put(target, Expected.of(Expected.Kind.CENSORED_AT_LIMIT));
    }
    return new TextFeatures(expected, model.settings()).read(rows, execution);
  }

  /** What the model takes its features and its group to hold, by their names. */
  public static Map<String, Expected> expectedBy(TailModel model) {
    Map<String, Expected> expected = new LinkedHashMap<>();
    for (ColumnSpec feature : model.spec().features()) {
      expected.put(
          feature.name(),
          switch (feature.type()) {
            case NUMBER -> Expected.of(Expected.Kind.MODELS_NUMBERS);
            case DATE -> Expected.of(Expected.Kind.MODELS_DATES);
            case TEXT -> labels(categories(model, feature.name()));
          });
    }
    String group = model.spec().group();
    if (group != null) {
      expected.put(group, labels(model.fits().stream().map(GroupFit::group)));
    }
    return expected;
  }

  /** The next batch, with the text in the model's columns read as the model needs it. */
  Table read(Table batch, Execution execution) {
    List<ColumnTyper> typers = new ArrayList<>();
    expected.forEach(
        (name, kind) -> {
          if (batch.schema().find(name).isPresent()
              && batch.column(name) instanceof TextColumn text
              && !isKnown(text, kind)) {
            Spellings cells = Typing.spellings(text, rowsBefore);
            TextRules rules = TextRules.ofNewRows(text.name(), found);
            typers.add(
                new ColumnTyper(
                    text.name(),
                    cells,
                    kind,
                    rules.withMissing(CodedWords.among(name, cells, codes))));
          }
        });
    rowsBefore += batch.rows();
    if (typers.isEmpty()) {
      return batch;
    }
    Typing typing = new Typing(ColumnTyper.typeAll(typers, 0, execution.silent()));
    typing.requireSound();
    typing.found().forEach(found::putIfAbsent);
    typing.columns().stream()
        .filter(column -> !column.messages().isEmpty())
        .forEach(column -> messages.putIfAbsent(column.spec().name(), column.messages()));
    return typing.apply(batch);
  }

  /** About all batches so far. */
  List<Message> messages() {
    return messages.values().stream().flatMap(List::stream).toList();
  }

  private static boolean isKnown(TextColumn text, Expected expected) {
    return expected.kind() == Expected.Kind.MODELS_LABELS
        && expected.categories().containsAll(text.categories());
  }

  private static Expected labels(Stream<String> categories) {
    return new Expected(Expected.Kind.MODELS_LABELS, categories.collect(Collectors.toSet()));
  }

  /** Those that stand in the column itself, unlike "(missing)" and "(other)". */
  private static Stream<String> categories(TailModel model, String column) {
    return model.fits().stream()
        .flatMap(fit -> fit.features().stream())
        .filter(feature -> feature.column().name().equals(column))
        .flatMap(
            feature ->
                feature.categories().stream().filter(category -> !isMade(category, feature)));
  }

  private static boolean isMade(String category, Feature feature) {
    return feature.source() instanceof Source.Pooled pooled
        && (category.equals(pooled.fill()) || category.equals(pooled.other()))
        && category.startsWith("(");
  }
}
