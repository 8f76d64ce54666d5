package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.report.Examples.numbers;
import static org.extremereg.report.Examples.options;
import static org.extremereg.report.Examples.series;
import static org.extremereg.report.Examples.texts;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.report.Examples.Fitted;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Panel;
import org.junit.jupiter.api.Test;

class SelfCheckReportTest {
  private final Random random = new Random(1);

  /** Group "curved" follows a parabola in x, and group "straight" a line. */
  private final Table data =
      Table.of(
          texts("g", 2000, i -> i < 1000 ? "curved" : "straight"),
          numbers("x", 2000, i -> i % 50),
          numbers(
              "y",
              2000,
              i -> (i < 1000 ? Math.pow(i % 50 - 25, 2) / 50 : i % 50) + random.nextGaussian()));

  private Fitted fit(int from, int to, FitOptions options) {
    return Examples.quantile(
        data.select(IntStream.range(from, to).toArray()), options.withFeatures(List.of("x")));
  }

  @Test
  void aMissOpensThePageOnceAndItsChartShowsWhere() {
    Fitted fitted = fit(0, 1000, options("y", 0.5).withFolds(5));
    Content page = fitted.report().content();
    Panel chart = page.figures().get(1).panels().get(0);
    double[] below = series(chart, "Missed").points().y();

    assertThat(page.headline().tone()).isEqualTo(Headline.Tone.BAD);
    assertThat(page.headline().reasons().get(0)).contains("\"x\"", "\"Shape\"");
    assertThat(fitted.model().warnings()).hasSize(1);
    assertThat(page.warnings()).isEmpty();
    assertThat(chart.rules()).containsExactly(50.0);
    assertThat(Math.abs(below[0] - below[below.length / 2])).isGreaterThan(90);
    assertThat(fitted.report().html())
        .containsSubsequence("misses its self-check", "In plain words");
  }

  @Test
  void aRightModelPassesAndAnUncheckedOneClaimsNothing() {
    Content checked = fit(1000, 2000, options("y", 0.9).withFolds(5)).report().content();
    Content unchecked = fit(1000, 2000, options("y", 0.9)).report().content();

    assertThat(checked.headline().tone()).isEqualTo(Headline.Tone.GOOD);
    assertThat(checked.headline().reasons())
        .last()
        .asString()
        .matches(
            "Of all 1,000 held-out rows together, (9|10).\\d% lay above the 90% quantile \\(10% should\\).");
    assertThat(unchecked.headline()).isEqualTo(Headline.NONE);
    assertThat(unchecked.figures()).hasSize(checked.figures().size() - 1);
  }

  @Test
  void ofSeveralGroupsThoseThatMissAreNamed() {
    Headline headline =
        fit(0, 2000, options("y", 0.5).withFolds(5).withGroup("g")).report().content().headline();

    assertThat(headline.sentence()).isEqualTo("The model misses its self-check in 1 of 2 groups.");
    assertThat(headline.reasons())
        .singleElement()
        .asString()
        .startsWith("Where \"g\" is \"curved\"");
  }
}
