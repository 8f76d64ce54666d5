package org.extremereg.core.extremile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Units;
import org.extremereg.core.extremile.ExtremileReader.Fit;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.LevelOrder;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.RoughWindows;
import org.extremereg.core.smoothing.SortedFeature;
import org.extremereg.core.smoothing.Window;
import org.extremereg.core.smoothing.Windows;

/** One group's local linear curves, from the bandwidth to the table. */
final class ExtremileCurves {
  private final ExtremileOptions options;

  private final List<TailLevel> levels;
  private final Units units;
  private final ExtremileBandwidth bandwidth;
  private final Windows windows;
  private final Support support;
  private final double[] knots;
  private final CurveWriter writer;
  private final List<Distortion> distortions;
  private final ExtremileReader reader;
  private Diagnostics found;

  ExtremileCurves(ExtremileOptions options, Sample sample, Execution execution) {
    this.options = options;

    levels = sample.spec().levels();
    distortions = levels.stream().map(level -> Distortion.at(level.level())).toList();

    units = Units.of(sample.spec().target(), sample.target());
    double[] target = units.standardise(sample.target());
    List<SortedFeature> axes = CurveFeatures.axes(sample);
    boolean hasFeature = !axes.isEmpty();
    SortedFeature axis = hasFeature ? axes.get(0) : new SortedFeature(new double[target.length]);
    Diagnosed<ExtremileBandwidth> chosen = bandwidth(axis, target, execution);
    bandwidth = chosen.value();
    found = CurveFeatures.constants(sample).plus(chosen.diagnostics());
    windows = Windows.of(axis, target, bandwidth::at, execution);
    if (windows.points() < target.length) {
      found = found.with("Weighted points that stand for the rows", windows.points());
    }
    String feature = String.join("", sample.spec().featureNames());
    support = new Support(feature, axis, bandwidth::at);
    List<double[]> shown = options.grid().along(axes);
    Diagnosed<double[]> placed =
        hasFeature ? support.fineKnots(shown.get(0)) : Diagnosed.plain(new double[] {0});
    knots = placed.value();
    found = found.plus(placed.diagnostics());
    writer =
        new CurveWriter(
            sample.spec(),
            axes,
            CurveWriter.keptBy(sample),
            new Mesh(shown),
            new Mesh(hasFeature ? List.of(knots) : List.of()));
    PointwiseIntervals intervals = PointwiseIntervals.at(sample.spec().confidence());
    RoughWindows rough = RoughWindows.of(windows, axis, target, bandwidth::at, execution);
    reader = new ExtremileReader(rough, options.cdf(), options.intervalFormula(), intervals);
  }

  Diagnosed<List<LevelFit.Curve>> fit(Execution execution) {
    int steps = 1 + options.compare().size();
    double[] factors = factors(Distortion::extremileBandwidthFactor, "Bandwidth");
    List<List<Fit>> fits =
        execution
            .step("Fitting the extremiles", 0, steps)
            .map(knots.length, (knot, inner) -> extremiles(knots[knot], factors, inner));
    List<List<Fit>> ordered = inOrder(Measure.EXTREMILE, fits, Fit::value);
    List<LevelFit.Curve> curves =
        new ArrayList<>(curves(Measure.EXTREMILE, ordered, fit -> restore(fit.value())));
    if (bandwidth.axis().range() > 0) {
      curves.addAll(
          curves(Measure.EXTREMILE_SLOPE, ordered, fit -> fit.slope().rescaled(0, units.scale())));
    }
    int step = 1;
    for (Comparison comparison : options.compare()) {
      double[] own =
          comparison == Comparison.QUANTILE
              ? factors(Distortion::quantileBandwidthFactor, "Bandwidth of the quantile")
              : factors;
      List<List<CurveValue>> readings =
          execution
              .step("Fitting the " + Words.option(comparison) + "s", step++, steps)
              .map(
                  knots.length,
                  (knot, inner) -> compare(comparison, knots[knot], own, fits.get(knot), inner));
      Measure measure = comparison.measure();
      curves.addAll(curves(measure, inOrder(measure, readings, reading -> reading), this::restore));
    }
    return new Diagnosed<>(curves, found.plus(writer.flaws()));
  }

