package org.extremereg.core.model;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Source;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Sha256;
import org.extremereg.core.run.Words;

/**
 * The saved form of a model: {@code {"format", "version", "checksum", "model"}}. Only the model's
 * own records are ever created from it; no class name is read from the file.
 */
public final class ModelJson {
  /** Raise this, add a migration and add a fixture whenever a record of the model changes. */
  private static final int VERSION = 3;

  /** Holds the header, of about 130 characters, however it is indented or encoded. */
  private static final int HEADER_BYTES = 1 << 16;

  private static final String FORMAT = "ExtremeReg model";
  private static final String SPEC_FORMAT = "ExtremeReg model spec";
  private static final String REMEDY =
      " Use the file as ExtremeReg wrote it, or fit the model again.";

  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          // Unlike the JDK's, this writer gives the same digits on every Java version.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
          .addMixIn(Expression.class, ByKind.class)
          .addMixIn(Fact.class, ByKind.class)
          .addMixIn(Source.class, ByKind.class)
          .registerSubtypes(
              Stream.of(Expression.class, Fact.class, Source.class)
                  .flatMap(ModelJson::members)
                  .toList())
          .build();

  /** A member of a sealed family is saved under its simple name, and only members are known. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
  private interface ByKind {}

  private record Header(int version, String checksum) {}

  private ModelJson() {}

  /** Writes the model as UTF-8 and leaves the stream open. */
  public static void write(TailModel model, OutputStream out) throws IOException {
    byte[] body = MAPPER.writeValueAsBytes(model);
    try (JsonGenerator json = MAPPER.createGenerator(out);
        JsonParser tokens = MAPPER.createParser(body)) {
      tokens.nextToken();
      json.writeStartObject();
      json.writeStringField("format", FORMAT);
      json.writeNumberField("version", VERSION);
      json.writeStringField("checksum", checksum(tokens));
      json.writeFieldName("model");
      json.writeRawValue(new String(body, StandardCharsets.UTF_8));
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** Reads a model, or refuses a file that is cut short, edited, newer or something else. */
  public static TailModel read(InputStream in) throws IOException {
    try {
      byte[] file = contents(in);
      verify(file);
      try (JsonParser json = MAPPER.createParser(file)) {
        int version = readHeader(json).version();
        TailModel model =
            version == VERSION
                ? MAPPER.readValue(json, TailModel.class)
                : MAPPER.treeToValue(migrated(MAPPER.readTree(json), version), TailModel.class);
        ModelCheck.requireConsistent(model);
        return model;
      }
    } catch (JacksonException | CharConversionException | IllegalArgumentException e) {
      throw new InputException("The model file is cut short or damaged." + REMEDY, e);
    }
  }

  /** The JSON form of a spec, which KNIME stores beside a model. */
  public static String writeSpec(ModelSpec spec) throws IOException {
    return MAPPER.writeValueAsString(
        MAPPER
            .createObjectNode()
            .put("format", SPEC_FORMAT)
            .put("version", VERSION)
            .putPOJO("spec", spec));
  }

  /** Reads a spec of this or an earlier version, or refuses one that is newer or damaged. */
  public static ModelSpec readSpec(String json) throws IOException {
    try {
      JsonNode saved = MAPPER.readTree(json);
      // Version 1 was the bare spec.
      boolean bare = !saved.has("format");
      if (!bare) {
        requireKnown(saved.path("version").asText());
      }
      JsonNode fields = bare ? new VersionOne(MAPPER).spec(saved) : saved.path("spec");
      if (!fields.isObject()) {
        throw new IllegalArgumentException("No spec follows the header.");
      }
      ModelSpec spec = MAPPER.treeToValue(fields, ModelSpec.class);
      ModelCheck.requireNoStrayNulls(spec);
      return spec;
    } catch (JacksonException | IllegalArgumentException e) {
      throw new InputException(
          "The stored model is cut short or damaged. Reset and run its learner again.", e);
    }
  }

  private static JsonNode migrated(JsonNode model, int version) throws JacksonException {
    return new VersionTwo(MAPPER).model(version == 1 ? new VersionOne(MAPPER).model(model) : model);
  }

  static ObjectNode object(JsonNode node) {
    if (node instanceof ObjectNode object) {
      return object;
    }
    throw new IllegalArgumentException("A part of the model is no object.");
  }

  private static Stream<Class<?>> members(Class<?> family) {
    return family.isSealed()
        ? Stream.of(family.getPermittedSubclasses()).flatMap(ModelJson::members)
        : Stream.of(family);
  }

  /** Looks at the start first, so that a large file of another kind is never loaded. */
  private static byte[] contents(InputStream in) throws IOException {
    byte[] start = in.readNBytes(HEADER_BYTES);
    try (JsonParser json = MAPPER.createParser(start)) {
      readHeader(json);
    }
    return new SequenceInputStream(new ByteArrayInputStream(start), in).readAllBytes();
  }

  private static void verify(byte[] file) throws IOException {
    try (JsonParser json = MAPPER.createParser(file)) {
      String stated = readHeader(json).checksum();
      if (!checksum(json).equals(stated)
          || json.nextToken() != JsonToken.END_OBJECT
          || json.nextToken() != null) {
        throw new InputException("The model file was edited after it was saved." + REMEDY);
      }
    }
  }

  /** Leaves the parser at the start of the model. */
  private static Header readHeader(JsonParser json) throws IOException {
    if (!startsAsModel(json)) {
      throw new InputException(
          "The file is not an ExtremeReg model, or its start is damaged. Choose the model.json that a learner wrote.");
    }
    int version = requireKnown(field(json, "version"));
    String checksum = field(json, "checksum");
    if (!field(json, "model").equals("{")) {
      throw new IllegalArgumentException("No model follows the header.");
    }
    return new Header(version, checksum);
  }

  private static int requireKnown(String stated) {
    if (!stated.matches("[1-9]\\d{0,8}")) {
      throw new InputException(
          "The model file was edited or cut short: it states no valid format version." + REMEDY);
    }
    int version = Integer.parseInt(stated);
    if (version > VERSION) {
      throw new InputException(
          Words.format(
              "The model has format version %d, from a newer ExtremeReg; this one reads versions up to %d. Update ExtremeReg.",
              version, VERSION));
    }
    return version;
  }

  private static boolean startsAsModel(JsonParser json) throws IOException {
    try {
      return json.nextToken() == JsonToken.START_OBJECT && field(json, "format").equals(FORMAT);
    } catch (JacksonException e) {
      return false;
    }
  }

  private static String field(JsonParser json, String name) throws IOException {
    return name.equals(json.nextFieldName()) && json.nextToken() != null ? json.getText() : "";
  }

  // Over the tokens, not the bytes: a change of indentation or line ends is no edit.
  private static String checksum(JsonParser json) throws IOException {
    MessageDigest digest = Sha256.create();
    int depth = 0;
    for (JsonToken token = json.currentToken(); token != null; token = json.nextToken()) {
      digest.update(json.getText().getBytes(StandardCharsets.UTF_8));
      digest.update((byte) 0);
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (depth == 0) {
        break;
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
