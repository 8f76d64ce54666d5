package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.extremereg.tests.flow.Kind;
import org.junit.jupiter.api.Test;

/** Rows that depend on one another, by a column that is not among the features. */
@NeedsKnime
class DependenceTest extends InWorkflow {
  private static final Map<String, Object> SETTINGS =
      Map.of("target", "y", "features", List.of("x"), "levels", "0.5");
  private final Random random = new Random(1);

  /** How many times larger the default standard error is than that of independent rows. */
  private double widening(Path file) throws Exception {
    CsvFit fit = CsvFit.of(flow, Kind.QUANTILE, file, ',', SETTINGS);
    double error = fit.number("Std. Err.", "x");
    assertThat(fit.learner().status().message()).isEmpty();

    fit.learner().set("dependence", "NONE").run();
    return error / fit.number("Std. Err.", "x");
  }

  @Test
  void aRepeatedIdentifierWidensTheIntervals() throws Exception {
    double[] subjects = DoubleStream.generate(random::nextGaussian).limit(60).toArray();
    Path file =
        CsvFit.file(
            knime,
            "patient_id,x,y",
            720,
            row ->
                (1000 + row / 12)
                    + ","
                    + row / 12 % 2
                    + ","
                    + (subjects[row / 12] + 0.3 * random.nextGaussian()));

    assertThat(widening(file)).isGreaterThan(2);
  }

  @Test
  void aTimeColumnWidensTheIntervals() throws Exception {
    double[] state = new double[2];
    Path file =
        CsvFit.file(
            knime,
            "date,x,y",
            1000,
            row -> {
              Arrays.setAll(state, j -> 0.9 * state[j] + random.nextGaussian());
              return LocalDate.of(2020, 1, 1).plusDays(row) + "," + state[0] + "," + state[1];
            });

    assertThat(widening(file)).isGreaterThan(1.5);
  }
}
