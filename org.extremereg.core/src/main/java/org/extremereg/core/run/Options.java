package org.extremereg.core.run;

import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists the components of a record of options, so that a model records each one. */
public final class Options {
  private Options() {}

  /** Each option that is not null, by its flag's name and as it would be typed. */
  public static Map<String, String> recorded(Record options) {
    Map<String, String> recorded = new TreeMap<>();
    for (RecordComponent component : options.getClass().getRecordComponents()) {
      Object value = read(options, component);
      if (value != null) {
        recorded.put(
            component.getName().replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT),
            typed(value));
      }
    }
    return recorded;
  }

  /** As {@link #recorded}, for the options that differ from their defaults. */
  public static <R extends Record> Map<String, String> changed(R options, R defaults) {
    Map<String, String> changed = recorded(options);
    changed.entrySet().removeAll(recorded(defaults).entrySet());
    return changed;
  }

  /** The value of a component of a public record. */
  public static @Nullable Object read(Record record, RecordComponent component) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A record is not public.", e);
    }
  }

  private static String typed(Object value) {
    if (value instanceof Enum<?> choice) {
      return Words.option(choice);
    }
    if (value instanceof Collection<?> list) {
      return list.stream().map(Options::typed).collect(Collectors.joining(","));
    }
    return value instanceof Double number ? Words.exact(number) : value.toString();
  }
}
