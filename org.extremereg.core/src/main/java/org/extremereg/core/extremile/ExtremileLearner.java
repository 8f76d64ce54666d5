package org.extremereg.core.extremile;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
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
    return new ExtremileLearner(
        new ExtremileOptions(
            bandwidth,
            options.grid(),
            options.cdf(),
            options.compare(),
            options.intervalFormula()));
  }

  public ExtremileLearner withGrid(CurveGrid grid) {
    return new ExtremileLearner(
        new ExtremileOptions(
            options.bandwidth(),
            grid,
            options.cdf(),
            options.compare(),
            options.intervalFormula()));
  }

  public ExtremileLearner withCdf(CdfEstimator cdf) {
    return new ExtremileLearner(
        new ExtremileOptions(
            options.bandwidth(),
            options.grid(),
            cdf,
            options.compare(),
            options.intervalFormula()));
  }

  /** Fits and predicts these curves too, without intervals. */
  public ExtremileLearner withComparisons(Collection<Comparison> comparisons) {
    return new ExtremileLearner(
        new ExtremileOptions(
            options.bandwidth(),
            options.grid(),
            options.cdf(),
            List.copyOf(comparisons),
            options.intervalFormula()));
  }

  public ExtremileLearner withIntervalFormula(IntervalFormula intervalFormula) {
    return new ExtremileLearner(
        new ExtremileOptions(
            options.bandwidth(),
            options.grid(),
            options.cdf(),
            options.compare(),
            intervalFormula));
  }

  public CdfEstimator cdf() {
    return options.cdf();
  }

  public IntervalFormula intervalFormula() {
    return options.intervalFormula();
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.of(
        Method.EXTREMILE,
        Levels.of(0.1, 0.25, 0.5, 0.75, 0.9),
        Stream.concat(
                Stream.of(Measure.EXTREMILE), options.compare().stream().map(Comparison::measure))
            .toList());
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = options.grid().recordedWith(options);
    settings.remove("compare", "");
    return settings;
  }

  @Override
  public Diagnosed<List<ColumnSpec>> chooseFeatures(List<ColumnSpec> candidates, boolean named) {
    return CurveFeatures.choose(method(), 1, candidates, named);
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    options.grid().check(spec.features().size());
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    int rows = sample.table().rows();
    Limits.requireMemory(BYTES_PER_ROW * rows, "Smoothing " + Words.count(rows, "row"));
    LevelChecks checks = sample.levelChecks();
    LevelChecks.Outcome<Diagnosed<TailLevel>> levels =
        checks.each(sample.spec().levels(), level -> level, level -> describe(level, rows, checks));
    if (levels.fitted().isEmpty()) {
      return Fit.failed(levels.failures());
    }
    Sample usable = sample.withLevels(Diagnosed.values(levels.fitted()));
    Diagnosed<List<LevelFit.Curve>> curves =
        new ExtremileCurves(options, usable, execution.phase("Choosing the bandwidth", 0, 0.2))
            .fit(execution.phase("Fitting the curves", 0.2, 1));
    Diagnostics found = Diagnosed.diagnostics(levels.fitted()).plus(curves.diagnostics());
    return Fit.complete(Estimates.of(curves.value(), levels.failures(), found));
  }

  private static Diagnosed<TailLevel> describe(TailLevel level, int rows, LevelChecks checks) {
    Distortion distortion = Distortion.at(level.level());
    Diagnostics found = Diagnostics.NONE.with(level, "Meaning", distortion.meaning());
    TailLevel side = TailChoice.AUTO.at(level.level());
    if (side.tail() != level.tail() && distortion.outcomes() > 1) {
      found =
          found.with(
              Message.warning(
                      "The extremile at level %s describes the %s tail, whichever tail is set.",
                      Words.exact(level.level()), Words.option(side.tail()))
                  .withRemedy(
                      "For the %s tail, use level %s.",
                      Words.option(level.tail()),
                      Words.exact(level.tail() == Tail.LOWER ? side.share() : side.upperLevel())));
    }
    int tailRows = (int) (rows * side.share() + 1e-9);
    return new Diagnosed<>(level, found.plus(checks.tailRows(side, tailRows, 2)));
  }
}
