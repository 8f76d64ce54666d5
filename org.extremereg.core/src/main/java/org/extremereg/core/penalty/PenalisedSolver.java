package org.extremereg.core.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.design.Units;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;

/**
 * Minimises the weighted mean of the pinball loss plus λ Σ sdⱼ |βⱼ| over the columns that are not
 * free (Belloni and Chernozhukov 2011), so that λ has no units. Among several minimisers it takes a
 * central one: two copies of a column share their coefficient.
 *
 * <p>It may be shared by threads.
 */
public final class PenalisedSolver {
  static final double EXACT = 1e-11;
  private static final double ROUGH = 1e-2;

  /** Belloni, Chernozhukov and Kato's (2015) constants: the margin, and the chance of noise. */
  private static final double PIVOTAL_MARGIN = 1.1;

  private static final double PIVOTAL_CHANCE = 0.05;

  private final SparseDesign design;
  private final double[] target;
  private final double tolerance;
  private final double[] shares;
  private final double spread;

  /** The dummies of the feature that has most, which cost little however many they are. */
  private final boolean[] inBlock;

  private PenalisedSolver(SparseDesign design, double[] target, double tolerance) {
    this.design = design;
    this.target = target;
    this.tolerance = tolerance;
    double total = Arrays.stream(design.weights()).sum();
    shares = Arrays.stream(design.weights()).map(weight -> weight / total).toArray();
    spread = spread(target);
    inBlock = largestBlock(design);
  }

  public static PenalisedSolver of(SparseDesign design) {
    return new PenalisedSolver(design, design.target(), EXACT);
  }

  /** With a known part of each row's fitted value, in the units of the standardised target. */
  public PenalisedSolver withOffset(double[] offset) {
    double[] rest = new double[target.length];
    Arrays.setAll(rest, i -> design.target()[i] - offset[i]);
    return new PenalisedSolver(design, rest, tolerance);
  }

  /** For cross-validation: stops within 1% of the least objective, and mostly 0.1%. */
  public PenalisedSolver rough() {
    return new PenalisedSolver(design, target, ROUGH);
  }

  /** The λ that keeps all columns without an effect out of the fit, 19 times in 20 or more. */
  public double pivotal(double level) {
    long columns =
        IntStream.range(0, design.width())
            .filter(j -> !design.free()[j] && design.deviations()[j] > 0)
            .count();
    return PIVOTAL_MARGIN
        * Math.sqrt(level * (1 - level) * Columns.dot(shares, shares))
        * -StandardNormal.quantile(PIVOTAL_CHANCE / (2 * Math.max(1, columns)));
  }

  public PenalisedSolution solve(double level, double lambda, Execution execution) {
    return path(level).solve(lambda, execution);
  }

  /** The fits at several penalties, which should descend, each from the fit before. */
  public List<PenalisedSolution> path(double level, double[] lambdas, Execution execution) {
    PenalisedPath path = path(level);
    List<PenalisedSolution> fits = new ArrayList<>();
    for (double lambda : lambdas) {
      fits.add(path.solve(lambda, execution));
      execution.report((double) fits.size() / lambdas.length);
    }
    return fits;
  }

  /** The same one at a time, for a caller that may stop before the costly small penalties. */
  public PenalisedPath path(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("A level must lie between 0 and 1, but is " + level + ".");
    }
    return new PenalisedPath(
        new PenalisedProblem(design, target, shares, spread, level, 0), inBlock, tolerance);
  }

  /** Not rounded to a power of two, so that a rough fit stops at the same point in any units. */
  private static double spread(double[] target) {
    double centre = Units.centreOf(target);
    double[] distances =
        Arrays.stream(target)
            .map(value -> Math.abs(value - centre))
            .filter(d -> d > EXACT)
            .toArray();
    return distances.length == 0 ? 1 : Units.centreOf(distances);
  }

  private static boolean[] largestBlock(SparseDesign design) {
    Map<String, List<Integer>> dummies =
        IntStream.range(1, design.width())
            .filter(j -> design.terms().get(j - 1).category() != null)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    j -> design.terms().get(j - 1).feature(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    boolean[] marks = new boolean[design.width()];
    dummies.values().stream()
        .max(Comparator.comparingInt(List::size))
        .ifPresent(block -> block.forEach(j -> marks[j] = true));
    return marks;
  }
}
