package org.extremereg.core.model;

import org.extremereg.core.design.Link;

/** What a row of the coefficient table is measured in. */
public enum Scale {
  TARGET("target's units"),
  LOGARITHM("log of target"),
  /** That of {@link Link#NEGATIVE_LOG}. */
  NEGATIVE_LOGARITHM("minus log of minus target"),
  /** The rows of a group that has no fit at any level. */
  NONE("not fitted");

  private final String label;

  Scale(String label) {
    this.label = label;
  }

  /** That of an equation's own coefficients. */
  public static Scale of(Link link) {
    return switch (link) {
      case IDENTITY -> TARGET;
      case LOG -> LOGARITHM;
      case NEGATIVE_LOG -> NEGATIVE_LOGARITHM;
    };
  }

  /** Its name in tables. */
  public String label() {
    return label;
  }
}
