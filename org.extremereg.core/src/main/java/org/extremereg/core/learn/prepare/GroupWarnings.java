package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.extremereg.core.learn.estimate.Repeats;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Gives each cause its message once, with the groups that it concerns. */
public final class GroupWarnings {
  private static final int MOST_WARNINGS = 20;

  /** Each group's summary has them all. */
  private static final int MOST_NOTES = 6;

  /** The first message of a cause, the groups that have it, and those that have other figures. */
  private record Cause(Message message, Set<String> groups, Set<String> alike) {
    Message merged() {
      if (groups.contains("")) {
        return message;
      }
      Message named =
          message.withPrefix(
              (groups.size() == 1 ? "Group " : "Groups ") + Words.list(groups) + ": ");
      return alike.isEmpty() ? named : named.withDetail("Likewise in %s.", Words.list(alike));
    }
  }

  private final Map<String, Cause> causes = new LinkedHashMap<>();

  /** The group is empty when the rows are not grouped. */
  public void add(String group, List<Message> messages) {
    for (Message message : messages) {
      Cause cause = cause(Repeats.cause(message), message);
      boolean counted = cause.groups().contains(group) || cause.alike().contains(group);
      // Two messages of one group are two findings, however alike.
      if (counted && !cause.message().equals(message)) {
        cause = cause(message.text(), message);
      }
      (cause.message().equals(message) ? cause.groups() : cause.alike()).add(group);
    }
  }

  /**
   * The first warnings in the order in which they came, a count of any others, and the first notes.
   */
  public List<Message> list() {
    Map<Boolean, List<Message>> isNote =
        causes.values().stream()
            .map(Cause::merged)
            .collect(Collectors.partitioningBy(message -> message.kind() == Message.Kind.NOTE));
    List<Message> warnings = isNote.getOrDefault(false, List.of());
    List<Message> merged = new ArrayList<>(warnings.stream().limit(MOST_WARNINGS).toList());
    if (warnings.size() > MOST_WARNINGS) {
      merged.add(
          Message.warning(
              "The result tables explain %s about groups.",
              Words.count(warnings.size() - MOST_WARNINGS, "more warning")));
    }
    isNote.getOrDefault(true, List.of()).stream().limit(MOST_NOTES).forEach(merged::add);
    return merged;
  }

  private Cause cause(String key, Message first) {
    return causes.computeIfAbsent(
        key, unused -> new Cause(first, new LinkedHashSet<>(), new LinkedHashSet<>()));
  }
}
