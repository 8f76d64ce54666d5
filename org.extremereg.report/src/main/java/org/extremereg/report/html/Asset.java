package org.extremereg.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A script or style sheet, ready to stand inside a page. */
record Asset(String text) {
  /** As published in the npm package echarts; THIRD-PARTY-NOTICES.md has its version. */
  private static final String ECHARTS = "echarts/echarts.min.js";

  static Asset style() {
    return new Asset(read("page.css"));
  }

  /** In the order in which they must run. */
  static List<Asset> chartScripts() {
    return scripts(ECHARTS, "axes.js", "series.js", "tooltips.js", "figures.js", "tables.js");
  }

  /** Those that follow on a page inside KNIME. */
  static List<Asset> knimeScripts() {
    return scripts("selection.js", "snapshot.js", "knime.js");
  }

  private static List<Asset> scripts(String... names) {
    return Stream.of(names).map(name -> new Asset(asciiScript(read(name)))).toList();
  }

  /** The source expression by which a content security policy admits exactly this text. */
  String hash() {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }

  private static String read(String name) {
    try (InputStream in = Asset.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("The resource " + name + " is not on the class path.");
      }
      // A browser hashes the text after it has unified the line ends.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String asciiScript(String script) {
    StringBuilder ascii = new StringBuilder(script.length());
    for (int i = 0; i < script.length(); i++) {
      char c = script.charAt(i);
      if (c > '~') {
        ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        ascii.append(c);
      }
    }
    return ascii.toString();
  }
}
