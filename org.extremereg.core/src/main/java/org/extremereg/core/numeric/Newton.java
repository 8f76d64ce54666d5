package org.extremereg.core.numeric;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The damped Newton method (Boyd and Vandenberghe 2004, section 9.5): each step is halved until it
 * lowers the loss. The caller supplies the steps, and says when they are small enough.
 *
 * @param mostSteps a guard against a loss without a minimum
 * @param mostTries how many lengths of one step are tried
 */
public record Newton(int mostSteps, int mostTries) {
  /** A step halved this often is lost in the 53 bits of a double. */
  private static final int MOST_TRIES = 50;

  /** Coefficients with their loss, which is infinite outside its domain. */
  public interface Point {
    double[] coefficients();

    double loss();
  }

  /** A change to the coefficients, and how it is to be taken. */
  public record Step(double[] change, Rule rule) {
    /** Ends the search at the present point. */
    public static Step none() {
      return new Step(new double[0], Rule.NONE);
    }
  }

  /** How a step is taken. */
  public enum Rule {
    /** Halved until the loss falls. */
    DAMPED,
    /** Known to be good, though rounding may hide its gain: halved only to stay in the domain. */
    TRUSTED,
    /** Taken whole, and the search ends. */
    LAST,
    /** Not taken, and the search ends. */
    NONE
  }

  /** Why a search ended. */
  public enum Status {
    CONVERGED,
    NO_DESCENT,
    TOO_MANY_STEPS
  }

  /** The last point that was accepted. */
  public record Result<P>(P point, Status status) {
    /** The point, if the search converged. */
    public P orElseThrow(Supplier<RuntimeException> failure) {
      if (status != Status.CONVERGED) {
        throw failure.get();
      }
      return point;
    }
  }

  public static Newton upTo(int mostSteps) {
    return new Newton(mostSteps, MOST_TRIES);
  }

  public <P extends Point> Result<P> minimise(
      P start, Function<double[], P> evaluate, Function<P, Step> stepFrom) {
    Search<P> search = search(start, evaluate, stepFrom);
    while (search.status == null) {
      search.advance();
    }
    return new Result<>(search.point, search.status);
  }

  public <P extends Point> Search<P> search(
      P start, Function<double[], P> evaluate, Function<P, Step> stepFrom) {
    return new Search<>(start, evaluate, stepFrom);
  }

  /** A search that pauses at each new point, so that several can share a pass over the rows. */
  public final class Search<P extends Point> {
    private final Function<double[], P> evaluate;
    private final Function<P, Step> stepFrom;
    private P point;
    private P trial;
    private Step step = Step.none();
    private int steps;
    private int halvings;
    private @Nullable Status status;

    private Search(P start, Function<double[], P> evaluate, Function<P, Step> stepFrom) {
      this.evaluate = evaluate;
      this.stepFrom = stepFrom;
      point = start;
      trial = start;
    }

    /** The last point that was accepted. */
    public P point() {
      return point;
    }

    /** Judges the latest point and evaluates the next; false once the search has ended. */
    public boolean advance() {
      if (status == null) {
        status = steps == 0 || accepts(point, step, trial) ? stepOn() : halve();
      }
      return status == null;
    }

    private @Nullable Status stepOn() {
      point = trial;
      if (steps++ == mostSteps) {
        return Status.TOO_MANY_STEPS;
      }
      step = stepFrom.apply(point);
      halvings = 0;
      if (step.rule() == Rule.NONE) {
        return Status.CONVERGED;
      }
      trial = evaluate.apply(moved(point, step, 0));
      if (step.rule() == Rule.LAST) {
        point = trial;
        return Status.CONVERGED;
      }
      return null;
    }

    private @Nullable Status halve() {
      if (++halvings == mostTries) {
        return Status.NO_DESCENT;
      }
      trial = evaluate.apply(moved(point, step, halvings));
      return null;
    }
  }

  private static boolean accepts(Point from, Step step, Point next) {
    return step.rule() == Rule.TRUSTED ? Double.isFinite(next.loss()) : next.loss() < from.loss();
  }

  private static double[] moved(Point from, Step step, int halvings) {
    double[] moved = from.coefficients().clone();
    Arrays.setAll(moved, j -> moved[j] + Math.scalb(step.change()[j], -halvings));
    return moved;
  }
}
