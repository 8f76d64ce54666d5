package org.extremereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EffectCommandTest {
  private static final String STAYS = "effect example:stays --target cost --treatment ";

  @TempDir Path folder;

  private Run run(String line) {
    return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of("--out", folder)).toArray());
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  @Test
  void itWritesARowForEachGroupArmMeasureAndLevel() throws IOException {
    run(STAYS + "ward --control general --group emergency --features age,severity --levels 0.9")
        .assertDone();

    assertThat(lines("effects.csv"))
        .hasSize(1 + 2 * 2 * 2)
        .startsWith(
            "Group,Measure,Level,Tail,Arm,Control value,Arm value,Effect,Std. Err.,P-value,Lower bound,Upper bound,Band lower,Band upper,Raw difference,Explained,Rows needed per arm");
    assertThat(lines("balance.csv"))
        .hasSize(1 + 2 * 2 * 2)
        .anyMatch(line -> line.startsWith("yes,surgery,severity,"));
    assertThat(lines("summary.csv")).anyMatch(line -> line.contains("Assignment,observed"));
  }

  @Test
  void anInstrumentGivesTheCompliersEffect() throws IOException {
    Run run =
        run(
            "effect example:trial --target earnings --treatment trained --instrument offered --randomised");

    assertThat(run.assertDone().out()).contains("compliers");
    assertThat(lines("effects.csv"))
        .anyMatch(line -> line.startsWith("Quantile,0.9,upper,1,23120,24545,1425,"));
  }

  @Test
  void rawGapsAreNotCalledEffects() {
    Run run = run(STAYS + "emergency").assertDone();

    assertThat(run.out()).doesNotContain("Effect of", "raises", "lowers");
    assertThat(run.out() + run.err()).contains("raw gaps", "--randomised");
  }

  @Test
  void morePowerNeedsMoreRows() throws IOException {
    List<Double> rows = new ArrayList<>();
    for (String power : List.of("0.8", "95%")) {
      run(STAYS + "emergency --randomised --levels 0.9 --detect -5% --power " + power).assertDone();
      rows.add(Double.valueOf(lines("effects.csv").get(1).replaceFirst(".*,", "")));
    }

    assertThat(rows.get(1) / rows.get(0)).isBetween(1.65, 1.66);
  }

  @Test
  void slipsAreRefusedWithTheirFlag() {
    run(STAYS + "age").assertRefused("\"age\" has more than 10 values");
    run(STAYS + "ward --control icu").assertRefused("\"icu\"", "--control");
    run(STAYS + "ward --detect much").assertRefused("\"much\"", "--detect");
    run(STAYS + "ward --detect 0%").assertRefused("--detect");
    run(STAYS + "ward --detect 5% --power 0.2").assertRefused("--power");
  }
}
