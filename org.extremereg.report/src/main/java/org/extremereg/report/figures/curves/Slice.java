package org.extremereg.report.figures.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.GroupFit;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.parts.CaseProfile;
import org.extremereg.report.parts.FitTerms;

/**
 * A fit along one feature, with the others held still, but for hand-made columns that follow it.
 *
 * @param held the other features' values
 * @param cut those of the held features whose value differs from panel to panel
 * @param members the cases to draw with it
 */
record Slice(
    GroupFit fit,
    Cases cases,
    Feature feature,
    CaseProfile held,
    List<Feature> cut,
    int[] members) {
  /** The middles of the lowest, middle and highest third of the data. */
  private static final double[] THIRDS = {1 / 6.0, 0.5, 5 / 6.0};

  private static final double[] MIDDLE = {0.5};

  /** The days of a week. */
  private static final int MOST_CATEGORIES = 7;

  /** The other features at their typical values. */
  static Slice typical(GroupFit fit, Cases cases, Feature feature) {
    int[] all = IntStream.range(0, cases.size()).toArray();
    return new Slice(fit, cases, feature, CaseProfile.of(fit, cases::typical), List.of(), all);
  }

  /** A surface cut at three grid values of each other feature, or at its middle one alone. */
  static List<Slice> ofSurface(GroupFit fit, Cases cases, Feature feature, boolean middleOnly) {
    List<Slice> slices = List.of(typical(fit, cases, feature));
    for (Feature other : new FitTerms(fit).free()) {
      if (!other.equals(feature)) {
        double[] grid = grid(fit, other);
        double[] sample = cases.sample(other);
        double[] cuts =
            Arrays.stream(at(sample.length > 0 ? sample : grid, middleOnly ? MIDDLE : THIRDS))
                .map(value -> nearest(grid, value))
                .distinct()
                .toArray();
        slices = slices.stream().flatMap(slice -> slice.split(other, cuts).stream()).toList();
      }
    }
    return slices;
  }

  /** The values of a feature at which a fit's surfaces are known. */
  static double[] grid(GroupFit fit, Feature feature) {
    int dimension = fit.features().indexOf(feature);
    return fit.surfaces().stream()
        .flatMap(surface -> surface.axes().get(dimension).stream())
        .mapToDouble(Double::doubleValue)
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * A slice for each category of a feature that it interacts with, or for each third of a number.
   */
  List<Slice> by(Feature partner, Caption caption) {
    double[] sample = cases.sample(partner);
    if (sample.length == 0) {
      return List.of(this);
    }
    double[] distinct = Arrays.stream(sample).distinct().toArray();
    if (!partner.nominal()) {
      return split(partner, distinct.length <= THIRDS.length ? distinct : at(sample, THIRDS));
    }
    return split(partner, cases.commonest(partner, MOST_CATEGORIES, caption));
  }

  private static double[] at(double[] sorted, double[] shares) {
    return DoubleStream.of(shares)
        .map(share -> sorted[(int) (share * sorted.length)])
        .distinct()
        .toArray();
  }

  private static double nearest(double[] choices, double value) {
    return Arrays.stream(choices)
        .boxed()
        .min(Comparator.comparingDouble(choice -> Math.abs(choice - value)))
        .orElseThrow();
  }

  /** Each part keeps the cases of its category, or those that lie nearest to its cut. */
  private List<Slice> split(Feature other, double[] cuts) {
    double[] values = cases.values(other);
    List<Feature> more = Stream.concat(cut.stream(), Stream.of(other)).toList();
    List<Slice> parts = new ArrayList<>();
    for (int c = 0; c < cuts.length; c++) {
      double at = cuts[c];
      double from = c == 0 ? Double.NEGATIVE_INFINITY : (cuts[c - 1] + at) / 2;
      double to = c == cuts.length - 1 ? Double.POSITIVE_INFINITY : (at + cuts[c + 1]) / 2;
      int[] near =
          Arrays.stream(members)
              .filter(i -> other.nominal() ? values[i] == at : values[i] > from && values[i] <= to)
              .toArray();
      parts.add(new Slice(fit, cases, feature, held.with(other, at), more, near));
    }
    return parts;
  }

  /** The features that are at their typical values. */
  List<Feature> others() {
    return new FitTerms(fit)
        .free().stream().filter(other -> !other.equals(feature) && !cut.contains(other)).toList();
  }

  /** Such as "age = 40, ward = B". */
  String text(List<Feature> features) {
    return String.join(", ", held.settings(features));
  }
}
