package org.extremereg.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Values that can be read in two ways. They stop a run if the readings differ, and are else noted.
 */
final class Doubts {
  private final Influence influence;
  private final MissingCodes codes;
  private final List<Message> notes = new ArrayList<>();
  private final List<Message> stops = new ArrayList<>();

  Doubts(Influence influence, MissingCodes codes) {
    this.influence = influence;
    this.codes = codes;
  }

  void ofCodes(SuspectCodes suspects, Profile column, boolean isWeight) {
    boolean matters =
        isWeight
            ? Influence.ofWeights(column, suspects)
            : column.name().equals(influence.target().name())
                ? influence.ofTargets(suspects.values())
                : influence.ofFeature(column, suspects::holds);
    add(
        Message.note("The value %s may be a code for a missing value.", suspects.text())
            .withRemedy(
                "If so, enter %s in %s.",
                MissingCodes.NONE.and(column.name(), suspects.codes()),
                Words.setting(MissingCodes.TITLE)),
        column.name(),
        matters);
  }

  /**
   * Rows that may sum up others.
   *
   * @param values theirs in the column that shows it
   */
  void ofRows(Message doubt, Profile column, double[] values) {
    boolean matters =
        column.name().equals(influence.target().name())
            ? influence.ofTargets(values)
            : influence.ofFeature(
                column, value -> Arrays.stream(values).anyMatch(own -> own == value));
    add(doubt, column.name(), matters);
  }

  private void add(Message doubt, String column, boolean matters) {
    if (!codes.areSoughtIn(column)) {
      notes.add(doubt);
    } else if (matters) {
      stops.add(
          doubt
              .as(Message.Kind.STOP)
              .withDetail("The results depend on it.")
              .withRemedy(
                  "To take the values as they stand, enter %s in %s.",
                  MissingCodes.NONE.andNone(column), Words.setting(MissingCodes.TITLE)));
    } else {
      notes.add(doubt.withDetail("That hardly moves the results, so nothing was changed."));
    }
  }

  /** Throws if any doubt matters. */
  List<Message> settle() {
    if (!stops.isEmpty()) {
      throw new InputException(stops.stream().reduce(Message::because).orElseThrow());
    }
    return notes;
  }
}
