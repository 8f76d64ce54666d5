package org.extremereg.core.quantile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.inference.Scores;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Fact;
import org.extremereg.core.passes.Vertex;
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
  private static final int MOST_LEVELS_IN_PAIRS = 5;

  private final SummedDesign rows;
  private final List<Level> levels;
  private final List<RowValues> scores;

  /** Whether the meat comes from the rows' own scores even without weights and clusters. */
  private final boolean robust;

  /** Jⱼₖ for j ≥ k, as far as it has been asked for. */
  private final Map<List<Integer>, Supplier<double[][]>> meats = new HashMap<>();

  /**
   * A level's fit, its H⁻¹ if it has one, and the densities that gave it.
   *
   * @param sparsity and {@code ties}, which allows for them in Jⱼⱼ, are the robust sandwich's alone
   */
  record Level(
      TailLevel at,
      Vertex vertex,
      QuantileInference kind,
      Supplier<Optional<double[][]>> bread,
      double sparsity,
      UnaryOperator<double[][]> ties) {

    static Level named(
        TailLevel at, Vertex vertex, QuantileInference kind, double @Nullable [][] bread) {
      return new Level(
          at, vertex, kind, () -> Optional.ofNullable(bread), 0, UnaryOperator.identity());
    }

    static Level robust(
        TailLevel at, Vertex vertex, ResidualWindow window, UnaryOperator<double[][]> ties) {
      return new Level(at, vertex, QuantileInference.AUTO, window.bread(), window.sparsity(), ties);
    }
  }

  SandwichIntervals(SummedDesign rows, List<Level> levels) {
    this.rows = rows;
    this.levels = levels;
    scores = levels.stream().map(SandwichIntervals::varianceScores).toList();
    robust = levels.get(0).kind() == QuantileInference.AUTO;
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
        new MemoryDesign(fits.get(0).design(), execution),
        execution.map(fits.size(), (k, inner) -> level(fits.get(k), kinds, inner)));
  }

  /** The sandwich that holds when the line is not the truth. */
  static SandwichIntervals robust(List<QuantileFit> fits, RowSpreads spreads, Execution execution) {
    requireMemory(fits, WORKING_COLUMNS, execution);
    return new SandwichIntervals(
        new MemoryDesign(fits.get(0).design(), execution),
        execution.map(fits.size(), (k, inner) -> robust(fits.get(k), spreads, inner)));
  }

  private static Level robust(QuantileFit fit, RowSpreads spreads, Execution execution) {
    Vertex vertex = Vertex.of(fit.solution());
    MemoryDesign rows = new MemoryDesign(fit.design(), execution);
    long onPlane = fit.solution().tally(execution).onPlane();
    return Level.robust(
        fit.level(),
        vertex,
        new ResidualWindow(rows, vertex, spreads),
        onPlane > rows.width()
            ? new Steps(rows, vertex, spreads).allowance(onPlane)
            : UnaryOperator.identity());
  }

  /** The default intervals from a robust sandwich. */
  QuantileIntervals automatic(RowSpreads spreads) {
    return new AutomaticIntervals(
        rows,
        levels.stream().map(Level::vertex).toList(),
        levels.stream().map(Level::sparsity).toList(),
        this,
        spreads.loadings());
  }

  private static void requireMemory(List<QuantileFit> fits, int columns, Execution execution) {
    Limits.requireMemory(
        8.0 * columns * fits.get(0).design().rows() * Math.min(fits.size(), execution.threads()),
        "Finding the intervals");
  }

  private static Level level(QuantileFit fit, List<QuantileInference> kinds, Execution execution) {
    double[][] bread = fit.bread(kinds.get(0), execution);
    return bread != null || kinds.size() == 1
        ? Level.named(fit.level(), Vertex.of(fit.solution()), kinds.get(0), bread)
        : level(fit, kinds.subList(1, kinds.size()), execution);
  }

  /** Asks for the meat of each level, and if wanted of all together, to share the next pass. */
  void expect(boolean joint) {
    for (int j = 0; j < levels.size(); j++) {
      for (int k = joint && isEmpirical(levels.size()) ? 0 : j; k <= j; k++) {
        Supplier<double[][]> unused = empiricalMeat(j, k);
      }
    }
  }

  @Override
  public Diagnostics diagnostics(String name) {
    List<Fact> kinds = new ArrayList<>();
    List<Message> warnings = new ArrayList<>();
    for (Level level : levels) {
      kinds.add(
          new Fact.Remark(
              level.at().level(), name, robust ? ROBUST_SANDWICH : Words.option(level.kind())));
      if (level.bread().get().isEmpty() && level.kind() != QuantileInference.NONE) {
        warnings.add(
            Message.warning(
                    "No intervals for the quantile at level %s: ties or a thin tail hide the density there.",
                    Words.exact(level.at().level()))
                .withRemedy("Try the bootstrap, or a level nearer 0.5."));
      }
    }
    return new Diagnostics(kinds, List.of(), warnings);
  }

  @Override
  public Estimate estimate(int index, Execution execution) {
    return stacked(index, index + 1, execution);
  }

  @Override
  public Estimate joint(Execution execution) {
    return stacked(0, levels.size(), execution);
  }

  /** The levels from {@code from} up to {@code to}, one after another. */
  private Estimate stacked(int from, int to, Execution execution) {
    List<Level> some = levels.subList(from, to);
    double[] coefficients =
        some.stream()
            .flatMapToDouble(level -> Arrays.stream(level.vertex().coefficients()))
            .toArray();
    double[][] bread = new double[coefficients.length][coefficients.length];
    for (int k = 0; k < some.size(); k++) {
      Optional<double[][]> block = some.get(k).bread().get();
      if (block.isEmpty()) {
        return Estimate.withoutIntervals(coefficients);
      }
      place(block.get(), bread, k, k);
    }
    double[][] meat = meat(from, to, execution);
    for (int k = 0; k < some.size(); k++) {
      int[] own = IntStream.range(k * rows.width(), (k + 1) * rows.width()).toArray();
      place(some.get(k).ties().apply(Matrices.select(meat, own)), meat, k, k);
    }
    return new Estimate(
        coefficients, Matrices.sandwich(bread, meat), Reference.student(rows.degreesOfFreedom()));
  }

  private double[][] meat(int from, int to, Execution execution) {
    Clusters clusters = rows.design().clusters();
    if (clusters != null) {
      Stream<double[]> totals =
          levels.subList(from, to).stream()
              .map(level -> level.vertex().scores(-level.at().share()))
              .flatMap(own -> Arrays.stream(Scores.clusterTotals(rows, own, clusters)));
      return Scores.clusterVariance(totals.toArray(double[][]::new), execution);
    }
    double[][] meat = new double[rows.width() * (to - from)][rows.width() * (to - from)];
    for (int j = from; j < to; j++) {
      for (int k = from; k <= j; k++) {
        double[][] block = isEmpirical(to - from) ? empiricalMeat(j, k).get() : modelledMeat(j, k);
        place(block, meat, j - from, k - from);
        place(block, meat, k - from, j - from);
      }
    }
    return meat;
  }

  /** Sampling weights may depend on the outcome, and then τ(1 − τ) is not the variance of ψ. */
  private boolean isEmpirical(int levelCount) {
    return rows.design().weights() != null || (robust && levelCount <= MOST_LEVELS_IN_PAIRS);
  }

  /** Jⱼₖ = ±(min(τⱼ, τₖ) − τⱼτₖ) Σ xx′, negative when the two fits face opposite tails. */
  private double[][] modelledMeat(int j, int k) {
    TailLevel one = levels.get(j).at();
    TailLevel other = levels.get(k).at();
    double bridge = Math.min(one.level(), other.level()) - one.level() * other.level();
    return Matrices.scaled(rows.crossProducts(), one.tail().sign() * other.tail().sign() * bridge);
  }

  /** Jⱼₖ = Σ w²ψⱼψₖxx′, which holds also when the line is not the truth. */
  private Supplier<double[][]> empiricalMeat(int j, int k) {
    return meats.computeIfAbsent(
        List.of(j, k), pair -> rows.gram(scores.get(j).times(scores.get(k))));
  }

  /**
   * A basis row lies on neither side, and counts half for each: else a small category, with no row
   * beyond, would seem to have almost no variance.
   */
  private static RowValues varianceScores(Level level) {
    return level
        .vertex()
        .scores(Math.hypot(level.at().share(), level.at().upperLevel()) / Math.sqrt(2));
  }

  private static void place(double[][] block, double[][] matrix, int blockRow, int blockColumn) {
    int width = block.length;
    for (int i = 0; i < width; i++) {
      System.arraycopy(block[i], 0, matrix[blockRow * width + i], blockColumn * width, width);
    }
  }
}
