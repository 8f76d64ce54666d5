package org.extremereg.core.data;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The names and types of a table's columns: enough to check an analysis before it runs.
 *
 * @param whyText for some columns of text, by name, sentences that show why they hold no numbers
 * @param untyped the columns of text whose cells may yet prove to be numbers or dates
 */
public record Schema(List<ColumnSpec> columns, Map<String, String> whyText, Set<String> untyped) {
  public Schema {
    columns = List.copyOf(columns);
    whyText = Map.copyOf(whyText);
    untyped = Set.copyOf(untyped);
  }

  public Schema(List<ColumnSpec> columns, Map<String, String> whyText) {
    this(columns, whyText, Set.of());
  }

  public Schema(List<ColumnSpec> columns) {
    this(columns, Map.of());
  }

  /** The same columns, with each one of text {@link #untyped}. */
  public Schema withUntypedText() {
    return new Schema(
        columns,
        whyText,
        columns.stream()
            .filter(column -> column.type() == ColumnType.TEXT)
            .map(ColumnSpec::name)
            .collect(Collectors.toSet()));
  }

  /** The same, with those of the named columns that are {@link #untyped} taken for numbers. */
  public Schema assumingNumbers(Collection<String> names) {
    Set<String> numbers = exactNames(names);
    numbers.retainAll(untyped);
    return new Schema(
        columns.stream()
            .map(c -> numbers.contains(c.name()) ? ColumnSpec.number(c.name()) : c)
            .toList(),
        whyText,
        untyped);
  }

  /** The names of the columns that {@link #find} finds for these. */
  public Set<String> exactNames(Collection<String> names) {
    return names.stream()
        .flatMap(name -> find(name).stream())
        .map(ColumnSpec::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  public List<String> names() {
    return columns.stream().map(ColumnSpec::name).toList();
  }

  /** The column of that name, or else the only one that differs just in spaces or letter case. */
  public Optional<ColumnSpec> find(String name) {
    Optional<ColumnSpec> exact = columns.stream().filter(c -> c.name().equals(name)).findFirst();
    if (exact.isPresent()) {
      return exact;
    }
    String key = Spelling.key(name);
    List<ColumnSpec> similar =
        columns.stream().filter(column -> Spelling.key(column.name()).equals(key)).toList();
    return similar.size() == 1 ? Optional.of(similar.get(0)) : Optional.empty();
  }

  /** The named column; {@code role}, such as "target", says in the refusal what it is for. */
  public ColumnSpec require(String name, String role) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    Words.format(
                        "The %s column %s is not in the table. Its columns are: %s.",
                        role,
                        Words.quote(name),
                        columns.isEmpty() ? "none" : Words.list(names()))));
  }

  /** As {@link #require}, for a column that must hold numbers. An untyped one may. */
  public ColumnSpec requireNumber(String name, String role) {
    ColumnSpec column = require(name, role);
    if (column.type() != ColumnType.NUMBER && !untyped.contains(column.name())) {
      throw new InputException(
          Message.stop(
                  "The %s column %s holds %s.",
                  role,
                  Words.quote(column.name()),
                  column.type() == ColumnType.DATE ? "dates" : "text")
              .withDetail("%s", whyText.getOrDefault(column.name(), ""))
              .withRemedy("Choose a numeric column, or convert this one to numbers."));
    }
    return ColumnSpec.number(column.name());
  }

  /** Returns {@code name}, with " (#1)", " (#2)" and so on added while it is among the taken. */
  public static String uniqueName(String name, Collection<String> taken) {
    String unique = name;
    for (int n = 1; taken.contains(unique); n++) {
      unique = name + " (#" + n + ")";
    }
    return unique;
  }
}
