package org.extremereg.core.fartail.years;

import org.extremereg.core.pareto.ExtremeValueLaw;

/** How the law of storms or maxima changes with time. */
public enum Drift {
  NONE,
  /** All values rise by the same amount a year, as with the sea's level. */
  SHIFT,
  /** All values grow by the same factor, as with inflation. */
  FACTOR,
  /** Events become more frequent by the same factor, and are as large as before. */
  COUNT;

  /** The law after a change of this size: an amount, or the logarithm of a factor. */
  ExtremeValueLaw apply(ExtremeValueLaw law, double change) {
    return switch (this) {
      case NONE -> law;
      case SHIFT -> new ExtremeValueLaw(law.location() + change, law.scale(), law.shape());
      case FACTOR ->
          new ExtremeValueLaw(
              law.location() * Math.exp(change), law.scale() * Math.exp(change), law.shape());
      case COUNT ->
          new ExtremeValueLaw(
              law.level(Math.exp(-change)),
              law.scale() * Math.exp(law.shape() * change),
              law.shape());
    };
  }
}
