package org.extremereg.report.figures;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;

/** Axes that fit what is drawn on them. */
public final class Ranges {
  /** Room for a marker at the axis' end, as a share of its span. */
  private static final double PADDING = 0.04;

  /** Over data, a band may widen the axis by this share on each side; beyond that it is cut. */
  private static final double BAND_REACH = 0.35;

  /** Where the largest value is this many times the median, a linear axis shows little else. */
  private static final double DWARFING = 15;

  /**
   * The share of the dots at each end that may be strays. A thinned cloud keeps its 2.5% most
   * extreme rows at each end, so this is a little more.
   */
  private static final double OUTER_SHARE = 0.04;

  /**
   * Dots that reach this many spans beyond the curves and the bulk of the data would press those
   * into a third of the chart. The axis then ends {@link #STRAY_ROOM} spans beyond them.
   */
  private static final double STRAY_DISTANCE = 2;

  private static final double STRAY_ROOM = 0.5;

  private Ranges() {}

  public static Axis x(String label, Axis.Kind kind, List<Series> series) {
    DoubleSummaryStatistics span = values(series, Points::x).summaryStatistics();
    return x(label, kind, span.getMin(), span.getMax());
  }

  public static Axis x(String label, Axis.Kind kind, double min, double max) {
    return kind == Axis.Kind.LOG
        ? logarithmic(
            padded(label, kind, StrictMath.log10(min), StrictMath.log10(max), PADDING / 3))
        : padded(label, kind, min, max, PADDING / 3);
  }

  /** The nearest of 1, 2 or 5 times a power of ten, favouring the larger. */
  public static BigDecimal roundStep(double rough) {
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    return BigDecimal.valueOf(leading <= 1.2 ? 1 : leading <= 2.6 ? 2 : leading <= 6.5 ? 5 : 10)
        .scaleByPowerOfTen(exponent);
  }

  /** The lowest and highest of the values, which must be finite, once the outermost are gone. */
  static double[] bulk(double[] values) {
    return bulk(values, OUTER_SHARE);
  }

