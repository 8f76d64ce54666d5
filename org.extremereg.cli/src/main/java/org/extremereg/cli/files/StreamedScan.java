package org.extremereg.cli.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.extremereg.cli.files.columns.FileCells;
import org.extremereg.cli.files.columns.Piece;
import org.extremereg.cli.files.csv.CsvPieces;
import org.extremereg.cli.files.csv.CsvSource;
import org.extremereg.cli.files.layout.LeftOut;
import org.extremereg.core.check.LabelledRows;
import org.extremereg.core.data.text.MissingTexts;
import org.extremereg.core.data.text.SpellingTally;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/** Keeps only where a file's pieces lie and what their texts are like, and reads them on demand. */
final class StreamedScan implements Scan {
  /** What tells that a file was written to. The pieces' checksums catch what this misses. */
  private record Stamp(long size, FileTime modified) {
    static Stamp of(Path file) throws IOException {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(attributes.size(), attributes.lastModifiedTime());
    }
  }

  /** A piece's share of each tally, its rows, and the summaries that it lost. */
  private record Digest(List<SpellingTally.Share> shares, int rows, LeftOut leftOut) {}

  private final Path file;
  private final Stamp stamp;
  private final CsvPieces pieces;
  private final MissingTexts missing;
  private final Execution execution;
  private final List<CsvPieces.Extent> extents = new ArrayList<>();
  private final SortedMap<Integer, SpellingTally> tallies = new TreeMap<>();
  private final List<Long> firstRows = new ArrayList<>();
  private Piece.Request request;
  private LabelledRows summaries = LabelledRows.NONE;

  StreamedScan(CsvSource source, FileTable table, int pieceBytes, Execution execution)
      throws IOException {
    this.file = source.file();
    this.stamp = Stamp.of(file);
    this.pieces = new CsvPieces(source, table.header(), pieceBytes);
    this.missing = table.missing();
    this.request = table.firstRequest();
    this.execution = execution;
  }

  @Override
  public void run(Piece.Request wanted, Consumer<Piece> handler) throws IOException {
    request = wanted;
    extents.clear();
    startTallies();
    pieces.readAll(
        request,
        execution,
        found -> {
          for (CsvPieces.Found next : found) {
            extents.add(next.extent());
            handler.accept(next.piece());
          }
          execution
              .each(found, next -> digest(next.piece().cells(), summaries))
              .forEach(this::tally);
        });
  }

  @Override
  public void leaveOut(LabelledRows found, LeftOut leftOut) {
    startTallies();
    int atOnce = CsvPieces.atOnce(execution);
    for (int done = 0; done < parts(); done += atOnce) {
      int first = done;
      for (Digest digest :
          execution.map(
              Math.min(atOnce, parts() - first),
              (k, inner) -> digest(cells(first + k, request.asText()), found))) {
        tally(digest);
        leftOut.addAll(digest.leftOut());
      }
    }
    summaries = found;
  }

  @Override
  public Spellings spellings(int position) {
    return Objects.requireNonNull(tallies.get(position)).total().sorted();
  }

  @Override
  public int parts() {
    return extents.size();
  }

  @Override
  public FileCells cells(int index, Collection<Integer> positions) {
    CsvPieces.Extent extent = extents.get(index);
    List<Integer> needed = new ArrayList<>(positions);
    needed.addAll(summaries.positions());
    try {
      CsvPieces.Found found = pieces.read(extent.start(), request.only(needed));
      if (found.extent().checksum() == extent.checksum() && Stamp.of(file).equals(stamp)) {
        return found.piece().cells().without(summaries, new LeftOut());
      }
    } catch (IOException | UncheckedIOException | InputException e) {
      Execution.checkInterrupted();
      throw new InputException(changed(), e);
    }
    throw new InputException(changed());
  }

  /** The rows before a part, or all rows for the count of parts. */
  long firstRow(int index) {
    return firstRows.get(index);
  }

  private String changed() {
    return Words.format(
        "%s was changed or removed while it was being read. Run again once nothing writes to it.",
        Words.quote(file.toString()));
  }

  private void startTallies() {
    firstRows.clear();
    firstRows.add(0L);
    request.asText().forEach(position -> tallies.put(position, new SpellingTally(missing)));
  }

  private Digest digest(FileCells all, LabelledRows without) {
    LeftOut leftOut = new LeftOut();
    FileCells cells = all.without(without, leftOut);
    List<SpellingTally.Share> shares = new ArrayList<>();
    tallies.forEach((position, tally) -> shares.add(tally.prepare(cells.spellings(position))));
    return new Digest(shares, cells.rows(), leftOut);
  }

  private void tally(Digest digest) {
    firstRows.add(firstRow(firstRows.size() - 1) + digest.rows());
    Iterator<SpellingTally.Share> shares = digest.shares().iterator();
    tallies.values().forEach(tally -> tally.add(shares.next()));
  }
}
