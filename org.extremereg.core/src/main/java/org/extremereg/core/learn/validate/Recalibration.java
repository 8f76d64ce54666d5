package org.extremereg.core.learn.validate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Link;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.score.Loss;
import org.extremereg.core.selfcheck.HeldOutRows;

/**
 * Moves each quantile by the conformal quantile of its held-out residuals (Romano, Patterson and
 * Candès 2019), and each shortfall so that its mean is that of q + (y − q)₊/α on those rows.
 */
final class Recalibration {
  private final Link link;
  private final Map<Output, Double> shifts = new HashMap<>();
  private HeldOutRows rows;
  private Diagnostics found = Diagnostics.NONE;

  Recalibration(HeldOutRows rows, Sample sample) {
    this.rows = rows;
    this.link = sample.shape().link();
    for (TailLevel level : sample.spec().levels()) {
      Output quantile = new Output(Measure.QUANTILE, level);
      Output shortfall = new Output(Measure.EXPECTED_SHORTFALL, level);
      int count =
          rows.forecasts().containsKey(quantile) ? rows.having(List.of(quantile)).count() : 0;
      if (count * level.share() < 1) {
        found =
            found.with(
                Message.warning(
                        "Level %s was not recalibrated: that needs %,.0f held-out rows, and there are %,d.",
                        Words.exact(level.level()), Math.ceil(1 / level.share()), count)
                    .withRemedy("Use more rows, or a level nearer 0.5."));
        continue;
      }
      move(quantile, quantileShift(quantile));
      if (rows.forecasts().containsKey(shortfall)) {
        move(shortfall, shortfallShift(quantile, shortfall));
      }
    }
  }

  /** The held-out rows with their forecasts moved. */
  HeldOutRows rows() {
    return rows;
  }

  /** The fit with its predictions moved; the coefficient table stays as it was fitted. */
  Diagnosed<GroupFit> apply(GroupFit fit) {
    return new Diagnosed<>(
        fit.withEquations(
            fit.equations().stream()
                .map(e -> e.shifted(shifts.getOrDefault(new Output(e.measure(), e.level()), 0.0)))
                .toList()),
        found);
  }

  private double quantileShift(Output quantile) {
    HeldOutRows known = rows.having(List.of(quantile));
    double[] forecast = known.forecast(quantile);
    double[] residuals =
        IntStream.range(0, known.count())
            .mapToDouble(i -> link.apply(known.actual()[i]) - link.apply(forecast[i]))
            .toArray();
    // The new row counts among the residuals, which makes the promise hold in a finite sample.
    double share =
        Math.max(0, (quantile.level().share() * (known.count() + 1) - 1) / known.count());
    Tail tail = quantile.level().tail();
    return Benchmark.of(
            new TailLevel(tail == Tail.UPPER ? 1 - share : share, tail), residuals, known.weights())
        .quantile();
  }

  private double shortfallShift(Output quantile, Output shortfall) {
    HeldOutRows known = rows.having(List.of(quantile, shortfall));
    int sign = quantile.level().tail().sign();
    double share = quantile.level().share();
    double[] q = known.forecast(quantile);
    double[] pseudo =
        IntStream.range(0, q.length)
            .mapToDouble(i -> q[i] + sign * Math.max(0, sign * (known.actual()[i] - q[i])) / share)
            .toArray();
    double shift =
        link.apply(Loss.mean(pseudo, known.weights()))
            - link.apply(Loss.mean(known.forecast(shortfall), known.weights()));
    return Double.isFinite(shift) ? shift : 0;
  }

  private void move(Output output, double shift) {
    shifts.put(output, shift);
    rows =
        rows.withForecast(
            output,
            Arrays.stream(rows.forecast(output))
                .map(value -> link.invert(link.apply(value) + shift))
                .toArray());
    found =
        found.with(
            output.level(),
            output.measure().label()
                + (link == Link.LOG ? " recalibrated by a factor of" : " recalibrated by"),
            link.invert(shift));
  }
}
