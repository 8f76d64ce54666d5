package org.extremereg.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.json;
import static org.extremereg.core.testing.Results.notes;
import static org.extremereg.core.testing.Results.predict;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The properties and hard inputs that every learner and estimator must handle. A subclass supplies
 * the learner; linear learners extend {@link LinearLearnerContract}.
 */
public abstract class LearnerContract {
  protected static final int ROWS = 400;

  /** With few replicates, to stay quick. */
  protected abstract Learner learner();

  /** Simulated rows with a feature "x", a positive target "y", and whatever the roles need. */
  protected Table data(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(rows).toArray();
    return Table.of(
        column("x", rows, i -> x[i]),
        column("y", rows, i -> 2 * x[i] + (1 + x[i]) * Math.pow(1 - random.nextDouble(), -0.25)));
  }

  /** An upper-tail level that suits {@link #ROWS} rows. */
  protected double level() {
    return 0.85;
  }

  /** False for a method that measures from zero by its definition. */
  protected boolean followsShiftOfTarget() {
    return true;
  }

  /** The relative accuracy to which the estimator is computed. */
  protected double accuracy() {
    return 1e-8;
  }

  protected final FitOptions options() {
    return Textbook.of("y").withLevels(Levels.of(level()));
  }

  protected final TailModel fit(Table table) {
    return fit(table, options());
  }

  protected final TailModel fit(Table table, FitOptions options) {
    return Results.fit(learner(), options, table);
  }

  @ParameterizedTest
  @CsvSource({"y,1e-9,0", "y,1e12,0", "y,1,1e9", "x,1e-9,0", "x,1e12,0", "x,1,1e9"})
  void followsScaleAndShift(String name, double scale, double shift) {
    double appliedShift = name.equals("y") && !followsShiftOfTarget() ? 0 : shift;
    // On a grid that 1e9 can hold, the shifted data are exactly the same data.
    Table table = mapped(data(ROWS, 11), name, value -> Math.rint(value * 0x1p20) / 0x1p20);
    Table moved = mapped(table, name, value -> value * scale + appliedShift);
    DoubleUnaryOperator back = name.equals("y") ? v -> (v - appliedShift) / scale : v -> v;
    // Results near 1e9 are themselves rounded to about 1e-7.
    double tolerance = accuracy() + 100 * Math.ulp(appliedShift);
    assertSame(values(fit(moved), moved, true), back, values(fit(table), table, true), tolerance);
  }

  @Test
  void ignoresRowOrder() {
    Table table = data(ROWS, 12);
    Table shuffled =
        table.select(IntStream.range(0, ROWS).map(i -> (i * 151 + 7) % ROWS).toArray());
    assertSame(
        values(fit(shuffled), table, false), v -> v, values(fit(table), table, false), accuracy());
  }

  @Test
  void lowerTailIsNegatedUpperTail() {
    Table table = data(ROWS, 13);
    Levels mirrored = Levels.of(TailChoice.UPPER.at(level()).share());
    TailModel lower = fit(mapped(table, "y", v -> -v), options().withLevels(mirrored));
    assertSame(values(lower, table, false), v -> -v, values(fit(table), table, false), accuracy());
  }

  @Test
  void givesTheSameBytesOnAnyThreadsAndBesideOtherFits() {
    Table table = data(ROWS, 14);
    Analysis analysis = new Analysis(learner(), options());
    List<String> concurrent =
        Execution.of(3, Monitor.NONE)
            .map(3, (k, unused) -> json(analysis.fit(table, Execution.of(k + 2, Monitor.NONE))));
    assertThat(concurrent).containsOnly(json(fit(table)));
  }

  @Test
  void survivesSaveAndLoad() throws IOException {
    TailModel model = fit(data(ROWS, 15));
    byte[] saved = json(model).getBytes(StandardCharsets.UTF_8);
    assertThat(ModelJson.read(new ByteArrayInputStream(saved))).isEqualTo(model);
  }

