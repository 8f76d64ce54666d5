package org.extremereg.core.quantile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

/** Each general hypothesis against the zero test of a model that is written another way. */
class HypothesisTest {
  private static final int ROWS = 300;
  private static final QuantileLearner NID =
      QuantileLearner.withDefaults().withInference(QuantileInference.NID);
  private static final FitOptions OPTIONS =
      Textbook.of("y").withLevels(Levels.of(0.3)).withFolds(0);
  private static final Table TABLE = table();

  @Test
  void equalSlopesAreAZeroSlopeBesideTheirSum() {
    Table summed =
        TABLE.with(Results.column("a", ROWS, i -> TABLE.numbers("a")[i] + TABLE.numbers("b")[i]));
    TestResult test = test(OPTIONS, TABLE, " A = b");
    assertThat(test.statistic())
        .isCloseTo(test(OPTIONS, summed, "b").statistic(), withinPercentage(1e-6));
    assertThat(test.test()).isEqualTo("Hypothesis: a = b");
    assertThat(test.verdict()).endsWith("the coefficient of a differs from that of b.");
  }

  @Test
  void valuesAreZerosOnceTakenFromTheTarget() {
    Table less =
        TABLE.with(
            Results.column(
                "y", ROWS, i -> TABLE.numbers("y")[i] - 1.5 * TABLE.numbers("a")[i] - 100));
    assertThat(test(OPTIONS, TABLE, "a=1.5", "Intercept=1e2", "b").statistic())
        .isCloseTo(test(OPTIONS, less, "a", "Intercept", "b").statistic(), withinPercentage(1e-6));
  }

  @Test
  void aDummysLabelIsNoEquation() {
    assertThat(test(OPTIONS, TABLE, "zone=2").test()).isEqualTo("Zero: zone=2");
    assertThat(test(OPTIONS, TABLE, "zone=2=-0.5").test()).isEqualTo("Hypothesis: zone=2 = -0.5");
    assertThat(test(OPTIONS, TABLE, "zone=2=zone=3").statistic())
        .isCloseTo(
            test(OPTIONS.withBaseline("zone", "2"), TABLE, "zone=3").statistic(),
            withinPercentage(1e-6));
    assertThatThrownBy(() -> test(OPTIONS, TABLE, "zone=1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no coefficient");
  }

  @Test
  void takesTermsAndAverageEffects() {
    FitOptions curved = OPTIONS.withSquare(List.of("a"));
    TailModel model = Results.fit(NID, curved, TABLE);
    for (String label : List.of("a^2", "average effect of a")) {
      Coefficient row = Results.coefficient(model, Measure.QUANTILE, 0.3, label);
      assertThat(test(curved, TABLE, label).pValue())
          .isCloseTo(row.pValue(), withinPercentage(1e-6));
      assertThat(test(curved, TABLE, label + "=" + row.upper()).pValue())
          .isCloseTo(0.05, within(1e-8));
    }
  }

  @Test
  void dropsWhatIsImpliedAndRefusesWhatContradicts() {
    assertThat(test(OPTIONS, TABLE, "a=b", "a=1", "b=1").degreesOfFreedom()).isEqualTo(2);
    assertThatThrownBy(() -> test(OPTIONS, TABLE, "a=b", "a=1", "b=2"))
        .hasMessageContaining("b = 2 contradicts");
    assertThatThrownBy(() -> test(OPTIONS, TABLE, "a=a"))
        .hasMessageContaining("holds whatever the data");
    assertThatThrownBy(() -> test(OPTIONS, TABLE, "a="))
        .hasMessageContaining("another or a number on the right");
  }

  private static TestResult test(FitOptions options, Table table, String... entries) {
    List<TestResult> tests =
        Results.fit(NID.withTest(List.of(entries)), options, table).fits().get(0).tests();
    return tests.get(tests.size() - 1);
  }

  private static Table table() {
    SplittableRandom random = new SplittableRandom(1);
    double[] a = random.doubles(ROWS, 5, 9).toArray();
    double[] b = random.doubles(ROWS).toArray();
    return Table.of(
        Results.column("a", ROWS, i -> a[i]),
        Results.column("b", ROWS, i -> b[i]),
        TextColumn.of(
            "zone", IntStream.range(0, ROWS).mapToObj(i -> Integer.toString(1 + i % 3)).toList()),
        Results.column("y", ROWS, i -> 100 + 1.5 * a[i] + b[i] + random.nextGaussian()));
  }
}
