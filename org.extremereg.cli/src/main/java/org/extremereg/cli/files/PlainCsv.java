package org.extremereg.cli.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.cli.files.columns.FileColumn;
import org.extremereg.cli.files.columns.FileColumns;
import org.extremereg.cli.files.csv.Delimiters;
import org.extremereg.cli.files.csv.TextEncoding;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.text.ColumnTyper;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.data.text.MissingTexts;
import org.extremereg.core.data.text.Points;
import org.extremereg.core.data.text.SpellingTally;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.data.text.TypedColumn;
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
    TextRules rules = flags.rules(Points.between(delimiter()));
    List<ColumnTyper> typers = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      for (Spellings[] part : parts) {
        tallies.get(k).add(tallies.get(k).prepare(part[k]));
      }
      typers.add(
          new ColumnTyper(names.get(k), tallies.get(k).total().sorted(), Expected.ANYTHING, rules));
    }
    List<TypedColumn> typed = ColumnTyper.typeAll(typers, 0, execution);
    return new FileColumns(
        IntStream.range(0, typed.size()).mapToObj(k -> FileColumn.of(k, typed.get(k))).toList(),
        rules);
  }

  private static Spellings examples(List<List<String>> rows, int position, MissingTexts missing) {
    Map<Boolean, String> examples = new HashMap<>();
    // The first few stand for themselves, since it counts whether there are many.
    Set<String> first = new HashSet<>();
    List<String> cells =
        rows.stream()
            .map(row -> row.get(position))
            .map(
                cell ->
                    PLAIN.matcher(cell).matches()
                            && !missing.isMissingText(cell)
                            && !(first.size() < SpellingTally.EXAMPLES && first.add(cell))
                        ? examples.computeIfAbsent(cell.contains("."), marked -> cell)
                        : cell)
            .toList();
    return Spellings.of(TextColumn.of("", cells), row -> 0);
  }

  private List<SpellingTally> tallies(int width) {
    return Stream.generate(() -> new SpellingTally(MissingTexts.of(flags.missingTexts)))
        .limit(width)
        .toList();
  }
}
