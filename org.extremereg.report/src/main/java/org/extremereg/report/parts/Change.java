package org.extremereg.report.parts;

import java.math.BigDecimal;
import java.math.MathContext;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Interval;

/**
 * A rise or fall as a reader takes it.
 *
 * @param value in percent, or else in the target's units
 */
public record Change(Interval value, boolean percent) {
  /** From a difference on the link's scale. */
  public static Change of(Interval difference, Link link) {
    return switch (link) {
      case IDENTITY -> new Change(difference, false);
      case LOG -> new Change(ModelParts.map(difference, log -> 100 * StrictMath.expm1(log)), true);
      case NEGATIVE_LOG ->
          new Change(ModelParts.map(difference, log -> 0 - 100 * StrictMath.expm1(-log)), true);
    };
  }

  /** To two digits, which is all that a shrunk estimate deserves. */
  public Change rough() {
    return new Change(
        ModelParts.map(
            value,
            each ->
                Double.isFinite(each)
                    ? BigDecimal.valueOf(each).round(new MathContext(2)).doubleValue()
                    : each),
        percent);
  }

  public boolean falls() {
    return value.estimate() < 0;
  }

  /** Whether it has an interval, and that leaves out zero. */
  public boolean clear() {
    return value.lower() > 0 || value.upper() < 0;
  }

  /** Such as "lower by 2.4 (1.3 to 3.5)". */
  public String words() {
    if (value.estimate() == 0 && Double.isNaN(value.lower())) {
      return "the same";
    }
    return (falls() ? "lower by " : "higher by ") + size();
  }

  /** Such as "2.4% (1.3% to 3.5%)", whichever the direction. */
  public String size() {
    return Phrases.size(value, unit());
  }

  /** Such as "+2.4 (-1.3 to 6.1)". */
  public String signed() {
    return (value.estimate() > 0 ? "+" : "") + Phrases.interval(value, unit());
  }

  private String unit() {
    return percent ? "%" : "";
  }
}
