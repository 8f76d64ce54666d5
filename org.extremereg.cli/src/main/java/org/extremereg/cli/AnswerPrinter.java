package org.extremereg.cli;

import java.util.List;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.report.Reading;
import org.extremereg.report.content.Listing;

/** The readable summary of an interval model, a fan or a far tail, in the order of its page. */
record AnswerPrinter(TailModel model, Console console) {
  private static final int MOST_ROWS = 60;

  void print(List<Listing> tables) {
    console.print(model.spec().method().title() + " of " + Words.quote(model.spec().target()));
    console.section("In plain words");
    // A miss of the self-check follows among the warnings and notes.
    List<String> messages = model.messages().stream().map(Message::text).toList();
    Reading.of(model).stream()
        .filter(sentence -> !messages.contains(sentence))
        .forEach(sentence -> console.print("  " + sentence));
    tables.forEach(this::print);
  }

  private void print(Listing listing) {
    if (!listing.rows().isEmpty()) {
      console.section(listing.title());
      TextTable.print(listing, MOST_ROWS, console);
      if (!listing.note().isEmpty()) {
        console.print("  " + listing.note());
      }
    }
  }
}
