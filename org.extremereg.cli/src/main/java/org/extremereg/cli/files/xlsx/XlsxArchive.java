package org.extremereg.cli.files.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.BoundedInputStream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.extremereg.core.run.InputException;

/** Opens a workbook with fastexcel, and finds in its archive what that library does not report. */
final class XlsxArchive {
  private static final long MOST_UNPACKED_BYTES = 1L << 30;
  private static final String STRICT_LINKS =
      "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  /** What a sheet holds besides its cells. */
  static final class Layout {
    /** By their first row, from 0. */
    final Map<Integer, List<CellRangeAddress>> merges = new HashMap<>();

    int hiddenRows;
    boolean hiddenColumns;

    /** Whether some formula gives a text, so that an empty value may be a result. */
    boolean textResults;
  }

  private final Path file;
  private final Map<String, String> sheetParts = new HashMap<>();
  private boolean styled;
  private boolean strict;
  private boolean uncalculated;

  XlsxArchive(Path file) throws IOException {
    this.file = file;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      requireModestSize(zip);
      styled = zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles\\d*\\.xml"));
    }
    scan(
        "_rels/workbook\\d*\\.xml\\.rels",
        element -> {
          if (attribute(element, "Type").endsWith("/worksheet")) {
            strict |= attribute(element, "Type").startsWith(STRICT_LINKS);
            sheetParts.put(
                attribute(element, "Id"), attribute(element, "Target").replaceFirst(".*/", ""));
          }
        });
    scan("workbook\\d*\\.xml", element -> uncalculated |= isSet(element, "fullCalcOnLoad"));
  }

  /** Whether the program that wrote it left the formulas to be calculated. */
  boolean isUncalculated() {
    return uncalculated;
  }

  /** Not so for a chart's sheet. */
  boolean holdsCells(String sheetId) {
    return sheetParts.containsKey(sheetId);
  }

  Layout layout(String sheetId) throws IOException {
    Layout layout = new Layout();
    scan(
        "worksheets/" + Pattern.quote(Objects.requireNonNull(sheetParts.get(sheetId))),
        element -> {
          switch (element.getLocalName()) {
            case "c" -> {
              strict |= attribute(element, "t").equals("d");
              layout.textResults |= attribute(element, "t").equals("str");
            }
            case "row" -> layout.hiddenRows += isSet(element, "hidden") ? 1 : 0;
            case "col" -> layout.hiddenColumns |= isSet(element, "hidden");
            case "mergeCell" -> {
              CellRangeAddress range = CellRangeAddress.valueOf(attribute(element, "ref"));
              layout.merges.computeIfAbsent(range.getFirstRow(), k -> new ArrayList<>()).add(range);
            }
            default -> {}
          }
        });
    return layout;
  }

  ReadableWorkbook open() throws IOException {
    ReadingOptions options = new ReadingOptions(styled, false);
    return strict
        ? new ReadableWorkbook(transitional(), options)
        : new ReadableWorkbook(file.toFile(), options);
  }

  /** A copy without the two spellings of the strict format (ISO 29500) that fastexcel refuses. */
  private InputStream transitional() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(file.toFile());
        ZipOutputStream copy = new ZipOutputStream(bytes)) {
      copy.setLevel(1);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        copy.putNextEntry(new ZipEntry(entry.getName()));
        copy.write(
            new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1)
                .replace(STRICT_LINKS, LINKS)
                .replace(" t=\"d\"", " t=\"str\"")
                .getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  /** By unpacking it, since the sizes that an archive states may be false. */
  private static void requireModestSize(ZipFile zip) throws IOException {
    long left = MOST_UNPACKED_BYTES;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      try (InputStream in =
          BoundedInputStream.builder()
              .setInputStream(zip.getInputStream(entry))
              .setMaxCount(left)
              .get()) {
        left -= entry.getSize() < left ? in.transferTo(OutputStream.nullOutputStream()) : left;
      }
      if (left == 0) {
        throw new InputException(
            "The workbook unpacks to more than the limit of 1 GB. Save the sheet as CSV.");
      }
    }
  }

  /** Hands over each element of the part whose path ends as the pattern says. */
  private void scan(String pathEnd, Consumer<XMLStreamReader> visitor) throws IOException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry part =
          zip.stream()
              .filter(entry -> entry.getName().replace('\\', '/').matches("(?i)(.*/)?" + pathEnd))
              .findFirst()
              .orElseThrow();
      XMLStreamReader xml = factory.createXMLStreamReader(zip.getInputStream(part));
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          visitor.accept(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private static String attribute(XMLStreamReader element, String name) {
    return Objects.requireNonNullElse(element.getAttributeValue(null, name), "");
  }

  private static boolean isSet(XMLStreamReader element, String name) {
    return List.of("1", "true").contains(attribute(element, name));
  }
}
