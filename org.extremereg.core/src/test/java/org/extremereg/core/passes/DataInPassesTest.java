package org.extremereg.core.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.LargeAnalysis;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.linearextremile.LinearExtremileLearner;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.Note;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.CutTable;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

/** Faults in a few rows, which a sample would miss, and what passes refuse. */
class DataInPassesTest {
  private static final int ROWS = 20_000;
  private static final Table PLAIN = Simulated.mixed(ROWS, 1);
  private static final Learner QUANTILE =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final FitOptions Y = Textbook.of("y").withFolds(0).withLevels(Levels.of(0.9));

  private static Comparison compare(FitOptions options, Table table) {
    return Comparison.of(QUANTILE, options, table, CutTable.ragged(table, 5, 1), Comparison.TIGHT);
  }

  private static TailModel inPasses(Learner learner, FitOptions options, Table table) {
    return new LargeAnalysis(new Analysis(learner, options), Comparison.TIGHT)
        .run(CutTable.even(table, 5), Execution.sequential())
        .model();
  }

  private static Table with(String column, IntPredicate rows, double value) {
    double[] values = PLAIN.numbers(column);
    return PLAIN.with(Results.column(column, ROWS, i -> rows.test(i) ? value : values[i]));
  }

  @Test
  void missingCellsAndZeroWeightsAreCountedInAllRows() {
    Table table =
        with("x", i -> i % 97 == 0, Double.NaN).with(with("w", i -> i % 89 == 1, 0).column("w"));
    Comparison both =
        compare(Y.withWeights("w"), table).hasSameLoss().hasSameEstimates().hasSameWarnings();
    assertThat(Results.notes(both.inPasses(), "Rows skipped"))
        .isEqualTo(Results.notes(both.inMemory(), "Rows skipped"));
  }

  @Test
  void mostlyEmptyRowsLeaveASampleOfFullSize() {
    compare(Y, with("x", i -> i % 50 != 7, Double.NaN)).hasSameLoss().hasSameEstimates();
  }

  @Test
  void codesAreFoundInAllRowsAndKeptInTheModel() {
    Table table =
        with("y", i -> i == 2_003, 999_999)
            .with(with("x", i -> i % 3 == 0, -99).column("x"))
            .with(with("w", i -> i % 4_000 == 1, -9).column("w"));
    Comparison both = compare(Y.withWeights("w"), table).hasSameLoss().hasSameWarnings();
    assertThat(both.inPasses().settings())
        .containsEntry("missing-value-codes", "y=999999,x=-99,w=-9");
    compare(Y.withMissingValueCodes("999999"), table).hasSameLoss().hasSameWarnings();
  }

  @Test
  void aCapIsWarnedOf() {
    double[] y = PLAIN.numbers("y");
    assertThat(compare(Y, with("y", i -> y[i] > 25, 25)).hasSameWarnings().inPasses().warnings())
        .anyMatch(warning -> warning.contains("sit at 25"));
  }

  @Test
  void aTotalIsLeftOut() {
    double sum = Arrays.stream(PLAIN.numbers("y"), 0, ROWS - 1).sum();
    TailModel model =
        compare(Y, with("y", i -> i == ROWS - 1, sum)).hasSameLoss().hasSameEstimates().inPasses();
    assertThat(model.warnings()).singleElement().asString().startsWith("Left out 1 summary row");
    assertThat(Results.notes(model, Note.WARNING)).isEqualTo(model.warnings());
  }

  @Test
  void aTotalThatNoLongerAddsUpStopsAShortfall() {
    double sum = Arrays.stream(PLAIN.numbers("y")).sum();
    Table table = with("y", i -> i == ROWS - 1, 1.1 * sum);
    assertThat(Results.notes(inPasses(QUANTILE, Y, table), "Note"))
        .anyMatch(note -> note.contains("If it is a summary"));
    assertThatThrownBy(() -> inPasses(ShortfallLearner.withDefaults(), Y, table))
        .hasMessageContaining("If it is a summary");
  }

  @Test
  void identifiersAndEmptyColumnsAreLeftOut() {
    Table table =
        PLAIN
            .with(Results.column("rownames", ROWS, i -> i + 1))
            .with(Results.column("unused", ROWS, i -> Double.NaN))
            .with(
                TextColumn.of("policy", IntStream.range(0, ROWS).mapToObj(i -> "P" + i).toList()));
    compare(Y, table).hasSameLoss().hasSameEstimates().hasSameWarnings();
  }

  @Test
  void columnsAreDroppedOrKeptByAllTheRows() {
    double[] x = PLAIN.numbers("x");
    Table table =
        PLAIN
            .with(Results.column("constant", ROWS, i -> 3))
            .with(Results.column("double", ROWS, i -> 2 * x[i]))
            .with(Results.column("nearly", ROWS, i -> x[i] + (i % 6_000 == 11 ? 1 : 0)))
            .with(Results.column("sparse", ROWS, i -> i == 4_321 || i == 9_876 ? 1e6 : 0));
    compare(Y, table).hasSameLoss().hasSameEstimates().hasSameWarnings();
  }

