package org.extremereg.report.content;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Points drawn alike. Series of one name share an entry in the legend. */
public record Series(String name, Shape shape, Style style, Points points, Jitter jitter) {
  private static final int DENSE_LINE = 300;
  private static final int MANY_FLAGS = 40;

  /** How the points are drawn. */
  public enum Shape {
    /** Small, faint dots: the data. */
    CLOUD,
    /** A thin line: the data over time. */
    TRACE,
    /** A line, broken at missing values, inside its band. */
    CURVE,
    /** A marker on a bar that spans its interval. */
    WHISKERS,
    /** Markers that single out points. */
    FLAGS,
    /** Data that lie beyond the axes, marked at the edge. */
    STRAYS
  }

  /** Dots grow fainter as they crowd. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public double opacity() {
    return shape == Shape.CLOUD ? Math.max(0.4, 0.85 - points.size() / 4000.0) : 1;
  }

  /** A line's width or a marker's diameter, in pixels: less where there are many points. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public double weight() {
    return switch (shape) {
      case CLOUD -> 4;
      case TRACE -> 0.9;
      case CURVE -> points.size() > DENSE_LINE ? 1.2 : 2;
      case WHISKERS -> 7.5;
      case FLAGS, STRAYS -> points.size() > MANY_FLAGS ? 5.5 : 7;
    };
  }

  public Series(String name, Shape shape, Style style, Points points) {
    this(name, shape, style, points, Jitter.NONE);
  }

  public Series withPoints(Points other) {
    return new Series(name, shape, style, other, jitter);
  }

  public Series {
    name = Text.visible(Text.shortened(name, 120));
  }
}
