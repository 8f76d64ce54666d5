package org.extremereg.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Features that determine the target, as parts do their total, so that no tail is left. */
record Identity(String target, List<String> features, boolean sum, boolean everyRow) {
  /** A residual this small beside the target's spread is that of single precision. */
  private static final double EXACT = 1e-6;

  /** Rounding explains a residual only where the target's spread is this many times as large. */
  private static final double ROUNDINGS_IN_SPREAD = 20;

  /** A few corrected rows hide an identity from least squares, until they are trimmed away. */
  private static final int TRIMMINGS = 3;

  private static final double KEPT_IN_TRIMMING = 0.85;
  private static final double MOST_MISSES = 0.1;

  /** A slope this close to 1 or −1 belongs to a part, which was rounded as the total was. */
  private static final double NEAR_ONE = 0.01;

  static Optional<Identity> find(Profile target, RoughFit first) {
    RoughFit fit = first;
    for (int round = 0; round <= TRIMMINGS && fit.isOverdetermined(); round++) {
      Optional<Identity> found = shownBy(fit, target);
      if (found.isPresent() || fit.residualSpread() > 0.9 * fit.targetSpread()) {
        return found;
      }
      fit = fit.trimmed(KEPT_IN_TRIMMING);
    }
    return Optional.empty();
  }

  private static Optional<Identity> shownBy(RoughFit fit, Profile target) {
    // One wild row must not make every other residual look like nothing.
    double spread =
        target.spread() > 0
            ? Math.min(fit.targetSpread(), 10 * target.spread())
            : fit.targetSpread();
    double exact = EXACT * spread;
    Map<RoughFit.Part, Double> slopes = fit.slopesAbove(Math.max(exact, 3 * fit.residualSpread()));
    long parts = slopes.values().stream().filter(b -> Math.abs(Math.abs(b) - 1) < NEAR_ONE).count();
    // Half a step for each rounded number, and a little for the error of the slopes.
    double rounding = 0.6 * target.step() * (1 + (parts > 1 ? parts : 0));
    double slack = exact + (ROUNDINGS_IN_SPREAD * rounding < spread ? rounding : 0);
    if (slopes.isEmpty() || !fit.rows().allMatch(row -> Math.abs(fit.residual(row)) <= slack)) {
      return Optional.empty();
    }
    double[] values = target.values();
    double middle = target.quantile(0.5);
    long misses =
        IntStream.range(0, values.length).filter(r -> Math.abs(fit.residual(r)) > slack).count();
    // A target that is mostly zero is matched in most rows by whatever says when it is zero.
    if (misses > MOST_MISSES * Arrays.stream(values).filter(value -> value != middle).count()) {
      return Optional.empty();
    }
    List<String> names = slopes.keySet().stream().map(p -> p.feature().name()).distinct().toList();
    int row = fit.rows().findFirst().orElseThrow();
    double added = slopes.keySet().stream().mapToDouble(part -> part.at(row)).sum();
    boolean sum =
        names.size() > 1
            && slopes.values().stream().allMatch(slope -> Math.abs(slope - 1) < NEAR_ONE)
            && Math.abs(added - values[row]) <= slack;
    return Optional.of(new Identity(target.name(), names, sum, misses == 0));
  }

  Message message() {
    return Message.warning(
            "The target %s is %s %s in %s row, so no tail is left to explain.",
            Words.quote(target),
            sum ? "the sum of" : "determined by",
            Words.list(features),
            everyRow ? "every" : "nearly every")
        .withRemedy(
            "Leave %s out of the features.",
            features.size() == 1 ? "that column" : "those columns");
  }
}
