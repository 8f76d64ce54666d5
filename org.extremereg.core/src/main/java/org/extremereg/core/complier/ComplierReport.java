package org.extremereg.core.complier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.Exceedances;
import org.jspecify.annotations.Nullable;

/** Turns a {@link ComplierFit} into coefficients, tests and diagnostics. */
record ComplierReport(ComplierFit fit, Sample sample) {

  /** With more such rows, the effects are no longer those of all compliers. */
  private static final double MOST_UNCOMPARABLE_SHARE = 0.05;

  /** A given bandwidth outside these, in spreads, is probably in the wrong units. */
  private static final double NARROWEST = 0.005;

  private static final double WIDEST = 3;

  /** In the design's units, a smaller variance is rounding error. */
  private static final double LEAST_VARIANCE = 1e-20;

  /** The shares of Section 6, with each row weighted by the inverse chance of its own V. */
  Diagnostics shares(String instrument) {
    Trial trial = fit.trial();
    double[] pi = fit.weights().pi();
    double[][] mass = new double[2][2];
    int uncomparable = 0;
    for (int i = 0; i < pi.length; i++) {
      int encouraged = (int) trial.encouraged()[i];
      double chance = encouraged == 1 ? pi[i] : 1 - pi[i];
      mass[encouraged][(int) trial.treated()[i]] += 1 / Math.max(chance, 1.0 / pi.length);
      uncomparable += fit.weighting().isComparable(pi[i]) ? 0 : 1;
    }
    double always = mass[0][1] / (mass[0][0] + mass[0][1]);
    double never = mass[1][0] / (mass[1][0] + mass[1][1]);
    double share = 1 - always - never;
    List<Message> warnings = new ArrayList<>();
    if (uncomparable > MOST_UNCOMPARABLE_SHARE * pi.length) {
      warnings.add(
          Message.warning(
                  "The effects leave out %s, for which nearly all similar rows have one value of the instrument %s.",
                  Words.count(uncomparable, "row"), Words.quote(instrument))
              .withDetail("Compliers cannot be told apart there."));
    }
    return Diagnostics.of(warnings)
        .with(new Fact.ComplierShare(share))
        .with("Always-taker share", always)
        .with("Never-taker share", never);
  }

  Diagnostics smoothing(ComplierOptions options) {
    int knots = fit.regressions().knots();
    Diagnostics found =
        (knots > 0 ? Diagnostics.NONE.with("Spline knots", knots) : Diagnostics.NONE)
            .with("Kernel order", options.kernelOrder().order());
    Double given = options.bandwidth();
    Bandwidths chosen = fit.weights().bandwidths();
    if (!Double.isNaN(chosen.target())) {
      found =
          found
              .with("Bandwidth", given != null ? given : chosen.target() * fit.weighting().spread())
              .with("Bandwidth choice", given != null ? "given" : "cross-validated");
    }
    if (given != null && (chosen.target() < NARROWEST || chosen.target() > WIDEST)) {
      found =
          found.with(
              Message.warning(
                      "The bandwidth %s is very %s for a target whose spread is about %s, which biases the complier effects.",
                      Words.rounded(given),
                      chosen.target() > WIDEST ? "wide" : "narrow",
                      Words.rounded(fit.weighting().spread()))
                  .withRemedy("It is in the target's units; leave it out to have it chosen."));
    }
    if (!Double.isNaN(chosen.features())) {
      found = found.with("Feature bandwidth, in spreads", chosen.features());
    }
    if (!Double.isNaN(chosen.instrument())) {
      found = found.with("Instrument bandwidth, in spreads", chosen.instrument());
    }
    return found;
  }

  Diagnosed<TailLevel> tail(TailLevel level, Execution execution) {
    double[] residuals =
        fit.complier().get(fit.regressions().levels().indexOf(level)).stage().residuals(execution);
    double[] kappa = fit.weights().kappa();
    double compliers =
        IntStream.range(0, kappa.length)
            .filter(i -> residuals[i] > 0)
            .mapToDouble(i -> kappa[i])
            .sum();
    int count = Exceedances.count(residuals, null);
    Diagnostics rows = sample.levelChecks().tailRows(level, count, fit.trial().design().width());
    return new Diagnosed<>(level, rows.with(level, "Compliers in the tail", Math.rint(compliers)));
  }

  /** Every measure's coefficients and, given a bootstrap, the tests. */
  List<LinearFit> fits(@Nullable Replicates replicates, Execution execution) {
    List<LinearFit> fits = new ArrayList<>();
    double confidence = sample.spec().confidence();
    double[] all = fit.coefficients();
    int width = fit.trial().design().width();
    int from = 0;
    for (int k = 0; k < fit.regressions().levels().size(); k++) {
      TailLevel level = fit.regressions().levels().get(k);
      Design design = fit.regressions().designs().get(k);
      for (Measure measure : ComplierFit.MEASURES) {
        Estimate estimate =
            new Estimate(
                Arrays.copyOfRange(all, from, from + width),
                replicates == null ? null : replicates.covariance(from, width, execution),
                Reference.normal());
        if (measure != Measure.QUANTILE && measure != Measure.EXPECTED_SHORTFALL) {
          fits.add(LinearFit.listed(measure, level, design, estimate, confidence));
        } else {
          LinearFit own = LinearFit.of(measure, level, design, estimate, confidence);
          int effect = from + Trial.TREATMENT;
          fits.add(
              replicates == null
                  ? own
                  : own.with(tests(measure, level, replicates, effect, execution)));
        }
        from += width;
      }
    }
    return fits;
  }

  private Diagnostics tests(
      Measure measure, TailLevel level, Replicates replicates, int effect, Execution execution) {
    int asTreated = effect + 2 * fit.trial().design().width();
    double confidence = sample.spec().confidence();
    Wald ofEffect = testZero(draw -> draw[effect], replicates, execution);
    Wald ofDifference = testZero(draw -> draw[asTreated] - draw[effect], replicates, execution);
    String changes =
        "the treatment changes the compliers' " + Words.option(measure).replace('-', ' ');
    String differs = "the as-treated estimate differs from the complier effect";
    double at = level.level();
    return Diagnostics.NONE
        .with(TestResult.of(measure, at, "Treatment effect", ofEffect, confidence, changes))
        .with(
            TestResult.of(measure, at, "As-treated difference", ofDifference, confidence, differs));
  }

  private Wald testZero(
      ToDoubleFunction<double[]> quantity, Replicates replicates, Execution execution) {
    List<double[]> draws =
        replicates.draws().stream().map(d -> new double[] {quantity.applyAsDouble(d)}).toList();
    double[][] variance = new Replicates(draws, replicates.unusable()).covariance(0, 1, execution);
    boolean varies = variance != null && variance[0][0] > LEAST_VARIANCE;
    double[] value = {quantity.applyAsDouble(fit.coefficients())};
    Estimate estimate = new Estimate(value, varies ? variance : null, Reference.normal());
    return Wald.test(estimate, new double[][] {{1}}, new double[1]);
  }
}
