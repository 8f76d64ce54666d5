package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.model.Coefficient;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Listing;
import org.junit.jupiter.api.Test;

/**
 * Pages of penalised fits and of a focus, in which only "big", "small" and "asked" have effects.
 */
class WideReportTest {
  private static final int ROWS = 300;
  private static final Table WIDE = wide();
  private static final FitOptions SHRUNK =
      Examples.options("y", 0.5).withPenalty(Penalty.parse("0.06"));

  /** "big" has the smaller coefficient, and the larger effect. */
  private static Table wide() {
    Random random = new Random(1);
    List<NumberColumn> columns = new ArrayList<>();
    for (int j = 0; j < 40; j++) {
      columns.add(Examples.numbers("noise " + j, ROWS, i -> random.nextGaussian()));
    }
    NumberColumn small = Examples.numbers("small", ROWS, i -> random.nextGaussian());
    NumberColumn big = Examples.numbers("big", ROWS, i -> 100 * random.nextGaussian());
    NumberColumn asked = Examples.numbers("asked", ROWS, i -> i % 2);
    columns.addAll(List.of(small, big, asked));
    columns.add(
        Examples.numbers(
            "y",
            ROWS,
            i -> 2 * small.values()[i] + 0.05 * big.values()[i] + i % 2 + random.nextGaussian()));
    return Table.of(columns);
  }

  @Test
  void shrunkEffectsAreRankedBySizeAndNeverCalledUnclear() {
    Examples.Fitted fitted = Examples.quantile(WIDE, SHRUNK);
    Content page = fitted.report().content();
    List<String> zeros =
        fitted.model().fits().get(0).coefficients().stream()
            .filter(row -> row.estimate() == 0)
            .map(Coefficient::variable)
            .toList();

    assertThat(page.choices().line()).contains("penalty");
    assertThat(page.reading().get(0)).contains("\"big\"", "(shrunk)");
    assertThat(page.reading()).noneMatch(sentence -> sentence.contains("clear"));
    assertThat(page.notes()).anyMatch(note -> note.contains("\"Focus\""));
    assertThat(page.figures().get(0).panels().get(0).x().categories()).startsWith("big", "small");
    assertThat(zeros).hasSizeGreaterThan(20);
    assertThat(
            page.listings().stream()
                .filter(table -> !table.title().equals("Settings"))
                .flatMap(table -> table.rows().stream())
                .flatMap(List::stream))
        .contains("big")
        .doesNotContainAnyElementsOf(zeros);
  }

  @Test
  void theFocusLeadsWithItsIntervalAndTheControlsFoldAway() {
    Content page = Examples.quantile(WIDE, SHRUNK.withFocus(List.of("asked"))).report().content();

    assertThat(page.reading().get(0))
        .matches("With \"asked\" at 1 rather than 0, .* higher by .* \\(.* to .*\\)\\.");
    assertThat(page.answers().get(0).rows())
        .singleElement()
        .satisfies(row -> assertThat(row).startsWith("asked"));
    assertThat(page.figures().get(0).panels().get(0).x().categories()).containsExactly("asked");
    assertThat(page.figures().get(1).title()).endsWith("by asked");
    assertThat(page.listings())
        .filteredOn(table -> table.title().equals("Controls"))
        .singleElement()
        .matches(Listing::folded);
  }

  @Test
  void percentagesAndTheTargetsUnitsNeverShareAnAxis() {
    Examples.Fitted fitted =
        Examples.quantile(
            ExampleData.STAYS.table(),
            RawTables.options("cost", 0.9).withLogTarget(true).withSquare(List.of("age")));
    double average =
        fitted.model().fits().get(0).coefficients().stream()
            .filter(row -> row.variable().equals("average effect of age"))
            .findFirst()
            .orElseThrow()
            .estimate();
    Figure forest =
        fitted.coefficients(
            CoefficientOptions.withDefaults().withVariables(List.of("age", "emergency")));

    assertThat(forest.panels())
        .extracting(panel -> panel.y().label())
        .containsExactly("Change in cost", "Change in cost, %");
    assertThat(forest.panels().get(0).series().get(0).points().y()).containsExactly(average);
  }

  @Test
  void anAverageEffectThatRepeatsACoefficientIsNotListed() {
    Examples.Fitted fitted =
        Examples.quantile(WIDE, RawTables.options("y", 0.5).withFeatures(List.of("big", "small")));

    assertThat(fitted.model().fits().get(0).coefficients())
        .anyMatch(row -> row.variable().equals("average effect of big"));
    assertThat(fitted.report().toJson()).doesNotContain("average effect of");
  }
}
