package org.extremereg.report.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Points;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.parts.CaseProfile;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.PredictedPoints;
import org.extremereg.report.parts.TreatmentEffect;
import org.extremereg.report.parts.Trends;

/** A model of one feature as a reference table: its values at round steps, or by category. */
final class ValueTable {
  /** About this many rows show a curve's course and fit beside it on a screen. */
  private static final int STEPS = 16;

  /** A wider table would not fit the page. */
  private static final int MOST_OUTPUTS = 11;

  /** With more columns, their intervals would not fit. */
  private static final int MOST_WITH_INTERVALS = 4;

  private ValueTable() {}

  /** Empty unless the model has a single feature and a single group. */
  static Optional<Listing> of(TailModel model, Execution execution) {
    ModelSpec spec = model.spec();
    GroupFit fit = model.fits().get(0);
    List<Feature> free =
        new FitTerms(fit).free().stream().filter(each -> !FitTerms.marksGaps(each)).toList();
    if (spec.group() != null || free.size() != 1 || TreatmentEffect.isSubjectOf(spec)) {
      return Optional.empty();
    }
    Feature feature = free.get(0);
    double[] at = values(feature);
    List<Output> outputs = Measures.fitting(model, MOST_OUTPUTS);
    List<Points> predicted =
        new PredictedPoints(spec, fit, execution)
            .along(outputs, at, CaseProfile.central(fit).along(feature, at));
    boolean intervals = outputs.size() <= MOST_WITH_INTERVALS;
    double reach = usualReach(predicted);
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < at.length; i++) {
      List<String> row = new ArrayList<>();
      row.add(
          feature.nominal()
              ? feature.categories().get(i)
              : Trends.is(feature) ? Trends.day(at[i]) : Words.exact(at[i]));
      for (Points points : predicted) {
        Interval value = points.at(i);
        // On a cap or a floor, the interval shrinks to a point.
        boolean spans = intervals && value.lower() != value.upper();
        row.add(spans ? Phrases.interval(value) : Phrases.number(value.estimate(), reach));
      }
      rows.add(row);
    }
    String name = Phrases.lagged(feature.name(), spec);
    List<String> names =
        Stream.concat(Stream.of(name), outputs.stream().map(Phrases::label)).toList();
    return Optional.of(
        Listing.of(spec.target() + " by " + name, names, j -> j > 0 || !feature.nominal(), rows));
  }

  /** The median half-width of the intervals, so that all cells have the same decimals. */
  private static double usualReach(List<Points> predicted) {
    double[] reaches =
        predicted.stream()
            .flatMapToDouble(
                points ->
                    IntStream.range(0, points.size())
                        .mapToDouble(i -> (points.at(i).upper() - points.at(i).lower()) / 2))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return reaches.length == 0 ? Double.NaN : reaches[reaches.length / 2];
  }

  /** The multiples of 1, 2 or 5 times a power of ten that lie in its range, or its categories. */
  private static double[] values(Feature feature) {
    Feature.Range range = feature.range();
    if (range == null || !(range.high() > range.low())) {
      int count = feature.categories().size();
      return IntStream.range(0, count <= Listings.MOST_ROWS ? count : 0).asDoubleStream().toArray();
    }
    if (Trends.is(feature)) {
      return Trends.midnights(range, STEPS);
    }
    BigDecimal step = Ranges.roundStep((range.high() - range.low()) / STEPS);
    long first = (long) Math.ceil(range.low() / step.doubleValue());
    return LongStream.rangeClosed(first, first + 2 * STEPS)
        .mapToDouble(k -> step.multiply(BigDecimal.valueOf(k)).doubleValue())
        .filter(range::contains)
        .toArray();
  }
}
