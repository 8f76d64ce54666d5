package org.extremereg.core.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
    model.path("fits").forEach(VersionTwo::fit);
    model.path("comparisons").forEach(VersionTwo::fit);
    return model;
  }

  private static void fit(JsonNode fit) {
    fit.path("features").forEach(feature -> ModelJson.object(feature).putNull("source"));

    // This Bloom filter told anyone who had a row's features whether an outcome was the true one.
    if (fit.path("facts").path("all") instanceof ArrayNode facts) {
      facts.removeIf(fact -> fact.path("kind").asText().equals("Fingerprint"));
    }
  }
}
