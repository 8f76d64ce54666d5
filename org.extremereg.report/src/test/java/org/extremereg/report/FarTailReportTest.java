package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.report.Examples.numbers;
import static org.extremereg.report.Examples.options;
import static org.extremereg.report.Examples.series;
import static org.extremereg.report.Examples.texts;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.extremereg.core.data.Table;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FarTailReportTest {
  private static final int ROWS = 4_000;

  /** Pareto quantiles of index ¼, three times as large where the kind is "b". */
  private static Table claims(int sign) {
    return Table.of(
        texts("kind", ROWS, i -> i % 2 == 0 ? "a" : "b"),
        numbers(
            "y",
            ROWS,
            i ->
                sign
                    * (1 + 2 * (i % 2))
                    * Math.pow((2 * Math.floorDiv(i, 2) + 1.0) / ROWS, -0.25)));
  }

  private static Content page(TailModel model, @Nullable Table data) {
    return ModelReport.of(model, data, Examples.EXECUTION);
  }

  @ParameterizedTest
  @CsvSource({"1,0.995,above", "-1,0.005,below"})
  void leadsWithFactorsInEitherTail(int sign, double level, String side) {
    Table data = claims(sign);
    TailModel model =
        Examples.fit(FarTailLearner.withDefaults(), options("y", level), data).model();
    Content page = page(model, data);

    assertThat(page.reading().get(0))
        .startsWith("Over all rows together, 1 in 200 values of \"y\" is " + side);
    assertThat(page.reading())
        .anyMatch(
            sentence ->
                sentence.matches(".*\"b\" rather than \"a\".* (2\\.9|3\\.0).* times as large\\."));
    assertThat(page.answers().get(0).rows())
        .extracting(row -> row.get(1))
        .containsExactly("All rows together", "a", "b");
    Points plot = series(page.figures().get(2).panels().get(0), "Rows").points();
    assertThat(plot.y()[20]).isCloseTo(plot.x()[20], withinPercentage(3));
  }

  @Test
  void aModelOfVersionTwoKeepsItsReturnLevels() throws IOException {
    Path file =
        Path.of(
            System.getProperty("extremereg.root", ".."),
            "org.extremereg.core/src/test/resources/models/v2/fartail.json");
    Content page;
    try (InputStream stored = Files.newInputStream(file)) {
      page = page(ModelJson.read(stored), null);
    }

    assertThat(page.reading()).anyMatch(sentence -> sentence.startsWith("Once in 200 years"));
    assertThat(page.answers().get(0).title()).isEqualTo("Passed once in so many years");
    assertThat(page.figures().get(0).panels().get(0).x().label()).contains("years");
  }

  @Test
  void drawsEachGroupOverItsOwnRowsAndNeedsNoRows() {
    Table data = claims(1);
    TailModel model =
        Examples.fit(FarTailLearner.withDefaults(), options("y", 0.995).withGroup("kind"), data)
            .model();
    List<Panel> panels = page(model, data).figures().get(0).panels();

    assertThat(series(panels.get(1), "Rows").points().y()[0])
        .isCloseTo(3 * series(panels.get(0), "Rows").points().y()[0], withinPercentage(1e-9));
    assertThat(page(model, null).figures())
        .extracting(Figure::title)
        .contains("Stability in the threshold")
        .doesNotContain("Quantile plot");
  }
}
