package org.extremereg.core.learn.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.check.CodedWords;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.ColumnTyper;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.data.text.Typing;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.TermOptions;
import org.extremereg.core.learn.TimeLayout;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.Timing;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Schema#untyped} columns that an analysis reads, typed as the command line types a
 * file's.
 *
 * @param schema of the whole table, with those types
 */
public record TextInput(Schema schema, Typing typing) {
  /**
   * For a table that holds at least the {@link Analysis#columnsToLoad} of the {@code whole} one.
   */
  public static TextInput of(Analysis analysis, Schema whole, Table table, Execution execution) {
    Map<String, Spellings> texts = new LinkedHashMap<>();
    for (String name : untyped(analysis, whole)) {
      if (table.schema().names().contains(name)) {
        texts.put(name, Typing.spellings(table.column(name), 0));
      }
    }
    return of(analysis, whole, texts, analysis.expectedOfTarget(), execution);
  }

  /** Takes a pass over the rows, unless there is nothing to type. */
  public static TextInput of(Analysis analysis, Partitions table, Execution execution) {
    List<String> names = untyped(analysis, table.schema());
    Map<String, Spellings> texts = new LinkedHashMap<>();
    if (!names.isEmpty()) {
      Spellings[] tallies = table.run(new SpellingPass(names), execution);
      for (int k = 0; k < tallies.length; k++) {
        texts.put(names.get(k), tallies[k].sorted());
      }
    }
    return of(analysis, table.schema(), texts, Expected.NUMBERS, execution);
  }

  /** The same rows, typed. */
  public Partitions apply(Partitions table) {
    return typing.columns().isEmpty() ? table : new TypedPartitions(table, this);
  }

  /** The model with the notes on its texts, and with what prediction needs to read them again. */
  public Fitted recordedIn(Fitted fitted) {
    TailModel model = fitted.model();
    // An identifier that the fit left out needs no word on its spelling.
    Typing used =
        typing.only(column -> fitted.rows().schema().names().contains(column.spec().name()));
    Map<String, String> settings = new HashMap<>(model.settings());
    settings.putAll(used.found());
    List<Message> messages =
        Stream.concat(used.messages().stream(), model.messages().stream()).toList();
    return new Fitted(
        new TailModel(
            model.spec(), settings, model.fits(), model.comparisons(), messages, model.digest()),
        fitted.rows(),
        fitted.sourceRow());
  }

  private static List<String> untyped(Analysis analysis, Schema whole) {
    return whole.untyped().isEmpty()
        ? List.of()
        : analysis.columnsToLoad(whole).stream().filter(whole.untyped()::contains).toList();
  }

  private static TextInput of(
      Analysis analysis,
      Schema whole,
      Map<String, Spellings> texts,
      Expected ofTarget,
      Execution execution) {
    if (texts.isEmpty()) {
      return new TextInput(new Schema(whole.columns(), whole.whyText()), new Typing(List.of()));
    }
    SharedOptions options = analysis.options().values();
    Timing timing = analysis.learner().timeLayout().map(TimeLayout::timing).orElse(null);
    Set<String> numbers = whole.exactNames(analysis.numberColumns());
    Set<String> labels = whole.exactNames(labelColumns(options, timing));
    Set<String> target = whole.exactNames(List.of(options.target()));
    List<ColumnTyper> typers = new ArrayList<>();
    texts.forEach(
        (name, cells) -> {
          Expected expected =
              labels.contains(name)
                  ? Expected.LABELS
                  : target.contains(name)
                      ? ofTarget
                      : numbers.contains(name) ? Expected.NUMBERS : Expected.ANYTHING;
          typers.add(
              new ColumnTyper(
                  name,
                  cells,
                  expected,
                  TextRules.OF_TABLE.withMissing(CodedWords.among(name, cells, options.codes()))));
        });
    Set<String> roles =
        whole.exactNames(
            analysis.learner().capabilities().roles().stream().map(Role::column).toList());
    MeantAsText meant = MeantAsText.under(analysis);
    Typing all =
        new Typing(
            ColumnTyper.typeAll(typers, 0, execution.silent()).stream()
                .map(
                    column ->
                        numbers.contains(column.spec().name())
                                || roles.contains(column.spec().name())
                            ? column
                            : meant.keep(column))
                .toList());
    Set<String> used = new HashSet<>(analysis.plan(all.schema(whole)).columns());
    used.removeAll(
        whole.exactNames(Stream.ofNullable(timing == null ? null : timing.order()).toList()));
    all.only(column -> used.contains(column.spec().name())).requireSound();
    // Ordering the rows has its own ways with text, such as the order in which they are listed.
    Typing typing = all.only(column -> timing == null || column.problem().isEmpty());
    return new TextInput(typing.schema(whole), typing);
  }

  private static List<String> labelColumns(SharedOptions options, @Nullable Timing timing) {
    return Stream.of(
            options.nominal().stream(),
            options.terms().baseline().stream().map(TermOptions.Baseline::feature),
            Stream.of(options.group(), options.cluster(), timing == null ? null : timing.panel())
                .filter(Objects::nonNull))
        .flatMap(names -> names)
        .toList();
  }
}
