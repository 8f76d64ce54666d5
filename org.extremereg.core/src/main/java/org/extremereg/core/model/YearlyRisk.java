package org.extremereg.core.model;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Tail;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a far tail says of a year, besides its {@link Fact.ReturnLevel}s. Values are in the target's
 * units, and belong to {@link #year} if there is one.
 *
 * @param time the column that dates the rows; empty if there is none
 * @param years that were observed
 * @param count of the claims, of the storms beyond the threshold, or of the maxima
 * @param year null unless there is a trend
 * @param trends those that were applied
 * @param shape of the tail that the return levels come from
 * @param curve the return levels, from the shortest period on
 * @param observed the most extreme events, moved to {@link #year}; claims only from the fifth on,
 *     and between two rows
 * @param history empty without a time column
 * @param passages of the values that were asked about
 * @param layers before limits, and after them if there are any
 * @param totals likewise; only claims have them
 */
public record YearlyRisk(
    Tail tail,
    Events events,
    String time,
    double years,
    int count,
    @Nullable Integer year,
    List<Trend> trends,
    Interval shape,
    List<Point> curve,
    List<Observed> observed,
    List<Year> history,
    List<Passage> passages,
    List<LayerCost> layers,
    List<Total> totals) {
  /** The value with this return period. */
  public record Point(double years, Interval value) {}

  /** An event, and the return period that its rank in the record gives it. */
  public record Observed(double years, double value) {}

  /**
   * One year of the record, which for a series starts in its quietest month.
   *
   * @param exposure the part of it that was observed
   * @param expected the count that the fit expects; NaN before the years that its trend rests on
   * @param value the total of its claims, or else its most extreme reading
   * @param level the 10-year level in that year
   */
  public record Year(
      int year, double exposure, int count, double expected, double value, double level) {}

  /** A change from one year to the next. */
  public record Trend(Of of, Interval perYear) {
    /** What changes. */
    public enum Of {
      /** In the target's units: all trends together, as they move the 10-year level. */
      LEVEL("Yearly change of the 10-year level"),
      /** As a share, so 0.05 is 5% a year. */
      SIZE("Yearly growth in size"),
      /** As a share. */
      COUNT("Yearly growth in count"),
      /** Of the part of the claims that lies beyond the threshold, besides the other trends. */
      LARGE_SHARE("Yearly growth in the share of large values");

      private final String label;

      Of(String label) {
        this.label = label;
      }
    }
  }

  /** The chance that a year passes a value, and its return period, which is NaN if it has none. */
  public record Passage(double value, Interval chance, Interval years) {}

  /** The expected yearly cost of a layer, and what the rows as recorded cost in an average year. */
  public record LayerCost(Layer layer, boolean afterLimits, Interval cost, double recorded) {}

  /**
   * The distribution of a year's total.
   *
   * @param mean missing where it may be infinite, and so are the shortfalls
   * @param levels at the return periods that were asked for
   * @param shortfalls the mean of the years beyond each of those
   * @param curve from 2 years on
   */
  public record Total(
      boolean afterLimits,
      Interval mean,
      List<Point> levels,
      List<Point> shortfalls,
      List<Point> curve) {}

  List<Note> rows() {
    List<Note> rows = new ArrayList<>();
    rows.add(new Note(Double.NaN, "Years observed", Words.exact(years)));
    rows.add(new Note(Double.NaN, "Events" + side(), Integer.toString(count)));
    if (year != null) {
      rows.add(new Note(Double.NaN, "Year of the return levels" + side(), year.toString()));
    }
    trends.forEach(trend -> add(rows, trend.of.label + side(), trend.perYear));
    for (Passage passage : passages) {
      String value = (tail == Tail.UPPER ? "above " : "below ") + Words.exact(passage.value);
      add(rows, "Yearly chance " + value, passage.chance);
      add(rows, "Return period " + value, passage.years);
    }
    for (LayerCost cost : layers) {
      String layer = " cost of layer " + cost.layer.label();
      add(rows, "Yearly" + layer + limits(cost.afterLimits), cost.cost);
      if (!cost.afterLimits) {
        rows.add(new Note(Double.NaN, "Recorded yearly" + layer, Words.exact(cost.recorded)));
      }
    }
    for (Total total : totals) {
      String name = " total" + limits(total.afterLimits);
      add(rows, "Expected yearly" + name, total.mean);
      total.levels.forEach(at -> add(rows, Words.exact(at.years) + "-year" + name, at.value));
      total.shortfalls.forEach(
          at -> add(rows, "Shortfall of the " + Words.exact(at.years) + "-year" + name, at.value));
    }
    return rows;
  }

  private String side() {
    return tail == Tail.UPPER ? "" : ", lower tail";
  }

  private static String limits(boolean after) {
    return after ? " after limits" : "";
  }

  private static void add(List<Note> rows, String name, Interval value) {
    rows.addAll(Note.bounded(Double.NaN, name, value));
  }
}
