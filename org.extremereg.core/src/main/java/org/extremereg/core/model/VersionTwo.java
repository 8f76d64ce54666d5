package org.extremereg.core.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Link;
import org.extremereg.core.run.Message;

/** Rewrites the JSON of format version 2, in place, as that of version 3. */
record VersionTwo(ObjectMapper mapper) {
  JsonNode model(JsonNode saved) {
    ObjectNode model = ModelJson.object(saved);
    ArrayNode messages = model.put("digest", "").putArray("messages");
    for (JsonNode warning : model.required("warnings")) {
      messages.add(
          mapper.<JsonNode>valueToTree(Message.of(Message.Kind.WARNING, warning.asText())));
    }
    model.remove("warnings");
    Map<String, Scale> scales = new HashMap<>();
    for (JsonNode fit : model.path("fits")) {
      JsonNode link = fit.path("equations").path(0).path("link");
      Scale scale = link.isMissingNode() ? Scale.NONE : Scale.of(Link.valueOf(link.asText()));
      scales.put(fit.path("group").asText(), scale);
      fit(fit, scale);
    }
    for (JsonNode difference : model.path("comparisons")) {
      // The only fact of a difference that names a group is its reference group.
      String reference = difference.path("facts").findPath("group").asText();
      fit(difference, scales.getOrDefault(reference, Scale.NONE));
    }
    return model;
  }

  private void fit(JsonNode fit, Scale scale) {
    fit.path("coefficients")
        .forEach(row -> ModelJson.object(row).put("scale", scale.name()).put("shrunk", false));
    for (JsonNode equation : fit.path("equations")) {
      ModelJson.object(equation).put("gap", false).set("bounds", mapper.valueToTree(Bounds.NONE));
    }
    ModelJson.object(fit).putNull("interval");
    fit.path("features").forEach(feature -> ModelJson.object(feature).putNull("source"));

    // This Bloom filter told anyone who had a row's features whether an outcome was the true one.
    if (fit.path("facts").path("all") instanceof ArrayNode facts) {
      facts.removeIf(fact -> fact.path("kind").asText().equals("Fingerprint"));
    }
  }
}
