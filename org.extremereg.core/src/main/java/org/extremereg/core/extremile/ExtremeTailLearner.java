package org.extremereg.core.extremile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.extremereg.core.check.TopCoding;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.SortedFeature;
import org.extremereg.core.smoothing.TailWindows;

/**
 * The conditional tail index of a heavy tail, and its quantile, extremile and expected shortfall at
 * levels beyond the data, for up to three numeric features (Daouia, Gijbels and Stupfler 2021,
 * Section 4). Where the data reject its power law, the tail is a generalized Pareto one. With no
 * feature, the estimates are unconditional.
 */
public final class ExtremeTailLearner implements Learner {

  /** Windows in more dimensions hold too few tail rows at any usual size. */
  private static final int MOST_FEATURES = 3;

  /** The anchor and the nine quantiles of equation (14). */
  private static final int FEWEST_ROWS = 10;

  /** For each row of the target and of each feature, which are kept in several orders. */
  private static final double BYTES_PER_VALUE = 36;

  private final ExtremeTailOptions options;

  private ExtremeTailLearner(ExtremeTailOptions options) {
    this.options = options;
  }

  public static ExtremeTailLearner withDefaults() {
    return new ExtremeTailLearner(ExtremeTailOptions.DEFAULTS);
  }

  /**
   * Uses this half-width for the first feature, and for the others in proportion to their spread.
   */
  public ExtremeTailLearner withBandwidth(double bandwidth) {
    return new ExtremeTailLearner(
        new ExtremeTailOptions(
            bandwidth, options.k(), options.grid(), options.intervalFormula(), options.tailLaw()));
  }

  /** Treats the most extreme share k/n of each window as its tail, for n rows in the group. */
  public ExtremeTailLearner withK(int k) {
    return new ExtremeTailLearner(
        new ExtremeTailOptions(
            options.bandwidth(), k, options.grid(), options.intervalFormula(), options.tailLaw()));
  }

  public ExtremeTailLearner withGrid(CurveGrid grid) {
    return new ExtremeTailLearner(
        new ExtremeTailOptions(
            options.bandwidth(), options.k(), grid, options.intervalFormula(), options.tailLaw()));
  }

  public ExtremeTailLearner withIntervalFormula(IntervalFormula intervalFormula) {
    return new ExtremeTailLearner(
        new ExtremeTailOptions(
            options.bandwidth(), options.k(), options.grid(), intervalFormula, options.tailLaw()));
  }

  public ExtremeTailLearner withTailLaw(TailLaw tailLaw) {
    return new ExtremeTailLearner(
        new ExtremeTailOptions(
            options.bandwidth(), options.k(), options.grid(), options.intervalFormula(), tailLaw));
  }

  public IntervalFormula intervalFormula() {
    return options.intervalFormula();
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.of(
        Method.EXTRAPOLATE,
        Levels.of(0.99, 0.995, 0.999),
        List.of(
            Measure.QUANTILE, Measure.EXTREMILE, Measure.EXPECTED_SHORTFALL, Measure.TAIL_INDEX));
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = options.grid().recordedWith(options);
    settings.putIfAbsent("k", "auto");
    return settings;
  }

