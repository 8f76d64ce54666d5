package org.extremereg.core.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Transform;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.LargeAnalysis;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.testing.CutTable;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

/** The defaults on tables with gaps, rare categories and dates. */
class RawTableInPassesTest {
  private static final int ROWS = 12_000;
  private static final Budget SAMPLED = new Budget(1 << 23, 2_000);
  private static final Learner QUANTILE =
      QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
  private static final FitOptions Y = FitOptions.of("y").withFolds(0).withLevels(Levels.of(0.8));
  private static final Table RAW = raw();
  private static final Table PLAIN = Simulated.mixed(ROWS, 1).keep(List.of("y", "x", "z"));

  /** Ten rows make a category, and nine do not; "age" has one gap, which the sample misses. */
  private static Table raw() {
    SplittableRandom random = new SplittableRandom(1);
    double[] size = random.doubles(ROWS).map(u -> Math.floor(Math.exp(6 * u)) - 1).toArray();
    double[] hours = random.doubles(ROWS, 0, 240).toArray();
    TextColumn kind =
        text(
            "kind",
            i ->
                i % 1_200 == 1
                    ? "ten"
                    : i % 1_400 == 2
                        ? "nine"
                        : i % 100 == 3 ? "once " + i : i % 50 == 4 ? "" : i % 3 == 0 ? "a" : "b");
    return Table.of(
        Results.column(
            "y",
            ROWS,
            i ->
                i % 500 == 9
                    ? 0
                    : Math.sqrt(1 + size[i])
                        * Math.exp(
                            (hours[i] % 24 < 8 ? 0 : 1)
                                + (i % 3 == 0 ? 0.5 : 0)
                                + 0.3 * random.nextGaussian())),
        Results.column("size", ROWS, i -> i % 11 == 5 ? Double.NaN : size[i]),
        Results.column("age", ROWS, i -> i == 7_777 ? Double.NaN : random.nextDouble()),
        kind,
        new DateColumn(
            "time",
            IntStream.range(0, ROWS)
                .mapToDouble(i -> i % 97 == 6 ? Double.NaN : 1.728e12 + 3.6e6 * hours[i])
                .toArray()));
  }

  @Test
  void aRawTableIsFittedExactlyAndEveryRowIsPredicted() {
    TailModel model = inPasses(QUANTILE, Y.withFolds(5), RAW, SAMPLED);
    GroupFit fit = model.fits().get(0);
    assertThat(link(model)).isEqualTo(Link.LOG);
    assertThat(fit.features())
        .extracting(Feature::name)
        .contains("size missing", "time", "time hour");
    assertThat(fit.equations().get(0).terms())
        .anyMatch(term -> term.label().contains("log(size + "));
    assertThat(categories(model, "kind")).containsExactly("b", "a", "ten", "(missing)", "(other)");
    assertThat(Results.json(model)).doesNotContain("nine", "once");
    assertThat(Results.predict(model, RAW).columns().get(0).nextMissing(0)).isEqualTo(ROWS);

    // A zero lies below its quantile whatever small number stands for it.
    double[] y = RAW.numbers("y");
    assertIsTheFitInMemory(
        model, RAW, Results.column("y", ROWS, i -> Math.log(y[i] == 0 ? 1e-3 : y[i])));
  }

  @Test
  void messagesCountAllTheRows() {
    Table table = RAW.with(Results.column("scarce", ROWS, i -> i % 3_000 == 0 ? i : Double.NaN));
    Comparison both =
        Comparison.of(
            QUANTILE,
            Y.withShape(ShapeChoice.LINEAR)
                .withDependence(DependenceChoice.NONE)
                .withFeatures(List.of("size", "age", "scarce")),
            table,
            CutTable.even(table, 3),
            new Budget(1 << 23, ROWS - 1));
    assertThat(summaries(both.inPasses()))
        .isEqualTo(summaries(both.inMemory()))
        .anyMatch(text -> text.endsWith("were filled in 1,092 rows."));
    assertThat(
            summaries(
                inPasses(QUANTILE, Y.withFeatures(List.of("size", "age", "kind")), RAW, SAMPLED)))
        .contains("Rare categories were pooled: 120 of \"kind\".")
        .filteredOn(text -> text.startsWith("Missing cells"))
        .containsExactly("Missing cells of \"size\", \"age\", \"kind\" were filled in 1,310 rows.");
  }

