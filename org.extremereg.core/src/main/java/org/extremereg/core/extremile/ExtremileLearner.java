package org.extremereg.core.extremile;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Options;
import org.extremereg.core.run.Words;

/**
 * Local linear extremile regression on one numeric feature (Daouia, Gijbels and Stupfler 2021,
 * Section 3). The extremile at level τ ≥ ½ is the expected highest of r = log ½ / log τ outcomes,
 * ξ(x) = ∫ q(t | x) d(tʳ); below ½ it is the expected lowest. The level alone sets the side.
 */
public final class ExtremileLearner implements Learner {
  /** The feature and the target in sorted order, and the work of sorting them. */
  private static final double BYTES_PER_ROW = 64;

  private final ExtremileOptions options;

  private ExtremileLearner(ExtremileOptions options) {
    this.options = options;
  }

  public static ExtremileLearner withDefaults() {
    return new ExtremileLearner(ExtremileOptions.DEFAULTS);
  }

  /** Uses this half-width, in the feature's units, at every point and level. */
  public ExtremileLearner withBandwidth(double bandwidth) {
    return with("bandwidth", bandwidth);
  }

  public ExtremileLearner withGrid(CurveGrid grid) {
    return with("grid", grid);
  }

  public ExtremileLearner withCdf(CdfEstimator cdf) {
    return with("cdf", cdf);
  }

  /** Fits and predicts these curves too, without intervals. */
  public ExtremileLearner withComparisons(Collection<Comparison> comparisons) {
    return with("compare", List.copyOf(comparisons));
  }

  public ExtremileLearner withIntervalFormula(IntervalFormula intervalFormula) {
    return with("intervalFormula", intervalFormula);
  }

  public CdfEstimator cdf() {
    return options.cdf();
  }

  public IntervalFormula intervalFormula() {
    return options.intervalFormula();
  }

  private ExtremileLearner with(String option, Object value) {
    return new ExtremileLearner(Options.with(options, option, value));
  }

  @Override
  public Method method() {
    return Method.EXTREMILE;
  }

  @Override
  public Levels defaultLevels() {
    return Levels.of(0.1, 0.25, 0.5, 0.75, 0.9);
  }

  @Override
  public List<Measure> measures() {
    return Stream.concat(
            Stream.of(Measure.EXTREMILE), options.compare().stream().map(Comparison::measure))
        .toList();
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = options.grid().recordedWith(options);
    settings.remove("compare", "");
    return settings;
  }

  @Override
  public List<ColumnSpec> chooseFeatures(
      List<ColumnSpec> candidates, boolean named, Consumer<Message> warn) {
    return CurveFeatures.choose(method(), 1, candidates, named, warn);
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    options.grid().check(spec.features().size());
  }

  @Override
  public void fit(Sample sample, Findings findings, Execution execution) {
    int rows = sample.table().rows();
    Limits.requireMemory(BYTES_PER_ROW * rows, "Smoothing " + Words.count(rows, "row"));
    new ExtremileCurves(
            options, sample, findings, execution.phase("Choosing the bandwidth", 0, 0.2))
        .fit(execution.phase("Fitting the curves", 0.2, 1));
  }
}
