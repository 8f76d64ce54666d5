package org.extremereg.core.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** The values that the user says stand for a missing cell, in every column or in a named one. */
public final class MissingCodes implements Serializable {
  private static final long serialVersionUID = 1L;
  public static final String TITLE = "Missing-value codes";

  /** Its name among a model's settings. */
  public static final String KEY = "missing-value-codes";

  public static final String HELP =
      "Values that stand for a missing cell, separated by commas, such as -99.99, 9999999. Write age=99 for a code of one column alone. Prediction treats them as missing too.";

  public static final MissingCodes NONE = new MissingCodes(List.of());

  private static final Pattern SEPARATOR =
      Pattern.compile("[,;]|(?<=\\d)\\s+(?=[-+]?[\\d.]+(\\s|[,;]|$))");

  private record Code(@Nullable String column, String value) implements Serializable {
    @Override
    public String toString() {
      return column == null ? value : column + "=" + value;
    }
  }

  private final List<Code> codes;

  private MissingCodes(List<Code> codes) {
    this.codes = codes;
  }

  /** Reads a list such as "-99.99, age=99, region=unknown". */
  public static MissingCodes parse(String text) {
    return new MissingCodes(
        SEPARATOR
            .splitAsStream(text)
            .filter(entry -> !entry.isBlank())
            .map(MissingCodes::code)
            .distinct()
            .toList());
  }

  /** Those that a model was fitted with. */
  public static MissingCodes in(Map<String, String> settings) {
    return parse(settings.getOrDefault(KEY, ""));
  }

  private static Code code(String entry) {
    int equals = entry.lastIndexOf('=');
    String value = entry.substring(equals + 1).strip().replace('−', '-');
    String column = equals < 0 ? null : entry.substring(0, equals).strip();
    if (value.isEmpty() || "".equals(column)) {
      throw new InputException(
          Words.format(
              "%s in %s is incomplete. Write a code, such as -99, or a column and its code, such as age=99.",
              Words.quote(entry.strip()), Words.setting(TITLE)));
    }
    return new Code(column, value);
  }

  /** What to type for these codes of one column. */
  static String entry(String column, List<Double> values) {
    String prefix = SEPARATOR.matcher(column).find() ? "" : column + "=";
    return values.stream().map(v -> prefix + Words.exact(v)).collect(Collectors.joining(","));
  }

  /** The codes of a feature. */
  public List<String> of(String feature) {
    return codes.stream()
        .filter(
            code ->
                code.column() == null || Spelling.key(code.column()).equals(Spelling.key(feature)))
        .map(Code::value)
        .toList();
  }

  public boolean isEmpty() {
    return codes.isEmpty();
  }

  /** Refuses a code for a column that the table does not have. */
  public void requireColumns(Schema schema) {
    codes.stream()
        .flatMap(code -> Stream.ofNullable(code.column()))
        .forEach(name -> schema.require(name, "missing-value code's"));
  }

  /**
   * The table with its codes made missing: a column's own, and in the {@code measured} columns
   * those for every column too. A cluster's or a period's number may be 999 and mean just that.
   */
  public Table apply(Table table, Collection<String> measured) {
    if (isEmpty()) {
      return table;
    }
    List<Column> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      List<String> values =
          codes.stream()
              .filter(code -> holdsFor(code, column, table.schema(), measured))
              .map(Code::value)
              .toList();
      columns.add(values.isEmpty() ? column : without(column, values));
    }
    return new Table(columns, table.rows());
  }

  private static boolean holdsFor(
      Code code, Column column, Schema schema, Collection<String> measured) {
    String name = code.column();
    return name == null
        ? measured.contains(column.name())
        : schema.find(name).filter(column.spec()::equals).isPresent();
  }

  private static Column without(Column column, List<String> codes) {
    IntPredicate coded;
    if (column instanceof NumberColumn numbers) {
      double[] sorted =
          codes.stream().mapToDouble(c -> Spelling.number(c) + 0.0).sorted().toArray();
      coded = row -> Arrays.binarySearch(sorted, numbers.values()[row] + 0.0) >= 0;
    } else {
      Set<String> keys = codes.stream().map(Spelling::categoryKey).collect(Collectors.toSet());
      TextColumn text = column.asCategories();
      List<Boolean> isCode =
          text.categories().stream().map(c -> keys.contains(Spelling.categoryKey(c))).toList();
      coded = row -> !text.isMissing(row) && isCode.get(text.codes()[row]);
    }
    return IntStream.range(0, column.size()).noneMatch(coded)
        ? column
        : column.select(
            IntStream.range(0, column.size()).map(row -> coded.test(row) ? -1 : row).toArray());
  }

  /** The list as {@link #parse} reads it. */
  @Override
  public String toString() {
    return codes.stream().map(Code::toString).collect(Collectors.joining(","));
  }
}