  @Test
  void aFocusIsNeitherFilledNorPooled() {
    Table table =
        RAW.with(text("kind", i -> i == 5 ? "once" : i % 9 == 0 ? "" : i % 3 == 0 ? "a" : "b"));
    TailModel model =
        inPasses(
            QUANTILE,
            Y.withFeatures(List.of("kind", "size")).withFocus(List.of("kind")),
            table,
            SAMPLED);
    assertThat(categories(model, "kind")).containsExactly("b", "a", "once");
    assertThat(model.warnings())
        .anyMatch(text -> text.startsWith("Skipped 1,334 rows"))
        .anyMatch(text -> text.contains("stand behind \"kind=once\""));
  }

  @Test
  void aCurveThatTheSampleChoseCostsNoPass() {
    SplittableRandom random = new SplittableRandom(3);
    double[] x = PLAIN.numbers("x");
    Table table =
        PLAIN
            .with(Results.column("y", ROWS, i -> Math.sin(2 * x[i]) + 0.3 * random.nextGaussian()))
            .with(text("kind", i -> "k" + i % 3));
    TailModel model = inPasses(QuantileLearner.withDefaults(), Y, table, SAMPLED);
    assertThat(model.fits().get(0).equations().get(0).terms())
        .anyMatch(term -> term.expression() instanceof Transform.Spline);
    assertThat(Comparison.figures(model, "Passes over the rows").get(0)).isLessThanOrEqualTo(6);
    assertIsTheFitInMemory(model, table, table.column("y"));
  }

