package org.extremereg.core.extremile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.SortedFeature;

/** The points of the features' space at which a far tail is estimated. */
record TailLayout(
    List<SortedFeature> axes,
    double[] bandwidths,
    List<Support> supports,
    boolean listed,
    Mesh shown,
    Mesh knots) {
  /** Knots at quantiles of each feature, beside the points shown, for two and three features. */
  private static final int[] QUANTILE_KNOTS = {17, 7};

  /** The stability table follows up to this many listed points, and otherwise the quartiles. */
  private static final int MOST_STABILITY_POINTS = 9;

  /** Each knot costs a pass over the rows, and is saved in the model. */
  private static final int MOST_KNOTS = 50_000;

  static Diagnosed<TailLayout> of(
      List<String> names, List<SortedFeature> axes, double[] bandwidths, CurveGrid grid) {
    Mesh shown = new Mesh(grid.along(axes));
    List<Support> supports = new ArrayList<>();
    List<Diagnosed<double[]>> along = new ArrayList<>();
    for (int j = 0; j < axes.size(); j++) {
      double bandwidth = bandwidths[j];
      Support support = new Support(names.get(j), axes.get(j), point -> bandwidth);
      supports.add(support);
      double[] points = shown.axes().get(j);
      along.add(
          axes.size() == 1
              ? support.fineKnots(points)
              : Diagnosed.plain(support.coarseKnots(points, QUANTILE_KNOTS[axes.size() - 2])));
    }
    Mesh knots = new Mesh(Diagnosed.values(along));
    if (knots.size() > MOST_KNOTS) {
      throw new InputException(
          Words.format(
              "The grid and the gaps between the features' values make %,d points; the limit is %,d. Use a wider bandwidth or fewer grid points.",
              knots.size(), MOST_KNOTS));
    }
    return new Diagnosed<>(
        new TailLayout(axes, bandwidths, supports, grid.isListed(), shown, knots),
        Diagnosed.diagnostics(along));
  }

  /** Each feature's deciles, with the others at their medians. */
  static List<double[]> probes(List<SortedFeature> axes) {
    if (axes.isEmpty()) {
      return List.of(new double[0]);
    }
    return IntStream.range(0, axes.size())
        .boxed()
        .flatMap(j -> IntStream.rangeClosed(1, 9).mapToObj(tenth -> point(axes, j, tenth / 10.0)))
        .toList();
  }

  List<double[]> stabilityPoints() {
    if (axes.isEmpty() || (listed && shown.size() <= MOST_STABILITY_POINTS)) {
      return IntStream.range(0, shown.size())
          .mapToObj(shown::point)
          .filter(point -> flawAt(point) == Flaw.NONE)
          .toList();
    }
    SortedFeature first = axes.get(0);
    return IntStream.rangeClosed(1, 3)
        .filter(q -> q == 1 || first.quantile(q / 4.0) > first.quantile((q - 1) / 4.0))
        .mapToObj(q -> point(axes, 0, q / 4.0))
        .toList();
  }

  Flaw flawAt(double[] point) {
    return IntStream.range(0, point.length)
        .mapToObj(j -> supports.get(j).flawAt(point[j]))
        .filter(flaw -> flaw != Flaw.NONE)
        .findFirst()
        .orElse(Flaw.NONE);
  }

  double firstBandwidth() {
    return axes.isEmpty() || axes.get(0).range() == 0 ? Double.NaN : bandwidths[0];
  }

  private static double[] point(List<SortedFeature> axes, int feature, double share) {
    return IntStream.range(0, axes.size())
        .mapToDouble(j -> axes.get(j).quantile(j == feature ? share : 0.5))
        .toArray();
  }
}