  @Override
  public Diagnosed<List<ColumnSpec>> chooseFeatures(List<ColumnSpec> candidates, boolean named) {
    return CurveFeatures.choose(method(), MOST_FEATURES, candidates, named);
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    options.grid().check(spec.features().size());
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    int rows = sample.table().rows();
    requireRows(rows);
    Limits.requireMemory(
        BYTES_PER_VALUE * rows * (1 + sample.spec().features().size()),
        "Finding the tail of " + Words.count(rows, "row"));
    Execution tuning = execution.phase("Choosing the bandwidth", 0, 0.2);

    List<SortedFeature> axes = CurveFeatures.axes(sample);
    List<Tail> tails = sample.spec().levels().stream().map(TailLevel::tail).distinct().toList();
    Diagnostics found = CurveFeatures.constants(sample).plus(caps(sample, tails));
    List<TailWindows> windows =
        tails.stream().map(tail -> new TailWindows(axes, facing(tail, sample.target()))).toList();
    Double bandwidth = options.bandwidth();
    double[] bandwidths =
        bandwidth != null
            ? TailBandwidths.given(axes, bandwidth)
            : TailBandwidths.choose(axes, sample.target(), windows.get(0), tuning);
    List<String> names = sample.spec().featureNames();
    for (int j = 0; j < bandwidths.length; j++) {
      if (axes.get(j).range() > 0) {
        String name = names.size() == 1 ? "Bandwidth" : "Bandwidth of " + names.get(j);
        found = found.with(name, bandwidths[j]);
      }
    }
    Diagnosed<TailLayout> laidOut = TailLayout.of(names, axes, bandwidths, options.grid());
    TailLayout layout = laidOut.value();
    found = found.plus(laidOut.diagnostics());
    Bounds bounds = options.law() == TailLaw.POWER ? Bounds.NONE : CurveWriter.keptBy(sample);
    CurveWriter writer =
        new CurveWriter(sample.spec(), axes, bounds, layout.shown(), layout.knots());
    Execution fitting = execution.phase("Extrapolating", 0.2, 1);
    List<LevelFit> curves = new ArrayList<>();
    for (int t = 0; t < tails.size(); t++) {
      Diagnosed<List<LevelFit>> tail =
          new ExtrapolatedTail(options, sample, tails.get(t), windows.get(t), layout)
              .fit(writer, fitting.step("Extrapolating", t, tails.size()));
      curves.addAll(tail.value());
      found = found.plus(tail.diagnostics());
    }
    List<TailLevel> fitted = Estimates.of(curves, found).fitted(sample.spec().levels());
    if (axes.size() <= 1) {
      curves.addAll(DirectExtremiles.of(sample.withLevels(fitted), axes, layout, fitting));
    }
    return Fit.complete(Estimates.of(curves, found.plus(writer.flaws())));
  }

  /** A stop, unless the paper's estimator was asked for. */
  private Diagnostics caps(Sample sample, List<Tail> tails) {
    NumberColumn target = new NumberColumn(sample.spec().target(), sample.target());
    List<Message> caps =
        tails.stream()
            .flatMap(tail -> TopCoding.at(target, tail).stream())
            .map(ExtremeTailLearner::capped)
            .toList();
    if (!caps.isEmpty() && options.law() != TailLaw.POWER) {
      throw new InputException(caps.get(0).as(Message.Kind.STOP));
    }
    return Diagnostics.of(caps);
  }

  private static Message capped(TopCoding cap) {
    return Message.warning("%s", cap.note().summary())
        .withDetail("A tail that is cut off cannot be extrapolated from the values as they stand.")
        .withRemedy(
            "For the values before that limit, use the Far Tail Regression Learner with %s under %s.",
            Words.exact(cap.value()), Words.setting("Limit"))
        .withRemedy("For the recorded values, use quantile or expected shortfall regression.");
  }

  private void requireRows(int rows) {
    if (rows < FEWEST_ROWS) {
      throw new InputException(
          Words.format(
              "Too few rows: %s. A tail index needs at least %d, and hundreds to be reliable. Use more rows.",
              Words.count(rows, "usable row"), FEWEST_ROWS));
    }
    Integer k = options.k();
    if (k != null && k >= rows) {
      throw new InputException(
          Words.format(
              "k is %,d, but there are only %s. Choose k well below that, or leave it automatic.",
              k, Words.count(rows, "usable row")));
    }
  }

  /** The index is a ratio of values, so the target keeps its own zero and is not standardised. */
  private static double[] facing(Tail tail, double[] target) {
    return Matrices.scaled(target, tail.sign());
  }
}
