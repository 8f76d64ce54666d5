package org.extremereg.cli.files;

import static org.extremereg.cli.files.XlsxPackage.attribute;
import static org.extremereg.cli.files.XlsxPackage.isSet;
import static org.extremereg.cli.files.XlsxPackage.nextInside;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Points;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one sheet of an Excel workbook.
 *
 * @param part the sheet's name in the archive
 * @param merges the cells that are merged with those below them, by their row
 */
record XlsxSource(Path file, String part, XlsxCells cells, Map<Integer, List<Merge>> merges)
    implements RowSource {
  /** Excel's own limit. */
  private static final int MOST_COLUMNS = 16_384;

  /** A cell whose value holds down to a later row. */
  record Merge(int column, int lastRow) {}

  private record Sheet(String name, String linkId, boolean visible) {}

  static XlsxSource open(Path file, @Nullable String wanted, Consumer<Message> warn) {
    try (XlsxPackage archive = new XlsxPackage(file)) {
      archive.requireModestSize();
      String workbook = XlsxPackage.partOfType(archive.links(""), "officeDocument").orElseThrow();
      List<Sheet> sheets = new ArrayList<>();
      Set<String> marks = new HashSet<>();
      archive.read(
          workbook,
          element -> {
            Stream.of("date1904", "fullCalcOnLoad")
                .filter(mark -> isSet(element, mark))
                .forEach(marks::add);
            boolean visible = Set.of("", "visible").contains(attribute(element, "state"));
            return !element.getLocalName().equals("sheet")
                || sheets.add(
                    new Sheet(attribute(element, "name"), attribute(element, "id"), visible));
          });
      List<XlsxPackage.Link> links = archive.links(workbook);
      Map<String, String> parts = new HashMap<>();
      links.stream()
          .filter(link -> link.type().endsWith("/worksheet"))
          .forEach(link -> parts.put(link.id(), link.part()));
      sheets.removeIf(sheet -> !parts.containsKey(sheet.linkId()));
      String part = Objects.requireNonNull(parts.get(choose(sheets, wanted, warn).linkId()));
      XlsxCells cells =
          XlsxCells.of(
              archive, links, marks.contains("date1904"), marks.contains("fullCalcOnLoad"));
      return new XlsxSource(file, part, cells, survey(archive, part, warn));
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
    Map<Merge, String> merged = new HashMap<>();
    try (XlsxPackage archive = new XlsxPackage(file)) {
      archive.read(
          part,
          element -> {
            if (!element.getLocalName().equals("row")) {
              return true;
            }
            String stated = attribute(element, "r");
            int number = stated.isEmpty() ? (int) row.line() + 1 : Integer.parseInt(stated);
            List<String> texts = texts(element);
            fillMerged(number, texts, merged);
            row.start(number);
            texts.forEach(row::add);
            return row.filled() == 0 || handler.test(row);
          });
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  private List<String> texts(XMLStreamReader row) throws XMLStreamException {
    List<String> texts = new ArrayList<>();
    while (nextInside(row, "row")) {
      if (row.getLocalName().equals("c")) {
        String address = attribute(row, "r");
        put(texts, address.isEmpty() ? texts.size() : columnOf(address), cells.text(row));
      }
    }
    return texts;
  }

  /**
   * Gives the row the values of the merged cells that reach it, unless it is empty but for them.
   */
  private void fillMerged(int row, List<String> texts, Map<Merge, String> merged) {
    merged.keySet().removeIf(merge -> merge.lastRow() < row);
    if (!merged.isEmpty() && texts.stream().anyMatch(text -> !text.isEmpty())) {
      merged.forEach((merge, text) -> put(texts, merge.column(), text));
    }
    for (Merge merge : merges.getOrDefault(row, List.of())) {
      merged.put(merge, merge.column() < texts.size() ? texts.get(merge.column()) : "");
    }
  }

  private static void put(List<String> texts, int column, String text) {
    while (texts.size() <= column) {
      texts.add("");
    }
    texts.set(column, text);
  }

  private static Sheet choose(List<Sheet> sheets, @Nullable String wanted, Consumer<Message> warn) {
    List<Sheet> offered =
        sheets.stream().filter(sheet -> wanted != null || sheet.visible()).toList();
    String names = Words.list(offered.stream().map(Sheet::name).toList());
    Sheet chosen =
        offered.stream()
            .filter(sheet -> wanted == null || sheet.name().equalsIgnoreCase(wanted))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "The workbook has no such sheet. Give --sheet one of: " + names + "."));
    if (wanted == null && offered.size() > 1) {
      warn.accept(
          Message.warning("Read the sheet %s of %s.", Words.quote(chosen.name()), names)
              .withRemedy("Choose another with --sheet."));
    }
    return chosen;
  }

  /** Finds the merged cells, which are listed after the rows, and warns of what is hidden. */
  private static Map<Integer, List<Merge>> survey(
      XlsxPackage archive, String part, Consumer<Message> warn) throws IOException {
    Map<Integer, List<Merge>> merges = new HashMap<>();
    Map<String, Integer> hidden = new HashMap<>();
    archive.read(
        part,
        element -> {
          String name = element.getLocalName();
          if (name.equals("mergeCell")) {
            String[] corners = attribute(element, "ref").split(":", -1);
            merges
                .computeIfAbsent(rowOf(corners[0]), row -> new ArrayList<>())
                .add(new Merge(columnOf(corners[0]), rowOf(corners[corners.length - 1])));
          } else if ((name.equals("row") || name.equals("col")) && isSet(element, "hidden")) {
            hidden.merge(name, 1, Integer::sum);
          }
          return true;
        });
    if (hidden.containsKey("row")) {
      warn.accept(
          Message.warning(
                  "The sheet has %s, as a filter leaves them.",
                  Words.count(hidden.getOrDefault("row", 0), "hidden row"))
              .withDetail(
                  "They were read like the others; to leave them out, copy the visible rows to a new sheet."));
    }
    if (hidden.containsKey("col")) {
      warn.accept(
          Message.warning("The sheet has hidden columns.")
              .withDetail("They were read like the others."));
    }
    return merges;
  }

  /** The column of an address such as AB12, from 0. */
  private static int columnOf(String address) {
    int column = 0;
    for (int k = 0; k < address.length() && address.charAt(k) >= 'A'; k++) {
      column = Math.min(MOST_COLUMNS + 1, 26 * column + address.charAt(k) - 'A' + 1);
    }
    return Objects.checkIndex(column - 1, MOST_COLUMNS);
  }

  private static int rowOf(String address) {
    return Integer.parseInt(address.replaceFirst("^\\D+", ""));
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
