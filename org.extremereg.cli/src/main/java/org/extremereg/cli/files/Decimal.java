package org.extremereg.cli.files;

/** The mark between a number's whole part and its fraction. */
enum Decimal {
  POINT,
  COMMA;

  char mark() {
    return this == POINT ? '.' : ',';
  }
}
