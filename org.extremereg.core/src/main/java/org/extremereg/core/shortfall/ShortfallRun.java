package org.extremereg.core.shortfall;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.model.Measure;
import org.extremereg.core.quantile.QuantileFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.fz.FisslerZiegel;
import org.extremereg.core.shortfall.groups.Aliases;
import org.extremereg.core.shortfall.intervals.EquationPair;
import org.extremereg.core.shortfall.intervals.ShortfallIntervals;
import org.extremereg.core.shortfall.irock.IRock;
import org.extremereg.core.shortfall.step.Breaks;
import org.extremereg.core.shortfall.step.Fitter;
import org.extremereg.core.shortfall.step.QuantileStage;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;
import org.extremereg.core.shortfall.twostep.Huber;
import org.extremereg.core.shortfall.twostep.LogLink;
import org.extremereg.core.shortfall.twostep.QuantileAverage;
import org.extremereg.core.shortfall.twostep.TwoStep;
import org.extremereg.core.solver.QuantileSolution;

/** One group's way from its rows to both equations at every level. */
public final class ShortfallRun {
  /**
   * Up to so many rows times levels, each level's values of the rows are kept for its intervals.
   */
  private static final long MOST_KEPT_ROWS = 2_000_000;

  private final ShortfallOptions options;
  private final Sample sample;
  private final LevelChecks checks;
  private final Diagnostics ofDesigns;
  private final Design shortfallDesign;
  private final Design quantileDesign;
  private final double[][] basis;

  /** One level's point estimates, and the fit that its intervals need. */
  private record Level(
      QuantileFit linear,
      List<LinearFit> point,
      Diagnostics diagnostics,
      Function<Execution, EquationPair> pair) {}

  public ShortfallRun(ShortfallOptions options, Sample sample, Execution execution) {
    this.options = options;
    this.sample = sample;
    checks = sample.levelChecks();
    List<String> own = OptionRules.features(options.shortfallFeatures(), sample.spec());
    List<String> first = OptionRules.features(options.quantileFeatures(), sample.spec());
    Diagnosed<Design> ofShortfall = sample.design(own, execution);
    Diagnosed<Design> ofQuantile =
        first.equals(own) ? ofShortfall : sample.design(first, execution);
    ofDesigns = ofShortfall.diagnostics().plus(ofQuantile.diagnostics());
    // Faced once here, so that levels in one tail share a single copy of the target.
    Tail tail = sample.spec().levels().get(0).tail();
    shortfallDesign = ofShortfall.value().facing(tail);
    quantileDesign = first.equals(own) ? shortfallDesign : ofQuantile.value().facing(tail);
    basis =
        options.quantileModel() == QuantileModel.SPLINE
            ? Breaks.spline(quantileDesign, execution)
            : quantileDesign.columns();
  }

  public Fit fit(BootstrapPlan plan, Execution execution) {

    List<TailLevel> all = sample.spec().levels();
    List<QuantileFit> quantiles =
        QuantileFit.all(quantileDesign, all, execution.phase("Fitting the quantiles", 0, 0.1));
    Execution fitting = execution.phase("Fitting the shortfall", 0.1, 0.3);
    Function<TailLevel, Execution> step =
        at -> fitting.step("Fitting the shortfall", all.indexOf(at), all.size());
    LevelChecks.Outcome<Level> outcome =
        checks.each(quantiles, QuantileFit::level, fit -> level(fit, step.apply(fit.level())));
    List<Level> levels = outcome.fitted();
    List<LinearFit> points = levels.stream().flatMap(level -> level.point().stream()).toList();
    return new Fit(
        Estimates.of(points, outcome.failures(), ofDesigns),
        rest -> infer(levels, plan, rest.phase("Finding the intervals", 0.3, 1)));
  }

  private Estimates infer(List<Level> levels, BootstrapPlan plan, Execution execution) {
    List<QuantileFit> quantiles = levels.stream().map(Level::linear).toList();
    ShortfallIntervals intervals =
        new ShortfallIntervals(
            options,
            plan,
            shortfallDesign,
            quantiles,
            sample.spec().confidence(),
            execution.phase("Finding the intervals", 0, 0.3));
    Execution each = execution.phase("Finding the intervals", 0.3, 1);
    LevelChecks.Outcome<List<LinearFit>> outcome =
        checks.each(
            IntStream.range(0, levels.size()).boxed().toList(),
            k -> quantiles.get(k).level(),
            k -> {
              Level level = levels.get(k);
              EquationPair pair = level.pair().apply(each.silent());
              Execution step = each.step("Finding the intervals", k, levels.size());
              return intervals.of(k, pair, step).stream()
                  .map(fit -> fit.after(level.diagnostics()))
                  .toList();
            });
    Diagnostics found =
        forDifferences(execution).with("Estimator", Words.option(options.estimator()));
    if (basis.length > quantileDesign.width()) {
      found = found.with("Spline knots", basis.length - quantileDesign.width());
    }
    return Estimates.of(
        outcome.fitted().stream().flatMap(List::stream).toList(),
        outcome.failures(),
        found.plus(intervals.diagnostics()));
  }

