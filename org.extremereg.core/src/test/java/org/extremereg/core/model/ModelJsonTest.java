package org.extremereg.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.InputException;
import org.extremereg.core.testing.Results;
import org.extremereg.core.testing.Textbook;
import org.junit.jupiter.api.Test;

class ModelJsonTest {
  private static final TailModel MODEL =
      Results.fit(
          QuantileLearner.withDefaults().withInference(QuantileInference.NID),
          Textbook.of("foodexp"),
          ExampleData.ENGEL.table());
  private static final String SAVED = Results.json(MODEL);

  @Test
  void indentationAndLineEndsAreNoEdit() throws IOException {
    assertThat(read(SAVED.replace("{", "{\r\n  "))).isEqualTo(MODEL);
  }

  @Test
  void recordsTheVersionOfTheBuild() throws IOException {
    String pom = Files.readString(Path.of(System.getProperty("extremereg.root"), "pom.xml"));
    assertThat(pom)
        .containsPattern(
            "<artifactId>extremereg</artifactId>\\s*<version>"
                + Pattern.quote(read(SAVED).software())
                + "[-<]");
  }

  @Test
  void aStoredSpecStatesItsVersion() throws IOException {
    String saved = ModelJson.writeSpec(MODEL.spec());
    assertThat(ModelJson.readSpec(saved)).isEqualTo(MODEL.spec());
    assertThatThrownBy(() -> ModelJson.readSpec(saved.replace("\"version\":3", "\"version\":4")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("newer ExtremeReg");
    for (String damaged :
        List.of(saved.substring(0, 80), saved.replace("\"foodexp\"", "null"), "null", "")) {
      assertThatThrownBy(() -> ModelJson.readSpec(damaged))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void saysWhatIsWrongWithAFile() {
    assertRefused(SAVED.replace("0.6862", "0.7862"), "edited");
    assertRefused(SAVED + "{}", "edited");
    assertRefused(SAVED.substring(0, SAVED.length() / 2), "cut short");
    assertRefused(SAVED.replace("\"version\":3", "\"version\":4"), "newer ExtremeReg");
    assertRefused("income,foodexp", "not an ExtremeReg model");
    assertRefused("", "not an ExtremeReg model");
  }

  @Test
  void refusesPartsThatDoNotFitEvenUnderAValidChecksum() {
    TailModel featureless =
        new TailModel(
            MODEL.spec().withFeatures(List.of()),
            MODEL.settings(),
            MODEL.fits(),
            List.of(),
            List.of(),
            "");
    assertRefused(Results.json(featureless), "damaged");
    assertRefused(
        Results.json(new TailModel(null, MODEL.settings(), MODEL.fits(), List.of(), List.of(), "")),
        "damaged");
  }

  @Test
  void refusesAGapWithoutItsQuantileAndBoundsThatCross() {
    GroupFit fit = MODEL.fits().get(0);
    Equation line = fit.equations().get(0);

    for (Equation wrong : List.of(line.asGap(), line.within(new Bounds(1, 0)))) {
      List<GroupFit> fits = List.of(fit.withEquations(List.of(wrong)));
      assertRefused(
          Results.json(
              new TailModel(MODEL.spec(), MODEL.settings(), fits, List.of(), List.of(), "")),
          "damaged");
    }
  }

  @Test
  void fuzzingFindsNothingButTheModelAndRefusals() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 2_000; trial++) {
      byte[] bytes = SAVED.getBytes(UTF_8);
      bytes[random.nextInt(trial % 2 == 0 ? 150 : bytes.length)] = (byte) random.nextInt(256);
      int length = trial % 7 == 0 ? random.nextInt(bytes.length) : bytes.length;
      try {
        assertThat(ModelJson.read(new ByteArrayInputStream(bytes, 0, length))).isEqualTo(MODEL);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).contains("model");
      }
    }
  }

  private static void assertRefused(String file, String message) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static TailModel read(String file) throws IOException {
    return ModelJson.read(new ByteArrayInputStream(file.getBytes(UTF_8)));
  }
}
