package org.extremereg.core.design;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A column of a design other than the intercept.
 *
 * @param label its name in tables, distinct from every other term's and from "Intercept"
 */
public record Term(String label, Expression expression) implements Serializable {
  public static final String INTERCEPT = "Intercept";

  /** The feature that it reads; the first, if it is an interaction. */
  public String feature() {
    return expression.features().get(0);
  }

  /** The category, if it is a dummy; otherwise null. */
  public @Nullable String category() {
    return expression instanceof Expression.Indicator dummy ? dummy.category() : null;
  }

  public boolean reads(String feature) {
    return expression.features().contains(feature);
  }
}
