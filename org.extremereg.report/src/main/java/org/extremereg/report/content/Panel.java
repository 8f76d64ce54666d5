package org.extremereg.report.content;

import java.util.List;

/**
 * One chart.
 *
 * @param sideways whether x runs down the side and y along the bottom, as in a forest plot
 * @param rules values of y, such as zero, to mark with a line
 */
public record Panel(
    String title, Axis x, Axis y, boolean sideways, List<Series> series, List<Double> rules) {
  public Panel {
    title = Text.visible(Text.shortened(title, 120));
    series = List.copyOf(series);
    rules = List.copyOf(rules);
  }

  /** An upright panel without rules. */
  public static Panel of(String title, Axis x, Axis y, List<Series> series) {
    return new Panel(title, x, y, false, series, List.of());
  }

  /**
   * Whether each point belongs to one row. Over time, so does each forecast, from which a row's
   * values could be worked out. tooltips.js has the same rule.
   */
  public boolean showsRows(Series one) {
    return x.kind().runsInTime()
        || switch (one.shape()) {
          case CLOUD, TRACE, STRAYS -> true;
          case CURVE, WHISKERS, FLAGS -> false;
        };
  }

  public Panel titled(String other) {
    return new Panel(other, x, y, sideways, series, rules);
  }

  /** This panel on another y axis, so that it can share one with its neighbours. */
  public Panel withY(Axis shared) {
    return new Panel(title, x, shared, sideways, series, rules);
  }
}