  @Test
  void cancellingLeavesNoThreadWorking() {
    AtomicInteger checks = new AtomicInteger();
    Monitor impatient =
        new Monitor() {
          @Override
          public void progress(double fraction, String phase) {}

          @Override
          public boolean isCancelled() {
            return checks.incrementAndGet() > 12;
          }
        };
    Analysis analysis = new Analysis(learner(), options());
    assertThatThrownBy(() -> analysis.fit(data(ROWS, 16), Execution.of(3, impatient)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(t -> t.getName().startsWith("extremereg"));
  }

  @Test
  void refusesNoRowsTooFewRowsAndAConstantTarget() {
    Table table = data(ROWS, 17);
    assertRefused(table.select(new int[0]), options(), "no rows");
    assertRefused(table.select(new int[] {0, 1}), options(), "Too few rows");
    assertRefused(mapped(table, "y", v -> 3), options(), "\"y\" has the same value");
    assertRefused(table, Textbook.of("absent"), "\"absent\" is not in the table");
  }

  @ParameterizedTest
  @CsvSource({"100,0.01", "100,0.99", "10,0.9", "4,0.5"})
  void neverFitsAThinTailSilently(int rows, double level) {
    assertWarnedOrRefused(data(rows, 18), options().withLevels(Levels.of(level)));
  }

  @Test
  void copesWithTiesZerosAndRepeatedRows() {
    Table table = data(ROWS, 19);
    double median = Arrays.stream(table.numbers("y")).sorted().toArray()[ROWS / 2];
    int[] rank = ranks(table.numbers("y"));
    assertUsableOrExplained(
        table.with(
            column("y", ROWS, i -> 1 + Math.floor(5 * Math.pow(rank[i] / (double) ROWS, 3)))));
    assertUsableOrExplained(mapped(table, "y", v -> Math.max(0, v - median)));
    assertUsableOrExplained(table.select(IntStream.range(0, 2 * ROWS).map(i -> i / 2).toArray()));
    assertUsableOrExplained(mapped(table, "x", v -> Math.floor(3 * v)));
  }

  @Test
  void skipsIncompleteRowsOrFails() {
    Table table = data(ROWS, 20);
    double[] x = table.numbers("x");
    double[] y = table.numbers("y");
    Table holed =
        table
            .with(column("x", ROWS, i -> i == 0 ? Double.NaN : x[i]))
            .with(column("y", ROWS, i -> i == 1 ? Double.POSITIVE_INFINITY : y[i]));
    TailModel model = fit(holed);
    assertThat(notes(model, "Rows skipped")).containsExactly("2");
    assertThat(model.warnings()).anyMatch(warning -> warning.startsWith("Skipped 2 rows"));
    TailModel clean = fit(table.select(IntStream.range(2, ROWS).toArray()));
    assertThat(values(model, table, true)).containsExactly(values(clean, table, true));
    assertRefused(holed, options().withMissing(MissingValues.FAIL), "data row");
  }

  @Test
  void fitsEachGroupAloneAndExplainsOneThatIsTooSmall() {
    Table table = data(2 * ROWS + 2, 21);
    List<String> names =
        IntStream.range(0, table.rows())
            .mapToObj(i -> List.of("a", "b", "tiny").get(i / ROWS))
            .toList();
    Table grouped = table.with(TextColumn.of("g", names));
    TailModel model = fit(grouped, options().withGroup("g"));
    assertThat(model.fits()).extracting(GroupFit::fitted).containsExactly(true, true, false);
    assertThat(model.warnings())
        .anyMatch(w -> w.contains("\"tiny\"") && w.contains("Too few rows"));
    int[] second = IntStream.range(ROWS, 2 * ROWS).toArray();
    assertThat(values(model, grouped.select(second), true))
        .containsExactly(values(fit(table.select(second)), table.select(second), true));
    Table predictions =
        predict(model, grouped.with(TextColumn.of("g", Collections.nCopies(table.rows(), "new"))));
    assertThat(predictions.columns().get(0).isMissing(0)).isTrue();
    assertThat(predictions.column("Prediction note").text(0)).contains("\"new\"");
  }

  @Test
  void predictsWithoutTheTargetAndInAnyColumnOrder() {
    Table table = data(ROWS, 22);
    TailModel model = fit(table);
    List<Column> columns = new ArrayList<>(table.columns());
    columns.removeIf(column -> column.name().equals("y"));
    Collections.reverse(columns);
    assertThat(values(model, Table.of(columns), true)).containsExactly(values(model, table, true));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '\'',
      value = {"Intercept", "Level", "'a,\"b\"'", "</script>", "年齢"})
  void keepsAwkwardNamesApart(String name) {
    Table table = data(ROWS, 23);
    Table renamed =
        Table.of(
            table.columns().stream().map(c -> c.name().equals("x") ? c.renamed(name) : c).toList());
    TailModel model = fit(renamed);
    assertThat(values(model, renamed, true)).containsExactly(values(fit(table), table, true));
    for (ResultTable result : model.spec().method().tables()) {
      assertThat(result.of(model).schema())
          .isEqualTo(
              result.schema(new Analysis(learner(), options()).plan(renamed.schema()).spec()));
    }
  }

  /** The predictions that are in the target's units, with any bounds if asked for. */
  protected static double[] values(TailModel model, Table table, boolean bounds) {
    Table predictions = predict(model, table);
    List<Output> outputs = Output.of(model.spec());
    return IntStream.range(0, outputs.size())
        .filter(k -> outputs.get(k).measure().hasLevel())
        .flatMap(
            k ->
                bounds && model.spec().method() != Method.INTERVAL
                    ? IntStream.of(k, outputs.size() + 2 * k, outputs.size() + 2 * k + 1)
                    : IntStream.of(k))
        .mapToObj(k -> predictions.numbers(predictions.columns().get(k).name()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  protected static Table mapped(Table table, String name, DoubleUnaryOperator change) {
    double[] values = table.numbers(name);
    return table.with(column(name, table.rows(), i -> change.applyAsDouble(values[i])));
  }

  protected static void assertSame(
      double[] actual, DoubleUnaryOperator back, double[] expected, double tolerance) {
    assertThat(Arrays.stream(expected).filter(Double::isFinite).count())
        .isGreaterThan(expected.length / 4);
    double size =
        Arrays.stream(expected).filter(Double::isFinite).map(Math::abs).average().orElseThrow();
    assertThat(Arrays.stream(actual).map(back).toArray())
        .containsExactly(expected, within(tolerance * size));
  }

  protected final void assertRefused(Table table, FitOptions options, String message) {
    assertThatThrownBy(() -> fit(table, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** Either every estimate has a proper interval, or a warning or a refusal says why not. */
  protected final void assertUsableOrExplained(Table table) {
    try {
      TailModel model = fit(table);
      GroupFit fit = model.fits().get(0);
      boolean usable =
          fit.coefficients().stream().allMatch(c -> c.lower() < c.upper())
              && fit.curve().stream().allMatch(point -> !point.value().missing());
      assertThat(usable || !model.warnings().isEmpty()).as("usable or warned of").isTrue();
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageEndingWith(".");
    }
  }

  private void assertWarnedOrRefused(Table table, FitOptions options) {
    try {
      assertThat(fit(table, options).warnings()).isNotEmpty();
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).containsIgnoringCase("row");
    }
  }

  private static int[] ranks(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return Arrays.stream(values).mapToInt(value -> Arrays.binarySearch(sorted, value)).toArray();
  }
}
