package org.extremereg.core.learn.bounds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.penalty.PenalisedSolver;
import org.extremereg.core.run.Execution;
import org.extremereg.core.score.Loss;
import org.extremereg.core.solver.QuantileSolution;
import org.extremereg.core.solver.QuantileSolver;
import org.jspecify.annotations.Nullable;

/**
 * Censored quantile regression (Powell 1986) minimises Σ wᵢ ρ(yᵢ − min(cap, max(floor, xᵢ′β))). Its
 * solution is the ordinary fit to the rows whose quantile lies within the bounds, which are found
 * by refitting (Buchinsky 1994).
 *
 * @param target standardised, as the {@code bounds} are
 * @param exact whether the solver's fits are
 */
public record Powell(
    double[] target, double @Nullable [] weights, Bounds bounds, boolean exact, Solver solver) {
  private static final int MOST_STEPS = 40;
  private static final int MOST_ROUGH_STEPS = 3;

  /** A step that gains less than this share of the loss is the last. */
  private static final double LEAST_GAIN = 1e-7;

  /** Beside the others a row of this weight moves no fit, but it keeps a category in the design. */
  private static final double NEGLIGIBLE = 1e-6;

  /**
   * In standard errors, how clearly a minority of the rows must have its quantile off the bound.
   */
  private static final double EVIDENCE = 3;

  /** Every row's fitted value, from a fit to the marked rows. */
  interface Solver {
    double[] fitted(boolean[] rows, double level);
  }

  private record Step(boolean[] rows, double[] fitted, double loss) {}

  /**
   * The fit at one level.
   *
   * @param rows those to fit
   * @param reached for each row, the side whose bound its quantile is at; null if it is off both
   * @param spread the mean distance of the fitted rows from the plane, standardised
   */
  public record Selection(int[] rows, @Nullable Tail[] reached, double spread) {}

  /**
   * For a design that faces the upper tail, and the bounds that rows sit on, on the link's scale.
   */
  static Powell of(Design design, Bounds linked, Execution execution) {
    QuantileSolution[] last = new QuantileSolution[1];
    return new Powell(
        design.target(),
        design.weights(),
        standardised(linked, design.targetUnits()),
        true,
        (rows, level) -> {
          double[] weights = new double[rows.length];
          Arrays.setAll(weights, i -> design.weight(i) * (rows[i] ? 1 : NEGLIGIBLE));
          QuantileSolver solver = QuantileSolver.of(design.withWeights(weights));
          last[0] =
              last[0] == null
                  ? solver.solve(level, execution)
                  : solver.solve(level, last[0], execution);
          return Columns.times(design.columns(), last[0].coefficients(), execution);
        });
  }

  /** The same with a penalty, and roughly. */
  public static Powell of(SparseDesign design, Bounds linked, double penalty, Execution execution) {
    return new Powell(
        design.target(),
        design.weights(),
        standardised(linked, design.targetUnits()),
        false,
        (rows, level) ->
            design.times(
                PenalisedSolver.of(design.select(marked(rows)))
                    .rough()
                    .solve(level, penalty, execution)
                    .coefficients()));
  }

  /** All the rows, unless leaving out those beyond a bound fits better. */
  public Selection at(double level) {
    boolean[] all = mark(i -> true);
    Step plain = step(all, level);
    Step best = plain;
    if (!Arrays.stream(plain.fitted()).allMatch(this::isInside)) {
      // The loss has local minima, and a plain fit that lies flat on a bound is one of them.
      best =
          Stream.of(all, likelyInside(level))
              .filter(rows -> marked(rows).length > 0)
              .map(rows -> descend(rows == all ? plain : step(rows, level), level))
              .filter(
                  end -> end.loss() < plain.loss() * (1 - LEAST_GAIN) && isSupported(end, level))
              .min(Comparator.comparingDouble(Step::loss))
              .orElse(plain);
    }
    Step end = best;
    // Rows on the plane change nothing, and keep every coefficient determined.
    return new Selection(
        marked(mark(i -> end.rows()[i] || Math.abs(target[i] - end.fitted()[i]) <= tolerance())),
        Arrays.stream(end.fitted())
            .mapToObj(
                value ->
                    isInside(value)
                        ? null
                        : value > bounds.floor() + tolerance() ? Tail.UPPER : Tail.LOWER)
            .toArray(Tail[]::new),
        Arrays.stream(marked(end.rows()))
            .mapToDouble(i -> Math.abs(target[i] - end.fitted()[i]))
            .average()
            .orElseThrow());
  }

  private Step descend(Step start, double level) {
    Step best = start;
    for (int k = 0; k < (exact ? MOST_STEPS : MOST_ROUGH_STEPS); k++) {
      double[] fitted = best.fitted();
      boolean[] within = mark(i -> Math.abs(bounds.hold(fitted[i]) - fitted[i]) <= tolerance());
      if (Arrays.equals(within, best.rows()) || marked(within).length == 0) {
        break;
      }
      Step next = step(within, level);
      if (!(next.loss() < best.loss() * (1 - LEAST_GAIN))) {
        return next.loss() <= best.loss() ? next : best;
      }
      best = next;
    }
    return best;
  }

  /**
   * The start of Chernozhukov and Hong (2002): the rows that are on a bound too seldom for their
   * quantile to be. They are ranked by a fit through the middle of the uncensored values, and cut
   * at the maximum score.
   */
  private boolean[] likelyInside(double level) {
    double middle = (1 + share(Tail.LOWER) - share(Tail.UPPER)) / 2;
    boolean[] kept = mark(i -> true);
    double[] index = solver.fitted(kept, middle);
    int[] order =
        IntStream.range(0, index.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> index[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    for (Tail side : Tail.values()) {
      IntUnaryOperator fromEnd = k -> order[side == Tail.LOWER ? k : order.length - 1 - k];
      double score = 0;
      double least = 0;
      int cut = 0;
      for (int k = 0; k + 1 < order.length; k++) {
        score += score(fromEnd.applyAsInt(k), side, level);
        if (score < least && index[fromEnd.applyAsInt(k)] != index[fromEnd.applyAsInt(k + 1)]) {
          least = score;
          cut = k + 1;
        }
      }
      IntStream.range(0, cut).map(fromEnd).forEach(row -> kept[row] = false);
    }
    return kept;
  }

  /** A plane can always be tilted to rise above a bound in some corner, by chance. */
  private boolean isSupported(Step step, double level) {
    int[] inside = marked(mark(i -> isInside(step.fitted()[i])));
    double error =
        Math.sqrt(
            level
                * (1 - level)
                * Arrays.stream(inside).mapToDouble(i -> weight(i) * weight(i)).sum());
    return 2 * inside.length >= target.length
        || Stream.of(Tail.values())
            .filter(bounds::has)
            .allMatch(
                side ->
                    Arrays.stream(inside).mapToDouble(i -> score(i, side, level)).sum()
                        > EVIDENCE * error);
  }

  /** Its mean is positive where the quantile is off that bound. */
  private double score(int row, Tail side, double level) {
    return weight(row) * ((side == Tail.LOWER ? level : 1 - level) - (isOn(row, side) ? 1 : 0));
  }

  private double share(Tail side) {
    double[] on = new double[target.length];
    Arrays.setAll(on, i -> isOn(i, side) ? 1 : 0);
    return Loss.mean(on, weights);
  }

  private Step step(boolean[] rows, double level) {
    double[] fitted = solver.fitted(rows, level);
    double loss = 0;
    for (int i = 0; i < fitted.length; i++) {
      double residual = bounds.hold(target[i]) - bounds.hold(fitted[i]);
      loss += weight(i) * residual * (residual < 0 ? level - 1 : level);
    }
    return new Step(rows, fitted, loss);
  }

  private boolean isOn(int row, Tail side) {
    return side.sign() * (target[row] - bounds.at(side)) >= 0;
  }

  private boolean isInside(double fitted) {
    return fitted > bounds.floor() + tolerance() && fitted < bounds.cap() - tolerance();
  }

  private double tolerance() {
    return exact ? 1e-9 : 1e-3;
  }

  private double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  private boolean[] mark(IntPredicate test) {
    boolean[] marks = new boolean[target.length];
    for (int i = 0; i < marks.length; i++) {
      marks[i] = test.test(i);
    }
    return marks;
  }

  private static int[] marked(boolean[] marks) {
    return IntStream.range(0, marks.length).filter(i -> marks[i]).toArray();
  }

  private static Bounds standardised(Bounds linked, Units units) {
    double[] ends = units.standardise(new double[] {linked.floor(), linked.cap()});
    return new Bounds(ends[0], ends[1]);
  }
}
