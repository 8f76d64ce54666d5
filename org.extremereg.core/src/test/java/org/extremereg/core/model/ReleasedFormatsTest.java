package org.extremereg.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.extremereg.core.testing.Results.column;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Term;
import org.extremereg.core.run.Words;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Models of each format version, fitted to the example data. Never regenerate the files. */
class ReleasedFormatsTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Every feature is zero or its reference, but for the curves, whose tables have age 40. */
  private static Table origin(Method method) {
    return Table.of(
        column("income", 2, i -> 0),
        column("severity", 2, i -> 0),
        column("stress", 2, i -> 0),
        column("trained", 2, i -> 0),
        column("month", 2, i -> i),
        column("age", 2, i -> method.isLinear() ? 0 : 40),
        TextColumn.of("ward", List.of("cardiology", "cardiology")),
        TextColumn.of("emergency", List.of("no", "no")));
  }

  private static byte[] saved(String name) throws IOException {
    try (InputStream in =
        ReleasedFormatsTest.class.getResourceAsStream("/models/" + name + ".json")) {
      return in.readAllBytes();
    }
  }

  private static Facts facts(String name) throws IOException {
    return ModelJson.read(new ByteArrayInputStream(saved(name))).fits().get(0).facts();
  }

  /** The model through the accessors that version 1 had. */
  private static JsonNode asVersionOne(TailModel model) throws IOException {
    ObjectNode tree = VersionTwoTest.asVersionTwo(model);
    tree.remove("software");
    tree.findParents("panel").forEach(timing -> ((ObjectNode) timing).remove("panel"));
    List<JsonNode> fits = new ArrayList<>();
    tree.get("fits").forEach(fits::add);
    tree.get("comparisons").forEach(fits::add);
    for (int g = 0; g < fits.size(); g++) {
      asVersionOne(model.results().get(g), (ObjectNode) fits.get(g));
    }
    return tree;
  }

  private static void asVersionOne(GroupFit fit, ObjectNode saved) throws IOException {
    saved.remove("facts");
    saved.set("summary", JSON.readTree(JSON.writeValueAsString(fit.summary())));
    saved.get("features").forEach(feature -> ((ObjectNode) feature).remove("range"));
    for (int k = 0; k < fit.equations().size(); k++) {
      ObjectNode equation = (ObjectNode) saved.get("equations").get(k);
      equation
          .retain("measure", "level", "centres", "coefficients", "covariance", "criticalValue")
          .putArray("terms");
      for (Term term : fit.equations().get(k).terms()) {
        equation
            .withArray("terms")
            .addObject()
            .put("label", term.label())
            .put("feature", term.feature())
            .put("category", term.category());
      }
    }
  }

  @Test
  void theSummaryOfVersionOneBecomesTypedFacts() throws IOException {
    assertThat(facts("v1/quantile").all(Fact.RowsUsed.class))
        .containsExactly(new Fact.RowsUsed(235));
    assertThat(facts("v1/complier").all(Fact.Treatment.class))
        .containsExactly(new Fact.Treatment("trained", "1"));
    assertThat(facts("v1/complier").first(Fact.ComplierShare.class).orElseThrow().share())
        .isBetween(0.0, 1.0);
    assertThat(facts("v1/timeseries").all(Fact.NextPeriod.class))
        .hasSize(2)
        .allMatch(next -> next.forecast().lower() < next.forecast().upper());
  }

  @ParameterizedTest
  @EnumSource(
      names = {"QUANTILE", "SHORTFALL", "TIMESERIES", "COMPLIER", "EXTREMILE", "EXTRAPOLATE"})
  void versionOneOpensWholeAndPredictsWhatItsTableSays(Method method) throws IOException {
    byte[] saved = saved("v1/" + Words.option(method));
    TailModel model = ModelJson.read(new ByteArrayInputStream(saved));
    JsonNode released = JSON.readTree(saved).get("model");
    assertThat(asVersionOne(model)).isEqualTo(released);
    assertThat(model.software()).isEqualTo("1.0.0");
    assertThat(ModelJson.read(new ByteArrayInputStream(Results.json(model).getBytes(UTF_8))))
        .isEqualTo(model);
    assertThat(ModelJson.readSpec(released.get("spec").toString())).isEqualTo(model.spec());
    GroupFit fit = model.fits().get(0);
    double stated =
        method.isLinear()
            ? fit.coefficients().get(0).estimate()
            : fit.curve().stream()
                .filter(point -> point.measure().hasLevel() && point.at().get(0) == 40)
                .findFirst()
                .orElseThrow()
                .value()
                .estimate();
    Table predicted = Results.predict(model, origin(method));
    // Engel's lines cross before the origin, so there the levels trade places.
    int column = method == Method.QUANTILE ? 1 : 0;
    assertThat(predicted.numbers(predicted.columns().get(column).name())[1])
        .isCloseTo(stated, withinPercentage(1e-10));
  }
}
