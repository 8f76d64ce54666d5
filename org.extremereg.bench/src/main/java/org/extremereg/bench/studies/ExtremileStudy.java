package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.data.Table;
import org.extremereg.core.extremile.CurveGrid;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.extremile.IntervalFormula;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;

/** Coverage of the local extremile's intervals under automatic tuning, ours and Theorem 1's. */
@Command(name = "extremile", description = "Coverage of the local linear extremile's intervals.")
public final class ExtremileStudy extends Study {
  private static final int ROWS = 1_000;
  private static final double[] LEVELS = {0.1, 0.25, 0.5, 0.75, 0.9};
  private static final double[] POINTS = {0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99};
  private static final List<Design> DESIGNS =
      List.of(
          new Design(
              "Wave: y = sin 2πx + (1 + x)/2 · z",
              x -> Math.sin(2 * Math.PI * x),
              x -> (1 + x) / 2,
              z -> z),
          new Design("Steep: y = 20x + (1 + x) z", x -> 20 * x, x -> 1 + x, z -> z),
          new Design(
              "Spread alone: y = (1 + 0.6 sin 2πx) z",
              x -> 0,
              x -> 1 + 0.6 * Math.sin(2 * Math.PI * x),
              z -> z),
          new Design("Lognormal: y = x + exp(0.8 z)", x -> x, x -> 1, z -> Math.exp(0.8 * z)),
          new Design(
              "Sharp floor: y = 1 + 2x² + (½ + x) e, with e exponential",
              x -> 1 + 2 * x * x,
              x -> 0.5 + x,
              z -> -Math.log(StandardNormal.cdf(-z))));

  /** y = location(x) + scale(x) · noise(z) for a standard normal z, with noise increasing. */
  private record Design(
      String title,
      DoubleUnaryOperator location,
      DoubleUnaryOperator scale,
      DoubleUnaryOperator noise) {
    private static final double STEP = 0.002;
    private static final int STEPS = 4_000;

    double at(double x, double error) {
      return location.applyAsDouble(x) + scale.applyAsDouble(x) * error;
    }

    double slope(double x, double error) {
      return (at(x + 1e-5, error) - at(x - 1e-5, error)) / 2e-5;
    }

    /** ∫ q(t) J(t) dt, by the trapezoid rule in z. */
    double noiseExtremile(double level) {
      double outcomes = Math.log(0.5) / Math.log(Math.max(level, 1 - level));
      double sum = 0;
      for (int i = -STEPS; i <= STEPS; i++) {
        double z = i * STEP;
        double weight = outcomes * Math.pow(StandardNormal.cdf(level < 0.5 ? -z : z), outcomes - 1);
        sum += STEP * StandardNormal.density(z) * weight * noise.applyAsDouble(z);
      }
      return sum;
    }
  }

  private record Pair(CurveSample ours, CurveSample paper) {}

  public ExtremileStudy() {
    super(500);
  }

  @Override
  protected void print(PrintWriter out) {
    out.println(
        Words.format(
            "Coverage (%%) of 95%% intervals, ours / Theorem 1's, around the same estimate with the automatic bandwidth. %,d samples of %,d rows; x is uniform on (0, 1) and z standard normal. The last column is the range of the slope's coverage over the points.\n",
            replications(), ROWS));
    for (int cell = 0; cell < DESIGNS.size(); cell++) {
      Design design = DESIGNS.get(cell);
      out.println(design.title() + "\n");
      out.println(table(design, replicate(cell, random -> replication(design, random))));
      out.flush();
    }
  }

  private static Pair replication(Design design, SplittableRandom random) {
    Table table =
        CurveSample.draw(
            ROWS, random, x -> design.at(x, design.noise().applyAsDouble(random.nextGaussian())));
    ExtremileLearner learner = ExtremileLearner.withDefaults().withGrid(CurveGrid.at(POINTS));
    return new Pair(
        CurveSample.fit(learner, table, LEVELS),
        CurveSample.fit(learner.withIntervalFormula(IntervalFormula.PAPER), table, LEVELS));
  }

  private static MarkdownTable table(Design design, List<Pair> pairs) {
    MarkdownTable table =
        new MarkdownTable(
            Stream.of(
                    Stream.of("Level"),
                    Arrays.stream(POINTS).mapToObj(x -> "x = " + x),
                    Stream.of("Slope"))
                .flatMap(part -> part)
                .toArray(String[]::new));
    List<CurveSample> ours = pairs.stream().map(Pair::ours).toList();
    List<CurveSample> paper = pairs.stream().map(Pair::paper).toList();
    for (double level : LEVELS) {
      double error = design.noiseExtremile(level);
      List<String> cells = new ArrayList<>(List.of(Words.exact(level)));
      List<Double> slopes = new ArrayList<>();
      for (double x : POINTS) {
        double truth = design.at(x, error);
        cells.add(
            Words.format(
                "%.1f / %.1f",
                CurveSample.coverage(ours, Measure.EXTREMILE, level, x, truth),
                CurveSample.coverage(paper, Measure.EXTREMILE, level, x, truth)));
        slopes.add(
            CurveSample.coverage(ours, Measure.EXTREMILE_SLOPE, level, x, design.slope(x, error)));
      }
      cells.add(Words.format("%.0f–%.0f", Collections.min(slopes), Collections.max(slopes)));
      table.add(cells);
    }
    return table;
  }
}
