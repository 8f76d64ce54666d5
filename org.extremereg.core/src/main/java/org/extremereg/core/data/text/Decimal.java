package org.extremereg.core.data.text;

/** The mark between a number's whole part and its fraction. */
public enum Decimal {
  POINT,
  COMMA;

  public char mark() {
    return this == POINT ? '.' : ',';
  }
}
