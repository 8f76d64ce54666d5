package org.extremereg.core.model;

import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.run.Words;

/** A row of the summary. Its level is NaN when it holds for every level. */
public record Note(double level, String name, String value) {
  /** The name of the rows that repeat a warning, so that it stays with the tables. */
  public static final String WARNING = "Warning";

  static final String LOWER = " lower bound";
  static final String UPPER = " upper bound";

  /** The rows of an estimate and of those of its bounds that are known. */
  static List<Note> bounded(double level, String name, Interval value) {
    return Stream.of(
            new Note(level, name, Words.exact(value.estimate())),
            new Note(level, name + LOWER, Words.exact(value.lower())),
            new Note(level, name + UPPER, Words.exact(value.upper())))
        .filter(note -> !note.value().isEmpty())
        .toList();
  }
}
