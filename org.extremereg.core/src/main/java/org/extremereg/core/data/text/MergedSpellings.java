package org.extremereg.core.data.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Makes one category of spellings that differ only in spaces or letter case. */
final class MergedSpellings {
  private MergedSpellings() {}

  /** Each category takes its commonest spelling. */
  static TypedColumn merge(String name, Spellings cells, MissingTexts missing) {
    List<String> spellings = cells.complete() ? cells.texts() : List.of();
    List<String> keys = spellings.stream().map(Spelling::key).toList();
    long[] counts = cells.counts();
    Map<String, Integer> commonest = new HashMap<>();
    for (int code = 0; code < keys.size(); code++) {
      commonest.merge(
          keys.get(code), code, (old, rival) -> counts[rival] > counts[old] ? rival : old);
    }
    Map<String, String> changed = new HashMap<>();
    List<String> respelled = new ArrayList<>();
    for (int code = 0; code < keys.size(); code++) {
      String key = keys.get(code);
      int chosen = commonest.getOrDefault(key, code);
      // KNIME's boolean columns have these two labels, and Excel writes them in capitals.
      String label = key.equals("true") || key.equals("false") ? key : spellings.get(chosen);
      if (!label.equals(spellings.get(code))) {
        changed.put(spellings.get(code), label);
      }
      if (chosen != code && !missing.isMissingText(label)) {
        respelled.add(spellings.get(code));
      }
    }
    CellFormat.Labels label =
        text -> {
          String merged = changed.getOrDefault(text, text);
          return missing.isMissingText(merged) ? "" : merged;
        };
    return new TypedColumn(
        ColumnSpec.text(name), label, cells, true, "", messages(name, cells, respelled), Map.of());
  }

  private static List<Message> messages(String name, Spellings cells, List<String> respelled) {
    if (!cells.complete()) {
      return List.of(
          Message.note(
              "%s has too many different texts to compare in a table that is not held in memory, so those that differ only in spaces or letter case stay apart.",
              Words.quote(name)));
    }
    return respelled.isEmpty()
        ? List.of()
        : List.of(
            Message.note(
                "In %s, these were merged with the categories that differ from them only in spaces or letter case: %s.",
                Words.quote(name), Words.list(respelled)));
  }
}
