package org.extremereg.core.learn.censored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Bootstrap;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.bounds.BoundedEquations;
import org.extremereg.core.learn.censored.ProcessMean.Shortfall;
import org.extremereg.core.learn.censored.QuantileProcess.Path;
import org.extremereg.core.learn.censored.QuantileProcess.Step;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.Hypothesis;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;

/** Quantiles and shortfalls of a sample with open cases, and a bootstrap of the whole estimator. */
public final class CensoredFit {
  /** Of the cumulative hazard. The error of a step is of its square, so a bootstrap takes few. */
  private static final double FINE_STEP = 0.025;

  private static final double COARSE_STEP = 0.25;

  /** Rows times coefficients times replicates of the default bootstrap: a few seconds. */
  private static final double BUDGET = 5e6;

  /** Student's t allows for so few. */
  private static final int FEWEST_REPLICATES = 40;

  private final Sample sample;
  private final Learner learner;
  private final Tail side;
  private final Design design;
  private final boolean[] open;
  private final QuantileProcess process;

  /** A measure at a level, with its plane on the design that faces the open side. */
  private record Result(Output output, double[] plane, Diagnostics found) {}

  private CensoredFit(Learner learner, Sample sample, Design plain) {
    this.learner = learner;
    this.sample = sample;
    side = OpenCases.side(sample);
    design = plain.facing(side);
    open = OpenCases.on(sample, side);
    process =
        new QuantileProcess(design, IntStream.range(0, open.length).filter(i -> open[i]).toArray());
  }

  /** Whether the sample has open cases that its learner leaves to this class. */
  public static boolean applies(Sample sample) {
    return sample.spec().method() != Method.FARTAIL && OpenCases.in(sample.table());
  }

  public static Fit of(Learner learner, Sample sample, Execution execution) {
    Diagnosed<Design> design = sample.design(execution);
    Fit fit =
        new CensoredFit(learner, sample, design.value())
            .fit(execution.phase("Fitting the quantiles", 0.05, 0.3))
            .after(design.diagnostics());
    return new BoundedEquations(
            learner.capabilities(),
            OpenShape.reweighted(sample).withShape(sample.shape()),
            execution.silent())
        .of(fit);
  }

  private Fit fit(Execution execution) {
    List<Output> outputs = Output.of(sample.spec());
    double[] wanted = wanted(outputs);
    Path path = process.sweep(grid(outputs, FINE_STEP), wanted, design::weight, execution);
    FollowUp followUp = new FollowUp(sample, design, side, path);
    Map<TailLevel, Step> quantiles = quantiles(outputs, path);
    LevelChecks.Outcome<List<Result>> outcome =
        sample
            .levelChecks()
            .each(
                sample.spec().levels(),
                level -> level,
                level -> {
                  Step quantile = quantiles.get(level);
                  if (quantile == null) {
                    throw new InputException(followUp.notReached(level));
                  }
                  return results(level, quantile, followUp, execution.silent());
                });
    List<Result> results = outcome.fitted().stream().flatMap(List::stream).toList();
    return new Fit(
        Estimates.of(
            results.stream().map(this::point).toList(),
            outcome.failures(),
            Diagnostics.join(results.stream().map(Result::found))
                .with("Estimator", "censored regression quantiles (Portnoy)")
                .with(
                    "Open cases",
                    OpenCases.count(sample, Tail.LOWER) + OpenCases.count(sample, Tail.UPPER))),
        rest -> infer(results, rest.phase("Finding the intervals", 0.3, 1)));
  }

  private List<Result> results(
      TailLevel level, Step quantile, FollowUp followUp, Execution execution) {
    Diagnostics found = followUp.check(level, quantile.plane(), execution);
    Result first = new Result(new Output(Measure.QUANTILE, level), quantile.plane(), found);
    if (!sample.spec().measures().contains(Measure.EXPECTED_SHORTFALL)) {
      return List.of(first);
    }
    Optional<Shortfall> shortfall =
        new ProcessMean(design, open, design::weight)
            .beyond(quantile, level.tail() == side, followUp.path().steps(), execution);
    Optional<Message> missing = followUp.withoutShortfall(level, shortfall);
    Output output = new Output(Measure.EXPECTED_SHORTFALL, level);
    return missing.isPresent()
        ? List.of(first, new Result(output, Bootstrap.unusable(), Diagnostics.NONE.with(missing)))
        : List.of(
            first,
            new Result(
                output,
                shortfall.orElseThrow().plane(),
                Diagnostics.NONE.with(
                    level,
                    "Share of the tail beyond the follow-up",
                    shortfall.orElseThrow().unseen())));
  }

  private LinearFit point(Result result) {
    TailLevel level = result.output().level();
    if (result.plane().length == 0) {
      return missing(result.output());
    }
    return LinearFit.of(
        result.output().measure(),
        level,
        design.facing(level.tail()),
        facing(level, result.plane()));
  }

  /** The rows that a measure would have had, without values. */
  private LinearFit missing(Output output) {
    Estimate any = Estimate.withoutIntervals(new double[design.width()]);
    return new LinearFit(
        output.level(),
        LinearFit.listed(output.measure(), output.level(), design, any, Double.NaN)
            .coefficients()
            .stream()
            .map(
                row ->
                    Coefficient.bare(
                        row.measure(), row.level(), row.variable(), Double.NaN, row.scale()))
            .toList(),
        null,
        Diagnostics.NONE);
  }

  private double[] facing(TailLevel level, double[] plane) {
    return Matrices.scaled(plane, level.tail().sign() * side.sign());
  }

