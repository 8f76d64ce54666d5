package org.extremereg.cli.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.cli.files.columns.ArrayPool;
import org.extremereg.cli.files.columns.ColumnLook;
import org.extremereg.cli.files.columns.ColumnScan;
import org.extremereg.cli.files.columns.FileColumn;
import org.extremereg.cli.files.columns.FileColumns;
import org.extremereg.cli.files.columns.Piece;
import org.extremereg.cli.files.csv.CsvPieces;
import org.extremereg.cli.files.layout.Header;
import org.extremereg.cli.files.layout.KnownColumns;
import org.extremereg.cli.files.layout.Omissions;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.cli.files.layout.RowSource;
import org.extremereg.core.check.LabelledRows;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.text.ColumnTyper;
import org.extremereg.core.data.text.Decimal;
import org.extremereg.core.data.text.MissingTexts;
import org.extremereg.core.data.text.NumberText;
import org.extremereg.core.data.text.Points;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.data.text.TypedColumn;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;

/**
 * Settles how a file's columns are read. The first rows tell which are plain numbers; if one proves
 * otherwise later, the file is read a second time, with that column as text.
 */
final class FileTable {

  private final Points points;
  private final ReadFlags flags;
  private final MissingTexts missing;
  private final Consumer<Message> warn;
  private final Header header;
  private final List<String> names;
  private final KnownColumns known;

  private final List<ColumnLook> looks = new ArrayList<>();
  private Omissions omissions = new Omissions();
  private long rows;

  FileTable(RowSource source, ReadFlags flags, Consumer<Message> warn) throws IOException {

    this.flags = flags;
    this.missing = MissingTexts.of(flags.missingTexts);
    this.warn = warn;
    this.header = Header.find(source, flags.headerRow, missing, flags.known, warn);
    this.names = ColumnNames.distinct(header.names(), warn);
    this.known = flags.known.among(names);
    // A single column has no delimiter to go by, and other rows must not change what 1.234 is.
    boolean single =
        known.rowsStandAlone() && names.size() == 1 && source.points() == Points.UNKNOWN;
    this.points = single ? Points.LIKELY : source.points();
  }

  Header header() {
    return header;
  }

  MissingTexts missing() {
    return missing;
  }

  FileColumns read(Scan scan, Execution execution) throws IOException {
    Piece.Request request = firstRequest();
    run(scan, request);
    Set<Integer> asText = positions(position -> !isTrusted(looks.get(position)));
    if (!asText.equals(request.asText())) {
      run(scan, new Piece.Request(header, request.positions(), asText));
    }
    Set<Integer> filled = positions(position -> looks.get(position).blanks() < rows);
    if (!known.rowsStandAlone()) {
      leaveOutSummaries(scan, asText, execution);
    }
    omissions.warn(warn);
    TextRules rules = flags.rules(points);
    List<ColumnTyper> typers =
        execution.each(
            List.copyOf(asText),
            at ->
                new ColumnTyper(
                    names.get(at), scan.spellings(at), known.expected(names.get(at)), rules));
    Iterator<TypedColumn> texts =
        ColumnTyper.typeAll(typers, plainEvidence(), execution).iterator();
    List<FileColumn> columns = new ArrayList<>();
    for (int at = 0; at < names.size(); at++) {
      FileColumn typed =
          asText.contains(at)
              ? FileColumn.of(at, texts.next())
              : FileColumn.plain(at, ColumnSpec.number(names.get(at)));
      if (!header.names().get(typed.position()).isEmpty()) {
        columns.add(typed);
      } else if (filled.contains(typed.position())) {
        ColumnNames.keepIfTimes(typed, scan, warn).ifPresent(columns::add);
      }
    }
    return new FileColumns(columns, rules);
  }

  /** Every column, as the first rows suggest. */
  Piece.Request firstRequest() {
    // A total or a note among the first rows is no reason to read a column the slow way.
    List<Row> sample =
        header.sample().stream().filter(row -> header.kinds().words(row) == 0).toList();
    IntPredicate asText =
        position -> {
          ColumnScan trial = new ColumnScan(position, false, missing, new ArrayPool(sample.size()));
          sample.forEach(trial::add);
          return !trial.look().plain()
              || missing.includeNumbers()
              || known.needsText(names.get(position));
        };
    return new Piece.Request(header, positions(position -> true), positions(asText));
  }

  /** Before the columns are typed, since a summary may have words where the data have numbers. */
  private void leaveOutSummaries(Scan scan, Set<Integer> asText, Execution execution) {
    if (known.everyRow()) {
      return;
    }
    Map<Integer, Long> blanks = new TreeMap<>();
    asText.forEach(position -> blanks.put(position, looks.get(position).blanks()));
    boolean fits = CsvPieces.atOnce(execution) >= execution.threads();
    LabelledRows summaries =
        LabelledRows.find(
            scan.parts(),
            part -> scan.cells(part, asText).texts(),
            blanks,
            rows,
            fits ? execution : Execution.sequential());
    if (!summaries.labels().isEmpty()) {
      scan.leaveOut(summaries, omissions.summaries());
    }
  }

  private NavigableSet<Integer> positions(IntPredicate test) {
    NavigableSet<Integer> positions = new TreeSet<>();
    IntStream.range(0, header.names().size()).filter(test).forEach(positions::add);
    return positions;
  }

  private void run(Scan scan, Piece.Request request) throws IOException {
    rows = 0;
    looks.clear();
    omissions = new Omissions();
    scan.run(
        request,
        piece -> {
          rows += piece.cells().rows();
          omissions.addAll(piece.omissions());
          if (looks.isEmpty()) {
            looks.addAll(piece.looks());
          } else {
            for (int position = 0; position < looks.size(); position++) {
              looks.set(position, looks.get(position).and(piece.looks().get(position)));
            }
          }
        });
  }

  /** Whether the column's plain numbers stand as they were read, with their mark as the decimal. */
  private boolean isTrusted(ColumnLook look) {
    if (!look.plain() || look.mark() == 0) {
      return look.plain();
    }
    if (flags.decimal != null) {
      return look.mark() == flags.decimal.mark();
    }
    return look.markIsSettled()
        || (look.mark() == '.' && plainEvidence() >= 0 && pointsAreDecimal(look));
  }

  /** Whether nothing suggests that the points in 1.234 and the like separate thousands. */
  private boolean pointsAreDecimal(ColumnLook look) {
    return switch (points) {
      case CERTAIN -> true;
      case LIKELY -> !look.someHaveNoMark() && !sampleHasDecimalComma();
      case UNKNOWN -> false;
    };
  }

  private boolean sampleHasDecimalComma() {
    return positions(position -> !looks.get(position).plain()).stream()
        .flatMap(
            position ->
                header.sample().stream().map(row -> NumberText.expanded(row.text(position))))
        .anyMatch(
            cell ->
                Double.isNaN(NumberText.parse(cell, Decimal.POINT)) && NumberText.isNumber(cell));
  }

  /** The columns settled on a decimal point, less those settled on a comma. */
  private long plainEvidence() {
    return looks.stream().mapToLong(ColumnLook::evidence).sum();
  }
}