  /** What the differences between groups must know of each. */
  private Diagnostics forDifferences(Execution execution) {
    if (options.reference() == null) {
      return Diagnostics.NONE;
    }
    List<String> own = OptionRules.features(options.shortfallFeatures(), sample.spec());
    List<String> first = OptionRules.features(options.quantileFeatures(), sample.spec());
    Diagnostics found =
        Aliases.find(Measure.EXPECTED_SHORTFALL, shortfallDesign, own, sample, execution)
            .plus(Aliases.find(Measure.QUANTILE, quantileDesign, first, sample, execution));
    return shortfallDesign.clusters() == null
        ? found
        : found.with(
            Message.warning(
                "The intervals of differences between groups hold only if no cluster spans two groups."));
  }

  private Level level(QuantileFit linear, Execution execution) {
    Diagnosed<EquationPair> fitted = fit(linear, execution);
    EquationPair pair = fitted.value();
    LinearFit shortfall =
        LinearFit.of(
            Measure.EXPECTED_SHORTFALL, linear.level(), pair.design(), pair.fit().coefficients());
    int levels = sample.spec().levels().size();
    boolean kept = levels == 1 || (long) levels * shortfallDesign.rows() <= MOST_KEPT_ROWS;
    return new Level(
        linear,
        List.of(pair.quantile().point(), shortfall),
        fitted.diagnostics(),
        kept ? later -> pair : later -> fit(linear, later).value());
  }

  private Diagnosed<EquationPair> fit(QuantileFit linear, Execution execution) {
    TailLevel level = linear.level();
    TailProblem problem =
        new TailProblem(shortfallDesign.facing(level.tail()), basis, level.upperLevel());
    boolean spline = basis.length > quantileDesign.width();
    QuantileSolution first =
        spline ? problem.quantileSolver().solve(problem.level(), execution) : linear.solution();
    QuantileStage stage = QuantileStage.of(problem, first, execution);

    Diagnostics found =
        checks
            .tailRows(level, Exceedances.count(stage.residuals(), null), shortfallDesign.width())
            .with(
                undetermined(
                    unseen(problem, stage, execution),
                    level,
                    options.estimator(),
                    sample.options()));
    Fitter fitter = fitter(problem, level, execution);
    ShortfallFit fit;
    try {
      fit = fitter.fit(problem, stage, execution);
    } catch (SingularException e) {
      if (problem.design().link() == Link.LOG) {
        throw new InputException(noLogSolution(level, sample.spec().target()), e);
      }
      throw options.estimator().uses(ShortfallSetting.SPECIFICATION) ? noMinimum(level, e) : e;
    }

    QuantileFit listed =
        spline
            ? linear
            : new QuantileFit(
                linear.design().withWeights(fit.quantileWeights()), level, fit.stage().solution());
    return new Diagnosed<>(
        new EquationPair(problem, fitter, first, fit, listed),
        found.plus(fit.diagnostics().at(level)));
  }

  static String noLogSolution(TailLevel level, String target) {
    return Words.format(
        "At level %s, no shortfall was found on the scale of the logarithm: for some rows that of %s would be zero or less, as happens where a straight line misses a curve. List the curved features under %s, turn off %s, or use a level nearer 0.5.",
        Words.exact(level.level()),
        Words.quote(target),
        Words.setting("Smooth"),
        Words.setting("Log target"));
  }

  private InputException noMinimum(TailLevel level, SingularException cause) {
    return new InputException(
        Words.format(
            "At level %s, no minimum of the Fissler-Ziegel loss was found: a few rows of %s take nearly all its weight. Check for outliers, or use the two-step estimator.",
            Words.exact(level.level()), Words.quote(sample.spec().target())),
        cause);
  }

  private Fitter fitter(TailProblem problem, TailLevel level, Execution execution) {
    return switch (options.estimator()) {
      case TWO_STEP -> problem.design().link() == Link.LOG ? LogLink::fit : TwoStep::plain;
      case WEIGHTED_TWO_STEP -> TwoStep::weighted;
      case EXCEEDANCE -> TwoStep::exceedance;
      case HUBER -> Huber::fit;
      case FZ_TWO_STEP -> FisslerZiegel.twoStep(options.specification());
      case JOINT -> FisslerZiegel.joint(options.specification());
      case QUANTILE_AVERAGE -> new QuantileAverage(options.grid());
      case IROCK, WEIGHTED_IROCK, LINEARIZED -> new IRock(problem, level, options, execution);
    };
  }

  private static List<String> unseen(
      TailProblem problem, QuantileStage stage, Execution execution) {
    double[] beyond = problem.perRow(i -> stage.residuals()[i] > 0 ? 1 : 0);
    return problem.design().undetermined(Columns.gram(problem.columns(), beyond, execution));
  }

  /** A category with no row in the tail would silently get its quantile for a shortfall. */
  static Optional<Message> undetermined(
      List<String> unseen, TailLevel level, ShortfallEstimator estimator, FitOptions shared) {
    if (unseen.isEmpty()) {
      return Optional.empty();
    }
    String cause =
        Words.format(
            "The rows beyond the quantile at level %s do not determine %s",
            Words.exact(level.level()), Words.list(unseen));
    String remedy = "Merge rare categories, or use a level nearer 0.5.";
    if (estimator == ShortfallEstimator.EXCEEDANCE) {
      throw new InputException(cause + ", and exceedance uses no others. " + remedy);
    }
    return Optional.of(
        shared.values().terms().shape() == ShapeChoice.AUTO
            ? Message.note(
                "%s, so the shortfall's coefficient there follows the quantile's.", cause)
            : Message.warning(
                    "%s, so for some rows the shortfall merely repeats the quantile.", cause)
                .withRemedy(remedy));
  }
}