  private Estimates infer(List<Result> results, Execution execution) {
    List<Result> known = results.stream().filter(result -> result.plane().length > 0).toList();
    List<Output> outputs = known.stream().map(Result::output).toList();
    int count = replicates();
    int width = design.width();
    Replicates all =
        new Bootstrap(count, sample.seed(), this::perturb, design.rows())
            .run(
                outputs.size() * (width + 1),
                () -> (weights, random, inner) -> replicate(outputs, weights, inner),
                execution);
    Hypothesis hypothesis = Hypothesis.of(learner.test(), design);
    double degrees = TailReference.degreesOfFreedom(design);
    List<LinearFit> fits = new ArrayList<>();
    for (Result result : results) {
      Output output = result.output();
      if (!outputs.contains(output)) {
        fits.add(missing(output));
        continue;
      }
      int from = outputs.indexOf(output) * (width + 1);
      List<double[]> reaching =
          all.draws().stream().filter(draw -> draw[from + width] > 0).toList();
      Replicates own = new Replicates(reaching, count - reaching.size());
      TailLevel level = output.level();
      Estimate estimate =
          new Estimate(
              facing(level, result.plane()),
              own.covariance(from, width, execution.silent()),
              Reference.student(own.degreesOfFreedom(degrees)));
      boolean tested =
          output.measure() == Measure.EXPECTED_SHORTFALL || sample.spec().measures().size() == 1;
      fits.add(
          LinearFit.of(
                  output.measure(),
                  level,
                  design.facing(level.tail()),
                  estimate,
                  sample.spec().confidence(),
                  tested ? hypothesis : Hypothesis.NONE)
              .with(Diagnostics.NONE.with(FollowUp.barelyReached(output, own))));
    }
    return Estimates.of(
        fits,
        count == 0
            ? Diagnostics.NONE
            : Diagnostics.NONE.with("Inference", "bootstrap").with("Bootstrap replicates", count));
  }

  private int replicates() {
    Map<String, String> settings = learner.settings();
    String inference = settings.getOrDefault("inference", "auto");
    int asked =
        inference.equals("none") ? 0 : Integer.parseInt(settings.getOrDefault("replicates", "0"));
    double affordable = BUDGET / design.rows() / design.width();
    return inference.equals("auto")
        ? (int)
            Math.min(asked, Math.max(affordable, Math.max(FEWEST_REPLICATES, 2 * design.width())))
        : asked;
  }

  /**
   * Exponential weights (Jin, Ying and Wei 2001) leave out no row, so that a replicate keeps every
   * category and the longest follow-up.
   */
  private void perturb(SplittableRandom random, double[] weights) {
    Clusters clusters = design.clusters();
    double[] drawn = new double[clusters == null ? weights.length : clusters.count()];
    Arrays.setAll(drawn, k -> random.nextExponential());
    Arrays.setAll(
        weights, i -> design.weight(i) * drawn[clusters == null ? i : clusters.ofRow()[i]]);
    Clusters crossed = clusters == null ? null : clusters.crossed();
    if (crossed != null) {
      double[] more =
          DoubleStream.generate(random::nextExponential).limit(crossed.count()).toArray();
      Arrays.setAll(weights, i -> weights[i] * more[crossed.ofRow()[i]]);
    }
  }

  /** Each output's plane, followed by 1; or zeros where the follow-up does not reach it. */
  private double[] replicate(List<Output> outputs, double[] weights, Execution execution) {
    Path path =
        process.sweep(grid(outputs, COARSE_STEP), wanted(outputs), i -> weights[i], execution);
    Map<TailLevel, Step> quantiles = quantiles(outputs, path);
    ProcessMean mean = new ProcessMean(design, open, i -> weights[i]);
    int width = design.width();
    double[] stacked = new double[outputs.size() * (width + 1)];
    for (int k = 0; k < outputs.size(); k++) {
      Output output = outputs.get(k);
      int from = k * (width + 1);
      Optional.ofNullable(quantiles.get(output.level()))
          .flatMap(
              quantile ->
                  output.measure() == Measure.QUANTILE
                      ? Optional.of(quantile.plane())
                      : mean.beyond(
                              quantile, output.level().tail() == side, path.steps(), execution)
                          .map(Shortfall::plane))
          .ifPresent(
              plane -> {
                System.arraycopy(plane, 0, stacked, from, width);
                stacked[from + width] = 1;
              });
    }
    return stacked;
  }

  /** The level on the design that faces the open side. */
  private double swept(TailLevel level) {
    return new TailLevel(level.level(), side).upperLevel();
  }

  private double[] wanted(List<Output> outputs) {
    return outputs.stream()
        .mapToDouble(output -> swept(output.level()))
        .distinct()
        .sorted()
        .toArray();
  }

  private Map<TailLevel, Step> quantiles(List<Output> outputs, Path path) {
    double[] wanted = wanted(outputs);
    Map<TailLevel, Step> reached = new HashMap<>();
    for (Output output : outputs) {
      int k = Arrays.binarySearch(wanted, swept(output.level()));
      if (k < path.planes().size()) {
        reached.put(output.level(), new Step(wanted[k], path.planes().get(k)));
      }
    }
    return reached;
  }

  private double[] grid(List<Output> outputs, double step) {
    double first = step / 2;
    double last = 0;
    for (Output output : outputs) {
      double level = swept(output.level());
      boolean above = output.level().tail() == side;
      double end =
          output.measure() == Measure.QUANTILE ? level : ProcessMean.end(design, level, above);
      first = end < level ? Math.min(first, end) : first;
      last = Math.max(last, Math.max(level, end));
    }
    return QuantileProcess.grid(step, first, last);
  }
}
