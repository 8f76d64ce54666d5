package org.extremereg.core.extremile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.pareto.GeneralizedPareto;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.TailWindow;

/**
 * Sets the power law's figures beside those of a generalized Pareto tail above the same anchor.
 * That tail may be shifted and the power law may not, so the two part where the target's zero is
 * not the tail's own, and the power law then overstates it.
 */
final class ParetoCheck {
  /**
   * Figures disagree if one is more than half as large again as the other. It only sets a warning.
   */
  private static final double LARGEST_RATIO = 1.5;

  /** Both tails at one probe point. */
  private record Probe(PowerLawTail power, double anchor, GeneralizedPareto pareto) {
    Figures figures(Measure measure, TailLevel level) {
      double share = level.share() / power.share();
      double excess =
          measure == Measure.QUANTILE
              ? pareto.quantileBeyond(share)
              : pareto.shortfallBeyond(share);
      return new Figures(measure, level, power.estimate(measure, level.share()), anchor + excess);
    }
  }

  private record Figures(Measure measure, TailLevel level, double power, double pareto) {
    double logRatio() {
      return Math.log(power / pareto);
    }
  }

  private final List<Probe> probes = new ArrayList<>();

  /** Takes the shares of the rows over which the power law is averaged. */
  ParetoCheck(List<TailWindow> windows, double[] shares) {
    for (TailWindow window : windows) {
      PowerLawTail power = PowerLawTail.average(window, shares);
      if (power.exists()) {
        double anchor = window.quantileBeyond(power.share());
        int count = Bisection.first(window.values().length, i -> window.values()[i] <= anchor);
        double[] excesses = new double[count];
        double[] weights = new double[count];
        Arrays.setAll(excesses, i -> window.values()[i] - anchor);
        Arrays.setAll(weights, i -> window.shares()[i] - (i == 0 ? 0 : window.shares()[i - 1]));
        GeneralizedPareto.fit(excesses, weights, null)
            .ifPresent(pareto -> probes.add(new Probe(power, anchor, pareto)));
      }
    }
  }

  /** Names the figure that disagrees most, if any does. */
  Optional<Message> warning(List<TailLevel> levels) {
    return levels.stream()
        .flatMap(
            level ->
                Stream.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL)
                    .flatMap(measure -> typical(measure, level).stream()))
        .filter(figures -> Math.abs(figures.logRatio()) > Math.log(LARGEST_RATIO))
        .max(Comparator.comparingDouble(figures -> Math.abs(figures.logRatio())))
        .map(ParetoCheck::describe);
  }

  /** At the probe with the median ratio, so that one thin window does not decide. */
  private Optional<Figures> typical(Measure measure, TailLevel level) {
    List<Figures> all =
        probes.stream()
            .filter(probe -> level.share() < probe.power().share())
            .map(probe -> probe.figures(measure, level))
            .filter(figures -> !Double.isNaN(figures.logRatio()))
            .sorted(Comparator.comparingDouble(Figures::logRatio))
            .toList();
    return all.stream().skip(all.size() / 2).findFirst();
  }

  private static Message describe(Figures figures) {
    double sign = figures.level().tail().sign();
    return Message.warning(
            "The far tail depends on the model: the power law puts a typical %s at level %s at %s, and a generalized Pareto tail %s.",
            figures.measure().label().toLowerCase(Locale.ROOT),
            Words.exact(figures.level().level()),
            Words.rounded(sign * figures.power()),
            Double.isFinite(figures.pareto())
                ? "at " + Words.rounded(sign * figures.pareto())
                : "has no mean at all")
        .withDetail("Do not rely on one figure.")
        .withRemedy(
            "Compare it with the Far Tail Regression Learner, which fits the latter and lets groups of rows share one tail.");
  }
}
