package org.extremereg.core.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds a new row's category among a fit's: exactly, or else by the only one that differs just in
 * spaces, letter case or the spelling of a number.
 */
public final class CategoryIndex {
  public static final int UNKNOWN = -1;

  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> similar = new HashMap<>();

  public CategoryIndex(List<String> categories) {
    for (int code = 0; code < categories.size(); code++) {
      exact.put(categories.get(code), code);
      similar.merge(Spelling.categoryKey(categories.get(code)), code, (first, second) -> UNKNOWN);
    }
  }

  public int find(String category) {
    Integer code = exact.get(category);
    return code != null ? code : similar.getOrDefault(Spelling.categoryKey(category), UNKNOWN);
  }

  public int findOr(String category, int otherwise) {
    int code = find(category);
    return code == UNKNOWN ? otherwise : code;
  }
}
