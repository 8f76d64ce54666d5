package org.extremereg.core.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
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

/**
 * The values that stand for a missing cell, in every column or in a named one: those that the user
 * lists, and those that the checks then find.
 */
public final class MissingCodes implements Serializable {
  private static final long serialVersionUID = 1L;
  public static final String TITLE = "Missing-value codes";

  /** Its name among a model's settings. */
  public static final String KEY = "missing-value-codes";

  public static final String HELP =
      "Values that stand for a missing cell, separated by commas, such as -99.99, 9999999. Write age=99 for a code of one column alone. Codes that are sure, such as -999 among wind speeds, are found without being listed; none turns that off, and age=none does so for one column. Prediction treats the same values as missing.";

  public static final MissingCodes NONE = new MissingCodes(List.of());

  private static final Pattern SEPARATOR =
      Pattern.compile("[,;]|(?<=\\d)\\s+(?=[-+]?[\\d.]+(\\s|[,;]|$))");

  /** A column's name is quoted if it holds a separator. */
  private static final Pattern QUOTED = Pattern.compile("\\s*\"((?:[^\"]|\"\")*+)\"\\s*=");

  /** In place of a code: seek none. */
  private static final String NO_SEARCH = "none";

  private record Code(@Nullable String column, String value) implements Serializable {
    @Override
    public String toString() {
      if (column == null) {
        return value;
      }
      boolean plain = !SEPARATOR.matcher(column + "=").find() && column.indexOf('"') < 0;
      return (plain ? column : '"' + column.replace("\"", "\"\"") + '"') + "=" + value;
    }

    boolean isSwitch() {
      return value.equalsIgnoreCase(NO_SEARCH);
    }
  }

  private final List<Code> codes;

  private MissingCodes(List<Code> codes) {
    this.codes = codes.stream().distinct().toList();
  }

  /** Reads a list such as "-99.99, age=99, region=unknown". */
  public static MissingCodes parse(String text) {
    List<Code> codes = new ArrayList<>();
    Matcher separator = SEPARATOR.matcher(text);
    for (int start = 0; start < text.length(); ) {
      Matcher quoted = QUOTED.matcher(text).region(start, text.length());
      String name = quoted.lookingAt() ? quoted.group(1).replace("\"\"", "\"") : null;
      boolean more = separator.find(name == null ? start : quoted.end());
      String entry = text.substring(start, more ? separator.start() : text.length());
      if (!entry.isBlank()) {
        codes.add(name == null ? code(entry) : new Code(name, code(entry).value()));
      }
      start = more ? separator.end() : text.length();
    }
    return new MissingCodes(codes);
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

  /** With further codes of one column. */
  MissingCodes and(String column, double... values) {
    return and(Arrays.stream(values).mapToObj(value -> new Code(column, Words.exact(value))));
  }

  /** With a column in which no codes are sought. */
  MissingCodes andNone(String column) {
    return and(Stream.of(new Code(column, NO_SEARCH)));
  }

  private MissingCodes and(Stream<Code> more) {
    return new MissingCodes(Stream.concat(codes.stream(), more).toList());
  }

  /** A limit that the user declares is no code, though it be 9,999. */
  public MissingCodes sparing(String column, @Nullable Double limit) {
    return limit == null || CodeLook.of(limit) == CodeLook.NONE ? this : andNone(column);
  }

  boolean areSoughtIn(String column) {
    return among(column).noneMatch(Code::isSwitch);
  }

  /** The codes of a feature. */
  public List<String> of(String feature) {
    return among(feature)
        .filter(code -> code.column() != null || !code.isSwitch())
        .map(Code::value)
        .toList();
  }

  private Stream<Code> among(String column) {
    String key = Spelling.key(column);
    return codes.stream()
        .filter(code -> code.column() == null || Spelling.key(code.column()).equals(key));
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
        ? measured.contains(column.name()) && !code.isSwitch()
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
