package org.extremereg.core.learn.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.LargeAnalysis;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.passes.LocalPass;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.passes.Pass;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

/** A table with its numbers and dates as text gives what the typed table gives. */
class TextInputTest {
  private static final int ROWS = 300;
  private static final Execution RUN = Execution.sequential();
  private static final double[] X =
      new SplittableRandom(1).doubles(ROWS, 0, 2000).map(x -> Math.rint(4 * x) / 4).toArray();
  private static final double[] Y =
      IntStream.range(0, ROWS)
          .mapToDouble(row -> Math.rint(X[row] + 900 * Math.sin(row * row)) + 1000.5)
          .toArray();
  private static final Table CLEAN =
      Table.of(
          new NumberColumn("x", X),
          text("region", row -> row % 3 == 0 ? "East" : "West"),
          new NumberColumn("y", Y));
  private static final FitOptions OPTIONS =
      Textbook.of("y").withLevels(Levels.of(0.5)).withFolds(0);

  private static TextColumn text(String name, IntFunction<String> cell) {
    return TextColumn.of(name, IntStream.range(0, ROWS).mapToObj(cell).toList());
  }

  private static TextColumn german(String name, double[] values) {
    return text(name, row -> String.format(Locale.GERMANY, "%,.2f", values[row]));
  }

  private static TailModel fit(Table table, FitOptions options) {
    return new Analysis(QuantileLearner.withDefaults(), options).fit(table, RUN);
  }

  private static double predict(TailModel model, Table rows) {
    Table predictions = new Predictor(model, rows.schema(), false).predict(rows, RUN);
    return ((NumberColumn) predictions.columns().get(0)).values()[0];
  }

  private static Table row(Column... cells) {
    Table row = CLEAN.select(new int[] {1});
    for (Column cell : cells) {
      row = row.with(cell);
    }
    return row;
  }

  private static TextColumn cell(String name, String text) {
    return TextColumn.of(name, List.of(text));
  }

  private static void assertSameFit(TailModel actual, TailModel expected) {
    assertThat(actual.spec()).isEqualTo(expected.spec());
    assertThat(actual.fits())
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(expected.fits());
    assertThat(actual.warnings()).isEqualTo(expected.warnings());
  }

  @Test
  void readsDecimalCommasAndSpellingsWithNotesAlone() {
    Table raw =
        Table.of(
            german("x", X),
            text("region", row -> row % 3 == 0 ? "East" : row % 10 == 1 ? " west" : "West"),
            german("y", Y));
    TailModel model = fit(raw, OPTIONS);
    assertSameFit(model, fit(CLEAN, OPTIONS));
    assertThat(model.messages().toString()).contains("Read as numbers", "\"x\"", "\"west\"");
  }

  @Test
  void readsMissingTextsAndTheUsersOwnWords() {
    double[] gaps =
        IntStream.range(0, ROWS).mapToDouble(row -> row < 3 ? Double.NaN : X[row]).toArray();
    TailModel expected = fit(CLEAN.with(new NumberColumn("x", gaps)), OPTIONS);
    assertSameFit(
        fit(CLEAN.with(text("x", row -> row < 3 ? "NA" : "" + X[row])), OPTIONS), expected);

    Table worded =
        CLEAN.with(text("x", row -> row < 2 ? "pending" : row < 3 ? "lost" : "" + X[row]));
    assertThatThrownBy(() -> fit(worded, OPTIONS))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("\"x\"", "\"pending\" in row 1", "\"lost\"", "Missing-value codes")
        .hasMessageNotContaining("--");
    TailModel coded = fit(worded, OPTIONS.withMissingValueCodes("pending, lost"));
    assertSameFit(coded, expected);
    assertThat(predict(coded, row(cell("x", "lost")))).isNaN();
  }

  @Test
  void manyNumbersAreNoCategoriesHoweverCommonAWordIs() {
    assertThatThrownBy(
            () ->
                fit(
                    CLEAN.with(text("x", row -> row % 3 > 0 ? "below limit" : "" + X[row])),
                    OPTIONS))
        .hasMessageContaining("\"below limit\" in row 2, among numbers");
  }

  @Test
  void aTargetOfWordsIsRefusedWithOneOfThem() {
    assertThatThrownBy(() -> fit(CLEAN, Textbook.of("region")))
        .hasMessageContainingAll("holds text", "\"East\"");
  }

  @Test
  void anAmbiguousNumberIsSettledByTrainingOrRefused() {
    TailModel model = fit(CLEAN.with(german("x", X)), OPTIONS);
    assertThat(predict(model, row(cell("x", "1,234"))))
        .isEqualTo(predict(model, row(new NumberColumn("x", new double[] {1.234}))));
    assertThat(predict(model, row(cell("x", "1.234"))))
        .isEqualTo(predict(model, row(new NumberColumn("x", new double[] {1234}))));
    assertThatThrownBy(() -> predict(model, row(cell("x", "1.5"))))
        .hasMessageContainingAll("\"1.5\"", "decimal comma");

    assertThatThrownBy(() -> predict(fit(CLEAN, OPTIONS), row(cell("x", "1,234"))))
        .hasMessageContainingAll("\"1,234\"", "thousands");
    assertThatThrownBy(() -> fit(CLEAN.with(text("x", row -> "1," + (100 + row))), OPTIONS))
        .hasMessageContainingAll("\"1,100\"", "thousands");
  }

