package org.extremereg.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.extremereg.cli.files.output.CsvOutput;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.run.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class DataFileTest {
  private static final String CLEAN =
      "day,town,cost,share\n2024-01-31,Malmö,1234.5,0.123\n2024-02-01,Lund,-7,\n2024-02-02,Lund,2000,0.5\n";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.strip(),
        CLEAN
            .replace("2024-01-31", "Wed 31st January 24")
            .replace("2024-02-01", "2024-02-01T01:00+01:00"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",,\n\n"),
        CLEAN.replaceAll("(?m)^", ","),
        CLEAN.replace("-7,", "-7,#N/A"),
        CLEAN.replace("-7,", "-7,n/a"),
        CLEAN.replace("1234.5", "１２３４．５"),
        CLEAN.replace("-7,", "-7"),
        CLEAN.replace("Lund,2000", "lund\u00A0,2e3"),
        "sep=;\n" + CLEAN.replace(',', ';'),
        "Costs, 2024\n\n" + CLEAN,
        "Costs,,,\n,,,\n" + CLEAN + "Total,,3227.5,\nSource: simulated,,,\n",
        "Report,costs,2024,final\nUnit,EUR,,\n\n" + CLEAN,
        CLEAN.replace("share\n", "share\n,,EUR,%\n"),
        CLEAN.replace("share\n", "share\ndate,text,[EUR],-\n").replace("\n", "\r\r\n"),
        CLEAN.replace("share\n", "share\nGesamt,,3227.5,\n"),
        CLEAN.replace("-7,\n", "-7,\nZwischensumme 2024,Lund,1227.5,\n") + "合计,,3227.5,\n",
        CLEAN.replace("-7,\n", "-7,\nday,town,cost,share\n"),
        CLEAN + "\nBy town\ntown,cost\nLund,1993\n",
        CLEAN + "\n" + CLEAN.replace("2024", "2025"),
        CLEAN + ",,,\na,b,c,d,e\n1,2,3,4,5\n",
        CLEAN.replace("1234.5", "1.2345K").replace("2000", "2 k"),
        CLEAN
            .replace("\n2024-01", "\nr1,2024-01")
            .replace("\n2024-02-01", "\nr2,2024-02-01")
            .replace("\n2024-02-02", "\nr3,2024-02-02"),
        "# costs, shares, towns, days, in short\n" + CLEAN,
        "\"\",day,town,cost,share\n1,2024-01-31,Malmö,1234.5,0.123\n2,2024-02-01,Lund,-7,NA\n3,2024-02-02,Lund,2000,.5\n",
        "day;town;cost;share\n31.01.2024;Malmö;1.234,5 €;12,3 %\n1.2.2024;Lund;-7 €;-\n02.02.2024;Lund;2.000 €;50%\n",
        "day,town,cost,share\n1/31/2024,\"Malmö\",\"$1,234.50\",12.3%\n2/1/2024,Lund,($7.00),\n2/2/24,Lund,\"$2,000\",50%\n",
        "day,town,cost,share\n\"Jan 31, 2024\",Malmö,1 234.5,0.123\n1 February 2024,Lund,−7,\n02-Feb-2024 12:00 AM,Lund,2'000,+0.5\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsEverySpellingAsTheCleanFile(String text) throws IOException {
    assertThat(csv(read(text))).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void followsAByteOrderMark(String encoding) throws IOException {
    String text = "\uFEFF" + CLEAN.replace("day", "\"day\"");
    assertThat(csv(read(text.getBytes(Charset.forName(encoding))))).isEqualTo(CLEAN);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"windows-1252,windows-1252", "IBM273,windows-1252", "UTF-16LE,UTF-16LE"})
  void asksForAnyOtherEncoding(String encoding, String suggested) throws IOException {
    byte[] bytes = CLEAN.getBytes(Charset.forName(encoding));
    assertThatThrownBy(() -> read(bytes)).hasMessageContainingAll("--encoding", suggested);
    assertThat(csv(read(bytes, "--encoding", encoding))).isEqualTo(CLEAN);
  }

  @Test
  void readsAWorkbook() throws IOException {
    assertThat(csv(read(workbook()))).isEqualTo(CLEAN);
    assertThatThrownBy(() -> read(workbook(), "--sheet", "other"))
        .hasMessageContaining("\"costs\"");
  }

  @Test
  void readsASingleColumnWithDecimalCommas() throws IOException {
    assertThat(read("y\n1,5\n2,25\n3\n").numbers("y")).containsExactly(1.5, 2.25, 3);
  }

  @Test
  void namesTheFlagThatSettlesAnAmbiguousNumber() throws IOException {
    String text = "x;y\n1;1.234\n2;2.500\n";
    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("\"y\"", "\"1.234\"", "line 2", "--decimal");
    assertThat(read(text, "--decimal", "COMMA").numbers("y")).containsExactly(1234, 2500);
    assertThat(read(text, "--decimal", "POINT").numbers("y")).containsExactly(1.234, 2.5);
    assertThat(read(text.replace("1;", "0,5;")).numbers("y")).containsExactly(1234, 2500);
  }

  @Test
  void namesTheFlagThatSettlesAnAmbiguousDate() throws IOException {
    String text = "day,y\n01/02/2024,1\n01/03/2024,2\n";
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll("\"01/02/2024\"", "--date-order");
    assertThat(read(text, "--date-order", "DMY").column("day").text(0)).isEqualTo("2024-02-01");
    assertThat(read(text, "--date-order", "MDY").column("day").text(0)).isEqualTo("2024-01-02");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5_000})
  void reportsAStrayWordWithItsLineOnlyIfTheColumnIsUsed(int rowsBefore) throws IOException {
    DataFile file =
        open(("x,y\n\n" + "1,2.5\n".repeat(rowsBefore) + "4,pending\n").getBytes(UTF_8));
    assertThatThrownBy(() -> file.table(List.of("y"), message -> warnings.add(message.text())))
        .hasMessageContainingAll("\"y\"", "\"pending\"", rowsBefore == 3 ? "line 6" : "line 5,003");
    assertThat(file.table(List.of("x"), message -> warnings.add(message.text())).rows())
        .isEqualTo(rowsBefore + 1);
    assertThat(
            file.withLabels(List.of("y"))
                .table(List.of("y"), message -> warnings.add(message.text()))
                .column("y")
                .text(rowsBefore))
        .isEqualTo("pending");
  }

  @Test
  void takesNoCategoryForATotal() throws IOException {
    assertThat(read("rating,y\nGood,1\nAverage,2\nAverage,3\nAverage,4\n").rows()).isEqualTo(4);
    assertThat(read("rating,y\nAverage,1\nGood,2\nAverage,3\n").rows()).isEqualTo(3);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0|Итого,,99", "10|,N Total,99", "20|Total claims,,99", "20|Summe,alle,99"})
  void leavesOutALabelledSummaryAmongTextAndSaysSo(int position, String summary)
      throws IOException {
    List<String> lines =
        new ArrayList<>(IntStream.range(0, 20).mapToObj(k -> "K" + k + ",Total loss,1").toList());
    lines.add(position, summary);
    assertThat(read("claim,kind,y\n" + String.join("\n", lines)).numbers("y"))
        .hasSize(20)
        .containsOnly(1);
    assertThat(warnings).singleElement().asString().contains("line " + (position + 2));
  }

  @Test
  void keepsRowsThatOnlyResembleSummariesOrHeaders() throws IOException {
    assertThat(read("name,y\nAnna,1\nMax,2\nBo,3\nMax Weber,4\n").rows()).isEqualTo(4);
    assertThat(read("name,y\n\nAnna,NA\nBo,2\n\nCy,\nDi,3\nEd,4\n").rows()).isEqualTo(5);
    assertThat(read("term,y\n3M,1\n6M,2\n12M,3\n").column("term").text(0)).isEqualTo("3M");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2024Q3 2024Q2 2024Q1,Time",
    "202403 202402 202401,Time",
    "2024 2023 2022,Time",
    "45303 45302 45301,Time",
    "3 2 1,y"
  })
  void keepsAColumnWithNoNameOnlyIfItHoldsTimes(String cells, String firstName) throws IOException {
    Table table = read(",y\n" + cells.replace(" ", ",1\n") + ",1\n");
    assertThat(table.schema().names().get(0)).isEqualTo(firstName);
    assertThat(table.columns()).filteredOn(NumberColumn.class::isInstance).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Report\n\ny\n1\n2\n3\n", ",x,,y\n0,5,7,1\n1,6,7,2\n2,5,8,3\n"})
  void findsANarrowOrSparseHeader(String text) throws IOException {
    assertThat(read(text).numbers("y")).containsExactly(1, 2, 3);
  }

  @Test
  void tellsApartTheColumnsOfSeveralTickers() throws IOException {
    String text = "Price,Close,Close\nTicker,ABC,XYZ\nDate,,\n" + "2024-01-31,1,2\n".repeat(3);
    assertThat(read(text).schema().names()).containsExactly("Date", "Close ABC", "Close XYZ");
  }

  @Test
  void takesNoDecimalCommaForARowName() {
    assertThatThrownBy(() -> read("g,y\na,1,5\nb,2,25\nc,3,5\n"))
        .hasMessageContaining("has 3 cells");
  }

  @Test
  void stopsAtPointsThatMaySeparateThousands() throws IOException {
    String rows =
        IntStream.range(100, 120).mapToObj(k -> "a,1." + k + "\n").collect(Collectors.joining());
    assertThat(read("g,y\n" + rows).numbers("y")[0]).isEqualTo(1.1);
    assertThat(warnings).isEmpty();
    String mixed = "g,y\na,987\n" + rows;
    assertThatThrownBy(() -> read(mixed))
        .hasMessageContaining("--decimal point or --decimal comma");
    assertThat(read(mixed, "--decimal", "COMMA").numbers("y")[1]).isEqualTo(1_100);
    assertThat(read(mixed, "--decimal", "POINT").numbers("y")[1]).isEqualTo(1.1);
  }

  @Test
  void settlesAmbiguousDatesByTheirRhythm() throws IOException {
    String rows =
        IntStream.range(0, 24)
            .mapToObj(k -> (k % 12 + 1) + "/1/" + (2020 + k / 12) + ",1\n")
            .collect(Collectors.joining());
    assertThat(read("day,y\n" + rows).column("day").text(1)).isEqualTo("2020-02-01");
    assertThat(warnings).singleElement().asString().contains("month first");
  }

  @Test
  void readsColumnsAlignedBySpacesUnlessACellIsBlank() throws IOException {
    String text =
        "Station 4\n  yyyy  rain   sun\n          mm hours\n  1970  71.2   ---\n  1971   3.6  40.5\n  1972   4.5   2.5\n";
    assertThat(csv(read(text)))
        .isEqualTo("yyyy,rain,sun\n1970,71.2,\n1971,3.6,40.5\n1972,4.5,2.5\n");
    assertThat(csv(read(text, "--delimiter", "space"))).isEqualTo(csv(read(text)));
    assertThatThrownBy(() -> read(text + "  1973        19.25\n"))
        .hasMessageContainingAll("Line 7", "Write NA");
    assertThat(read("net cost\n1 234.5\n2 000.5\n").numbers("net cost"))
        .containsExactly(1234.5, 2000.5);
  }

  @ParameterizedTest
  @CsvSource({
    "0:02:03.5,123.5",
    "26:00:00,93600",
    "1 days 02:00:00,93600",
    "-0:00:07,-7",
    "PT1H2M3S,3723"
  })
  void readsADurationAsSeconds(String cell, double seconds) throws IOException {
    assertThat(read("x,wait\n1," + cell + "\n").numbers("wait")).containsExactly(seconds);
    assertThat(warnings).singleElement().asString().contains("\"wait\"", "seconds");
  }

  @Test
  void takesNoTimeOfDayForADuration() throws IOException {
    Table table = read("shift,time,y\n06:00:00,06:12:31,1\n14:00:00,14:03:09,2\n");
    assertThat(table.columns()).filteredOn(NumberColumn.class::isInstance).hasSize(1);
    assertThatThrownBy(() -> read("wait\n1:02:03\n59:10\n1:10:09\n"))
        .hasMessageContainingAll("\"59:10\"", "h:mm:ss");
  }

  @Test
  void refusesSeveralCurrenciesButNotSeveralSpellingsOfOne() throws IOException {
    assertThat(read("y\n$1\nUSD 2\n3\n").numbers("y")).containsExactly(1, 2, 3);
    assertThatThrownBy(() -> read("y\n1 CHF\n2 €\n"))
        .hasMessageContainingAll("\"1 CHF\" on line 2", "\"2 €\" on line 3");
    assertThat(read(amounts("[$€-407] 0.00", "0.0 €")).numbers("y")).containsExactly(1.234, 1.234);
    assertThatThrownBy(() -> read(amounts("[$€-407] 0.00", "$0.00")))
        .hasMessageContaining("several currencies");
  }

  private static byte[] amounts(String... formats) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("costs");
      sheet.value(0, 0, "y");
      for (int row = 1; row <= formats.length; row++) {
        sheet.value(row, 0, 1.234);
        sheet.style(row, 0).format(formats[row - 1]).set();
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void keepsEveryDigitOfCodes() throws IOException {
    String text = "zip,id\n00501,12345678901234567891\n00501,12345678901234567892\n";
    DataFile file = open(text.getBytes(UTF_8));
    assertThat(csv(file.original())).isEqualTo(text);
    assertThat(
            file.withLabels(List.of("id"))
                .table(List.of("id"), message -> warnings.add(message.text()))
                .column("id")
                .asCategories()
                .categories())
        .hasSize(2);
  }

  @Test
  void takesDigitsWithLeadingZerosForCodesUnlessTheyAreTimesOrMustBeNumbers() throws IOException {
    String text =
        "zip,month,dep_time,stamp,y\n10001,01,0530,01022024,007\n00501,02,1200,02022024,012\n94105,11,2315,03022024,100\n";
    DataFile file = open(text.getBytes(UTF_8)).withNumbers(List.of("y"));
    Table table = file.table(file.schema().names(), message -> warnings.add(message.text()));
    assertThat(table.column("zip").asCategories().categories())
        .containsExactly("00501", "10001", "94105");
    assertThat(table.numbers("month")).containsExactly(1, 2, 11);
    assertThat(table.numbers("dep_time")).containsExactly(530, 1200, 2315);
    assertThat(table.numbers("y")).containsExactly(7, 12, 100);
    assertThat(TimeOrder.of(table, "stamp").rows()).containsExactly(0, 1, 2);
    assertThat(read("zip,y\n01234,1\n12345,2\nSW1A,3\n").column("zip").text(2)).isEqualTo("SW1A");
  }

  @Test
  void takesTheUsersOwnMissingCodes() throws IOException {
    assertThat(csv(read("region,y\nNA,-999\nEU,2\n", "--na", "-999")))
        .isEqualTo("region,y\nNA,\nEU,2\n");
    assertThat(csv(read("x;y\n1;-99,990\n2;NA\n3;1,5\n", "--na", "-99.99")))
        .isEqualTo("x,y\n1,\n2,\n3,1.5\n");
  }

  @Test
  void readsFullPrecisionExactly() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double[] values =
        random.doubles(2_000).map(u -> (u - 0.5) * Math.pow(10, random.nextInt(-30, 30))).toArray();
    String text = csv(Table.of(new NumberColumn("y", values)));
    assertThat(read(text).numbers("y")).containsExactly(values);
  }

  @Test
  void guardsFormulasOnWritingAndUndoesThatOnReading() throws IOException {
    String guarded = "'=x,y\n'=SUM(A1),-1\n'@a,2\n'-b,3\n";
    Table table = read(guarded);
    assertThat(table.column("=x").text(0)).isEqualTo("=SUM(A1)");
    assertThat(csv(table)).isEqualTo(guarded);
  }

  static Stream<List<String>> refusals() {
    return Stream.of(
        List.of("", "empty"),
        List.of("1,2\n3,4\n", "--header-row"),
        List.of("x,y\n1,2\n3,4\n5,6,7\n", "Line 4 has 3 cells"),
        List.of("x,y\n1,2\n3,\"4\n5,6\n", "line 3 is never closed"),
        List.of("x,y\n1,2\n3,\"4\n5,\"6\n", "Line 3 cannot be read"),
        List.of("x;y\n1;2.5\n3;4,5\n5;6.5\n", "one decimal mark"),
        List.of("x,y\n1," + "9".repeat(1_100_000), "1,000,000 characters"),
        List.of("x,y\n1," + "9".repeat(3_000_000), "1,000,000 characters"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("refusals")
  void refusesClearly(List<String> fileAndMessage) {
    assertThatThrownBy(() -> read(fileAndMessage.get(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(fileAndMessage.get(1));
  }

  @Test
  void refusesAWorkbookThatUnpacksPastTheLimit() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      byte[] megabyte = new byte[1 << 20];
      for (int i = 0; i <= 1024; i++) {
        zip.write(megabyte);
      }
    }
    assertThatThrownBy(() -> read(bytes.toByteArray())).hasMessageContaining("limit of 1 GB");
  }

  @Test
  void fuzzingFindsNothingButTablesAndRefusals() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    List<byte[]> seeds =
        Stream.concat(
                spellings().map(text -> text.getBytes(UTF_8)), Stream.of(workbook(), workbook()))
            .toList();
    byte[] telling = "\"',;\t\r\n.-e0%#\0".getBytes(UTF_8);
    int refused = 0;
    for (int trial = 0; trial < 1_500; trial++) {
      byte[] bytes = seeds.get(random.nextInt(seeds.size())).clone();
      for (int change = random.nextInt(1, 6); change > 0; change--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean()
                ? telling[random.nextInt(telling.length)]
                : (byte) random.nextInt(256);
      }
      try {
        csv(
            read(
                random.nextInt(5) > 0
                    ? bytes
                    : Arrays.copyOf(bytes, random.nextInt(bytes.length))));
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageEndingWith(".");
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 1_400);
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("costs");
      sheet.value(0, 1, "Costs");
      List<String[]> lines = CLEAN.lines().map(line -> line.split(",", -1)).toList();
      for (int j = 0; j < 4; j++) {
        sheet.value(2, 1 + j, lines.get(0)[j]);
      }
      for (int i = 1; i < lines.size(); i++) {
        String[] cells = lines.get(i);
        sheet.value(2 + i, 1, LocalDate.parse(cells[0]));
        sheet.style(2 + i, 1).format("dd.mm.yyyy").set();
        sheet.value(2 + i, 2, cells[1]);
        sheet.value(2 + i, 3, Double.valueOf(cells[2]));
        sheet.style(2 + i, 3).format("#,##0.00 \"day\";[Red]-0").set();
        sheet.value(2 + i, 4, cells[3].isEmpty() ? null : Double.valueOf(cells[3]));
      }
    }
    return bytes.toByteArray();
  }

  private Table read(String text, String... flags) throws IOException {
    return read(text.getBytes(UTF_8), flags);
  }

  private Table read(byte[] bytes, String... flags) throws IOException {
    DataFile file = open(bytes, flags);
    return file.table(file.schema().names(), message -> warnings.add(message.text()));
  }

  private DataFile open(byte[] bytes, String... flags) throws IOException {
    ReadFlags parsed =
        flags.length == 0 ? new ReadFlags() : CommandLine.populateCommand(new ReadFlags(), flags);
    return DataFile.read(
        Files.write(folder.resolve("data"), bytes),
        parsed,
        message -> warnings.add(message.text()));
  }

  private static String csv(Table table) throws IOException {
    StringWriter out = new StringWriter();
    CsvOutput.write(table, out);
    return out.toString();
  }
}