  private Diagnosed<ExtremileBandwidth> bandwidth(
      SortedFeature axis, double[] target, Execution execution) {
    if (axis.range() == 0) {
      return Diagnosed.plain(ExtremileBandwidth.given(axis, 1));
    }
    Double given = options.bandwidth();
    return given != null
        ? Diagnosed.plain(ExtremileBandwidth.given(axis, given))
        : ExtremileBandwidth.choose(axis, target, execution);
  }

  private double[] factors(ToDoubleFunction<Distortion> factor, String name) {
    double[] factors = distortions.stream().mapToDouble(factor).toArray();
    if (bandwidth.axis().range() > 0) {
      for (int k = 0; k < factors.length; k++) {
        found = found.with(levels.get(k), name, bandwidth.dense(factors[k]));
      }
    }
    return factors;
  }

  private List<Fit> extremiles(double point, double[] factors, Execution execution) {
    Flaw flaw = support.flawAt(point);
    List<Fit> fits = new ArrayList<>();
    for (int k = 0; k < factors.length; k++) {
      execution.checkCancelled();
      double width = bandwidth.at(point, factors[k], distortions.get(k).outcomes());
      fits.add(
          flaw == Flaw.NONE
              ? reader.read(point, width, distortions.get(k))
              : Fit.missing(width, flaw));
    }
    return fits;
  }

  /** A comparison curve is missing or doubtful where the extremile is. */
  private List<CurveValue> compare(
      Comparison comparison, double point, double[] factors, List<Fit> fits, Execution execution) {
    List<CurveValue> readings = new ArrayList<>();
    for (int k = 0; k < factors.length; k++) {
      execution.checkCancelled();
      double width = bandwidth.at(point, factors[k], distortions.get(k).outcomes());
      CurveValue extremile = fits.get(k).value();
      if (extremile.value().missing()) {
        readings.add(CurveValue.missing(width, extremile.flaw()));
      } else {
        Window window = windows.at(point, width);
        double level = levels.get(k).level();
        double estimate =
            comparison == Comparison.QUANTILE
                ? ComparisonCurves.quantile(window, level, execution)
                : ComparisonCurves.expectile(window, level);
        Flaw flaw = extremile.flaw() == Flaw.THIN ? Flaw.THIN : Flaw.NONE;
        readings.add(
            CurveValue.withoutInterval(
                estimate, width, Double.isNaN(estimate) ? Flaw.TOO_FEW_ROWS : flaw));
      }
    }
    return readings;
  }

  private <T> List<List<T>> inOrder(
      Measure measure, List<List<T>> byKnot, Function<T, CurveValue> reading) {
    List<List<T>> ordered =
        byKnot.stream()
            .map(row -> LevelOrder.sorted(row, reading.andThen(CurveValue::value)))
            .toList();
    long moved =
        IntStream.range(0, knots.length)
            .filter(knot -> !ordered.get(knot).equals(byKnot.get(knot)))
            .count();
    if (levels.size() > 1) {
      String where = Words.format("%,d of %s", moved, Words.count(knots.length, "grid point"));
      found = found.with(measure.label() + " curves that crossed were put in order at", where);
    }
    return ordered;
  }

  private <T> List<LevelFit.Curve> curves(
      Measure measure, List<List<T>> byKnot, Function<T, CurveValue> reading) {
    return IntStream.range(0, levels.size())
        .mapToObj(
            k ->
                writer.curve(
                    measure,
                    levels.get(k),
                    byKnot.stream().map(row -> reading.apply(row.get(k))).toList()))
        .toList();
  }

  private CurveValue restore(CurveValue standardised) {
    CurveValue reading = standardised.rescaled(units.centre(), units.scale());
    return bandwidth.axis().range() > 0
        ? reading
        : new CurveValue(reading.value(), reading.standardError(), Double.NaN, reading.flaw());
  }
}
