package org.extremereg.bench.speed;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.extremereg.bench.Textbook;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;

/** One fit of generated rows in this JVM. It prints its passes, its seconds and a check. */
public final class PassesWorker {
  private static final int FEATURES = 10;

  private PassesWorker() {}

  /** The arguments are "quantile" or "shortfall", the rows, the share of zeros and the levels. */
  @SuppressWarnings("SystemOut")
  public static void main(String[] args) {
    Learner learner =
        args[0].equals("quantile")
            ? QuantileLearner.withDefaults()
            : ShortfallLearner.withDefaults();
    GeneratedRows rows =
        new GeneratedRows(Long.parseLong(args[1]), FEATURES, 1, Double.parseDouble(args[2]));
    FitOptions options = Textbook.of("y").withLevels(Levels.parse(args[3], TailChoice.AUTO));
    long started = System.nanoTime();
    TailModel model = new Analysis(learner, options).fit(rows, Execution.of(0, Monitor.NONE));
    System.out.println(PassesCommand.passes(model));
    System.out.println(TimedRun.time((double) (System.nanoTime() - started) / 1e9));
    System.out.println(rows.zeroShare() > 0 ? "" : coverage(model));
  }

  private static String coverage(TailModel model) {
    List<Coefficient> rows = model.fits().get(0).coefficients();
    long held =
        rows.stream().filter(row -> row.lower() <= truth(row) && truth(row) <= row.upper()).count();
    return Words.format("%d of %d intervals hold the truth", held, rows.size());
  }

  /** In y = Σx + (1 + x₁)·t₄, the intercept and the first slope carry the tail of t₄. */
  private static double truth(Coefficient row) {
    TDistribution noise = new TDistribution(4);
    double quantile = noise.inverseCumulativeProbability(row.level().upperLevel());
    double tail =
        row.level().tail().sign()
            * (row.measure() == Measure.QUANTILE
                ? quantile
                : (4 + quantile * quantile) / 3 * noise.density(quantile) / row.level().share());
    return row.variable().equals(Term.INTERCEPT)
        ? tail
        : row.variable().equals("x1") ? 1 + tail : 1;
  }
}
