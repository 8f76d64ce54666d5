package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Gives each distinct warning once, with the groups that it concerns. */
public final class GroupWarnings {
  private static final int MOST_WARNINGS = 20;

  private final Map<Message, Set<String>> groupsOf = new LinkedHashMap<>();

  /** The group is empty when the rows are not grouped. */
  public void add(String group, List<Message> warnings) {
    warnings.forEach(w -> groupsOf.computeIfAbsent(w, key -> new LinkedHashSet<>()).add(group));
  }

  /** The first warnings in the order in which they came, then a count of any others. */
  public List<Message> list() {
    List<Message> merged = new ArrayList<>();
    groupsOf.entrySet().stream()
        .limit(MOST_WARNINGS)
        .forEach(e -> merged.add(e.getKey().withPrefix(prefix(e.getValue()))));
    if (groupsOf.size() > MOST_WARNINGS) {
      merged.add(
          Message.warning(
              "The result tables explain %s about groups.",
              Words.count(groupsOf.size() - MOST_WARNINGS, "more warning")));
    }
    return merged;
  }

  private static String prefix(Set<String> groups) {
    return groups.contains("")
        ? ""
        : (groups.size() == 1 ? "Group " : "Groups ") + Words.list(groups) + ": ";
  }
}
