package org.extremereg.core.learn.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.DesignRules;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.learn.validate.Folds;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Measure;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.penalty.PenalisedSolution;
import org.extremereg.core.penalty.PenalisedSolver;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;

/** The quantile, with any shortfall, or else the extremile, at each level with its L1 penalty. */
public final class PenalisedFit {
  private static final int FOLDS = 5;

  /** A random stream that nothing else has. */
  private static final int STREAM = -23;

  /**
   * In its own rows, a fit's excesses fall short by about half its coefficients per tail row. With
   * this many rows for each, that is 2%.
   */
  private static final double AMPLE_TAIL_ROWS = 25;

  /** A duality gap beyond this share of the objective is no longer rounding. */
  private static final double LARGEST_GAP = 1e-4;

  private static final double ZERO_GAP = 1e-9;

  private final Sample sample;
  private final Map<Output, Map<Expression, Double>> held;
  private final SparseDesign design;

  private PenalisedFit(Sample sample, Set<String> free, Map<Output, Map<Expression, Double>> held) {
    this.sample = sample;
    this.held = held;
    design = sample.sparseDesign(sample.table(), free);
  }

  /** Each of the sample's levels must have a penalty. The features in focus go unpenalised. */
  public static Fit fit(Sample sample, Execution execution) {
    return fit(sample, Set.copyOf(sample.focus()), Map.of(), execution);
  }

  /**
   * The same, with some coefficients given.
   *
   * @param free a term that reads only these features goes unpenalised
   * @param held coefficients in the data's units, on the link's scale, that stay as they are
   */
  public static Fit fit(
      Sample sample,
      Set<String> free,
      Map<Output, Map<Expression, Double>> held,
      Execution execution) {
    PenalisedFit fit = new PenalisedFit(sample, free, held);
    List<TailLevel> levels = sample.spec().levels();
    List<Estimates> each =
        execution
            .phase("Fitting with a penalty", 0, 1)
            .map(levels.size(), (k, inner) -> fit.estimates(levels.get(k), inner));
    return Fit.complete(Estimates.join(each.stream())).after(fit.constantFeatures());
  }

  private Estimates estimates(TailLevel level, Execution execution) {
    return sample
        .levelChecks()
        .together(
            List.of(level),
            () -> Estimates.of(fits(level, execution), Diagnostics.NONE),
            failures -> Estimates.of(failures, Diagnostics.NONE));
  }

  private List<LinearFit> fits(TailLevel level, Execution execution) {
    if (sample.spec().measures().contains(Measure.EXTREMILE)) {
      return List.of(extremile(level, execution));
    }
    Output quantile = new Output(Measure.QUANTILE, level);
    HeldTerms terms = terms(quantile, level.tail());
    SparseDesign rest = terms.rest();
    PenalisedSolution solution = solve(level, rest, level.upperLevel(), execution);
    double[] coefficients = terms.completed(solution.coefficients());
    LinearFit first =
        new PenalisedResults(sample, quantile, terms, coefficients)
            .fit(summary(level, solution, coefficients));
    if (!hasShortfall()) {
      return List.of(first);
    }
    Output shortfall = new Output(Measure.EXPECTED_SHORTFALL, level);
    HeldTerms own = terms(shortfall, level.tail());
    Folds folds = folds();
    double[] excesses =
        Arrays.stream(residuals(rest, solution, solution.level(), folds, execution))
            .map(residual -> Math.max(0, residual))
            .toArray();
    double[] gap =
        new ShortfallGap(new GapLasso(own.less(coefficients), folds), excesses, level.share())
            .coefficients(execution);
    return List.of(
        first,
        new PenalisedResults(sample, shortfall, own, Matrices.sum(coefficients, gap))
            .fit(Diagnostics.NONE));
  }

  private LinearFit extremile(TailLevel level, Execution execution) {
    Diagnostics reach = LevelChecks.extremileReach(level, design.rows(), freeColumns());
    TailLevel side = TailChoice.AUTO.at(level.level());
    Output output = new Output(Measure.EXTREMILE, level);
    HeldTerms terms = terms(output, side.tail());
    SparseDesign facing = terms.design();
    PenalisedSolution quantile = solve(level, facing, side.upperLevel(), execution);
    Folds folds = folds();
    double[] gap =
        new ExtremileGap(
                new GapLasso(terms.less(quantile.coefficients()), folds),
                side,
                at -> residuals(facing, quantile, at, folds, execution))
            .coefficients(execution);
    double[] coefficients = Matrices.sum(quantile.coefficients(), gap);
    return new PenalisedResults(sample, output, terms, coefficients)
        .fit(reach.plus(sparsity(level, quantile, coefficients)));
  }

  private HeldTerms terms(Output output, Tail tail) {
    return HeldTerms.of(design.facing(tail), held.getOrDefault(output, Map.of()));
  }

  private boolean hasShortfall() {
    return sample.spec().measures().contains(Measure.EXPECTED_SHORTFALL);
  }

