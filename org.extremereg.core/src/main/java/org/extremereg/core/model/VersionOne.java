package org.extremereg.core.model;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;

/** Rewrites the JSON of format version 1, in place, as that of version 2. */
record VersionOne(ObjectMapper mapper) {
  /** The only release that wrote version 1. */
  private static final String SOFTWARE = "1.0.0";

  JsonNode model(JsonNode model) throws JacksonException {
    ModelJson.object(model).put("software", SOFTWARE);
    spec(model.path("spec"));
    for (String list : List.of("fits", "comparisons")) {
      for (JsonNode fit : model.path(list)) {
        fit(ModelJson.object(fit));
      }
    }
    return model;
  }

  JsonNode spec(JsonNode spec) {
    if (spec.hasNonNull("timing")) {
      ModelJson.object(spec.path("timing")).putNull("panel");
    }
    return spec;
  }

  private void fit(ObjectNode fit) throws JacksonException {
    fit.path("features").forEach(feature -> ModelJson.object(feature).putNull("range"));
    for (JsonNode equation : fit.path("equations")) {
      ModelJson.object(equation).put("link", Link.IDENTITY.name()).put("lean", 0.0);
      equation.path("terms").forEach(term -> term(ModelJson.object(term)));
    }
    List<Note> summary = new ArrayList<>();
    for (JsonNode note : fit.required("summary")) {
      summary.add(note(note));
    }
    fit.remove("summary");
    fit.set("facts", mapper.valueToTree(VersionOneSummary.facts(summary)));
  }

  private Note note(JsonNode note) throws JacksonException {
    Note read = mapper.treeToValue(ModelJson.object(note), Note.class);
    ModelCheck.requireNoStrayNulls(read);
    return read;
  }

  private void term(ObjectNode term) {
    Expression plain =
        new Feature.Use(term.required("feature").asText(), term.required("category").textValue())
            .expression();
    term.remove(List.of("feature", "category"));
    term.set("expression", mapper.valueToTree(plain));
  }
}
