package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.data.Table;
import org.extremereg.core.extremile.CurveGrid;
import org.extremereg.core.extremile.ExtremeTailLearner;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.extremile.IntervalFormula;
import org.extremereg.core.extremile.TailLaw;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;

/**
 * The extrapolated estimators under automatic tuning: coverage, and errors in Supplement D's
 * designs.
 */
@Command(
    name = "far-tail",
    description =
        "Coverage of the extrapolated estimators, and their error beside the direct one's.")
public final class FarTailStudy extends Study {
  private static final double[] POINTS = {0.25, 0.5, 0.75};
  private static final double[] COVERAGE_LEVELS = {0.99, 0.998};
  private static final double[] LEVELS = {0.99, 0.992, 0.995, 0.998};
  private static final int PAPER_ROWS = 670;
  private static final int[] SIZES = {5_000, PAPER_ROWS};
  private static final CurveGrid GRID = CurveGrid.at(POINTS);
  private static final ExtremeTailLearner EXTRAPOLATED =
      ExtremeTailLearner.withDefaults().withGrid(GRID).withTailLaw(TailLaw.POWER);

  public FarTailStudy() {
    super(500);
  }

  @Override
  protected void print(PrintWriter out) {
    out.println(
        Words.format(
            "Coverage (%%) of 95%% intervals at x = 0.25, 0.5 and 0.75, with automatic bandwidth and k, in %,d samples. A missing estimate counts as a miss.\n",
            replications()));
    out.println(coverage());
    out.flush();
    out.println(
        Words.format(
            "The extremile's estimate over its true value, direct / extrapolated, n = %,d. Samples in which either is missing are left out.\n",
            PAPER_ROWS));
    out.println(accuracy());
  }

  private MarkdownTable coverage() {
    MarkdownTable table =
        new MarkdownTable(
            "Design",
            "n",
            "Level",
            "Extremile",
            "Extremile, Theorem 2",
            "Quantile",
            "Expected shortfall",
            "Tail index");
    for (int rows : SIZES) {
      for (FarTailDesign design : FarTailDesign.values()) {
        List<CurveSample> ours = fits(EXTRAPOLATED, design, rows, COVERAGE_LEVELS);
        List<CurveSample> paper =
            fits(
                EXTRAPOLATED.withIntervalFormula(IntervalFormula.PAPER),
                design,
                rows,
                COVERAGE_LEVELS);
        for (double level : COVERAGE_LEVELS) {
          table.add(
              design.title(),
              Words.format("%,d", rows),
              Words.exact(level),
              coverage(ours, design, Measure.EXTREMILE, level),
              coverage(paper, design, Measure.EXTREMILE, level),
              coverage(ours, design, Measure.QUANTILE, level),
              coverage(ours, design, Measure.EXPECTED_SHORTFALL, level),
              coverage(ours, design, Measure.TAIL_INDEX, level));
        }
      }
    }
    return table;
  }

  private static String coverage(
      List<CurveSample> samples, FarTailDesign design, Measure measure, double level) {
    DoubleFunction<String> at =
        x ->
            Words.format(
                "%.1f",
                CurveSample.coverage(samples, measure, level, x, design.truth(measure, level, x)));
    return Arrays.stream(POINTS).mapToObj(at).collect(Collectors.joining(", "));
  }

  private MarkdownTable accuracy() {
    MarkdownTable table =
        new MarkdownTable(
            "Design", "x", "Level", "Median ratio", "Median absolute log error", "Left out");

    for (FarTailDesign design : List.of(FarTailDesign.FRECHET, FarTailDesign.PARETO)) {
      List<CurveSample> direct =
          fits(ExtremileLearner.withDefaults().withGrid(GRID), design, PAPER_ROWS, LEVELS);
      List<CurveSample> extrapolated = fits(EXTRAPOLATED, design, PAPER_ROWS, LEVELS);
      for (int p = 0; p < POINTS.length; p++) {
        for (int l = 0; l < LEVELS.length; l++) {
          Ratios ratios = Ratios.of(direct, extrapolated, design, LEVELS[l], POINTS[p]);
          table.add(
              design.title(),
              Words.exact(POINTS[p]),
              Words.exact(LEVELS[l]),
              ratios.both(values -> new Median().evaluate(values)),
              ratios.both(FarTailStudy::medianLogError),
              Integer.toString(replications() - ratios.direct().length));
        }
      }
    }
    return table;
  }

  /** Every learner sees the same samples of a design and size. */
  private List<CurveSample> fits(Learner learner, FarTailDesign design, int rows, double[] levels) {
    int cell = rows + List.of(FarTailDesign.values()).indexOf(design);
    return replicate(
        cell,
        random -> {
          Table table = design.draw(rows, random);
          return CurveSample.fit(learner, table, levels);
        });
  }

  private static double medianLogError(double[] ratios) {
    return new Median()
        .evaluate(
            Arrays.stream(ratios)
                .map(ratio -> ratio > 0 ? Math.abs(Math.log(ratio)) : Double.MAX_VALUE)
                .toArray());
  }

  private record Ratios(double[] direct, double[] extrapolated) {
    static Ratios of(
        List<CurveSample> direct,
        List<CurveSample> extrapolated,
        FarTailDesign design,
        double level,
        double x) {
      double truth = design.truth(Measure.EXTREMILE, level, x);
      List<double[]> pairs = new ArrayList<>();
      for (int i = 0; i < direct.size(); i++) {
        double one = direct.get(i).at(Measure.EXTREMILE, level, x).estimate();
        double other = extrapolated.get(i).at(Measure.EXTREMILE, level, x).estimate();
        if (Double.isFinite(one + other)) {
          pairs.add(new double[] {one / truth, other / truth});
        }
      }
      return new Ratios(
          pairs.stream().mapToDouble(pair -> pair[0]).toArray(),
          pairs.stream().mapToDouble(pair -> pair[1]).toArray());
    }

    String both(ToDoubleFunction<double[]> figure) {
      return Words.format(
          "%.2f / %.2f", figure.applyAsDouble(direct), figure.applyAsDouble(extrapolated));
    }
  }
}
