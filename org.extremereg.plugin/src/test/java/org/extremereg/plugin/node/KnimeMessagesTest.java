package org.extremereg.plugin.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.extremereg.core.run.Message;
import org.junit.jupiter.api.Test;

/** What needs KNIME's own messages is in MessageTest, which runs there. */
class KnimeMessagesTest {
  @Test
  void notesRaiseNoTriangle() {
    Message note = Message.note("The rows were put in order.");
    assertThat(KnimeMessages.warning(List.of(note))).isEmpty();
    assertThat(KnimeMessages.warning(List.of(note, Message.note("The lag is 1.")))).isEmpty();
  }
}
