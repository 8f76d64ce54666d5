package org.extremereg.report.content;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import org.extremereg.core.run.InputException;

/** Content as ASCII JSON: to be saved, and to be read by a page's script. */
public final class ContentJson {
  /** Raise this, add a migration and add a fixture whenever a record of the content changes. */
  private static final int VERSION = 3;

  private static final String DAMAGED = "The saved view is damaged. Execute the node again.";
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          // Unlike the JDK's, this writer gives the same digits on every Java version.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          // Reflection lists derived properties in an order that changes from run to run.
          .enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .build();

  record Saved(int version, Content content) {}

  private ContentJson() {}

  public static String write(Content content) {
    return json(new Saved(VERSION, content));
  }

  public static String write(Figure figure) {
    return json(figure);
  }

  /** Reads saved content, or refuses text that is damaged or from a newer version. */
  public static Content read(String json) {
    try {
      JsonNode tree = MAPPER.readTree(json);
      int version = tree.path("version").asInt();
      if (version < 1 || version > VERSION) {
        throw new InputException(
            version > VERSION
                ? "The view was saved by a newer ExtremeReg. Update ExtremeReg, or execute the node again."
                : DAMAGED);
      }
      if (version == 1) {
        fromVersionOne(tree);
      }
      if (version <= 2) {
        fromVersionTwo(tree);
      }
      return MAPPER.treeToValue(tree, Saved.class).content();
    } catch (JsonProcessingException e) {
      throw new InputException(DAMAGED, e);
    }
  }

  /** Version 1 had no headline and no jitter, and all its tables stood below the figures. */
  private static void fromVersionOne(JsonNode saved) {
    if (saved.path("content") instanceof ObjectNode content) {
      content.set("headline", MAPPER.valueToTree(Headline.NONE));
      content.putArray("answers");
      for (JsonNode series : content.findParents("shape")) {
        ((ObjectNode) series).set("jitter", MAPPER.valueToTree(Jitter.NONE));
      }
    }
  }

  /** Version 2 did not show what was chosen, and folded a table only for its length. */
  private static void fromVersionTwo(JsonNode saved) {
    if (saved.path("content") instanceof ObjectNode content) {
      content.set("choices", MAPPER.valueToTree(Choices.NONE));
      content.findParents("headings").forEach(table -> ((ObjectNode) table).put("folded", false));
    }
  }

  private static String json(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