  /** Of all the rows, with clusters kept whole unless there is only one. */
  private Folds folds() {
    SplittableRandom random = Seeds.stream(sample.seed(), STREAM);
    Folds folds = Folds.of(sample, FOLDS, design.rows(), random);
    return folds.count() > 1
        ? folds
        : new Folds(folds.rows(), new int[0], FOLDS, null).redealt(random);
  }

  /**
   * Each row's residual at an upper level, under the fit's multiple of the pivotal penalty. It is
   * from a fit that did not see the row, unless that makes no difference.
   */
  private static double[] residuals(
      SparseDesign rest, PenalisedSolution fit, double level, Folds folds, Execution execution) {
    double lambda =
        fit.lambda() * Math.sqrt(level * (1 - level) / (fit.level() * (1 - fit.level())));
    if (AMPLE_TAIL_ROWS * fit.selected().length <= (1 - fit.level()) * rest.rows()) {
      return level == fit.level()
          ? fit.residuals()
          : PenalisedSolver.of(rest).rough().solve(level, lambda, execution).residuals();
    }
    double[] residuals = new double[rest.rows()];
    execution.forEach(
        folds.count(),
        fold -> {
          double[] fitted = refit(rest, folds.training(fold), level, lambda, execution.inner());
          for (int row : folds.heldOut(fold)) {
            residuals[row] = rest.target()[row] - fitted[row];
          }
        });
    return residuals;
  }

  /** Every row's fitted value, kept within those of the training rows lest one run away. */
  private static double[] refit(
      SparseDesign rest, int[] training, double level, double lambda, Execution execution) {
    PenalisedSolver solver = PenalisedSolver.of(rest.select(training)).rough();
    double[] fitted = rest.times(solver.solve(level, lambda, execution).coefficients());
    Extremes range = Extremes.of(Matrices.select(fitted, training));
    return Arrays.stream(fitted)
        .map(value -> Math.max(range.low(), Math.min(value, range.high())))
        .toArray();
  }

  private PenalisedSolution solve(
      TailLevel level, SparseDesign rest, double upperLevel, Execution execution) {
    double lambda = Objects.requireNonNull(sample.penalties().get(level));
    PenalisedSolution solution = PenalisedSolver.of(rest).solve(upperLevel, lambda, execution);
    if (!(solution.gap() <= LARGEST_GAP * solution.penalisedLoss() + ZERO_GAP)) {
      throw new InputException(
          Message.stop(
                  "At level %s, a penalty of %s does not tell apart features that nearly repeat each other.",
                  Words.exact(level.level()), Words.rounded(solution.lambda()))
              .withRemedy("Raise %s, or leave such features out.", Words.setting("Penalty")));
    }
    return solution;
  }

  private Diagnostics summary(TailLevel level, PenalisedSolution solution, double[] coefficients) {
    double unit = Arrays.stream(design.weights()).sum() * design.targetUnits().scale();
    return tailRows(level, solution)
        .plus(sparsity(level, solution, coefficients))
        .with(level, "Quantile loss", unit * solution.loss())
        .with(level, "Penalised loss", unit * solution.penalisedLoss());
  }

  private static Diagnostics sparsity(
      TailLevel level, PenalisedSolution solution, double[] coefficients) {
    long slopes = Arrays.stream(coefficients).skip(1).filter(b -> b != 0).count();
    return Diagnostics.NONE
        .with(level, "Penalty", solution.lambda())
        .with(level, "Non-zero coefficients", 1.0 + slopes);
  }

  /**
   * The plane may pass through most of the tail's rows, as the penalty allows, so they are counted
   * without features too. A tail that is one tied value has a quantile, but no shortfall.
   */
  private Diagnostics tailRows(TailLevel level, PenalisedSolution solution) {
    double featureless = Benchmark.of(level, sample.target(), sample.weights()).quantile();
    long rows =
        Math.max(
            Arrays.stream(solution.residuals()).filter(residual -> residual > 0).count(),
            Arrays.stream(sample.target())
                .filter(y -> level.tail().sign() * (y - featureless) > 0)
                .count());
    if (rows == 0 && !hasShortfall() && design.rows() * level.share() >= 1) {
      return Diagnostics.NONE.with(level, "Rows in the tail", 0);
    }
    return sample.levelChecks().tailRows(level, rows, freeColumns());
  }

  private int freeColumns() {
    return (int) IntStream.range(0, design.width()).filter(j -> design.free()[j]).count();
  }

  private Diagnostics constantFeatures() {
    Set<String> read =
        design.terms().stream()
            .flatMap(term -> term.expression().features().stream())
            .collect(Collectors.toSet());
    List<String> constant =
        sample.spec().featureNames().stream()
            .filter(
                name -> !read.contains(name) && sample.arranged().schema().names().contains(name))
            .toList();
    List<Message> warnings = new ArrayList<>();
    DesignRules.warnOfWeakColumns(constant, List.of(), warnings::add);
    return Diagnostics.of(warnings);
  }
}
