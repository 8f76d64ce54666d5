package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Raw files behind KNIME's own CSV Reader give what the command line makes of the same files. */
@NeedsKnime
class CsvReaderTest extends InWorkflow {
  private static final int ROWS = 400;
  private static final Sheet PLAIN = Tables.plain(ROWS);
  private static final Map<String, Object> SETTINGS = Map.of("target", "y", "levels", "0.8");
  private static final String QUANTILE = "Quantile 0.8 (y)";

  private static String number(String column, int row) {
    return String.format(Locale.ROOT, "%.2f", PLAIN.number(column, row));
  }

  private static String when(int row) {
    return LocalDateTime.of(2020, 1, 1, 0, 0)
        .plusHours(7L * row)
        .format(DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm", Locale.ROOT));
  }

  private Path file(String header, int rows, IntFunction<String> line) throws IOException {
    return CsvFit.file(knime, header, rows, line);
  }

  private CsvFit fit(Kind kind, Path file, char delimiter) throws Exception {
    return CsvFit.of(flow, kind, file, delimiter, SETTINGS);
  }

  /** The predictor's quantiles, which with its notes are the command's. */
  private List<Object> predict(CsvFit fit, Path file, char delimiter, String... flags)
      throws Exception {
    Sheet predicted =
        flow.add(Kind.PREDICT, fit.learner(), flow.csv(file, delimiter))
            .run()
            .table(0)
            .select(QUANTILE, "Prediction note");
    String[] inputs =
        Stream.concat(Stream.of(fit.command().out().toString(), file.toString()), Stream.of(flags))
            .toArray(String[]::new);
    Command.of(knime, Kind.PREDICT, Map.of(), inputs)
        .succeeded()
        .assertHolds("predictions.csv", predicted);
    return predicted.cells(QUANTILE);
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "EXTREMILE"})
  void threeNaCellsLeaveAColumnNumbers(Kind kind) throws Exception {
    CsvFit fit =
        fit(
            kind,
            file(
                "x,y",
                ROWS,
                row -> (row % 150 == 9 ? "NA" : number("x", row)) + "," + number("y", row)),
            ',');
    assertThat(fit.reader().table(0).column("x").type()).isEqualTo(Sheet.Type.STRING);
    assertThat(fit.learner().status().message()).contains("3 rows", "\"x\"");
  }

  @Test
  void decimalCommasAreNumbersInTheTargetTooAndRaiseNoWarning() throws Exception {
    Path file =
        file("x;y", ROWS, row -> (number("x", row) + ";" + number("y", row)).replace('.', ','));
    CsvFit fit = fit(Kind.QUANTILE, file, ';');

    assertThat(fit.reader().table(0).column("y").type()).isEqualTo(Sheet.Type.STRING);
    assertThat(new Dialog(fit.learner().dialog()).choices("target")).containsExactly("x", "y");
    assertThat(fit.learner().status().message()).isEmpty();
    assertThat(fit.learner().view()).contains("Read as numbers");
    // Alone this might be a thousand, but training has shown the mark.
    assertThat(predict(fit, file("x;id", 1, row -> "1,250;a"), ';', "--decimal=comma"))
        .isEqualTo(predict(fit, file("x,id", 1, row -> "1.25,a"), ','));
    assertThat(flow.add(Kind.CURVE_VIEW, fit.learner(), fit.reader()).run().png(0)).isNotEmpty();

    Node predictor = flow.add(Kind.PREDICT, fit.learner(), fit.reader());
    Node scorer = flow.add(Kind.SCORE, predictor).set("actual", "y").run();
    assertThat(scorer.table(0).cells("Rows")).containsExactly((double) ROWS);
  }

  @Test
  void westIsOneCategoryHoweverItIsSpelled() throws Exception {
    List<String> regions = List.of("West", "East", "West", "west", "East");
    CsvFit fit =
        fit(
            Kind.QUANTILE,
            file(
                "x,region,y",
                ROWS,
                row -> number("x", row) + "," + regions.get(row % 5) + "," + number("y", row)),
            ',');
    assertThat(fit.variables())
        .contains("region=East")
        .noneMatch(name -> name.toString().endsWith("est"));
    assertThat(fit.learner().status().message()).isEmpty();
  }

  @Test
  void aDateInTextIsAFeatureWhoseOrderTrainingSettles() throws Exception {
    CsvFit fit =
        fit(
            Kind.QUANTILE,
            file("when,y", ROWS, row -> when(row) + "," + (PLAIN.number("y", row) + row / 10.0)),
            ',');
    assertThat(fit.variables()).contains("average effect of when");
    assertThat(
            predict(fit, file("when,id", 1, row -> "03/04/2020 05:00,a"), ',', "--date-order=dmy"))
        .isEqualTo(predict(fit, file("when,id", 1, row -> "2020-04-03T05:00,a"), ','));
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "SHORTFALL"})
  void aRawTableWithGapsIsFittedWholeAndEveryNewRowIsPredicted(Kind kind) throws Exception {
    String header = "when,x,ward,y";
    IntFunction<String> ward =
        row -> row % 11 == 0 ? "NA" : row < 4 ? "rare " + row : row % 3 == 0 ? "a" : "b";
    CsvFit fit =
        fit(
            kind,
            file(
                header,
                ROWS,
                row ->
                    String.join(
                        ",",
                        when(row),
                        row % 7 == 0 ? "NA" : row % 19 == 0 ? "" : number("x", row),
                        ward.apply(row),
                        number("y", row))),
            ',');
    assertThat(fit.variables()).contains("x missing", "ward=(missing)");
    assertThat(fit.learner().status().message()).doesNotContain("Skipped");

    List<String> cases =
        List.of(
            "25/04/2020 10:00,NA,a,",
            "26/04/2020 10:00,3.5,unheard of,",
            ",2,NA,",
            "27/04/2020 10:00,4,B,");
    assertThat(predict(fit, file(header, cases.size(), cases::get), ','))
        .allMatch(Double.class::isInstance);
  }

  @Test
  void aWordAmongNumbersStopsTheNodeUntilItIsListed() throws Exception {
    Path file =
        file(
            "x,y", ROWS, row -> (row == 9 ? "pending" : number("x", row)) + "," + number("y", row));
    Node learner = flow.add(Kind.QUANTILE, flow.csv(file, ',')).set(SETTINGS);
    flow.run();
    assertThat(learner.status().executed()).isFalse();
    assertThat(learner.status().message())
        .contains("\"x\"", "\"pending\" in row 10", "\"Missing-value codes\"")
        .doesNotContain("--");
    assertThat(learner.set("missingValueCodes", "pending").run().status().message())
        .contains("1 row");
  }

  @Test
  void theForecasterReadsPricesWithDecimalCommas() throws Exception {
    Sheet prices = flow.example("PRICES").run().table(0).head(600);
    Path file =
        file(
            "date;close",
            prices.rows(),
            row ->
                prices.cells("date").get(row)
                    + ";"
                    + prices.cells("close").get(row).toString().replace('.', ','));
    Map<String, Object> settings = Map.of("target", "close", "order", "date");
    Node forecaster = flow.add(Kind.FORECAST, flow.csv(file, ';')).set(settings).run();
    Command.of(knime, Kind.FORECAST, settings, file.toString())
        .succeeded()
        .assertSame("scores.csv", forecaster.table(1));
  }
}
