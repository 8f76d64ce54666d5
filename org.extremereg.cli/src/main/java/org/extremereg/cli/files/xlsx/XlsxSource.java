package org.extremereg.cli.files.xlsx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.extremereg.cli.files.layout.Row;
import org.extremereg.cli.files.layout.RowSource;
import org.extremereg.core.data.text.Points;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one sheet of an Excel workbook.
 *
 * @param sheet its index
 */
public record XlsxSource(XlsxArchive archive, int sheet, XlsxArchive.Layout layout)
    implements RowSource {
  public static XlsxSource open(Path file, @Nullable String wanted, Consumer<Message> warn) {
    try {
      XlsxArchive archive = new XlsxArchive(file);
      try (ReadableWorkbook workbook = archive.open()) {
        Sheet sheet =
            choose(workbook.getSheets().filter(s -> archive.holdsCells(s.getId())), wanted, warn);
        XlsxArchive.Layout layout = archive.layout(sheet.getId());
        warnOfHidden(layout, warn);
        return new XlsxSource(archive, sheet.getIndex(), layout);
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public Points points() {
    return Points.CERTAIN;
  }

  @Override
  public void read(Predicate<Row> handler) {
    Row row = new Row();
    Map<CellRangeAddress, String> merged = new HashMap<>();
    try (ReadableWorkbook workbook = archive.open();
        var rows = workbook.getSheet(sheet).orElseThrow().openStream()) {
      XlsxCells cells =
          new XlsxCells(workbook.isDate1904(), archive.isUncalculated(), layout.textResults);
      for (var next = rows.iterator(); next.hasNext(); ) {
        var stored = next.next();
        // A row need not state its number.
        int number = Math.max(stored.getRowNum(), (int) row.line() + 1);
        List<String> texts = new ArrayList<>();
        for (Cell cell : stored) {
          texts.add(cell == null ? "" : cells.text(cell));
        }
        fillMerged(number - 1, texts, merged);
        row.start(number);
        texts.forEach(row::add);
        if (row.filled() > 0 && !handler.test(row)) {
          return;
        }
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  /**
   * Gives the row the values of the merged cells that reach it, unless it is empty but for them.
   */
  private void fillMerged(int row, List<String> texts, Map<CellRangeAddress, String> merged) {
    merged.keySet().removeIf(range -> range.getLastRow() < row);
    if (!merged.isEmpty() && texts.stream().anyMatch(text -> !text.isEmpty())) {
      merged.forEach(
          (range, text) -> {
            int column = Objects.checkIndex(range.getFirstColumn(), Row.MOST_CELLS);
            texts.addAll(Collections.nCopies(Math.max(0, column + 1 - texts.size()), ""));
            texts.set(column, text);
          });
    }
    for (CellRangeAddress range : layout.merges.getOrDefault(row, List.of())) {
      merged.put(
          range, range.getFirstColumn() < texts.size() ? texts.get(range.getFirstColumn()) : "");
    }
  }

  private static Sheet choose(
      Stream<Sheet> sheets, @Nullable String wanted, Consumer<Message> warn) {
    List<Sheet> offered =
        sheets
            .filter(sheet -> wanted != null || sheet.getVisibility() == SheetVisibility.VISIBLE)
            .toList();
    String names = Words.list(offered.stream().map(Sheet::getName).toList());
    Sheet chosen =
        offered.stream()
            .filter(sheet -> wanted == null || sheet.getName().equalsIgnoreCase(wanted))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "The workbook has no such sheet. Give --sheet one of: " + names + "."));
    if (wanted == null && offered.size() > 1) {
      warn.accept(
          Message.note("Read the sheet %s of %s.", Words.quote(chosen.getName()), names)
              .withRemedy("Choose another with --sheet."));
    }
    return chosen;
  }

  private static void warnOfHidden(XlsxArchive.Layout layout, Consumer<Message> warn) {
    if (layout.hiddenRows > 0) {
      warn.accept(
          Message.warning(
                  "The sheet has %s, as a filter leaves them.",
                  Words.count(layout.hiddenRows, "hidden row"))
              .withRemedy(
                  "They were read like the others; to leave them out, copy the visible rows to a new sheet."));
    }
    if (layout.hiddenColumns) {
      warn.accept(
          Message.note("The sheet has hidden columns.")
              .withDetail("They were read like the others."));
    }
  }

  // Damage shows as a missing part, broken XML, or a number or index that is none.
  private static InputException damaged(Exception cause) {
    return cause instanceof InputException refusal
        ? refusal
        : new InputException(
            "It is a damaged workbook, or an archive of another kind. Save it again as .xlsx or CSV.",
            cause);
  }
}
