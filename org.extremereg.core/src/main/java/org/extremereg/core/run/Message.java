package org.extremereg.core.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the product tells its user. Every part is whole sentences, and the patterns are those of
 * {@link Words#format}.
 *
 * @param summary one line that can stand alone
 * @param detail the cause or the consequence; may be empty
 * @param remedies what the user can do about it
 */
public record Message(Kind kind, String summary, String detail, List<String> remedies)
    implements Serializable {
  /** From the mildest to the gravest. */
  public enum Kind {
    /** A choice was made for the user, and nothing needs attention. */
    NOTE,
    /** There is a result, and something about it needs attention. */
    WARNING,
    /** There is no result. */
    STOP
  }

  public Message {
    remedies = List.copyOf(remedies);
  }

  public static Message note(String summary, Object... values) {
    return new Message(Kind.NOTE, Words.format(summary, values), "", List.of());
  }

  public static Message warning(String summary, Object... values) {
    return new Message(Kind.WARNING, Words.format(summary, values), "", List.of());
  }

  public static Message stop(String summary, Object... values) {
    return new Message(Kind.STOP, Words.format(summary, values), "", List.of());
  }

  /** A message from running text, whose first sentence is its summary. */
  public static Message of(Kind kind, String text) {
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      quoted ^= text.charAt(i) == '"';
      if (!quoted && text.startsWith(". ", i)) {
        return new Message(kind, text.substring(0, i + 1), text.substring(i + 2), List.of());
      }
    }
    return new Message(kind, text, "", List.of());
  }

  /** The {@link #text} of each message that is no note. */
  public static List<String> warnings(Collection<Message> messages) {
    return messages.stream().filter(m -> m.kind != Kind.NOTE).map(Message::text).toList();
  }

  public Message as(Kind other) {
    return new Message(other, summary, detail, remedies);
  }

  /** Adds to the detail. */
  public Message withDetail(String pattern, Object... values) {
    return new Message(
        kind, summary, sentences(Stream.of(detail, Words.format(pattern, values))), remedies);
  }

  /** Adds a remedy, unless it is empty. */
  public Message withRemedy(String pattern, Object... values) {
    List<String> all = new ArrayList<>(remedies);
    all.add(Words.format(pattern, values));
    all.remove("");
    return new Message(kind, summary, detail, all);
  }

  /** Says what the message is about, such as a group, in front of its summary. */
  public Message withPrefix(String prefix) {
    return new Message(kind, prefix + summary, detail, remedies);
  }

  /** This message with another as its cause, whose remedies it takes. */
  public Message because(Message cause) {
    return new Message(
        kind,
        summary,
        sentences(Stream.of(detail, cause.summary, cause.detail)),
        Stream.concat(remedies.stream(), cause.remedies.stream()).toList());
  }

  /** All its parts as one paragraph. */
  public String text() {
    return sentences(Stream.concat(Stream.of(summary, detail), remedies.stream()));
  }

  @Override
  public String toString() {
    return text();
  }

  private static String sentences(Stream<String> parts) {
    return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
  }
}
