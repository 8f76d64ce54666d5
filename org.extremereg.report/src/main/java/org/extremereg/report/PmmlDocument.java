package org.extremereg.report;

import java.util.List;
import org.extremereg.core.design.Feature;
import org.extremereg.core.run.Message;

/**
 * One equation as PMML 4.2.
 *
 * @param xml the document, in ASCII
 * @param inputs the raw columns that it reads, each of the type of its {@link Feature#column}; a
 *     date is ISO text
 * @param target the field that it predicts
 * @param messages the choices made for the user, and where it can differ from the predictor
 */
public record PmmlDocument(
    String xml, List<Feature> inputs, String target, List<Message> messages) {
  public PmmlDocument {
    inputs = List.copyOf(inputs);
    messages = List.copyOf(messages);
  }

  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages);
  }
}