  @Test
  void aLevelInsideAMassOfZerosIsMissingWithItsReason() {
    Table claims = Simulated.claims(ROWS, 1);
    Learner shortfall = ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE);
    Comparison both =
        Comparison.of(
            shortfall,
            Y.withLevels(Levels.of(0.1, 0.9)),
            claims,
            CutTable.even(claims, 3),
            Comparison.TIGHT);
    assertThat(both.hasSameEstimates().hasSameWarnings().inPasses().warnings())
        .anyMatch(warning -> warning.contains("is exactly 0"));
  }

  @Test
  void badCellsAreRefusedWithTheirRowsAndCounts() {
    assertThatThrownBy(
            () -> inPasses(QUANTILE, Y.withWeights("w"), with("w", i -> i == 12_344, -1)))
        .hasMessageContaining("holds -1 in data row 12,345");
    assertThatThrownBy(
            () ->
                inPasses(
                    QUANTILE,
                    Y.withMissing(MissingValues.FAIL),
                    with("x", i -> i >= 12_344, Double.NaN)))
        .hasMessageContaining("data row 12,345");
    assertThatThrownBy(
            () ->
                inPasses(
                    QUANTILE, Y.withLog(List.of("z")), with("z", i -> i == 5 || i == 15_000, 0)))
        .hasMessageContaining("2 zero and 0 negative");
    assertThatThrownBy(() -> inPasses(QUANTILE, Y, with("y", i -> true, 7)))
        .hasMessageContaining("same value");
    assertThatThrownBy(() -> inPasses(QUANTILE, Y, with("y", i -> true, Double.NaN)))
        .hasMessageContaining("Too few rows");
  }

  @Test
  void whatPassesCannotDoIsRefusedByName() {
    assertThatThrownBy(() -> inPasses(QUANTILE, Y.withGroup("kind"), PLAIN))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not with " + Words.setting("Group"));
    assertThatThrownBy(() -> inPasses(QUANTILE, Y.withCluster("kind"), PLAIN))
        .hasMessageContaining(Words.setting("Cluster"));
    assertThatThrownBy(
            () ->
                inPasses(
                    QuantileLearner.withDefaults().withInference(QuantileInference.BOOTSTRAP),
                    Y,
                    PLAIN))
        .hasMessageContaining("bootstrap under");
    assertThatThrownBy(
            () ->
                inPasses(
                    ShortfallLearner.withDefaults().withEstimator(ShortfallEstimator.JOINT),
                    Y,
                    PLAIN))
        .hasMessageContaining("joint under");
    assertThatThrownBy(() -> inPasses(LinearExtremileLearner.withDefaults(), Y, PLAIN))
        .hasMessageContaining(Method.LINEAR_EXTREMILE.title());
  }

  @Test
  void aShortTableIsFittedInMemory() {
    Table few = PLAIN.select(Rows.evenly(ROWS, 500));
    assertThat(Results.json(inPasses(QUANTILE, Y.withGroup("kind"), few)))
        .isEqualTo(Results.json(Results.fit(QUANTILE, Y.withGroup("kind"), few)));
  }

  @Test
  void theModelKnowsItsRowsAndTheirRange() {
    Comparison both = compare(Y.withFolds(5).withShape(ShapeChoice.AUTO), PLAIN);
    GroupFit fit = both.inPasses().fits().get(0);
    assertThat(fit.facts().first(Fact.Verdict.class)).isPresent();
    assertThat(fit.facts().first(Fact.AutomaticShape.class)).isPresent();
    Feature.Range range = fit.features().get(Feature.position(fit.features(), "z")).range();
    assertThat(range.high()).isEqualTo(Arrays.stream(PLAIN.numbers("z")).max().orElseThrow());
    assertThat(both.inPasses().digest()).isEqualTo(both.inMemory().digest()).startsWith("table-");
  }

  @Test
  void rowsThatChangeBetweenPassesAreRefused() {
    CutTable before = CutTable.even(PLAIN, 3);
    CutTable after = CutTable.even(with("x", i -> i == 9, Double.NaN), 3);
    Partitions changing =
        new Partitions() {
          @Override
          public Schema schema() {
            return before.schema();
          }

          @Override
          public long rows() {
            return ROWS;
          }

          @Override
          public <R extends Serializable> R run(Pass<R> pass, Execution execution) {
            return (before.passes() < 2 ? before : after).run(pass, execution);
          }
        };
    assertThatThrownBy(
            () ->
                new LargeAnalysis(new Analysis(QUANTILE, Y), Comparison.TIGHT)
                    .run(changing, Execution.sequential()))
        .hasMessageContaining("The rows changed");
  }

  @Test
  void progressRisesThroughNamedPassesAndCancellingStopsThem() {
    List<Double> shares = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          private boolean cancelled;

          @Override
          public void progress(double fraction, String phase) {
            shares.add(fraction);
            cancelled |= phase.equals("Pass 3 over the rows");
          }

          @Override
          public boolean isCancelled() {
            return cancelled;
          }
        };
    CutTable cut = CutTable.even(PLAIN, 5);
    assertThatThrownBy(
            () ->
                new LargeAnalysis(new Analysis(QUANTILE, Y), Comparison.TIGHT)
                    .run(cut, Execution.of(1, monitor)))
        .isInstanceOf(CancellationException.class);
    assertThat(cut.passes()).isEqualTo(3);
    assertThat(shares).hasSizeGreaterThan(10).isSorted();
  }
}
