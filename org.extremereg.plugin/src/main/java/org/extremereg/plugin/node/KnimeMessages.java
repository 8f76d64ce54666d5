package org.extremereg.plugin.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.extremereg.core.run.Message;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.message.MessageBuilder;

/** Core's messages as KNIME shows them: a summary, with the issue and its resolutions behind it. */
final class KnimeMessages {
  /** KNIME takes an issue as preformatted text. */
  private static final Pattern FULL_LINE = Pattern.compile("(?=.{73})(.{0,71}\\S) (?=\\S)");

  private KnimeMessages() {}

  static InvalidSettingsException stop(Message stop, Throwable cause) {
    return of(stop).toInvalidSettingsException(cause);
  }

  /**
   * A node has one message, so several warnings are counted and numbered, and each resolution has
   * its warning's number. Notes are left to the summary table and the view.
   */
  static Optional<org.knime.core.node.message.Message> warning(List<Message> messages) {
    List<Message> warnings = messages.stream().filter(m -> m.kind() != Message.Kind.NOTE).toList();
    if (warnings.size() <= 1) {
      return warnings.stream().findFirst().map(KnimeMessages::of);
    }
    List<String> issues = new ArrayList<>();
    List<String> remedies = new ArrayList<>();
    for (Message warning : warnings) {
      String number = "(" + (issues.size() + 1) + ") ";
      issues.add((number + warning.summary() + " " + warning.detail()).strip());
      warning.remedies().forEach(remedy -> remedies.add(number + remedy));
    }
    String summary = warnings.size() + " warnings. The first: " + warnings.get(0).summary();
    return Optional.of(
        of(new Message(Message.Kind.WARNING, summary, String.join("\n\n", issues), remedies)));
  }

  private static org.knime.core.node.message.Message of(Message message) {
    MessageBuilder builder =
        org.knime.core.node.message.Message.builder().withSummary(message.summary());
    if (!message.detail().isEmpty()) {
      builder.addTextIssue(FULL_LINE.matcher(message.detail()).replaceAll("$1\n"));
    }
    return builder.addResolutions(message.remedies().toArray(String[]::new)).build().orElseThrow();
  }
}
