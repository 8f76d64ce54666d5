package org.extremereg.core.data.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** How the text columns of a table are read, where no file reader of ours has typed them. */
public record Typing(List<TypedColumn> columns) implements Serializable {
  /**
   * The texts of a column, without the spaces around them; its first row is {@code rowsBefore + 1}.
   */
  public static Spellings spellings(Column column, long rowsBefore) {
    return Spellings.of(stripped(column), row -> rowsBefore + row + 1);
  }

  /**
   * Types the named columns of the table that hold text, and refuses a cell that cannot be read.
   *
   * @param numbers those that must hold numbers
   * @param labels those whose cells name groups
   */
  public static Typing of(
      Table table, Collection<String> numbers, Collection<String> labels, Execution execution) {
    return of(table, null, numbers, labels, execution);
  }

  /** The same where one of the numbers is the {@code actual} outcome of some forecasts. */
  public static Typing of(
      Table table,
      @Nullable String actual,
      Collection<String> numbers,
      Collection<String> labels,
      Execution execution) {
    Schema schema = table.schema();
    Set<String> values = schema.exactNames(numbers);
    Set<String> groups = schema.exactNames(labels);
    List<ColumnTyper> typers =
        table.columns().stream()
            .filter(column -> column.type() == ColumnType.TEXT)
            .filter(column -> values.contains(column.name()) || groups.contains(column.name()))
            .map(
                column ->
                    new ColumnTyper(
                        column.name(),
                        spellings(column, 0),
                        column.name().equals(actual)
                            ? Expected.of(Expected.Kind.RECORDED)
                            : values.contains(column.name()) ? Expected.NUMBERS : Expected.LABELS,
                        TextRules.OF_TABLE))
            .toList();
    Typing typing = new Typing(ColumnTyper.typeAll(typers, 0, execution.silent()));
    typing.requireSound();
    return typing;
  }

  /** Types every column of text by its cells. Those that are then used must be proved sound. */
  public static Typing ofAll(Table table, Execution execution) {
    List<ColumnTyper> typers =
        table.columns().stream()
            .filter(column -> column.type() == ColumnType.TEXT)
            .map(
                column ->
                    new ColumnTyper(
                        column.name(), spellings(column, 0), Expected.ANYTHING, TextRules.OF_TABLE))
            .toList();
    return new Typing(ColumnTyper.typeAll(typers, 0, execution.silent()));
  }

  /** Those that pass the test; the others stay as they are. */
  public Typing only(Predicate<TypedColumn> test) {
    return new Typing(columns.stream().filter(test).toList());
  }

  /** The table's columns under their new types, none of which is open any more. */
  public Schema schema(Schema raw) {
    Map<String, ColumnSpec> specs = new HashMap<>();
    Map<String, String> whyText = new HashMap<>(raw.whyText());
    for (TypedColumn column : columns) {
      String name = column.spec().name();
      specs.put(name, column.spec());
      if (column.spec().type() == ColumnType.TEXT) {
        column
            .texts()
            .whyText(TextRules.OF_TABLE.missing())
            .ifPresent(why -> whyText.put(name, why));
      }
    }
    return new Schema(
        raw.columns().stream().map(spec -> specs.getOrDefault(spec.name(), spec)).toList(),
        whyText);
  }

  /** Any rows of the table, with any of its columns, and the marks of its {@link CensoredCells}. */
  public Table apply(Table rows) {
    Map<String, TypedColumn> byName = new HashMap<>();
    columns.forEach(column -> byName.put(column.spec().name(), column));
    List<Column> read = new ArrayList<>();
    for (Column raw : rows.columns()) {
      TypedColumn typed = byName.get(raw.name());
      read.add(
          typed == null || changesNothing(typed, raw)
              ? raw
              : typed.format().read(stripped(raw), typed.spec().type()));
      if (typed != null
          && typed.format() instanceof CensoredCells cells
          && typed.problem().isEmpty()) {
        read.add(cells.marks(stripped(raw)));
      }
    }
    return new Table(read, rows.rows());
  }

  /** Refuses the first column that has a problem. */
  public void requireSound() {
    for (TypedColumn column : columns) {
      if (!column.problem().isEmpty()) {
        throw new InputException(column.problem());
      }
    }
  }

  /** What was done to the texts, and what the columns have to say. */
  public List<Message> messages() {
    List<Message> messages = new ArrayList<>();
    note(
            "Read as numbers, although they arrived as text: %s.",
            column -> column.spec().type() == ColumnType.NUMBER)
        .ifPresent(messages::add);
    note(
            "Read as dates, although they arrived as text: %s.",
            column -> column.spec().type() == ColumnType.DATE)
        .ifPresent(messages::add);
    note("Texts such as \"NA\" were read as missing cells in: %s.", Typing::hasMissingTexts)
        .ifPresent(messages::add);
    columns.forEach(column -> messages.addAll(column.messages()));
    return messages;
  }

  /** The {@link TypedColumn#found} of all columns. */
  public Map<String, String> found() {
    Map<String, String> found = new HashMap<>();
    columns.forEach(column -> found.putAll(column.found()));
    return found;
  }

  private Optional<Message> note(String pattern, Predicate<TypedColumn> test) {
    List<String> names = columns.stream().filter(test).map(column -> column.spec().name()).toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(Message.note(pattern, Words.list(names)));
  }

  private static boolean hasMissingTexts(TypedColumn column) {
    return column.texts().texts().stream()
        .anyMatch(
            text ->
                column.format() instanceof CellFormat.Labels labels
                    ? labels.label(text).isEmpty()
                    : TextRules.OF_TABLE.missing().isMissingNumber(text));
  }

  /** Such a column keeps the order of its categories too. */
  private static boolean changesNothing(TypedColumn typed, Column raw) {
    return typed.format() instanceof CellFormat.Labels labels
        && raw instanceof TextColumn text
        && text.categories().stream().allMatch(cell -> labels.label(cell.strip()).equals(cell));
  }

  private static TextColumn stripped(Column column) {
    TextColumn texts = column.asCategories();
    return texts.categories().stream().allMatch(text -> text.strip().equals(text))
        ? texts
        : CellFormat.relabelled(texts, String::strip);
  }
}