  @Test
  void aLaterBatchMustKeepToTheMarkOfAnEarlierOne() {
    Table first = row(cell("x", "1.234"));
    Predictor predictor = new Predictor(fit(CLEAN, OPTIONS), first.schema(), false);
    predictor.predict(first, RUN);
    assertThatThrownBy(() -> predictor.predict(row(cell("x", "7,5")), RUN))
        .hasMessageContaining("\"7,5\" in row 2");
  }

  @Test
  void anAmbiguousDateIsSettledByTrainingOrRefused() {
    FitOptions automatic = OPTIONS.withShape(ShapeChoice.AUTO);
    IntFunction<LocalDate> day = row -> LocalDate.of(2020, 1, 1).plusDays(row);
    Table dated =
        CLEAN.with(
            new DateColumn(
                "day",
                IntStream.range(0, ROWS)
                    .mapToObj(day)
                    .mapToDouble(DateColumn::toMillis)
                    .toArray()));
    TailModel typed = fit(dated, automatic);
    TailModel model =
        fit(
            CLEAN.with(
                text(
                    "day",
                    row -> day.apply(row).format(DateTimeFormatter.ofPattern("MM/dd/yyyy")))),
            automatic);

    assertSameFit(model, typed);
    assertThat(predict(model, row(cell("day", "03/04/2020"))))
        .isEqualTo(predict(typed, row(cell("day", "2020-03-04"))));
    assertThatThrownBy(() -> predict(typed, row(cell("day", "03/04/2020"))))
        .hasMessageContaining("the day or the month");
  }

  @Test
  void leadingZerosMakeCodesButNotOfTimesOrTheTarget() {
    List<String> zips = List.of("00501", "10001", "94105");
    Table raw =
        Table.of(
            text("zip", row -> zips.get(row % 3)),
            text("month", row -> String.format(Locale.ROOT, "%02d", 1 + row / 20)),
            text("y", row -> String.format(Locale.ROOT, "%06d", (int) Y[row])));
    TailModel model = fit(raw, OPTIONS.withShape(ShapeChoice.AUTO));
    assertThat(model.spec().features())
        .containsExactly(ColumnSpec.text("zip"), ColumnSpec.number("month"));
    assertThat(
            predict(
                model, raw.select(new int[] {0}).with(new NumberColumn("zip", new double[] {501}))))
        .isFinite()
        .isEqualTo(predict(model, raw));
  }

  @Test
  void aFewWholeNumbersThatWereMadeTextStayCategories() {
    Table raw =
        CLEAN
            .with(text("site", row -> "" + row % 4))
            .with(text("age", row -> "" + (20 + row % 23)));
    assertThat(fit(raw, OPTIONS).spec().features())
        .contains(ColumnSpec.text("site"), ColumnSpec.text("age"));
    assertThat(fit(raw, OPTIONS.withShape(ShapeChoice.AUTO)).spec().features())
        .contains(ColumnSpec.text("site"), ColumnSpec.number("age"));
  }

  @Test
  void aTableInPassesIsTypedAlike() {
    Table raw =
        Table.of(
            german("x", X),
            text("region", row -> row % 3 == 0 ? "East" : row > 280 ? "west" : "West"),
            german("y", Y));
    assertSameFit(inPasses(raw), inPasses(CLEAN));
    assertThatThrownBy(
            () -> inPasses(raw.with(text("x", row -> row == 250 ? "lost" : "" + X[row]))))
        .hasMessageContaining("\"lost\" in row 251");
  }

  private static TailModel inPasses(Table table) {
    Partitions parts =
        new Partitions() {
          @Override
          public Schema schema() {
            return table.schema().withUntypedText();
          }

          @Override
          public long rows() {
            return ROWS;
          }

          @Override
          public <R extends Serializable> R run(Pass<R> pass, Execution execution) {
            Stream<LocalPass.Part> thirds =
                IntStream.of(0, 100, 200)
                    .mapToObj(
                        first ->
                            new LocalPass.Part(
                                first,
                                () ->
                                    table
                                        .keep(pass.columns())
                                        .select(IntStream.range(first, first + 100).toArray())));
            return LocalPass.run(pass, thirds.iterator(), ROWS, execution);
          }
        };
    return LargeAnalysis.of(new Analysis(QuantileLearner.withDefaults(), OPTIONS))
        .inPasses(parts, RUN)
        .model();
  }
}
