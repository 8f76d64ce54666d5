package org.extremereg.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models of format version 2, fitted to the example data. Never regenerate the files. */
class VersionTwoTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The model with the fields that version 2 had. */
  static ObjectNode asVersionTwo(TailModel model) throws IOException {
    ObjectNode tree = (ObjectNode) JSON.readTree(Results.json(model)).get("model");
    tree.remove(List.of("digest", "messages"));
    tree.set("warnings", JSON.valueToTree(model.warnings()));

    tree.findValues("coefficients")
        .forEach(
            rows ->
                rows.findParents("shrunk")
                    .forEach(row -> ((ObjectNode) row).remove(List.of("scale", "shrunk"))));
    tree.findParents("interval").stream()
        .filter(fit -> fit.has("surfaces"))
        .forEach(fit -> ((ObjectNode) fit).remove("interval"));
    for (JsonNode fit : tree.path("fits")) {
      fit.path("features").forEach(feature -> ((ObjectNode) feature).remove("source"));
      fit.path("equations")
          .forEach(equation -> ((ObjectNode) equation).remove(List.of("bounds", "gap")));
    }
    return tree;
  }

  private static JsonNode withoutFilter(JsonNode model) {
    model
        .findValues("all")
        .forEach(facts -> ((ArrayNode) facts).removeIf(fact -> fact.has("bits")));
    return model;
  }

  private static byte[] saved(String name) throws IOException {
    try (InputStream in =
        VersionTwoTest.class.getResourceAsStream("/models/v2/" + name + ".json")) {
      return in.readAllBytes();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "quantile,log of target",
    "fartail,log of target",
    "shortfall,target's units",
    "complier,target's units"
  })
  void everyCoefficientGetsTheScaleOfItsEquation(String name, String scale) throws IOException {
    Table table =
        ResultTable.COEFFICIENTS.of(ModelJson.read(new ByteArrayInputStream(saved(name))));
    assertThat(IntStream.range(0, table.rows()).mapToObj(table.column("Scale")::text))
        .containsOnly(scale);
  }

  /** The prediction is the first that the predictor gave for the example's tenth row. */
  @ParameterizedTest
  @CsvSource({
    "quantile,wages,681.6863737303815",
    "shortfall,stays,5005.266891538349",
    "timeseries,economy,0.7776884589726485",
    "complier,trial,17714.777777777777",
    "extremile,skinfold,8.72529231739053",
    "extrapolate,claims,11142.871259550266",
    "fartail,policies,26566.134155831518",
    "linear-extremile,engel,1097.7205386859162"
  })
  void opensWholePredictsAsItDidAndLosesItsFilter(String name, String example, double prediction)
      throws IOException {
    TailModel model = ModelJson.read(new ByteArrayInputStream(saved(name)));
    String resaved = Results.json(model);
    assertThat(new String(saved(name), UTF_8)).contains("Fingerprint");
    assertThat(resaved).contains("\"version\":3").doesNotContain("Fingerprint", "\"bits\"");
    assertThat(ModelJson.read(new ByteArrayInputStream(resaved.getBytes(UTF_8)))).isEqualTo(model);
    assertThat(asVersionTwo(model))
        .isEqualTo(withoutFilter(JSON.readTree(saved(name)).get("model")));
    Table predictions = Results.predict(model, ExampleData.named(example).table());
    assertThat(((NumberColumn) predictions.columns().get(0)).values()[9])
        .isCloseTo(prediction, withinPercentage(1e-9));
    assertThat(predictions.column(Predictor.TRAINING_TABLE).text(9)).isEmpty();
  }
}
