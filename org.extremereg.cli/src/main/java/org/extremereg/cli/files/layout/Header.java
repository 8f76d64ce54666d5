package org.extremereg.cli.files.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.core.data.text.MissingTexts;
import org.extremereg.core.data.text.NumberText;
import org.extremereg.core.data.text.Points;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * What stands above a table's data.
 *
 * @param row the row of column names
 * @param names one for each column; empty where it has none
 * @param further the rows between the names and the data, such as units
 * @param sample the first rows of data
 * @param spacing the distance between lines of data that follow one another
 * @param aligned whether runs of spaces separate the cells, so that an empty one cannot be seen
 * @param surelyData tells the rows that are data, whatever else they look like
 */
public record Header(
    Row row,
    List<String> names,
    List<Row> further,
    List<Row> sample,
    CellKinds kinds,
    int spacing,
    boolean aligned,
    Predicate<Row> surelyData) {
  /** A ticker, a unit, a description and an index's name are the most that downloads have. */
  private static final int MOST_FURTHER_ROWS = 4;

  /** Names of the column that identifies the rows, which thus has not been left without one. */
  private static final Pattern KEY =
      Pattern.compile("(?i)(.*[ _.])?(id|no|nr|row|key|name|date|time)");

  public static Header find(
      RowSource source,
      @Nullable Integer stated,
      MissingTexts missing,
      KnownColumns known,
      Consumer<Message> warn)
      throws IOException {
    List<Row> rows = source.sample(stated == null ? 0 : stated);
    CellKinds kinds = CellKinds.of(rows, missing);
    if (stated != null && (rows.isEmpty() || rows.get(0).line() != stated)) {
      throw new InputException(
          Words.format(
              "Line %,d is empty or absent. Give --header-row the line of the column names.",
              stated));
    }
    Row row =
        stated == null ? new HeaderSearch(rows, kinds, source.aligned()).find(known) : rows.get(0);
    List<Row> below = rows.subList(rows.indexOf(row) + 1, rows.size());
    List<Row> further =
        below.stream()
            .limit(MOST_FURTHER_ROWS)
            .takeWhile(known.cases(row.texts()).negate().and(next -> describesColumns(next, kinds)))
            .toList();
    List<Row> sample = below.subList(further.size(), below.size());
    List<String> names = names(row, further);
    if (hasRowNames(row, sample, source.points())) {
      names.add(0, "");
    }
    if (rows.indexOf(row) > 0) {
      warn.accept(
          Message.note(
              "Took the column names from line %,d, and left out the text above them.",
              row.line()));
    }
    if (!further.isEmpty()) {
      warn.accept(
          Message.warning(
              "Took %s below the column names for more of the header, such as units, from line %,d (%s).",
              Words.count(further.size(), "line"),
              further.get(0).line(),
              further.get(0).excerpt()));
    }
    return new Header(
        row,
        List.copyOf(names),
        further,
        sample,
        kinds,
        HeaderSearch.spacing(sample),
        source.aligned(),
        known.cases(names));
  }

  /** The last line that is not data. */
  long lastLine() {
    return (further.isEmpty() ? row : further.get(further.size() - 1)).line();
  }

  private static boolean describesColumns(Row row, CellKinds kinds) {
    return kinds.words(row) > kinds.values(row);
  }

  private static List<String> names(Row row, List<Row> further) {
    List<String> stated = row.texts().stream().map(CsvOutput::unguard).toList();
    List<String> names = new ArrayList<>(stated);
    for (Row next : further) {
      // Below several rows of names, pandas gives the first column's name a row of its own.
      if (next.filled() == 1
          && !next.isEmpty(0)
          && (stated.get(0).isEmpty() || further.size() > 1)) {
        names.set(0, next.text(0));
      }
    }
    for (int column = 0; column < names.size() && !further.isEmpty(); column++) {
      String name = stated.get(column);
      // "Close" of two tickers becomes "Close ABC" and "Close XYZ".
      if (!name.isEmpty() && Collections.frequency(stated, name) > 1) {
        names.set(column, (name + " " + further.get(0).text(column)).strip());
      }
    }
    return names;
  }

  /** Whether every row starts with a name or number of its own that the header has no cell for. */
  private static boolean hasRowNames(Row row, List<Row> sample, Points points) {
    if (sample.size() < (points == Points.LIKELY ? 2 : 1)
        || KEY.matcher(row.text(0)).matches()
        || sample.stream().anyMatch(data -> data.size() != row.size() + 1)
        || sample.stream().allMatch(data -> data.isEmpty(row.size()))
        || sample.stream().map(data -> data.text(0)).distinct().count() < sample.size()) {
      return false;
    }
    // Between commas, the extra cell may be the fraction of a number with a decimal comma.
    IntPredicate splitNumber =
        column ->
            sample.stream()
                .allMatch(
                    data ->
                        (data.text(column) + "," + data.text(column + 1)).matches("-?\\d+,\\d+"));
    return sample.stream()
            .map(data -> data.text(0))
            .allMatch(name -> name.matches("\\d+") || !NumberText.isNumber(name))
        && (points != Points.LIKELY || IntStream.range(0, row.size()).noneMatch(splitNumber));
  }
}
