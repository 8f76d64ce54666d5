package org.extremereg.cli.files.layout;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The lines below the header that are not data. Those of a file's pieces add up. */
public final class Omissions {
  private final LeftOut summaries = new LeftOut();
  final LeftOut repeatedHeaders = new LeftOut();
  final LeftOut closingNotes = new LeftOut();

  /** Its first line. */
  final LeftOut nextTable = new LeftOut();

  public LeftOut summaries() {
    return summaries;
  }

  public void addAll(Omissions other) {
    IntStream.range(0, all().size()).forEach(k -> all().get(k).addAll(other.all().get(k)));
  }

  public void moveDown(long lines) {
    all().forEach(kind -> kind.moveDown(lines));
  }

  public void warn(Consumer<Message> warn) {
    repeatedHeaders.warn("where the column names are repeated", warn);
    summaries.warn("labelled as a total or another summary", warn);
    if (nextTable.count() > 0) {
      warn.accept(
          Message.warning(
                  "Read only the first table: other names or notes start on %s.",
                  (closingNotes.count() > 0 ? closingNotes : nextTable).first())
              .withRemedy("To read a later table, give --header-row the line of its names."));
    } else if (closingNotes.count() > 0) {
      warn.accept(
          Message.warning(
              "Left out %s of notes at the end, from %s.",
              Words.count(closingNotes.count(), "line"), closingNotes.first()));
    }
  }

  private List<LeftOut> all() {
    return List.of(summaries, repeatedHeaders, closingNotes, nextTable);
  }
}
