package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.assertj.core.data.Offset;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Targets that were cut off. Before the cut, every quantile of y rises by 2 with a unit of x. */
@NeedsKnime
class CensoringTest extends InWorkflow {
  private static final int ROWS = 1000;
  private static final Offset<Double> SAMPLING_ERROR = within(0.15);
  private final Random random = new Random(1);

  private static double x(int row) {
    return 10.0 * row / ROWS;
  }

  /** {@code cells} gives those after x, from the value before the cut. */
  private Path file(String header, DoubleFunction<String> cells) throws IOException {
    return CsvFit.file(
        knime,
        header,
        ROWS,
        row -> x(row) + "," + cells.apply(10 + 2 * x(row) + 2 * random.nextGaussian()));
  }

  private CsvFit fit(Kind kind, Path file, Map<String, ?> more) throws Exception {
    Map<String, Object> settings = new HashMap<>(Map.of("target", "y", "levels", "0.8"));
    settings.putAll(more);
    return CsvFit.of(flow, kind, file, ',', settings);
  }

  @ParameterizedTest
  @EnumSource(names = {"QUANTILE", "SHORTFALL"})
  void aCapIsFoundAndKeptAndRaisesNoWarning(Kind kind) throws Exception {
    CsvFit fit = fit(kind, file("x,y", y -> "" + Math.min(y, 25)), Map.of());

    assertThat(fit.number("Coeff.", "x")).isCloseTo(2, SAMPLING_ERROR);
    assertThat(fit.learner().status().message()).isEmpty();
    assertThat(fit.learner().view()).contains("fitted as a cap");
    Sheet predicted = flow.add(Kind.PREDICT, fit.learner(), fit.reader()).run().table(0);
    assertThat(predicted.number("Quantile 0.8 (y)", ROWS - 1)).isEqualTo(25);
  }

  @Test
  void straightLinesObeyALimitThatIsTyped() throws Exception {
    Path file = file("x,y", y -> "" + Math.min(y, 25));

    assertThat(
            fit(Kind.QUANTILE, file, Map.of("shape", "LINEAR", "limit", "25"))
                .number("Coeff.", "x"))
        .isCloseTo(2, SAMPLING_ERROR);
  }

  @Test
  void openCasesAreMarkedByAColumnOrByTheirOwnLimit() throws Exception {
    Path file =
        file(
            "x,y,open,cap",
            y -> {
              double cap = 15 + 30 * random.nextDouble();
              return Math.min(y, cap) + "," + (y > cap) + "," + cap;
            });
    CsvFit fit = fit(Kind.QUANTILE, file, Map.of("censored", "open", "features", List.of("x")));

    assertThat(fit.number("Coeff.", "x")).isCloseTo(2, SAMPLING_ERROR);
    assertThat(fit.learner().view()).contains("open cases are not final");
    assertThat(new Dialog(fit.learner().dialog()).choices("features")).containsExactly("x", "cap");

    Sheet marked = fit.learner().table(1);
    Node limited = fit.learner().set(Map.of("censored", "<none>", "limitColumn", "cap"));
    assertThat(limited.run().table(1)).isEqualTo(marked);
  }

  @Test
  void aValueBelowTheDetectionLimitIsCensored() throws Exception {
    CsvFit fit = fit(Kind.QUANTILE, file("x,y", y -> y < 16.5 ? "<16.5" : "" + y), Map.of());

    assertThat(fit.reader().table(0).column("y").type()).isEqualTo(Sheet.Type.STRING);
    assertThat(fit.number("Coeff.", "x")).isCloseTo(2, SAMPLING_ERROR);
    assertThat(flow.add(Kind.CURVE_VIEW, fit.learner(), fit.reader()).run().png(0)).isNotEmpty();
  }
}
