package org.extremereg.core.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.junit.jupiter.api.Test;

/** Lines that cross: the quantiles are −x and x, and the shortfalls are −2 and 2. */
class PredictorTest {
  private static final TailModel MODEL = model();

  @Test
  void putsCrossedLevelsAndShortfallsInOrderAndCountsTheRows() {
    Table rows =
        Table.of(
            new NumberColumn("x", new double[] {1, -1, 3}),
            TextColumn.of("site", List.of("7", "7", "7")));
    Predictor predictor = new Predictor(MODEL, rows.schema(), true);
    Table predictions = predictor.predict(rows, Execution.sequential());
    assertThat(predictions.numbers("Quantile 0.1 (y)")).containsExactly(-1, -1, -3);
    assertThat(predictions.numbers("Quantile 0.9 (y)")).containsExactly(1, 1, 3);
    assertThat(predictions.numbers("Expected shortfall 0.1 (y)")).containsExactly(-2, -2, -3);
    assertThat(predictions.numbers("Expected shortfall 0.9 (y)")).containsExactly(2, 2, 3);
    assertThat(predictions.numbers("Expected shortfall 0.9 (y) lower bound"))
        .containsExactly(1.5, 1.5, 2.5);
    assertThat(predictor.warnings()).isEmpty();
    assertThat(predictor.messages()).singleElement().asString().contains("in order in 2 rows");
  }

  @Test
  void findsAGroupInAnotherSpellingAndWarnsOnceOfUnseenOnesOverAllBatches() {
    Table rows =
        Table.of(
            new NumberColumn("x", new double[] {1, 1, 1}),
            TextColumn.of("site", List.of("07.0", "8", "")));
    Predictor predictor = new Predictor(MODEL, rows.schema(), false);
    predictor.predict(rows, Execution.sequential());
    Table predictions = predictor.predict(rows, Execution.sequential());
    assertThat(predictions.numbers("Quantile 0.9 (y)")).containsExactly(1, Double.NaN, Double.NaN);
    assertThat(predictions.column("Prediction note").text(1))
        .contains("\"8\"", "not in the training data");
    assertThat(predictions.column("Prediction note").text(2)).contains("is missing");
    assertThat(predictor.warnings()).singleElement().asString().contains("missing in 4 rows");
  }

  @Test
  void oneFitAloneNeedsNoGroupColumn() {
    Table rows = Table.of(new NumberColumn("x", new double[] {1.5}));
    Predictor predictor = Predictor.ofFit(MODEL.spec(), MODEL.fits().get(0), rows.schema(), false);
    assertThat(predictor.predict(rows, Execution.sequential()).numbers("Quantile 0.9 (y)"))
        .containsExactly(1.5);
  }

  @Test
  void aGivenNameKeepsOnlyWhatTellsThePredictionsApart() {
    Measure quantile = Measure.QUANTILE;
    Measure shortfall = Measure.EXPECTED_SHORTFALL;
    assertThat(named(List.of(0.9), quantile)).containsExactly("Risk");
    assertThat(named(List.of(0.1, 0.9), quantile)).containsExactly("Risk (0.1)", "Risk (0.9)");
    assertThat(named(List.of(0.9), quantile, shortfall))
        .containsExactly("Risk (Quantile)", "Risk (Expected shortfall)");
    assertThat(named(List.of(0.1, 0.9), quantile, shortfall))
        .doesNotHaveDuplicates()
        .startsWith("Risk (Quantile 0.1)", "Risk (Expected shortfall 0.1)");
  }

  private static List<String> named(List<Double> levels, Measure... measures) {
    var at = levels.stream().map(TailChoice.AUTO::at).toList();
    return Output.columns(
        new ModelSpec(Method.SHORTFALL, "y", List.of(), null, at, List.of(measures), 0.95, null),
        " Risk ");
  }

  private static TailModel model() {
    ModelSpec spec =
        new ModelSpec(
            Method.SHORTFALL,
            "y",
            List.of(ColumnSpec.number("x")),
            "site",
            List.of(TailChoice.AUTO.at(0.1), TailChoice.AUTO.at(0.9)),
            List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL),
            0.95,
            null);
    List<Equation> lines =
        List.of(
            line(Measure.QUANTILE, 0.1, 0, -1),
            line(Measure.QUANTILE, 0.9, 0, 1),
            line(Measure.EXPECTED_SHORTFALL, 0.1, -2, 0),
            line(Measure.EXPECTED_SHORTFALL, 0.9, 2, 0));
    GroupFit fit =
        new GroupFit(
            "7",
            "",
            List.of(new Feature("x", List.of())),
            lines,
            List.of(),
            null,
            List.of(),
            List.of(),
            List.of(),
            new Facts(List.of()),
            List.of());
    return new TailModel(spec, Map.of(), List.of(fit), List.of(), List.of(), "");
  }

  /** A line whose intervals reach 0.5 to either side. */
  private static Equation line(Measure measure, double level, double intercept, double slope) {
    return Equation.of(
        measure,
        TailChoice.AUTO.at(level),
        List.of(new Term("x", new Feature.Use("x", null).expression())),
        List.of(0.0),
        List.of(intercept, slope),
        List.of(List.of(0.0625, 0.0), List.of(0.0, 0.0)),
        2,
        Link.IDENTITY,
        0);
  }
}
