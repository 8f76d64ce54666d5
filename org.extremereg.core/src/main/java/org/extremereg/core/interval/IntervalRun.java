package org.extremereg.core.interval;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.check.Weights;
import org.extremereg.core.data.Rows;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.dependence.KeyCheck;
import org.extremereg.core.learn.estimate.CheckInputs;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.learn.validate.Validation;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.model.interval.IntervalFit;
import org.extremereg.core.model.interval.PowerScale;
import org.extremereg.core.model.interval.RowDistribution;
import org.extremereg.core.model.interval.TargetValues;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Fits one group's distributions, and judges them on held-out rows. */
final class IntervalRun {
  /** With fewer, a range's two tails together hold under three rows. */
  private static final int FEWEST_ROWS = 30;

  private static final int FEWEST_UNITS = 5;

  /** With fewer rows beyond a level, its predictions rest on the Pareto tail. */
  private static final int FEW_TAIL_ROWS = 5;

  /** So many held-out rows show a rate of 5% to within a tenth of a point. */
  private static final int MOST_CHECKED_ROWS = 100_000;

  private final Sample sample;
  private final Range range;

  IntervalRun(Sample sample) {
    this.sample = sample;
    range = Range.of(sample.spec().levels());
  }

  Estimates estimates(Execution execution) {
    requireRows();
    TrainingRows rows = TrainingRows.of(sample, execution.phase("Binning the features", 0, 0.02));
    requireUnits(rows);
    TargetValues support =
        TargetSupport.of(sample.spec().target(), rows.target(), sample.shape().bounds());
    long seed = sample.seed();
    PowerScale scale =
        ScaleChoice.of(rows, support, seed, execution.phase("Choosing the scale", 0.02, 0.15));
    CrossFitted random =
        CrossFitted.of(
            rows,
            Folding.random(rows),
            scale,
            support,
            1,
            seed,
            execution.phase("Growing the trees", 0.15, 0.65));

    TimeOrder order =
        TimeOrder.of(
            sample, random, execution.phase("Growing the trees for later rows", 0.65, 0.85));
    CrossFitted usual = order.usual();
    CrossFitted ahead = order.ahead();

    Execution explaining = execution.phase("Ranking the features", 0.85, 0.93);
    FeatureImportance importance = new FeatureImportance(usual, range);
    List<IntervalFindings.Importance> ranking = importance.ranking(explaining);
    IntervalFindings findings =
        new IntervalFindings(
            range.lower().level(),
            range.upper().level(),
            coverage(usual, order.times()),
            ahead == null ? null : coverage(ahead, order.times()),
            ranking,
            importance.profiles(ranking, explaining),
            new LinearRival(sample, usual, range)
                .fit(execution.phase("Fitting a linear model", 0.93, 1))
                .orElse(null));
    IntervalFit fit =
        new IntervalFit(
            usual.distribution(),
            order.later(),
            FeatureEffects.of(usual, sample.arranged(), execution.silent()),
            findings);
    return Estimates.of(
            sample.spec().levels().stream()
                .map(level -> new LevelFit.Distribution(level, fit))
                .toList(),
            IntervalSummary.of(fit).plus(thinTails()).plus(order.notes()))
        .withCheckInputs(
            CheckInputs.ofForecasts(forecasts(usual, execution.silent()), rows.sharedUnits()));
  }

  private void requireRows() {
    int rows = sample.table().rows();
    if (rows < FEWEST_ROWS) {
      throw new InputException(
          Message.stop(
                  "Too few rows: a prediction interval needs %d, and there are %d.",
                  FEWEST_ROWS, rows)
              .withRemedy("Use more rows, or a quantile regression with few features."));
    }
    double[] weights = sample.weights();
    double effective = weights == null ? rows : Weights.effectiveRows(weights);
    if (effective < FEWEST_ROWS / 2.0) {
      throw new InputException(
          Message.stop(
                  "The weights in %s are so uneven that the rows count as only %.0f, which is too few for a range.",
                  Words.quote(String.valueOf(sample.options().weights())), effective)
              .withRemedy("Check the largest weights, or clear %s.", Words.setting("Weights")));
    }
    Limits.requireMemory(
        (double) rows * (16.0 * sample.spec().features().size() + 500),
        "Growing trees on " + Words.count(rows, "row"));
  }

  private void requireUnits(TrainingRows rows) {
    int units = Arrays.stream(rows.units()).max().orElse(0) + 1;
    if (units < FEWEST_UNITS) {
      throw new InputException(
          Message.stop(
                  "The rows form only %s, and the range is found by holding out each of %d in turn.",
                  Words.count(units, "cluster"), FEWEST_UNITS)
              .withRemedy("Clear %s, or use more rows.", Words.setting("Cluster")));
    }
  }

  private Diagnostics thinTails() {
    int rows = sample.table().rows();
    return Diagnostics.of(
        sample.spec().levels().stream()
            .filter(level -> rows * level.share() < FEW_TAIL_ROWS)
            .map(
                level ->
                    Message.warning(
                            "The tail at level %s holds only %s, so its predictions rest on a Pareto tail and are imprecise.",
                            Words.exact(level.level()),
                            Words.count((long) (rows * level.share()), "row"))
                        .withRemedy("Use a level nearer 0.5, or more rows."))
            .toList());
  }

  /** Later rows err together, so their interval allows for √n blocks of time. */
  private IntervalFindings.Coverage coverage(CrossFitted fit, double[] times) {
    int[] chosen = fit.heldOutRows(MOST_CHECKED_ROWS);
    double[][] ends = range.quantiles(i -> fit.heldOut().apply(chosen[i]), chosen.length);
    int[] blocks =
        fit.folding().forward()
            ? KeyCheck.blocks(Matrices.select(times, chosen), Math.sqrt(chosen.length))
            : null;
    return range.coverage(
        fit.rows().judged(chosen, blocks), ends[0], ends[2], sample.spec().confidence());
  }

  /** For the self-check, in the sample's order. */
  private Map<Output, double[]> forecasts(CrossFitted fit, Execution execution) {
    int[] chosen = fit.heldOutRows(MOST_CHECKED_ROWS);
    List<Output> outputs =
        Output.of(
                sample
                    .spec()
                    .withLevels(Rows.spanning(sample.spec().levels(), Validation.MOST_LEVELS)))
            .stream()
            .filter(
                output ->
                    output.measure() == Measure.QUANTILE
                        || (output.measure() == Measure.EXPECTED_SHORTFALL
                            && output.level().level() != 0.5))
            .toList();
    List<double[]> columns =
        execution.each(
            outputs,
            output -> {
              ToDoubleFunction<RowDistribution> measure =
                  RowDistribution.measure(output.measure(), output.level());
              double[] values = new double[fit.rows().count()];
              Arrays.fill(values, Double.NaN);
              for (int row : chosen) {
                values[fit.rows().positions()[row]] =
                    measure.applyAsDouble(fit.heldOut().apply(row));
              }
              return values;
            });
    return IntStream.range(0, outputs.size())
        .boxed()
        .collect(Collectors.toMap(outputs::get, columns::get));
  }
}
