package org.extremereg.core.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.pareto.GeneralizedPareto;

/**
 * The distribution that one tail of a far tail model gives a row. It is that of the mean row,
 * scaled or shifted so that the two agree on the outermost quantile.
 *
 * <p>A <em>position</em> is a value turned to face upwards, and where the tail runs towards zero,
 * its logarithm: the scale on which the tail is generalized Pareto.
 */
final class FarTailLaw {
  /** A value that should meet a tie may miss it by this part, through rounding. */
  private static final double ROUNDING = 1e-12;

  /** A chance below this on the other side is that tail's, where features act in their own way. */
  private static final double OTHER_TAIL = 0.1;

  private final Tail tail;
  private final Link link;

  /** Whether the features multiply a position, rather than add to it. */
  private final boolean scaled;

  private final Formula quantile;
  private final double tailShare;
  private final double threshold;
  private final GeneralizedPareto excess;

  /** Empty in a model of format version 2. */
  private final List<Fact.FarBody.Step> steps;

  private final double[] positions;

  /** The mean row's position at the level of {@link #quantile}. */
  private final double anchor;

  private FarTailLaw(GroupFit fit, Fact.FarTail pareto, Equation outermost) {
    tail = pareto.tail();
    link = outermost.link();
    scaled = link == (tail == Tail.UPPER ? Link.LOG : Link.NEGATIVE_LOG);
    quantile = new LinearFormula(outermost, fit.features(), false);
    tailShare = pareto.share();
    // Given the shape, two of the tail's stored quantiles tell its threshold and its scale.
    GeneralizedPareto unit = new GeneralizedPareto(1, pareto.shape().estimate());
    Fact.FarTail.Point near = pareto.meanRow().get(pareto.meanRow().size() / 2);
    Fact.FarTail.Point far = pareto.meanRow().get(pareto.meanRow().size() - 1);
    double toNear = unit.quantileBeyond(near.share() / tailShare);
    double scale =
        (position(far.value().estimate()) - position(near.value().estimate()))
            / (unit.quantileBeyond(far.share() / tailShare) - toNear);
    threshold = position(near.value().estimate()) - scale * toNear;
    excess = new GeneralizedPareto(scale, unit.shape());
    steps =
        fit.facts().all(Fact.FarBody.class).stream()
            .filter(body -> body.tail() == tail)
            .flatMap(body -> body.steps().stream())
            .toList();
    positions = steps.stream().mapToDouble(step -> position(step.value())).toArray();
    anchor = meanRowQuantile(outermost.level().share());
  }

  /** Each row's distribution, from its features' values. */
  static Function<double[], RowLaw> of(GroupFit fit) {
    List<FarTailLaw> tails = new ArrayList<>();
    for (Fact.FarTail pareto : fit.facts().all(Fact.FarTail.class)) {
      fit.equations().stream()
          .filter(e -> e.measure() == Measure.QUANTILE && e.level().tail() == pareto.tail())
          .min(Comparator.comparingDouble(e -> e.level().share()))
          .ifPresent(outermost -> tails.add(new FarTailLaw(fit, pareto, outermost)));
    }
    return features ->
        new Row(
            tails,
            tails.stream()
                .mapToDouble(law -> law.position(law.quantile.at(features).estimate()))
                .toArray());
  }

  /** {@code anchors} are the row's own positions at each tail's outermost level. */
  private record Row(List<FarTailLaw> tails, double[] anchors) implements RowLaw {
    @Override
    public double beyond(Tail side, double value) {
      if (tails.isEmpty()) {
        return Double.NaN;
      }
      if (tails.size() == 1) {
        double chance = tails.get(0).beyond(anchors[0], side, value);
        return side != tails.get(0).tail && chance > 0 && chance < OTHER_TAIL ? Double.NaN : chance;
      }
      // Each tail has factors of its own, and gives its own half of the distribution.
      int own = tails.get(0).tail == side ? 0 : 1;
      double near = tails.get(own).beyond(anchors[own], side, value);
      double far = tails.get(1 - own).beyond(anchors[1 - own], side, value);
      if (tails.get(0).steps.isEmpty()) {
        return Double.isNaN(near) ? far : near;
      }
      return Math.min(near, 0.5) + (far > 0.5 ? far - 0.5 : 0);
    }

    @Override
    public String whyUnknown() {
      if (tails.isEmpty()) {
        return "The model has no quantile from which to find a chance. Fit it at a level further out.";
      }
      return tails.get(0).steps.isEmpty()
          ? "The value lies inside the tail's threshold, where a model from before release 1.2 has no chances. Fit it again."
          : "The value lies in the tail that the model does not describe. Fit it with a level in that tail too.";
    }
  }

  private double beyond(double own, Tail side, double value) {
    double at = scaled ? position(value) * (anchor / own) : position(value) - own + anchor;
    if (Double.isNaN(at)) {
      return Double.NaN;
    }
    double slack = Double.isFinite(at) ? ROUNDING * (Math.abs(at) + Math.abs(anchor)) : 0;
    int next = Bisection.countBelow(positions, at - slack);
    boolean outwards = side == tail;
    if (next == positions.length) {
      double share = tailShare * excess.survival(at - threshold);
      return steps.isEmpty() && at < threshold ? Double.NaN : outwards ? share : 1 - share;
    }
    Fact.FarBody.Step step = steps.get(next);
    if (positions[next] <= at + slack) {
      return outwards ? step.beyond() : 1 - step.reached();
    }
    if (next == 0) {
      // No row lay here. Only a floor, or zero, says that none can.
      boolean impossible = step.beyond() < 1 || (scaled && at <= 0 && positions[0] >= 0);
      return outwards ? 1 : impossible ? 0 : Double.NaN;
    }
    double part = (positions[next] - at) / (positions[next] - positions[next - 1]);
    double share = step.reached() + part * (steps.get(next - 1).beyond() - step.reached());
    return outwards ? share : 1 - share;
  }

  private double meanRowQuantile(double share) {
    if (share < tailShare) {
      return threshold + excess.quantileBeyond(share / tailShare);
    }
    int step = Bisection.first(steps.size(), k -> steps.get(k).beyond() <= share * (1 + 1e-9));
    // Without steps, only the threshold itself is known.
    return step < steps.size() ? positions[step] : share == tailShare ? threshold : Double.NaN;
  }

  private double position(double value) {
    if (scaled || link == Link.IDENTITY) {
      return tail.sign() * value;
    }
    return tail.sign() * value >= 0 ? Double.POSITIVE_INFINITY : tail.sign() * link.apply(value);
  }
}
