package org.extremereg.spark;

import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.ShapeChoice;

/** The options under which a fit is R's. */
public final class Textbook {
  private Textbook() {}

  public static FitOptions of(String target) {
    return FitOptions.of(target).withShape(ShapeChoice.LINEAR).withMissing(MissingValues.SKIP);
  }
}
