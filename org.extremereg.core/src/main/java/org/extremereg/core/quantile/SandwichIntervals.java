package org.extremereg.core.quantile;

import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.Scores;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Sandwich covariances: Cov(βⱼ, βₖ) = Hⱼ⁻¹ Jⱼₖ Hₖ⁻¹. */
final class SandwichIntervals implements QuantileIntervals {
  /** The vectors that one level needs while its densities are found. */
  private static final int WORKING_COLUMNS = 2;

  /** The common density also sorts the residuals, with their weights. */
  private static final int SORTING_COLUMNS = 5;

  /**
   * The rows' own scores for each pair of levels cost a pass each, so more levels take the model's.
   */
  static final int MOST_LEVELS_IN_PAIRS = 5;

  private final List<QuantileFit> fits;
  private final List<Bread> breads;

  /** Whether the meat comes from the rows' own scores even without weights and clusters. */
  private final boolean robust;

  /**
   * A level's H⁻¹, if it has one, and the densities that gave it.
   *
   * @param onPlane the rows on the fitted plane, which only the robust sandwich counts
   */
  private record Bread(QuantileInference kind, double @Nullable [][] matrix, long onPlane) {}

  private SandwichIntervals(List<QuantileFit> fits, List<Bread> breads, boolean robust) {
    this.fits = fits;
    this.breads = breads;
    this.robust = robust;
  }

  /** Each level takes the first of the kinds that gives it a density. */
  static SandwichIntervals of(
      List<QuantileFit> fits, List<QuantileInference> kinds, Execution execution) {
    if (!kinds.contains(QuantileInference.NONE)) {
      requireMemory(
          fits,
          kinds.contains(QuantileInference.IID) ? SORTING_COLUMNS : WORKING_COLUMNS,
          execution);
    }
    return new SandwichIntervals(
        fits, execution.map(fits.size(), (k, inner) -> bread(fits.get(k), kinds, inner)), false);
  }

  /** The sandwich that holds when the line is not the truth. */
  static SandwichIntervals robust(List<QuantileFit> fits, RowSpreads spreads, Execution execution) {
    requireMemory(fits, WORKING_COLUMNS, execution);
    List<Bread> breads =
        execution.map(
            fits.size(),
            (k, inner) -> {
              Design design = fits.get(k).design();
              ResidualWindow window =
                  new ResidualWindow(
                      design.columns(), design.weights(), fits.get(k).solution(), spreads);
              long onPlane = window.solution().tally(inner).onPlane();
              return new Bread(QuantileInference.AUTO, window.bread(inner), onPlane);
            });
    return new SandwichIntervals(fits, breads, true);
  }

  private static void requireMemory(List<QuantileFit> fits, int columns, Execution execution) {
    Limits.requireMemory(
        8.0 * columns * fits.get(0).design().rows() * Math.min(fits.size(), execution.threads()),
        "Finding the intervals");
  }

  private static Bread bread(QuantileFit fit, List<QuantileInference> kinds, Execution execution) {
    Bread first = new Bread(kinds.get(0), fit.bread(kinds.get(0), execution), 0);
    return first.matrix() != null || kinds.size() == 1
        ? first
        : bread(fit, kinds.subList(1, kinds.size()), execution);
  }

  @Override
  public void addTo(Findings findings, String name) {
    for (int k = 0; k < fits.size(); k++) {
      TailLevel level = fits.get(k).level();
      Bread bread = breads.get(k);
      findings.note(level, name, robust ? ROBUST_SANDWICH : Words.option(bread.kind()));
      if (bread.matrix() == null && bread.kind() != QuantileInference.NONE) {
        warnOfNoDensity(level, findings);
      }
      Design design = fits.get(k).design();
      FitSummary.warnOfSteps(level, design.rows(), design.width(), bread.onPlane(), findings);
    }
  }

  @Override
  public Estimate estimate(int index, Execution execution) {
    return fits.get(index).estimate(breads.get(index).matrix(), robust, execution);
  }

  @Override
  public Estimate joint(Execution execution) {
    return QuantileFit.stacked(fits, jointCovariance(execution));
  }

  private double @Nullable [][] jointCovariance(Execution execution) {
    int width = fits.get(0).design().width();
    double[][] bread = new double[width * fits.size()][width * fits.size()];
    for (int k = 0; k < fits.size(); k++) {
      double[][] block = breads.get(k).matrix();
      if (block == null) {
        return null;
      }
      place(block, bread, k, k);
    }
    return Matrices.sandwich(bread, jointMeat(execution));
  }

  static void warnOfNoDensity(TailLevel level, Findings findings) {
    findings.warn(
        Message.warning(
                "No intervals for the quantile at level %s: ties or a thin tail hide the density there.",
                Words.exact(level.level()))
            .withRemedy("Try the bootstrap, or a level nearer 0.5."));
  }

  private double[][] jointMeat(Execution execution) {
    Design design = fits.get(0).design();
    if (design.clusters() != null) {
      return clusteredMeat(design.clusters(), execution);
    }
    return design.weights() != null || (robust && fits.size() <= MOST_LEVELS_IN_PAIRS)
        ? empiricalMeat(execution)
        : independentMeat(
            fits.stream().map(QuantileFit::level).toList(),
            Columns.gram(design.columns(), null, execution));
  }

  /** Jⱼₖ = ±(min(τⱼ, τₖ) − τⱼτₖ) Σ xx′, negative when the two fits face opposite tails. */
  static double[][] independentMeat(List<TailLevel> levels, double[][] gram) {
    double[][] meat = new double[gram.length * levels.size()][gram.length * levels.size()];
    for (int j = 0; j < levels.size(); j++) {
      for (int k = 0; k < levels.size(); k++) {
        TailLevel one = levels.get(j);
        TailLevel other = levels.get(k);
        double bridge = Math.min(one.level(), other.level()) - one.level() * other.level();
        place(Matrices.scaled(gram, one.tail().sign() * other.tail().sign() * bridge), meat, j, k);
      }
    }
    return meat;
  }

  /**
   * Jⱼₖ = Σ w²ψⱼψₖxx′, which holds also when the weights depend on the outcome, or the line is not
   * the truth.
   */
  private double[][] empiricalMeat(Execution execution) {
    double[][] columns = fits.get(0).design().columns();
    double[][] meat = new double[columns.length * fits.size()][columns.length * fits.size()];
    for (int j = 0; j < fits.size(); j++) {
      double[] scores = fits.get(j).varianceScores(execution);
      for (int k = 0; k <= j; k++) {
        double[] products = fits.get(k).varianceScores(execution);
        Arrays.setAll(products, i -> products[i] * scores[i]);
        double[][] block = Columns.gram(columns, products, execution);
        place(block, meat, j, k);
        place(block, meat, k, j);
      }
    }
    return meat;
  }

  private double[][] clusteredMeat(Clusters clusters, Execution execution) {
    double[][] totals =
        fits.stream()
            .map(
                fit ->
                    Scores.clusterTotals(
                        fit.design().columns(), fit.scores(execution), clusters, execution))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    return Scores.clusterVariance(totals, execution);
  }

  static void place(double[][] block, double[][] matrix, int blockRow, int blockColumn) {
    int width = block.length;
    for (int i = 0; i < width; i++) {
      System.arraycopy(block[i], 0, matrix[blockRow * width + i], blockColumn * width, width);
    }
  }
}
