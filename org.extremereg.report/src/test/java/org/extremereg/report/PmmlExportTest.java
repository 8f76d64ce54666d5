package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.extremereg.report.Examples.options;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Source;
import org.extremereg.core.design.Term;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.report.Examples.Fitted;
import org.extremereg.report.parts.ModelParts;
import org.jpmml.evaluator.Evaluator;
import org.jpmml.evaluator.EvaluatorUtil;
import org.jpmml.evaluator.LoadingModelEvaluatorBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The documents are scored by JPMML-Evaluator, which shares no code with the predictor. */
class PmmlExportTest {
  private static final PmmlExport EXPORT = PmmlExport.withDefaults();
  private static final Offset<Double> ROUNDING = within(1e-9);

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "COMPLIER", "AWKWARD_NAMES"})
  void everyMeasureAndLevelScoresAsThePredictorDoes(Examples example) throws Exception {
    Fitted fitted = example.get();
    for (Output output : Output.of(fitted.model().spec())) {
      PmmlExport export = EXPORT.withMeasure(output.measure()).withLevel(output.level().level());
      assertScoresAlike(export.of(fitted.model()), fitted);
    }
  }

  /** One document cannot see another, so the predictor's ordering is repeated here. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.9})
  void aShortfallScoresAlikeOnceItIsKeptBeyondItsQuantile(double level) throws Exception {
    Fitted stays = Examples.SHORTFALL.get();
    PmmlDocument quantile = EXPORT.withLevel(level).withMeasure(Measure.QUANTILE).of(stays.model());
    PmmlDocument shortfall = EXPORT.withLevel(level).of(stays.model());
    double[] q = scores(quantile, stays.data());
    double[] es = scores(shortfall, stays.data());
    Arrays.setAll(es, i -> level < 0.5 ? Math.min(es[i], q[i]) : Math.max(es[i], q[i]));

    assertThat(q).containsExactly(stays.predictions().numbers(quantile.target()), ROUNDING);
    assertThat(es).containsExactly(stays.predictions().numbers(shortfall.target()), ROUNDING);
    assertThat(shortfall.xml()).contains("not put in order");
  }

  @Test
  void aNumberTreatedAsCategoriesScoresAlike() throws Exception {
    Fitted fitted =
        Examples.quantile(
            ExampleData.STAYS.table(), options("cost", 0.9).withNominal(List.of("severity")));
    PmmlDocument document = EXPORT.of(fitted.model());

    assertThat(document.inputs()).anyMatch(f -> f.name().equals("severity") && f.nominal());
    assertScoresAlike(document, fitted);
  }

  @Test
  void aSquareNeedsNoDerivedFieldAndSoNoWarning() throws Exception {
    Fitted fitted =
        Examples.quantile(
            ExampleData.STAYS.table(), options("cost", 0.9).withSquare(List.of("age")));
    PmmlDocument document = EXPORT.of(fitted.model());

    assertScoresAlike(document, fitted);
    assertThat(document.xml()).doesNotContain("DerivedField");
    assertThat(document.warnings()).isEmpty();
  }

  @Test
  void splinesLogsAndInteractionsScoreAlikeBeyondTheKnotsToo() throws Exception {
    Table stays =
        ExampleData.STAYS.table().with(Examples.numbers("severity", 2000, i -> 1 + i % 7));
    FitOptions options =
        options("cost", 0.9)
            .withSmooth(List.of("age"))
            .withLog(List.of("severity"))
            .withInteraction("age", "ward")
            .withInteraction("ward", "emergency")
            .withBaseline("ward", "surgery");
    Fitted fitted = Examples.quantile(stays, options);
    PmmlDocument document = EXPORT.of(fitted.model());

    assertScoresAlike(
        document,
        new Fitted(fitted.model(), stays.with(Examples.numbers("age", stays.rows(), i -> i % 120))),
        1e-6);
    assertThat(document.warnings())
        .singleElement()
        .asString()
        .contains("KNIME's Regression Predictor refuses", "a smooth curve in \"age\"");
    Map<String, ?> noAge = Map.of("severity", 2, "ward", "general", "emergency", "no");
    assertThatThrownBy(() -> evaluate(evaluator(document), document, noAge))
        .hasMessageContaining("missing value");
  }

  @Test
  void aLogTargetAndHeldFeaturesScoreAlike() throws Exception {
    Table engel = ExampleData.ENGEL.table();
    Fitted fitted =
        Examples.quantile(
            engel,
            options("foodexp", 0.9)
                .withLogTarget(true)
                .withLog(List.of("income"))
                .withShape(ShapeChoice.AUTO));
    PmmlDocument document = EXPORT.of(fitted.model());

    assertScoresAlike(
        document,
        new Fitted(fitted.model(), Table.of(Examples.numbers("income", 50, i -> 200.0 * (i + 1)))));
    assertThat(document.warnings())
        .singleElement()
        .asString()
        .contains("the log scale of \"foodexp\"");
  }

  @Test
  void categoriesMatchHoweverAFileSpellsTheirValues() throws Exception {
    Table data =
        Table.of(
            Examples.texts("flag", 60, i -> Boolean.toString(i % 2 == 0)),
            Examples.numbers("grade", 60, i -> 3 + i % 3),
            Examples.texts("code", 60, i -> i % 5 < 2 ? "07" : "7"),
            Examples.numbers(
                "y",
                60,
                i -> (i % 2 == 0 ? 10 : 0) + 100 * (i % 3) + (i % 5 < 2 ? 1000 : 0) + Math.sin(i)));
    Fitted fitted = Examples.quantile(data, options("y", 0.5).withNominal(List.of("grade")));
    PmmlDocument document = EXPORT.of(fitted.model());
    Evaluator evaluator = evaluator(document);

    assertThat(evaluate(evaluator, document, Map.of("flag", "TRUE", "grade", "4.0", "code", "07")))
        .isCloseTo(1110, within(2.0));
    assertThat(evaluate(evaluator, document, Map.of("flag", "False", "grade", "5.00", "code", "7")))
        .isCloseTo(200, within(2.0));
  }

  @Test
  void gapsRareAndUnseenCategoriesAndDatesScoreAlike() throws Exception {
    Fitted fitted =
        Examples.quantile(
            RawTables.stays(), RawTables.options("cost", 0.5).withInteraction("age", "ward"));
    PmmlDocument document = EXPORT.of(fitted.model());
    Table fresh =
        Table.of(
            Examples.numbers("age", 60, i -> i % 4 == 0 ? Double.NaN : 3 * i),
            Examples.texts(
                "ward", 60, i -> List.of("general", "surgery", "", "new", "(other)").get(i % 5)),
            Examples.texts("site", 60, i -> List.of("north", "", "east").get(i % 3)),
            dates(60));

    assertScoresAlike(document, fitted, 1e-6);
    assertScoresAlike(document, new Fitted(fitted.model(), fresh), 1e-6);
    assertThat(document.xml()).doesNotContain(RawTables.RARE);
    assertThat(document.inputs())
        .extracting(Feature::name)
        .containsExactlyInAnyOrder("age", "ward", "site", "admitted");
    assertThat(document.warnings())
        .singleElement()
        .asString()
        .contains("refuses", "the dates of \"admitted\"");
  }

  /** The equation is written by hand, so that the test does not depend on what a search keeps. */
  @ParameterizedTest
  @EnumSource(Source.Calendar.Part.class)
  void eachCalendarPartScoresAlike(Source.Calendar.Part part) throws Exception {
    List<String> kept = part.categories().subList(1, part.categories().size());
    Feature feature =
        new Feature("part", kept, null, new Source.Calendar("admitted", part, kept.get(0)));
    List<Term> terms =
        kept.stream()
            .skip(1)
            .map(name -> new Term(name, new Expression.Indicator("part", name)))
            .toList();
    TailModel like =
        Examples.quantile(
                RawTables.stays(), RawTables.options("cost", 0.5).withFeatures(List.of("admitted")))
            .model();
    Equation equation =
        Equation.of(
            Measure.QUANTILE,
            like.spec().levels().get(0),
            terms,
            Collections.nCopies(terms.size(), 0.0),
            IntStream.rangeClosed(0, terms.size()).asDoubleStream().boxed().toList(),
            List.of(),
            Double.NaN,
            Link.IDENTITY,
            0);
    GroupFit fit =
        like.fits().get(0).withFeatures(List.of(feature)).withEquations(List.of(equation));
    TailModel model = new TailModel(like.spec(), Map.of(), List.of(fit), List.of(), List.of(), "");

    assertScoresAlike(EXPORT.of(model), new Fitted(model, Table.of(dates(400))));
  }

  /** From 1965 to beyond the training rows: days, minutes, seconds and gaps. */
  private static DateColumn dates(int rows) {
    double[] units = {86_400_000, 60_000, 1000, Double.NaN};
    double start = DateColumn.toMillis(LocalDate.of(1965, 1, 1));
    return new DateColumn(
        "admitted",
        IntStream.range(0, rows)
            .mapToDouble(
                i -> units[i % 4] * Math.floor((start + 2.0123456789e12 * i / rows) / units[i % 4]))
            .toArray());
  }

  @Test
  void aDefaultModelOfCompleteRowsFillsNewRowsWithNoDerivedField() throws Exception {
    Table complete =
        Table.of(
            Examples.numbers("x", 300, i -> i % 37),
            Examples.numbers("grade", 300, i -> i % 4 == 0 ? 3 : 4),
            Examples.numbers("y", 300, i -> i % 37 + (i % 4 == 0 ? 9 : 0) + Math.sin(i)));
    Fitted fitted =
        Examples.quantile(
            complete,
            RawTables.options("y", 0.5).withNominal(List.of("grade")).withMissingValueCodes("-99"));
    PmmlDocument document = EXPORT.of(fitted.model());
    double[] x = {Double.NaN, -99, 5, 500};
    double[] grade = {3, 7, Double.NaN, -99};

    assertScoresAlike(
        document,
        new Fitted(
            fitted.model(), Table.of(new NumberColumn("x", x), new NumberColumn("grade", grade))));
    assertThat(document.xml()).doesNotContain("DerivedField");
  }

  @Test
  void aModelWithNoFeaturesScoresAlike() throws Exception {
    Fitted fitted =
        Examples.quantile(
            ExampleData.ENGEL.table(), options("foodexp", 0.9).withFeatures(List.of()));
    assertScoresAlike(EXPORT.of(fitted.model()), fitted);
  }

  @Test
  void eachGroupScoresItsOwnRowsAlike() throws Exception {
    Table stays = ExampleData.STAYS.table();
    Fitted all = Examples.quantile(stays, options("cost", 0.9).withGroup("ward"));
    for (int[] rows : stays.column("ward").asCategories().rowsByCategory()) {
      PmmlDocument document = EXPORT.withGroup(stays.column("ward").text(rows[0])).of(all.model());
      assertThat(document.warnings()).isEmpty();
      assertScoresAlike(document, new Fitted(all.model(), stays.select(rows)));
    }
    assertThatThrownBy(() -> EXPORT.of(all.model()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("one group", "\"Group\"", "\"surgery\"");
  }

  @Test
  void aLaggedModelGivesThePredictorsForecastAheadAndSaysSo() throws Exception {
    Fitted fitted = Examples.TIMESERIES.get();
    PmmlDocument document = EXPORT.withMeasure(Measure.QUANTILE).of(fitted.model());

    assertThat(document.warnings()).singleElement().asString().contains("1 period after");
    assertScores(
        document,
        fitted.data(),
        fitted.predictions().numbers(document.target() + " 1 period ahead"));
  }

  @Test
  void choosesTheShortfallAtTheMostExtremeLevelAndSaysSo() {
    PmmlDocument document = EXPORT.of(Examples.SHORTFALL.get().model());

    assertThat(document.target()).isEqualTo("Expected shortfall 0.9 (cost)");
    assertThat(document.warnings()).isEmpty();
    assertThat(document.messages())
        .singleElement()
        .extracting(Message::text)
        .asString()
        .contains("holds 0.9");
  }

  @ParameterizedTest
  @CsvSource({"1, 0.995, LOG", "-1, 0.005, NEGATIVE_LOG"})
  void aFarTailsFactorsScoreAlike(int sign, double level, Link link) throws Exception {
    Table claims = ExampleData.CLAIMS.table();
    double[] sizes = claims.numbers("claim");
    Fitted fitted =
        Examples.fit(
            FarTailLearner.withDefaults(),
            options("claim", level),
            claims.with(Examples.numbers("claim", sizes.length, i -> sign * sizes[i])));

    assertThat(ModelParts.links(fitted.model().fits().get(0))).containsOnly(link);
    assertScoresAlike(EXPORT.of(fitted.model()), fitted, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"0.99,0", "0.99,0.5", "0.01,0.5"})
  void yearlyMaximaScoreAlike(double level, double rise) throws Exception {
    Fitted fitted =
        Examples.fit(
            FarTailLearner.withDefaults(),
            FitOptions.of("level").withLevels(Levels.of(level)),
            YearlyPageTest.maxima(rise));

    assertScoresAlike(EXPORT.of(fitted.model()), fitted, 1e-6);
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "EXPECTED_SHORTFALL"})
  void aCapScoresAlikeAndKeepsKnimesPredictorOut(Measure measure) throws Exception {
    Fitted capped = BoundedTables.capped();
    PmmlDocument document = EXPORT.withMeasure(measure).of(capped.model());

    assertScoresAlike(document, capped);
    assertThat(scores(document, capped.data())).contains(30);
    assertThat(document.xml()).contains("generalizedLinear");
    assertThat(document.warnings()).singleElement().asString().contains("refuses");
  }

  @Test
  void aFloorThatTheLineNeverReachesKeepsNoEngineOut() throws Exception {
    Random random = new Random(1);
    Table data =
        Table.of(
            Examples.numbers("x", 300, i -> i % 37),
            Examples.numbers("y", 300, i -> 10 + i % 37 + random.nextGaussian()));
    PmmlDocument document = EXPORT.of(Examples.quantile(data, RawTables.options("y", 0.5)).model());

    assertThat(document.xml()).contains("\"generalLinear\"", "min=\"0.0\"");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aShortfallWithAGapScoresAlikeBeyondTheTrainingRangeToo(int sign) throws Exception {
    TailModel model = BoundedTables.zeros(sign).model();
    PmmlDocument document = EXPORT.of(model);

    assertThat(document.warnings()).singleElement().asString().contains("refuses", "the gap");
    assertScoresAlike(
        document, new Fitted(model, Table.of(Examples.numbers("x", 40, i -> 0.5 * i - 5))));
  }

  @Test
  void refusesCurvesAndNamesThatXmlCannotCarry() {
    assertThatThrownBy(() -> EXPORT.check(Examples.EXTREMILE.get().model().spec()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("only a linear model");
    Fitted bell = Examples.quantile(Examples.named("y", "a\u0007b", "c"), options("y", 0.5));
    assertThatThrownBy(() -> EXPORT.of(bell.model()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"a[U+0007]b\"");
  }

  private static void assertScoresAlike(PmmlDocument document, Fitted fitted) throws Exception {
    assertScores(document, fitted.data(), fitted.predictions().numbers(document.target()));
  }

  private static void assertScoresAlike(PmmlDocument document, Fitted fitted, double tolerance)
      throws Exception {
    assertThat(scores(document, fitted.data()))
        .containsExactly(fitted.predictions().numbers(document.target()), within(tolerance));
  }

  private static void assertScores(PmmlDocument document, Table data, double[] expected)
      throws Exception {
    assertThat(scores(document, data)).containsExactly(expected, ROUNDING);
  }

  private static Evaluator evaluator(PmmlDocument document) throws Exception {
    assertThat(document.xml()).matches("\\p{ASCII}*");
    return new LoadingModelEvaluatorBuilder()
        .load(new ByteArrayInputStream(document.xml().getBytes(StandardCharsets.UTF_8)))
        .build();
  }

  private static Double evaluate(Evaluator evaluator, PmmlDocument document, Map<String, ?> row) {
    return (Double) EvaluatorUtil.decode(evaluator.evaluate(row).get(document.target()));
  }

  private static double[] scores(PmmlDocument document, Table data) throws Exception {
    Evaluator evaluator = evaluator(document);
    double[] scores = new double[data.rows()];
    for (int row = 0; row < data.rows(); row++) {
      Map<String, Object> fields = new HashMap<>();
      for (Feature feature : document.inputs()) {
        Column column = data.column(feature.name());
        Object cell =
            column instanceof NumberColumn numbers && !feature.nominal()
                ? (Object) numbers.values()[row]
                : column.text(row);
        fields.put(feature.name(), column.isMissing(row) ? null : cell);
      }
      scores[row] = evaluate(evaluator, document, fields);
    }
    return scores;
  }
}
