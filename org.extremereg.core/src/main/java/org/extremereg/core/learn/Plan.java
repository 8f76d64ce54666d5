package org.extremereg.core.learn;

import java.util.List;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Message;

/**
 * An analysis checked against a table's columns.
 *
 * @param columns the columns that the fit reads, unless the data show some to be unusable
 */
public record Plan(ModelSpec spec, List<String> columns, List<Message> messages) {
  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages);
  }
}
