package org.extremereg.core.learn.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.core.run.Message;

/** Finds the messages that have one cause: they differ in nothing but their figures. */
public final class Repeats {
  /** A number and the noun that it counts. Names and dates tell causes apart, and stay. */
  private static final Pattern FIGURE =
      Pattern.compile("(\"[^\"]*\"|\\d{4}-\\d\\d-\\d\\d)|-?\\d[\\d,.]*%?( \\p{L}+)?");

  private static final Pattern LEVEL = Pattern.compile("[Ll]evel (0\\.\\d+)");

  private Repeats() {}

  /** The same for any two such messages. */
  public static String cause(Message message) {
    return message.kind() + FIGURE.matcher(message.text()).replaceAll("$1");
  }

  /** Gives a message that recurs at several levels once, at the first, and names the others. */
  public static List<Message> mergedOverLevels(List<Message> messages) {
    Map<String, List<Message>> byCause = new LinkedHashMap<>();
    for (Message message : messages) {
      String key = level(message).isEmpty() ? message.text() : cause(message);
      byCause.computeIfAbsent(key, unused -> new ArrayList<>()).add(message);
    }
    return byCause.values().stream().map(Repeats::merged).toList();
  }

  private static Message merged(List<Message> repeats) {
    List<String> others = repeats.stream().map(Repeats::level).distinct().skip(1).toList();
    if (others.isEmpty()) {
      return repeats.get(0);
    }
    return repeats
        .get(0)
        .withDetail(
            "Likewise at %s %s.",
            others.size() == 1 ? "level" : "levels", String.join(", ", others));
  }

  private static String level(Message message) {
    Matcher level = LEVEL.matcher(message.summary());
    return level.find() ? level.group(1) : "";
  }
}