  /** The same, with the given share gone at each end. */
  public static double[] bulk(double[] values, double outerShare) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int outer = (int) Math.ceil(outerShare * (sorted.length - 1));
    return new double[] {
      sorted[Math.min(outer, sorted.length / 2)],
      sorted[Math.max(sorted.length - 1 - outer, sorted.length / 2)]
    };
  }

  /** The span from {@code min} to {@code max}, less an end that lies far from what matters. */
  public static double[] withoutStrays(double min, double max, double[] matters) {
    double span = matters[1] - matters[0];
    return !(span > 0)
        ? new double[] {min, max}
        : new double[] {
          min < matters[0] - STRAY_DISTANCE * span ? matters[0] - STRAY_ROOM * span : min,
          max > matters[1] + STRAY_DISTANCE * span ? matters[1] + STRAY_ROOM * span : max
        };
  }

  /** An axis that holds every interval whole, and the given values. */
  public static Axis whole(String label, List<Series> series, double... included) {
    DoubleStream drawn = DoubleStream.concat(values(series, Points::y), bounds(series));
    DoubleSummaryStatistics span =
        DoubleStream.concat(drawn, Arrays.stream(included)).summaryStatistics();
    return padded(label, Axis.Kind.NUMBER, span.getMin(), span.getMax(), PADDING);
  }

  /** The same, widened for a series that is there for comparison unless that lies far out. */
  public static Axis whole(
      String label, List<Series> series, Optional<Series> comparison, double[] included) {
    Axis own = whole(label, series, included);
    double reach = STRAY_DISTANCE * (own.max() - own.min());
    DoubleStream near =
        values(comparison.stream().toList(), Points::y)
            .filter(value -> value > own.min() - reach && value < own.max() + reach);
    return whole(label, series, DoubleStream.concat(Arrays.stream(included), near).toArray());
  }

  /** An axis that holds every estimate, but not a band that flares at an edge, nor stray dots. */
  public static Axis y(String label, List<Series> series, TargetScale scale, Caption caption) {
    boolean log = isLogarithmic(series, scale, caption);
    DoubleUnaryOperator scaled = log ? StrictMath::log10 : value -> value;
    DoubleSummaryStatistics core =
        values(series, Points::y).map(scaled).filter(Double::isFinite).summaryStatistics();

    double[] kept =
        log
            ? new double[] {core.getMin(), core.getMax()}
            : withoutStrays(core.getMin(), core.getMax(), matters(series));
    boolean cut =
        kept[1] > kept[0]
            && series.stream().noneMatch(each -> each.shape() == Series.Shape.WHISKERS);
    double reach = cut ? BAND_REACH * (kept[1] - kept[0]) : Double.POSITIVE_INFINITY;
    DoubleSummaryStatistics bounds =
        bounds(series).map(scaled).filter(Double::isFinite).summaryStatistics();
    double min = Math.min(kept[0], Math.max(bounds.getMin(), kept[0] - reach));
    double max = Math.max(kept[1], Math.min(bounds.getMax(), kept[1] + reach));
    Axis axis = padded(label, Axis.Kind.NUMBER, min, max, PADDING);
    return log ? logarithmic(axis) : axis;
  }

  /** The span of the estimates and of the bulk of the dots. */
  private static double[] matters(List<Series> series) {
    List<Series> clouds = series.stream().filter(s -> s.shape() == Series.Shape.CLOUD).toList();
    double[] dots = values(clouds, Points::y).toArray();
    List<Series> estimates = series.stream().filter(s -> s.shape() != Series.Shape.CLOUD).toList();
    DoubleSummaryStatistics span =
        DoubleStream.concat(
                values(estimates, Points::y), Arrays.stream(dots.length == 0 ? dots : bulk(dots)))
            .summaryStatistics();
    return new double[] {span.getMin(), span.getMax()};
  }

  private static Axis logarithmic(Axis ofLogarithms) {
    return new Axis(
        ofLogarithms.label() + " (log scale)",
        Axis.Kind.LOG,
        StrictMath.pow(10, ofLogarithms.min()),
        StrictMath.pow(10, ofLogarithms.max()),
        List.of());
  }

  private static boolean isLogarithmic(List<Series> series, TargetScale scale, Caption caption) {
    double[] sorted = values(series, Points::y).sorted().toArray();
    if (sorted.length == 0 || scale == TargetScale.LINEAR) {
      return false;
    }
    double largest = sorted[sorted.length - 1];
    if (scale == TargetScale.LOG_IF_POSITIVE) {
      return sorted[0] > 0;
    }
    if (scale == TargetScale.AUTO) {
      // The median is the data's, as the many points of far-tail curves would raise it.
      List<Series> dots = series.stream().filter(s -> s.shape() == Series.Shape.CLOUD).toList();
      double[] usual = dots.isEmpty() ? sorted : values(dots, Points::y).sorted().toArray();
      return sorted[0] > 0 && largest > DWARFING * usual[usual.length / 2];
    }
    if (sorted[0] <= 0) {
      caption.add(
          largest > 0
              ? "Values of zero or less lie below the log scale."
              : "No value is positive, so the scale is linear.");
    }
    return largest > 0;
  }

  private static DoubleStream bounds(List<Series> series) {
    return DoubleStream.concat(values(series, Points::lower), values(series, Points::upper));
  }

  private static DoubleStream values(List<Series> series, Function<Points, double[]> coordinate) {
    return series.stream()
        .flatMapToDouble(each -> Arrays.stream(coordinate.apply(each.points())))
        .filter(Double::isFinite);
  }

  private static Axis padded(String label, Axis.Kind kind, double min, double max, double share) {
    if (!(min <= max)) {
      return new Axis(label, kind, 0, 1, List.of());
    }
    double size = Math.max(Math.abs(min), Math.abs(max));
    // A span lost in rounding error counts as none.
    double pad = max - min > 1e-13 * size ? share * (max - min) : size > 0 ? 0.1 * size : 1;
    return new Axis(label, kind, min - pad, max + pad, List.of());
  }
}
