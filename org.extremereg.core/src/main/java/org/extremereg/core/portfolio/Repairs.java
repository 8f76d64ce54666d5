package org.extremereg.core.portfolio;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * What was said of the positions' jumps: the first few of a kind in full, and the others' names.
 */
final class Repairs {
  private static final int IN_FULL = 3;

  private record Said(String position, Message message) {}

  private final Map<String, List<Said>> byKind = new LinkedHashMap<>();

  void add(String position, Message message) {
    String kind = message.kind() + message.detail() + message.remedies();
    byKind.computeIfAbsent(kind, first -> new ArrayList<>()).add(new Said(position, message));
  }

  List<Message> list() {
    List<Message> messages = new ArrayList<>();
    for (List<Said> all : byKind.values()) {
      all.stream().limit(IN_FULL).map(Said::message).forEach(messages::add);
      List<String> others = all.stream().skip(IN_FULL).map(Said::position).toList();
      if (!others.isEmpty()) {
        Message last = messages.remove(messages.size() - 1);
        messages.add(last.withDetail("Likewise in %s.", Words.list(others)));
      }
    }
    return messages;
  }
}
