package org.extremereg.report.content;

import java.util.List;
import org.extremereg.core.run.Message;

/**
 * What was chosen for the user, none of which needs attention.
 *
 * @param line stands under the title; may be empty
 */
public record Choices(String line, List<String> notes) {
  public static final Choices NONE = new Choices("", List.of());

  public Choices {
    line = Text.visible(line);
    notes = Text.visible(notes);
  }

  /** With those of the messages that are notes. */
  public static Choices of(String line, List<Message> messages) {
    return new Choices(
        line,
        messages.stream().filter(m -> m.kind() == Message.Kind.NOTE).map(Message::text).toList());
  }
}
