package org.extremereg.core.shortfall;

import java.util.List;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.inference.BootstrapPlan;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.model.Measure;
import org.extremereg.core.quantile.FitSummary;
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
import org.extremereg.core.shortfall.step.Remarks;
import org.extremereg.core.shortfall.step.ShortfallFit;
import org.extremereg.core.shortfall.step.TailProblem;
import org.extremereg.core.shortfall.twostep.Huber;
import org.extremereg.core.shortfall.twostep.LogLink;
import org.extremereg.core.shortfall.twostep.QuantileAverage;
import org.extremereg.core.shortfall.twostep.TwoStep;
import org.extremereg.core.solver.QuantileSolution;

/** One group's way from its rows to both equations at every level. */
public final class ShortfallRun {
  private final ShortfallOptions options;
  private final Sample sample;
  private final Findings findings;
  private final Design shortfallDesign;
  private final Design quantileDesign;
  private final double[][] basis;

  public ShortfallRun(
      ShortfallOptions options, Sample sample, Findings findings, Execution execution) {
    this.options = options;
    this.sample = sample;
    this.findings = findings;
    List<String> own = OptionRules.features(options.shortfallFeatures(), sample.spec());
    List<String> first = OptionRules.features(options.quantileFeatures(), sample.spec());
    // Faced once here, so that levels in one tail share a single copy of the target.
    Tail tail = sample.spec().levels().get(0).tail();
    shortfallDesign = sample.design(own, findings, execution).facing(tail);
    quantileDesign =
        first.equals(own)
            ? shortfallDesign
            : sample.design(first, findings, execution).facing(tail);
    basis =
        options.quantileModel() == QuantileModel.SPLINE
            ? Breaks.spline(quantileDesign, execution)
            : quantileDesign.columns();
    if (options.reference() != null) {
      Aliases.note(Measure.EXPECTED_SHORTFALL, shortfallDesign, own, sample, findings, execution);
      Aliases.note(Measure.QUANTILE, quantileDesign, first, sample, findings, execution);
      if (shortfallDesign.clusters() != null) {
        findings.warn(
            Message.warning(
                "The intervals of differences between groups hold only if no cluster spans two groups."));
      }
    }
  }

  /** Fits every level, and adds the results to the findings. */
  public void run(BootstrapPlan plan, Execution execution) {
    findings.note("Estimator", Words.option(options.estimator()));
    if (basis.length > quantileDesign.width()) {
      findings.note("Spline knots", basis.length - quantileDesign.width());
    }
    List<TailLevel> levels = sample.spec().levels();
    List<QuantileFit> quantiles =
        QuantileFit.all(quantileDesign, levels, execution.phase("Fitting the quantiles", 0, 0.1));
    ShortfallIntervals intervals =
        new ShortfallIntervals(
            options,
            plan,
            shortfallDesign,
            quantiles,
            findings,
            execution.phase("Finding the intervals", 0.1, 0.3));
    Execution fitting = execution.phase("Fitting the shortfall", 0.3, 1);
    for (int k = 0; k < levels.size(); k++) {
      Execution step = fitting.step("Fitting the shortfall", k, levels.size());
      EquationPair fit = fit(quantiles.get(k), step.phase("Fitting the shortfall", 0, 0.3));
      intervals.add(k, fit, step.phase("Finding the intervals", 0.3, 1));
    }
  }

  private EquationPair fit(QuantileFit linear, Execution execution) {
    TailLevel level = linear.level();
    TailProblem problem =
        new TailProblem(shortfallDesign.facing(level.tail()), basis, level.upperLevel());
    boolean spline = basis.length > quantileDesign.width();
    QuantileSolution first =
        spline ? problem.quantileSolver().solve(problem.level(), execution) : linear.solution();
    QuantileStage stage = QuantileStage.of(problem, first, execution);
    Remarks remarks = new Remarks(findings, level);
    findings.tailRows(level, Exceedances.count(stage.residuals(), null), shortfallDesign.width());
    FitSummary.warnOfTies(
        linear, spline ? linear.solution().residuals(execution) : stage.residuals(), findings);
    checkTail(problem, stage, level, execution);
    Fitter fitter = fitter(problem, level, remarks, execution);
    ShortfallFit fit;
    try {
      fit = fitter.fit(problem, stage, remarks, execution);
    } catch (SingularException e) {
      if (problem.design().link() == Link.LOG) {
        throw new InputException(noLogSolution(level, sample.spec().target()), e);
      }
      throw options.estimator().uses(ShortfallSetting.SPECIFICATION) ? noMinimum(level, e) : e;
    }
    SignCheck.run(problem.design(), fit.coefficients(), remarks, execution);
    QuantileFit listed =
        spline
            ? linear
            : new QuantileFit(
                linear.design().withWeights(fit.quantileWeights()), level, fit.stage().solution());
    return new EquationPair(problem, fitter, first, fit, listed);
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

  private Fitter fitter(
      TailProblem problem, TailLevel level, Remarks remarks, Execution execution) {
    return switch (options.estimator()) {
      case TWO_STEP -> problem.design().link() == Link.LOG ? LogLink::fit : TwoStep::plain;
      case WEIGHTED_TWO_STEP -> TwoStep::weighted;
      case EXCEEDANCE -> TwoStep::exceedance;
      case HUBER -> Huber::fit;
      case FZ_TWO_STEP -> FisslerZiegel.twoStep(options.specification());
      case JOINT -> FisslerZiegel.joint(options.specification());
      case QUANTILE_AVERAGE -> QuantileAverage.of(options.grid());
      case IROCK, WEIGHTED_IROCK, LINEARIZED ->
          new IRock(problem, level, options, remarks, execution);
    };
  }

  /** A category with no row in the tail would silently get its quantile for a shortfall. */
  private void checkTail(
      TailProblem problem, QuantileStage stage, TailLevel level, Execution execution) {
    double[] beyond = problem.perRow(i -> stage.residuals()[i] > 0 ? 1 : 0);
    checkTail(
        problem.undetermined(Columns.gram(problem.columns(), beyond, execution)),
        level,
        options.estimator(),
        findings);
  }

  static void checkTail(
      List<String> unseen, TailLevel level, ShortfallEstimator estimator, Findings findings) {
    if (unseen.isEmpty()) {
      return;
    }
    String cause =
        Words.format(
            "The rows beyond the quantile at level %s do not determine %s",
            Words.exact(level.level()), Words.list(unseen));
    String remedy = "Merge rare categories, or use a level nearer 0.5.";
    if (estimator == ShortfallEstimator.EXCEEDANCE) {
      throw new InputException(cause + ", and exceedance uses no others. " + remedy);
    }
    findings.warn(
        Message.warning("%s, so for some rows the shortfall merely repeats the quantile.", cause)
            .withRemedy(remedy));
  }
}
