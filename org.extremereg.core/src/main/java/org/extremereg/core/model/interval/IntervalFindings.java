package org.extremereg.core.model.interval;

import java.math.BigDecimal;
import java.util.List;
import org.extremereg.core.model.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What held-out rows say of an interval model. All of it is about the range between two levels: the
 * outermost that were asked for, or a single tail's level and its mirror image.
 *
 * @param held on rows like the training rows; if they are known to depend on a time that no feature
 *     reads, on later rows
 * @param heldLater on rows later than all that a model learnt from; null without {@link
 *     IntervalFit#later}
 * @param importance of every feature, the most important for the tails first
 * @param profiles of the main features, in that order
 * @param linear null if no linear model could be fitted
 */
public record IntervalFindings(
    double lowerLevel,
    double upperLevel,
    Coverage held,
    @Nullable Coverage heldLater,
    List<Importance> importance,
    List<Profile> profiles,
    @Nullable Rival linear) {
  /**
   * How a range did.
   *
   * @param inside the share of the rows, its ends included, with an interval
   * @param below the share under its lower end
   * @param width its mean, in the target's units
   * @param plainWidth that of the range that ignores the features
   * @param loss the mean pinball loss at the two levels, summed
   */
  public record Coverage(
      int rows,
      Interval inside,
      double below,
      double above,
      double width,
      double medianWidth,
      double plainWidth,
      double loss) {}

  /**
   * What shuffling a feature among held-out rows does.
   *
   * @param lower the share by which the pinball loss of the range's lower end grows
   * @param centre the same for the median
   * @param width the mean change in the range's width, in either direction, over its mean width
   */
  public record Importance(
      String feature, double lower, double centre, double upper, double width) {
    /** The mean of the two ends. */
    public double tails() {
      return (lower + upper) / 2;
    }
  }

  /** The mean range and median when all rows are given each value of a feature in turn. */
  public record Profile(String feature, List<Point> points) {
    /**
     * One value.
     *
     * @param label the category; empty for a number
     * @param at the number; NaN for a category. A date is a year with a fraction
     */
    public record Point(String label, double at, double lower, double median, double upper) {}

    public Profile {
      points = List.copyOf(points);
    }
  }

  /**
   * A linear quantile regression, with smooth curves, on some of the same held-out rows.
   *
   * @param saved the share of its loss that the trees save on those rows, with an interval
   */
  public record Rival(Coverage coverage, Interval saved) {
    /** A smaller gain is not worth giving up coefficients for. */
    private static final double MATERIAL = 0.03;

    /** Whether the trees are clearly and materially better. */
    public boolean isBeaten() {
      return saved.lower() > 0 && saved.estimate() > MATERIAL;
    }

    /** Whether the linear model is. */
    public boolean wins() {
      return saved.upper() < 0 && saved.estimate() < -MATERIAL;
    }
  }

  public IntervalFindings {
    importance = List.copyOf(importance);
    profiles = List.copyOf(profiles);
  }

  /** The share of the rows that the range should hold. */
  public double share() {
    return BigDecimal.valueOf(upperLevel).subtract(BigDecimal.valueOf(lowerLevel)).doubleValue();
  }
}
