package org.extremereg.core.data.text;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.run.Message;

/**
 * How a column's texts are read, with what must be said if it is used.
 *
 * @param lossy whether the texts say more than the values, and are worth keeping
 * @param problem why the values cannot be trusted; empty if they can
 * @param found the decimal mark or the order of dates that the texts showed, as a model's settings
 */
public record TypedColumn(
    ColumnSpec spec,
    CellFormat format,
    Spellings texts,
    boolean lossy,
    String problem,
    List<Message> messages,
    Map<String, String> found) {
  static TypedColumn labels(String name, CellFormat.Labels format, Spellings texts) {
    return new TypedColumn(ColumnSpec.text(name), format, texts, true, "", List.of(), Map.of());
  }

  public TypedColumn with(Message message) {
    List<Message> all = Stream.concat(messages.stream(), Stream.of(message)).toList();
    return new TypedColumn(spec, format, texts, lossy, problem, all, found);
  }
}
