package org.extremereg.core.learn.censored;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;

/** Lets the shape search serve a sample with open cases. */
public final class OpenShape {
  private static final String WEIGHTS = "(Kaplan-Meier weight)";

  /** An open row stays in the table, so that a shape must suit its values too. */
  private static final double NEXT_TO_NOTHING = 1e-6;

  private OpenShape() {}

  /** The sample in which each open row has passed its weight on to the rows beyond it. */
  public static Sample reweighted(Sample sample) {
    if (!OpenCases.in(sample.table())) {
      return sample;
    }
    Tail side = OpenCases.side(sample);
    boolean[] open = OpenCases.on(sample, side);
    double[] own = sample.weights();
    double[] faced = Matrices.scaled(sample.target(), side.sign());
    // A closed row stands for as many as were not yet cut short at its value.
    boolean[] closed = new boolean[open.length];
    IntStream.range(0, open.length).forEach(i -> closed[i] = !open[i]);
    SurvivalCurve followed = new SurvivalCurve(faced, closed, i -> own == null ? 1 : own[i]);
    double last = side.sign() * lastClosed(sample);
    double[] weights = new double[open.length];
    for (int i = 0; i < weights.length; i++) {
      double share =
          followed.beyond(followed.countUpTo(Math.nextDown(Math.min(faced[i], last))) - 1);
      weights[i] =
          (own == null ? 1 : own[i]) * (open[i] && faced[i] < last ? NEXT_TO_NOTHING : 1 / share);
    }
    return new Sample(
        sample
            .table()
            .with(new NumberColumn(WEIGHTS, weights))
            .with(
                new NumberColumn(
                    sample.spec().target(),
                    Arrays.stream(faced)
                        .map(value -> side.sign() * Math.min(value, last))
                        .toArray())),
        sample.arranged(),
        sample.spec(),
        sample.options().withWeights(WEIGHTS),
        capped(sample, sample.shape()),
        sample.penalties(),
        sample.groupings());
  }

  /** The shape with a bound at the last closed case, beyond which all values are alike to it. */
  public static Shape capped(Sample sample, Shape shape) {
    return OpenCases.in(sample.table())
        ? shape.withBounds(shape.bounds().with(OpenCases.side(sample), lastClosed(sample)))
        : shape;
  }

  /**
   * The sample in the shape that was found for the {@link #reweighted} one, without its curves if
   * they keep the follow-up from reaching a level.
   */
  public static Sample adopted(PreparedRows rows, Sample found, Execution execution) {
    Sample asked = rows.sample();
    if (!OpenCases.in(asked.table())) {
      return found;
    }
    Tail side = OpenCases.side(asked);
    Shape shape =
        found
            .shape()
            .withBounds(found.shape().bounds().with(side, asked.shape().bounds().at(side)));
    Sample curved = asked.withShape(shape).withFeatures(found.spec().features());
    Sample straight =
        asked.withShape(
            asked
                .shape()
                .withLink(shape.link())
                .withFloor(shape.floor())
                .withHeld(shape.link() == Link.LOG));
    long reached = reached(rows, curved, execution);
    return reached < Output.of(asked.spec()).size() && reached(rows, straight, execution) > reached
        ? straight
        : curved;
  }

  private static double lastClosed(Sample sample) {
    int sign = OpenCases.side(sample).sign();
    boolean[] open = OpenCases.on(sample, OpenCases.side(sample));
    double[] values = sample.target();
    return sign
        * IntStream.range(0, open.length)
            .filter(i -> !open[i])
            .mapToDouble(i -> sign * values[i])
            .max()
            .orElse(sign * values[0]);
  }

  private static long reached(PreparedRows rows, Sample shaped, Execution execution) {
    return rows.fit(shaped, execution.silent()).point().all(LinearFit.class).stream()
        .filter(fit -> fit.equation() != null)
        .count();
  }
}
