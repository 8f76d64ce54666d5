package org.extremereg.core.learn.estimate;

import java.util.List;

/** A step's result, with what was found on the way to it. */
public record Diagnosed<T>(T value, Diagnostics diagnostics) {
  public static <T> Diagnosed<T> plain(T value) {
    return new Diagnosed<>(value, Diagnostics.NONE);
  }

  public static <T> List<T> values(List<Diagnosed<T>> all) {
    return all.stream().map(Diagnosed::value).toList();
  }

  public static <T> Diagnostics diagnostics(List<Diagnosed<T>> all) {
    return Diagnostics.join(all.stream().map(Diagnosed::diagnostics));
  }
}
