package org.extremereg.core.run;

/** This release of ExtremeReg. */
public final class Software {
  private Software() {}

  /** Its version, which a test holds equal to the build's. */
  public static String version() {
    return "1.2.0";
  }
}
