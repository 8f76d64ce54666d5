package org.extremereg.core.data.text;

/** What a number such as 1.234 means where nothing else in its table tells. */
public enum Points {
  /** The file format itself writes a decimal point. */
  CERTAIN,
  /** Commas separate the cells, or another reader took such numbers so: a point is the mark. */
  LIKELY,
  UNKNOWN;

  public static Points between(char delimiter) {
    return delimiter == ',' ? LIKELY : UNKNOWN;
  }
}
