package org.extremereg.core.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MessageTest {
  @Test
  void runningTextIsSplitAtItsFirstSentenceButNotInsideAName() {
    String text = "The column \"No. of claims\" is 0.5 here. It is odd. Check it.";
    Message message = Message.of(Message.Kind.WARNING, text);
    assertThat(message.summary()).isEqualTo("The column \"No. of claims\" is 0.5 here.");
    assertThat(message.text()).isEqualTo(text);
  }

  @Test
  void aCauseAddsToTheDetailAndKeepsItsRemedies() {
    Message cause = Message.stop("No row lies beyond %s.", "100%").withRemedy("Use more rows.");
    Message message = Message.warning("Not fitted.").because(cause);
    assertThat(message)
        .isEqualTo(
            new Message(
                Message.Kind.WARNING,
                "Not fitted.",
                "No row lies beyond 100%.",
                List.of("Use more rows.")));
  }

  @Test
  void notesAreNoWarnings() {
    assertThat(Message.warnings(List.of(Message.note("Seconds."), Message.warning("Few rows."))))
        .containsExactly("Few rows.");
  }
}
