package org.extremereg.cli.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.cli.files.cells.MissingTexts;
import org.extremereg.cli.files.columns.ColumnTyper;
import org.extremereg.cli.files.columns.FileColumns;
import org.extremereg.cli.files.columns.SpellingTally;
import org.extremereg.cli.files.columns.Spellings;
import org.extremereg.cli.files.csv.Delimiters;
import org.extremereg.cli.files.csv.TextEncoding;
import org.extremereg.cli.files.layout.KnownColumns;
import org.extremereg.cli.files.layout.RowSource;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;

/**
 * CSV files that another program splits into cells, typed as the command line types them. The first
 * line holds the names, and what the flags leave open is UTF-8 with commas.
 */
public final class PlainCsv implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int ROWS_AT_ONCE = 10_000;

  /** No question that settles a type tells two such numbers with a point apart, or two without. */
  private static final Pattern PLAIN =
      Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.(\\d\\d?|\\d{4,}))?");

  private final ReadFlags flags;

  public PlainCsv(ReadFlags flags) {
    if (flags.sheet != null || flags.headerRow != null) {
      throw new InputException(
          "Here --sheet and --header-row do not apply. Give a CSV file whose first line holds the names.");
    }
    this.flags = flags;
  }

  /** Whether any flag about reading text is given. */
  public static boolean isAddressedBy(ReadFlags flags) {
    return Stream.of(
            flags.delimiter,
            flags.encoding,
            flags.decimal,
            flags.dateOrder,
            flags.missingTexts,
            flags.sheet,
            flags.headerRow)
        .anyMatch(Objects::nonNull);
  }

  public char delimiter() {
    return flags.delimiter == null ? ',' : Delimiters.named(flags.delimiter);
  }

  public String encoding() {
    return TextEncoding.named(flags.encoding).name();
  }

  /** What each column of some rows holds, in bounded memory. The cells must be trimmed. */
  public Spellings[] spellings(Iterator<List<String>> rows, int width) {
    List<SpellingTally> tallies = tallies(width);
    MissingTexts missing = MissingTexts.of(flags.missingTexts);
    List<List<String>> batch = new ArrayList<>();
    while (rows.hasNext()) {
      batch.add(rows.next());
      if (batch.size() == ROWS_AT_ONCE || !rows.hasNext()) {
        for (int k = 0; k < width; k++) {
          tallies.get(k).add(tallies.get(k).prepare(examples(batch, k, missing)));
        }
        batch.clear();
      }
    }
    return tallies.stream().map(SpellingTally::total).toArray(Spellings[]::new);
  }

  /** Takes the {@link #spellings} of all parts. Each column has a format. */
  public FileColumns columns(List<String> names, List<Spellings[]> parts, Execution execution) {
    List<SpellingTally> tallies = tallies(names.size());
    Map<Integer, Spellings> texts = new TreeMap<>();
    for (int k = 0; k < names.size(); k++) {
      for (Spellings[] part : parts) {
        tallies.get(k).add(tallies.get(k).prepare(part[k]));
      }
      texts.put(k, tallies.get(k).total().sorted());
    }
    return new FileColumns(
        typer().type(names, texts, 0, execution), MissingTexts.of(flags.missingTexts));
  }

  private static Spellings examples(List<List<String>> rows, int position, MissingTexts missing) {
    Map<Boolean, String> examples = new HashMap<>();
    List<String> cells =
        rows.stream()
            .map(row -> row.get(position))
            .map(
                cell ->
                    PLAIN.matcher(cell).matches() && !missing.isMissingText(cell)
                        ? examples.computeIfAbsent(cell.contains("."), first -> cell)
                        : cell)
            .toList();
    return Spellings.of(TextColumn.of("", cells), new long[cells.size()]);
  }

  private List<SpellingTally> tallies(int width) {
    return Stream.generate(() -> new SpellingTally(typer())).limit(width).toList();
  }

  private ColumnTyper typer() {
    return new ColumnTyper(
        flags.decimal,
        flags.dateOrder,
        flags.missingTexts,
        RowSource.Points.between(delimiter()),
        KnownColumns.NONE);
  }
}
