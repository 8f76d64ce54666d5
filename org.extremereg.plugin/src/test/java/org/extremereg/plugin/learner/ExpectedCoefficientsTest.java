package org.extremereg.plugin.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dialog must foresee what the fit itself accepts and refuses. */
class ExpectedCoefficientsTest {
  private static final Table STAYS = ExampleData.STAYS.table();
  private static final ExpectedCoefficients EXPECTED =
      new ExpectedCoefficients(
          STAYS.schema().columns().stream().filter(c -> !c.name().equals("cost")).toList(),
          feature -> STAYS.column(feature).asCategories().categories().stream().skip(1).toList());

  private static void fit(String entry) {
    FitOptions options =
        FitOptions.of("cost")
            .withShape(ShapeChoice.LINEAR)
            .withLevels(Levels.of(0.5))
            .withFolds(0)
            .withSquare(List.of("age"));
    new Analysis(QuantileLearner.withDefaults().withTest(List.of(entry)), options)
        .fit(STAYS, Execution.sequential());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ward",
        "Age = severity",
        "severity=-1.5",
        "Intercept=0",
        "ward=general",
        "ward=general=100",
        "ward=general=ward=surgery",
        "age^2",
        "age^2=0.5",
        "average effect of age=1"
      })
  void acceptsWhatTheFitTests(String entry) {
    assertThatCode(() -> fit(entry)).doesNotThrowAnyException();
    assertThat(EXPECTED.meaning(entry)).endsWith(".");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "agee=1",
        "age=",
        "=age",
        "1=age",
        "age>0",
        "age=age",
        "age=sevrity",
        "cost=1",
        "ward=1",
        "ward=cardiology=0",
        "ward=generall=0",
        "log(height)=1"
      })
  void refusesWhatTheFitRefuses(String entry) {
    assertThatThrownBy(() -> fit(entry)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> EXPECTED.meaning(entry)).isInstanceOf(InputException.class);
  }

  @Test
  void tellsACategoryFromItsValue() {
    assertThat(EXPECTED.meaning("ward=general")).isEqualTo("\"ward=general\" has no effect.");
    assertThat(EXPECTED.meaning("ward=general=100"))
        .isEqualTo("The coefficient of \"ward=general\" is 100.");
  }
}
