package org.extremereg.core.data.text;

import org.extremereg.core.run.Words;

/** Where texts come from, which decides how a message points at a cell, and what it can advise. */
public enum Origin {
  /** The command line reads them, and has flags for what they leave open. */
  FILE,
  /** Another program has read them, and can convert them. */
  TABLE;

  String place(long line) {
    return Words.format(this == FILE ? " on line %,d" : " in row %,d", line);
  }

  /** {@code feature} tells whether the column might as well hold categories. */
  String forStrayWord(boolean feature) {
    return Words.format(
        "Correct the cell%s. If it means a missing value, %s; if a value below a limit, write it as in <0.5.",
        feature ? ", or " + forCategories() : "", forMissingWord());
  }

  String forMissingWord() {
    return this == FILE
        ? "list its text under --na"
        : "list its text in " + Words.setting("Missing-value codes");
  }

  String forCategories() {
    return this == FILE
        ? "name the column under --nominal"
        : "name the column in " + Words.setting("Treat as categories");
  }

  String forStrayDuration() {
    return this == FILE
        ? "Write it as h:mm:ss, or list it under --na."
        : "Write it as h:mm:ss, or replace it with a missing value.";
  }

  String forMixedMarks() {
    return this == FILE
        ? "Use one decimal mark throughout, or check --decimal."
        : "Use one decimal mark throughout, in new rows the same as in training.";
  }

  /** Takes the sentence that names the flag. */
  String forOpenMark(String flags) {
    return this == FILE ? flags : "Convert the column to numbers first.";
  }

  String forStrayDate() {
    return this == FILE
        ? "Correct the cell, or check --date-order."
        : "Correct the cell, and write new rows' dates as in training.";
  }

  /** Takes the sentence that names the flag. */
  String forOpenOrder(String flags) {
    return this == FILE ? flags : "Convert the column to dates first.";
  }
}
