package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Gives each distinct warning once, with the groups that it concerns. */
public final class GroupWarnings {
  private static final int MOST_WARNINGS = 20;

  /** Each group's summary has them all. */
  private static final int MOST_NOTES = 6;

  private final Map<Message, Set<String>> groupsOf = new LinkedHashMap<>();

  /** The group is empty when the rows are not grouped. */
  public void add(String group, List<Message> warnings) {
    warnings.forEach(w -> groupsOf.computeIfAbsent(w, key -> new LinkedHashSet<>()).add(group));
  }

  /**
   * The first warnings in the order in which they came, a count of any others, and the first notes.
   */
  public List<Message> list() {
    Map<Boolean, List<Message>> isNote =
        groupsOf.entrySet().stream()
            .map(e -> e.getKey().withPrefix(prefix(e.getValue())))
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

  private static String prefix(Set<String> groups) {
    return groups.contains("")
        ? ""
        : (groups.size() == 1 ? "Group " : "Groups ") + Words.list(groups) + ": ";
  }
}
