package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.report.Examples.numbers;
import static org.extremereg.report.Examples.options;

import java.util.List;
import java.util.Random;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.FitOptions;
import org.junit.jupiter.api.Test;

/** A coefficient compares similar cases, and must not be taken for an effect on the population. */
class SimilarCasesTest {
  private static final String POINTER = "Tail Effect Analysis";
  private final Random random = new Random(1);
  private final Table table =
      Table.of(
          numbers("treated", 600, i -> i % 2),
          numbers("x", 600, i -> i * 7 % 31),
          numbers("z", 600, i -> i * 5 % 17),
          numbers("y", 600, i -> 5 * (i % 2) + i * 7 % 31 + i * 5 % 17 + random.nextGaussian()));

  @Test
  void besideOtherFeaturesAQuantileIsThatOfSimilarCases() {
    assertThat(quantile("treated", "x"))
        .contains(
            "With \"treated\" at 1 rather than 0, the 90% quantile of \"y\" among similar cases is higher")
        .containsOnlyOnce(POINTER);
  }

  @Test
  void aTreatmentAloneComparesTheWholeArms() {
    assertThat(quantile("treated"))
        .contains("the 90% quantile of \"y\" is higher")
        .doesNotContain("similar", POINTER);
  }

  @Test
  void withoutATwoValuedFeatureNothingPointsToThePopulation() {
    assertThat(quantile("x", "z")).contains("among similar cases").doesNotContain(POINTER);
  }

  @Test
  void bothOfTheCompliersEffectsAreAmongSimilarCasesUnlessThereAreNoFeatures() {
    List<String> plain = Reading.of(Examples.COMPLIER.get().model());
    List<String> adjusted =
        Reading.of(
            Examples.fit(
                    ComplierLearner.withDefaults("trained", "offered")
                        .withRandomised(true)
                        .withReplicates(20),
                    options("earnings", 0.25).withFeatures(List.of("age")),
                    ExampleData.TRIAL.table())
                .model());

    assertThat(adjusted.subList(0, 2))
        .allMatch(s -> s.contains("\"earnings\" among similar cases by"));
    assertThat(adjusted).filteredOn(s -> s.contains(POINTER)).hasSize(1);
    assertThat(String.join(" ", plain)).contains("raises").doesNotContain("similar", POINTER);
  }

  private String quantile(String... features) {
    FitOptions options = options("y", 0.9).withFeatures(List.of(features));
    return String.join(" ", Reading.of(Examples.quantile(table, options).model()));
  }
}
