package org.extremereg.core.design;

import java.io.Serializable;
import org.extremereg.core.data.Tail;

/** The values that a target cannot pass. An infinite one stands for none. */
public record Bounds(double floor, double cap) implements Serializable {
  public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The nearest value within them. NaN stays. */
  public double hold(double value) {
    return Math.max(floor, Math.min(cap, value));
  }

  public double at(Tail side) {
    return side == Tail.UPPER ? cap : floor;
  }

  public boolean has(Tail side) {
    return Double.isFinite(at(side));
  }

  public Bounds with(Tail side, double value) {
    return side == Tail.UPPER ? new Bounds(floor, value) : new Bounds(value, cap);
  }
}
