package org.extremereg.core.extremile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Options;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.SortedFeature;

/** The values of the features at which the curve table shows a curve. Immutable. */
public final class CurveGrid {

  /** Points along each feature, for one, two and three features: a few hundred rows a curve. */
  private static final int[] DEFAULT_SIZE = {100, 15, 7};

  /** A feature with no more distinct values than this is shown at those values. */
  private static final int DISCRETE = 20;

  /** More than any chart can show; each costs a fit. */
  private static final int MOST_POINTS = 10_000;

  private final int size;
  private final List<List<Double>> values;

  private CurveGrid(int size, List<List<Double>> values) {
    this.size = size;
    this.values = values;
  }

  /** Evenly spaced points, as many as suit the number of features. */
  public static CurveGrid automatic() {
    return new CurveGrid(0, List.of());
  }

  /** {@code size} evenly spaced points along each feature, from its lowest value to its highest. */
  public static CurveGrid of(int size) {
    return new CurveGrid(
        Limits.requireBetween("The number of grid points", size, 2, MOST_POINTS), List.of());
  }

  /** These values of the first feature. Any other feature gets the automatic points. */
  public static CurveGrid at(double... values) {
    return new CurveGrid(0, List.of(ascending(values)));
  }

  /**
   * Reads "20, 30". With several features, semicolons separate their lists: "20, 30; 1, 2" is four
   * points.
   */
  public static CurveGrid parse(String text) {
    List<List<Double>> lists = new ArrayList<>();
    for (String list : text.split(";", -1)) {
      Stream<String> words = Arrays.stream(list.split("[,\\s]+")).filter(word -> !word.isEmpty());
      lists.add(ascending(words.mapToDouble(CurveGrid::number).toArray()));
    }
    return new CurveGrid(0, List.copyOf(lists));
  }

  /** Whether the user named the points. */
  boolean isListed() {
    return !values.isEmpty();
  }

  /** The options of a curve learner, which include this grid, as the model records them. */
  Map<String, String> recordedWith(Record options) {
    Map<String, String> settings = Options.recorded(options);
    settings.putIfAbsent("bandwidth", "auto");
    settings.remove("grid");
    if (isListed()) {
      settings.put(
          "at",
          values.stream()
              .map(list -> list.stream().map(Words::exact).collect(Collectors.joining(", ")))
              .collect(Collectors.joining("; ")));
    } else {
      settings.put("grid", size == 0 ? "auto" : Integer.toString(size));
    }
    return settings;
  }

  /** Refuses a grid that does not suit the number of features. */
  void check(int features) {
    if (values.size() > features) {
      throw new InputException(
          Words.format(
              "The points to evaluate at hold %s of values for %s. Give one list for each feature, with commas within a list and semicolons between lists.",
              Words.count(values.size(), "list"), Words.count(features, "feature")));
    }
    double points = 1;
    for (int j = 0; j < features; j++) {
      points *= j < values.size() ? values.get(j).size() : sizeFor(features);
    }
    if (points > MOST_POINTS) {
      throw new InputException(
          Words.format(
              "The grid has %,.0f points for %s; the limit is %,d. Use fewer points.",
              points, Words.count(features, "feature"), MOST_POINTS));
    }
  }

  /** The ascending values along each feature. */
  List<double[]> along(List<SortedFeature> axes) {
    return IntStream.range(0, axes.size())
        .mapToObj(
            j ->
                j < values.size()
                    ? values.get(j).stream().mapToDouble(Double::doubleValue).toArray()
                    : spaced(axes.get(j), sizeFor(axes.size())))
        .toList();
  }

  private int sizeFor(int features) {
    return size > 0 ? size : DEFAULT_SIZE[features - 1];
  }

  private double[] spaced(SortedFeature axis, int count) {
    if (size == 0 && axis.distinct().length <= Math.min(DISCRETE, count)) {
      return axis.distinct();
    }
    return IntStream.range(0, count)
        .mapToDouble(
            i -> i == count - 1 ? axis.highest() : axis.lowest() + axis.range() * i / (count - 1))
        .distinct()
        .toArray();
  }

  private static List<Double> ascending(double[] values) {
    if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InputException(
          "The points to evaluate at must be one or more finite numbers, such as 20, 30.");
    }
    return Arrays.stream(values).map(value -> value + 0.0).sorted().distinct().boxed().toList();
  }

  private static double number(String word) {
    double value = Spelling.number(word);
    if (Double.isNaN(value)) {
      throw new InputException(
          "The point to evaluate at "
              + Words.quote(word)
              + " is not a number. Write the points as 20, 30.5.");
    }
    return value;
  }
}
