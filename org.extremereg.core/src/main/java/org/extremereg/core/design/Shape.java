package org.extremereg.core.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.data.NumberColumn;

/**
 * How the target and the features enter a design. Features are named exactly as their columns.
 *
 * @param origins for a logged feature that is not always above zero, the point from which it is
 *     measured
 * @param smooth the number of columns of each feature that is a spline
 * @param interactions pairs of features
 * @param held whether prediction holds numeric features at their training range
 * @param floor under a log link, what stands for a target of zero; if it is zero itself, zeros are
 *     refused
 * @param bounds within which predictions are held; a quantile is fitted to one that rows sit on
 */
public record Shape(
    Link link,
    Set<String> log,
    Map<String, Double> origins,
    Set<String> square,
    Map<String, Integer> smooth,
    List<List<String>> interactions,
    boolean held,
    double floor,
    Bounds bounds) {
  public static final Shape STRAIGHT =
      new Shape(
          Link.IDENTITY, Set.of(), Map.of(), Set.of(), Map.of(), List.of(), false, 0, Bounds.NONE);

  public Shape {
    log = Set.copyOf(log);
    origins = Map.copyOf(origins);
    square = Set.copyOf(square);
    smooth = Map.copyOf(smooth);
    interactions = List.copyOf(interactions);
  }

  /** Whether the feature enters other than as one straight line. */
  public boolean curves(String feature) {
    return log.contains(feature) || square.contains(feature) || smooth.containsKey(feature);
  }

  public Shape withLink(Link link) {
    return new Shape(link, log, origins, square, smooth, interactions, held, floor, bounds);
  }

  public Shape withOrigin(String feature, double origin) {
    Map<String, Double> all = new HashMap<>(origins);
    all.put(feature, origin);
    return new Shape(link, log, all, square, smooth, interactions, held, floor, bounds);
  }

  public Shape withFloor(double floor) {
    return new Shape(link, log, origins, square, smooth, interactions, held, floor, bounds);
  }

  public Shape withBounds(Bounds bounds) {
    return new Shape(link, log, origins, square, smooth, interactions, held, floor, bounds);
  }

  public Shape withInteraction(String first, String second) {
    List<List<String>> pairs =
        Stream.concat(interactions.stream(), Stream.of(List.of(first, second))).toList();
    return new Shape(link, log, origins, square, smooth, pairs, held, floor, bounds);
  }

  /** The target on the link's scale. The array may be the column's own. */
  public double[] linked(NumberColumn target) {
    if (link == Link.IDENTITY) {
      return target.values();
    }
    double[] floored = Arrays.stream(target.values()).map(y -> y == 0 ? floor : y).toArray();
    Expansion.requirePositive(new NumberColumn(target.name(), floored), "Log target");
    return Arrays.stream(floored).map(link::apply).toArray();
  }

  public Shape withHeld(boolean held) {
    return new Shape(link, log, origins, square, smooth, interactions, held, floor, bounds);
  }

  /** With the feature, or its logarithm, as a spline of so many columns; one column is a line. */
  public Shape withCurve(String feature, boolean logged, int columns) {
    Set<String> logs = new HashSet<>(log);
    Map<String, Integer> splines = new HashMap<>(smooth);
    logs.remove(feature);
    splines.remove(feature);
    if (logged) {
      logs.add(feature);
    }
    if (columns > 1) {
      splines.put(feature, columns);
    }
    return new Shape(link, logs, origins, square, splines, interactions, held, floor, bounds);
  }
}