  /**
   * Far out on both sides of u, two tiny targets that the sample misses leave the lower shortfall
   * no logarithm.
   */
  @Test
  void aLogScaleOnWhichTheShortfallHasNoFitIsGivenUp() {
    SplittableRandom random = new SplittableRandom(4);
    double[] x = PLAIN.numbers("x");
    double[] z = PLAIN.numbers("z");
    IntPredicate far = i -> i == 5_000 || i == 7_001;
    Table table =
        Table.of(
            Results.column(
                "y",
                ROWS,
                i -> far.test(i) ? 1e-3 : z[i] * Math.exp(x[i] + 0.3 * random.nextGaussian())),
            PLAIN.column("x"),
            PLAIN.column("z"),
            Results.column(
                "u", ROWS, i -> far.test(i) ? 160 * (i % 2 - 0.5) : random.nextGaussian()));
    FitOptions low = Y.withLevels(Levels.of(0.1));
    Learner shortfall = ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE);
    assertThat(link(inPasses(QUANTILE, low, table, SAMPLED))).isEqualTo(Link.LOG);
    TailModel model = inPasses(shortfall, low, table, SAMPLED);
    assertThat(model.fits().get(0).equations())
        .hasSize(2)
        .allMatch(equation -> equation.link() == Link.IDENTITY || equation.gap());
    assertIsTheFitInMemory(model, table, table.column("y"));
  }

  @Test
  void whatNeedsAPenaltyStopsByName() {
    Table shops = PLAIN.with(text("shop", i -> "s" + i % 1_100));
    Budget small = new Budget(1 << 21, 4_000);
    assertThatThrownBy(() -> inPasses(QUANTILE, Y.withPenalty(new Penalty(0.01)), PLAIN, small))
        .hasMessageContainingAll(
            "not with a value under " + Words.setting("Penalty"), "more memory");
    assertThatThrownBy(() -> inPasses(QUANTILE, Y, shops, small))
        .hasMessageContainingAll(
            "penalty", "\"shop\" has too many categories", "leave it out", "more memory");
    Table workers = PLAIN.with(text("worker", i -> "w" + i % 300));
    FitOptions focus = Y.withFocus(List.of("x"));
    assertThatThrownBy(() -> inPasses(QUANTILE, focus.withLevels(Levels.of(0.95)), workers, small))
        .hasMessageContainingAll("beside a focus", "\"worker\"", "choose none");
    FitOptions far = Y.withLevels(Levels.of(0.995));
    assertThatThrownBy(
            () -> inPasses(QUANTILE, far, PLAIN.with(text("shop", i -> "s" + i % 40)), small))
        .hasMessageContainingAll("tail has too few rows", "choose none");
  }

  @Test
  void whatNeedsAPenaltyIsFittedInMemoryIfThereIsRoom() {
    Table few =
        PLAIN.with(text("shop", i -> "s" + i % 30)).select(IntStream.range(0, 900).toArray());
    Analysis analysis = new Analysis(QUANTILE, Y.withLevels(Levels.of(0.95)));
    CutTable cut = CutTable.even(few, 3);
    assertThat(
            Results.json(
                new LargeAnalysis(analysis, Comparison.TIGHT)
                    .run(cut, Execution.sequential())
                    .model()))
        .isEqualTo(Results.json(analysis.fit(few, Execution.sequential())))
        .contains("a penalty");
  }

  @Test
  void aTailThatIsThinInTheSampleAloneTakesNoPenalty() {
    Table workers = PLAIN.with(text("worker", i -> "w" + i % 40));
    TailModel model = inPasses(QUANTILE, Y.withFocus(List.of("x")), workers, Comparison.TIGHT);
    assertThat(categories(model, "worker")).hasSize(40);
  }

  private static TailModel inPasses(
      Learner learner, FitOptions options, Table table, Budget budget) {
    TailModel model =
        new LargeAnalysis(new Analysis(learner, options), budget)
            .run(CutTable.ragged(table, 5, 1), Execution.sequential())
            .model();
    assertThat(Results.notes(model, "Passes over the rows")).isNotEmpty();
    return model;
  }

  /** Its quantile against the textbook fit to the columns that its terms make of the raw rows. */
  private static void assertIsTheFitInMemory(TailModel model, Table raw, Column target) {
    GroupFit fit = model.fits().get(0);
    Equation found =
        fit.equations().stream()
            .filter(e -> e.measure() == Measure.QUANTILE)
            .findFirst()
            .orElseThrow();
    RawColumns prepared = new RawColumns(fit.prepared(raw).columns(), raw.rows());
    Table design = Table.of(target);
    for (Term term : found.terms()) {
      design = design.with(new NumberColumn(term.label(), prepared.values(term.expression())));
    }
    FitOptions textbook =
        Textbook.of("y")
            .withFolds(0)
            .withLevels(Levels.of(found.level().level()))
            .withFeatures(found.terms().stream().map(Term::label).toList());
    Equation expected = Results.fit(QUANTILE, textbook, design).fits().get(0).equations().get(0);
    assertThat(found.intercept())
        .isCloseTo(expected.intercept(), within(1e-7 * (1 + Math.abs(expected.intercept()))));
    assertThat(slopes(found)).containsExactly(slopes(expected), within(1e-7));
  }

  private static double[] slopes(Equation equation) {
    return equation.coefficients().stream().skip(1).mapToDouble(b -> b).toArray();
  }

  private static Link link(TailModel model) {
    return model.fits().get(0).equations().get(0).link();
  }

  private static List<String> categories(TailModel model, String name) {
    List<Feature> features = model.fits().get(0).features();
    return features.get(Feature.position(features, name)).categories();
  }

  private static List<String> summaries(TailModel model) {
    return model.messages().stream().map(Message::summary).toList();
  }

  private static TextColumn text(String name, IntFunction<String> cell) {
    return TextColumn.of(name, IntStream.range(0, ROWS).mapToObj(cell).toList());
  }
}
