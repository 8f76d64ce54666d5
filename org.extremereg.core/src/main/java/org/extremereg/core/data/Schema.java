package org.extremereg.core.data;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The names and types of a table's columns: enough to check an analysis before it runs.
 *
 * @param whyText for some columns of text, by name, sentences that show why they hold no numbers
 */
public record Schema(List<ColumnSpec> columns, Map<String, String> whyText) {
  public Schema {
    columns = List.copyOf(columns);
    whyText = Map.copyOf(whyText);
  }

  public Schema(List<ColumnSpec> columns) {
    this(columns, Map.of());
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

  /** As {@link #require}, for a column that must hold numbers. */
  public ColumnSpec requireNumber(String name, String role) {
    ColumnSpec column = require(name, role);
    if (column.type() != ColumnType.NUMBER) {
      throw new InputException(
          Message.stop(
                  "The %s column %s holds %s.",
                  role,
                  Words.quote(column.name()),
                  column.type() == ColumnType.DATE ? "dates" : "text")
              .withDetail("%s", whyText.getOrDefault(column.name(), ""))
              .withRemedy("Choose a numeric column, or convert this one to numbers."));
    }
    return column;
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
