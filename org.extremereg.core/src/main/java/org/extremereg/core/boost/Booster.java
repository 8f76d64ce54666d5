package org.extremereg.core.boost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.run.Execution;

/** One split's model while it is being fitted, with its scores for all rows. */
final class Booster {
  private static final int SWEEPS = 3;

  /** A leaf is a whole multiple of this share of the gradients' size. */
  private static final double PRECISION = 0x1p-16;

  private final Boosting job;
  private final int[] training;
  private final int[] heldOut;
  private final SplittableRandom random;
  private final TreeSettings settings;
  private final LinearPart linear;
  private final List<List<Integer>> ranks;
  private final byte[][] bins;
  private final int[] binCounts;
  private final double unit;
  private final TreeGrower grower;
  private final List<Tree> trees = new ArrayList<>();
  private Ensemble base;
  private double[] scores;

  /** The state that predicted best so far. */
  private Ensemble kept;

  private double[] keptScores;

  Booster(Boosting job, Split split, TreeSettings settings, SplittableRandom random) {
    this.job = job;
    this.settings = settings;
    this.random = random;
    double[] weights = job.weights();
    training = Arrays.stream(split.training()).filter(row -> weights[row] > 0).toArray();
    heldOut = split.heldOut();
    double total = Arrays.stream(training).mapToDouble(row -> weights[row]).sum();
    double sum =
        Arrays.stream(training).mapToDouble(row -> weights[row] * job.response()[row]).sum();
    double start = total > 0 ? job.objective().link(sum / total) : 0;
    List<BinnedColumn> columns = job.columns();
    linear = new LinearPart(columns, training, start);
    scores = new double[weights.length];
    Arrays.fill(scores, start);
    double[] curvatures = new double[training.length];
    double[] gradients = gradients(curvatures);
    ranks =
        IntStream.range(0, columns.size())
            .mapToObj(j -> linear.ranks(j, gradients, curvatures))
            .toList();
    bins = new byte[columns.size()][];
    Arrays.setAll(bins, j -> columns.get(j).bins(ranks.get(j)));
    binCounts = new int[bins.length];
    Arrays.setAll(
        binCounts,
        j ->
            1
                + ranks.get(j).stream()
                    .mapToInt(Integer::intValue)
                    .max()
                    .orElse(columns.get(j).binning().edges().size()));
    double size = Arrays.stream(gradients).map(Math::abs).average().orElse(0);
    unit = size > 0 ? PRECISION * Math.scalb(1.0, Math.getExponent(size)) : 1;
    grower = new TreeGrower(training.length);
    base = linear.ensemble(ranks, unit);
    kept = base;
    keptScores = scores.clone();
  }

  /** Refits the linear part with this penalty. No tree may have been grown yet. */
  void fitLines(Shrinkage shrinkage) {
    double[] curvatures = new double[training.length];
    double[] gradients = gradients(curvatures);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      linear.sweep(gradients, curvatures, shrinkage);
    }
    base = linear.ensemble(ranks, unit);
    scores = Ensemble.mean(List.of(base), job.columns(), scores.length);
  }

  void growTrees(int count, Execution execution) {
    byte[] work = new byte[bins[0].length];
    for (int k = 0; k < count; k++) {
      execution.checkCancelled();
      sampleRows();
      Tree tree =
          grower.grow(
              sampleFeatures(),
              settings.depth(),
              settings.ridge(),
              settings.rate(trees.size()) / unit);
      tree.addTo(scores, unit, bins, work);
      trees.add(tree);
    }
  }

  /** The held-out rows' loss in the present state, less that in the kept one. */
  double change() {
    Objective objective = job.objective();
    double[] response = job.response();
    double change = 0;
    for (int row : heldOut) {
      if (job.weights()[row] > 0) {
        change +=
            job.weights()[row]
                * (objective.loss(response[row], scores[row])
                    - objective.loss(response[row], keptScores[row]));
      }
    }
    return change;
  }

  void keep() {
    kept = new Ensemble(base.intercept(), base.effects(), ranks, unit, trees);
    System.arraycopy(scores, 0, keptScores, 0, scores.length);
  }

  /** Goes back to the kept state, before the first tree. */
  void revert() {
    base = kept;
    scores = keptScores.clone();
  }

  /** Of the kept state, over all rows. */
  double meanScore() {
    return Arrays.stream(keptScores).average().orElseThrow();
  }

  void shift(double by) {
    kept = kept.mapped(1, by);
    Arrays.setAll(keptScores, row -> keptScores[row] + by);
  }

  Ensemble kept() {
    return kept;
  }

  /** Writes the kept scores of its held-out rows. */
  void report(double[] all) {
    for (int row : heldOut) {
      all[row] = keptScores[row];
    }
  }

  private double[] gradients(double[] curvatures) {
    Objective objective = job.objective();
    double[] gradients = new double[training.length];
    for (int i = 0; i < gradients.length; i++) {
      int row = training[i];
      double mean = objective.mean(scores[row]);
      gradients[i] = job.weights()[row] * objective.gradient(job.response()[row], mean);
      curvatures[i] = job.weights()[row] * objective.curvature(mean);
    }
    return gradients;
  }

  /** By random strides, so that the work is that of the chosen rows alone. */
  private void sampleRows() {
    Objective objective = job.objective();
    double[] response = job.response();
    double[] weights = job.weights();
    int strides = settings.strides();
    for (int i = random.nextInt(strides); i < training.length; i += 1 + random.nextInt(strides)) {
      int row = training[i];
      double mean = objective.mean(scores[row]);
      grower.add(
          row,
          weights[row] * objective.gradient(response[row], mean),
          weights[row] * objective.curvature(mean));
    }
  }

  private List<TreeGrower.Candidate> sampleFeatures() {
    List<TreeGrower.Candidate> candidates = new ArrayList<>();
    for (int j : Rows.choose(bins.length, settings.features(), random)) {
      if (binCounts[j] > 1) {
        candidates.add(TreeGrower.Candidate.of(j, bins[j], binCounts[j], settings.bins(), random));
      }
    }
    return candidates;
  }
}
