package org.extremereg.core.learn.dependence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.core.testing.Results.column;
import static org.extremereg.core.testing.Results.fit;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.LargeAnalysis;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.linearextremile.LinearExtremileLearner;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.CutTable;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DependentRowsTest {
  private static final int ROWS = 480;
  private static final int VISITS = 12;
  private static final String FOUND = "depend on one another";
  private static final QuantileLearner QUICK = QuantileLearner.withDefaults().withReplicates(30);
  private static final Learner BARE = QUICK.withInference(QuantileInference.NONE);
  private static final FitOptions OPTIONS =
      Textbook.of("y").withLevels(Levels.of(0.8)).withFolds(0);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void anIdentifierGivesTheFitOfThatClusterColumn() {
    Table table = subjects().with(column("patient_id", ROWS, row -> subject(row)));
    for (Learner learner :
        List.of(
            QUICK,
            ShortfallLearner.withDefaults().withReplicates(30),
            LinearExtremileLearner.withDefaults())) {
      TailModel found = fit(learner, OPTIONS, table);
      TailModel named = fit(learner, OPTIONS.withCluster("patient_id"), table);
      assertThat(found.fits().get(0).coefficients()).isEqualTo(named.fits().get(0).coefficients());
      assertThat(note(found)).contains("\"patient_id\"", "40 values");
      assertThat(note(named)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nr", "Subject", "firm", "Name", "store_id", "Tier", "who"})
  void anIdentifierGetsNoSlopeWhateverItsNameTypeAndOrder(String name) {
    Table table = subjects();
    Column numbers = column(name, ROWS, row -> 100 + subject(row));
    Column texts = texts(name, row -> "Person " + subject(row));
    for (Column identifier : List.of(numbers, texts)) {
      TailModel model = fit(BARE, OPTIONS, shuffled(table.with(identifier)));
      assertThat(model.spec().featureNames()).containsExactly("treated");
      assertThat(note(model)).contains(Words.quote(name));
      assertThat(Results.json(model)).doesNotContain("Person");
    }
  }

  @Test
  void categoriesAndMeasurementsAreNoIdentifiers() {
    Table table = subjects();
    Column sales = column("sales", ROWS, row -> subject(row));
    Table smooth = table.with(column("y", ROWS, row -> subject(row) + random.nextGaussian()));
    for (Table one :
        List.of(
            table.with(texts("ward", row -> "W" + subject(row))),
            table.with(texts("region_id", row -> "R" + subject(row))),
            table.with(column("age", ROWS, row -> 20 + subject(row))),
            table.with(column("year of birth", ROWS, row -> 1950 + subject(row))),
            smooth.with(sales))) {
      TailModel model = fit(BARE, OPTIONS, one.keep(one.schema().names().subList(1, 3)));
      assertThat(model.spec().features()).hasSize(1);
      assertThat(note(model)).isEmpty();
    }
  }

  @Test
  void whatTheUserSetsIsObeyed() {
    Table table = subjects().with(column("nr", ROWS, row -> subject(row)));
    TailModel named = fit(BARE, OPTIONS.withFeatures(List.of("treated", "nr")), table);
    assertThat(named.spec().featureNames()).contains("nr");
    assertThat(note(fit(BARE, OPTIONS.withNominal(List.of("nr")), table))).isEmpty();
    FitOptions independent = OPTIONS.withDependence(DependenceChoice.NONE);
    assertThat(note(fit(BARE, independent, table))).isEmpty();
    Learner nid = QUICK.withInference(QuantileInference.NID);
    TailModel textbook = fit(nid, OPTIONS, table);
    assertThat(textbook.fits().get(0).coefficients())
        .isEqualTo(fit(nid, independent, table).fits().get(0).coefficients());
    assertThat(textbook.warnings()).anyMatch(text -> text.contains("that you chose"));
  }

  @Test
  void timeIsFoundInAnyLayoutAndOrderWithoutBeingAFeature() {
    Table series = series(0.9);
    for (List<Column> time :
        List.<List<Column>>of(
            List.of(days()),
            List.of(column("period", ROWS, row -> 100 * year(row) + month(row))),
            List.of(texts("when", row -> Words.format("%d-%02d", year(row), month(row)))),
            List.of(column("t", ROWS, row -> row)),
            List.of(
                column("Year", ROWS, row -> year(row)),
                column("Month", ROWS, row -> month(row))))) {
      Table table =
          shuffled(Table.of(Stream.concat(series.columns().stream(), time.stream()).toList()));
      Analysis analysis = new Analysis(BARE, OPTIONS.withFeatures(List.of("x")));
      Table loaded = table.keep(analysis.columnsToLoad(table.schema()));
      TailModel model = analysis.fit(table.schema(), loaded, Execution.sequential());
      assertThat(note(model)).contains(Words.quote(time.get(0).name()), "blocks of time");
      assertThat(model.warnings()).isEmpty();
    }
  }

  @Test
  void theOrderColumnMayHaveAnyNameAndItsGapsCostNoRow() {
    Table table = series(0.9).with(column("km", ROWS, row -> row == 7 ? Double.NaN : 0.3 * row));
    FitOptions options = OPTIONS.withFeatures(List.of("x"));
    assertThat(note(fit(BARE, options, table))).isEmpty();
    TailModel model = fit(BARE, options.withOrder("km"), table);
    assertThat(note(model)).contains("\"km\"");
    assertThat(Results.notes(model, "Rows used")).containsExactly("480");
  }

  @Test
  void independentRowsAreRarelyTakenForDependentEvenIfSortedOrTied() {
    int found = 0;
    for (int k = 0; k < 40; k++) {
      Table table = series(0).with(days()).with(column("id", ROWS, row -> row % 40));
      double[] y = table.numbers("y");
      if (k % 2 == 0) {
        table = table.with(column("y", ROWS, row -> Math.max(0, Math.rint(y[row]))));
      }
      Table sorted = table.select(Rows.ascending(y));
      found += note(fit(BARE, OPTIONS.withFeatures(List.of("x")), sorted)).isEmpty() ? 0 : 1;
    }
    assertThat(found).isLessThan(4);
  }

  @Test
  void seasonsAreNoDependenceAndADriftIsNoSeason() {
    FitOptions automatic = FitOptions.of("y").withLevels(Levels.of(0.8)).withFolds(0);
    Table weekly = series(0).with(days());
    double[] noise = weekly.numbers("y");
    TailModel seasonal =
        fit(BARE, automatic, weekly.with(column("y", ROWS, t -> noise[t] + (t % 7 < 2 ? 3 : 0))));
    assertThat(note(seasonal)).isEmpty();
    TailModel drifting = fit(BARE, automatic, series(0.9).with(days()));
    assertThat(drifting.fits().get(0).equations().get(0).terms()).hasSize(2);
  }

  @Test
  void aRandomWalkStopsUnlessTheUserTakesTheRowsForIndependent() {
    Table table = shuffled(series(1).with(days()));
    FitOptions options = OPTIONS.withFeatures(List.of("x"));
    assertThatThrownBy(() -> fit(BARE, options, table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"y\" wanders like a price");
    assertThat(fit(BARE, options.withDependence(DependenceChoice.NONE), series(1)).warnings())
        .anyMatch(text -> text.contains("wanders"));
  }

  @Test
  void inPassesDependentRowsAreFittedOnASampleWithTheirClusters() {
    int rows = 12_000;
    double[] levels = DoubleStream.generate(random::nextGaussian).limit(rows / 100).toArray();
    Table independent =
        Table.of(
            column("subject", rows, row -> Math.floorDiv(row, 100)),
            column("treated", rows, row -> row / 100 % 2),
            column("y", rows, row -> random.nextGaussian()));
    double[] noise = independent.numbers("y");
    Table dependent = independent.with(column("y", rows, row -> noise[row] + levels[row / 100]));
    LargeAnalysis large =
        new LargeAnalysis(new Analysis(QUICK, OPTIONS), new Budget(1L << 30, 4_000));
    Function<Partitions, TailModel> inPasses =
        table -> large.inPasses(table, Execution.sequential()).model();
    TailModel model = inPasses.apply(CutTable.ragged(dependent, 3, 1));
    assertThat(note(model)).contains("\"subject\"");
    assertThat(model.fits().get(0).coefficients())
        .isEqualTo(inPasses.apply(CutTable.even(dependent, 2)).fits().get(0).coefficients());
    // Two means of 60 levels differ with an error of 0.18; independent rows would claim 0.04.
    assertThat(model.fits().get(0).coefficients().get(1).standardError()).isBetween(0.13, 0.35);
    assertThat(inPasses.apply(CutTable.even(independent, 2)).messages())
        .noneMatch(message -> message.text().contains("sample"));
  }

  private static String note(TailModel model) {
    return model.messages().stream()
        .filter(message -> message.kind() == Message.Kind.NOTE && message.summary().contains(FOUND))
        .map(Message::text)
        .collect(Collectors.joining());
  }

  /** Each subject has a level of its own, and every other one is treated to no effect. */
  private Table subjects() {
    double[] levels = DoubleStream.generate(random::nextGaussian).limit(ROWS / VISITS).toArray();
    return Table.of(
        column("treated", ROWS, row -> subject(row) % 2),
        column("y", ROWS, row -> levels[subject(row)] + random.nextGaussian()));
  }

  private Table series(double persistence) {
    return Table.of(autoregression("x", 0.9), autoregression("y", persistence));
  }

  private NumberColumn autoregression(String name, double persistence) {
    double[] values = DoubleStream.generate(random::nextGaussian).limit(ROWS).toArray();
    IntStream.range(1, ROWS).forEach(t -> values[t] += persistence * values[t - 1]);
    return new NumberColumn(name, values);
  }

  private Table shuffled(Table table) {
    return table.select(Rows.ascending(random.doubles(table.rows()).toArray()));
  }

  private static DateColumn days() {
    return new DateColumn("created", column("", ROWS, row -> 86_400_000.0 * row).values());
  }

  private static TextColumn texts(String name, IntFunction<String> cell) {
    return TextColumn.of(name, IntStream.range(0, ROWS).mapToObj(cell).toList());
  }

  private static int subject(int row) {
    return row / VISITS;
  }

  private static int year(int row) {
    return 1980 + row / 12;
  }

  private static int month(int row) {
    return 1 + row % 12;
  }
}
