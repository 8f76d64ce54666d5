package org.extremereg.core.fartail;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.Deductible;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.CheckInputs;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Options;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Quantiles, expected shortfalls and extremiles at levels beyond the data. The target is y =
 * s(x)·ε, where log s is linear in the terms and ε has one generalized Pareto tail above a
 * threshold (Davison and Smith 1990).
 */
public final class FarTailLearner implements Learner {
  private final FarTailOptions options;

  private FarTailLearner(FarTailOptions options) {
    this.options = options;
  }

  public static FarTailLearner withDefaults() {
    return new FarTailLearner(FarTailOptions.DEFAULTS);
  }

  /** {@value FarTailOptions#THRESHOLD_HELP} */
  public FarTailLearner withThreshold(@Nullable Double threshold) {
    return new FarTailLearner(options.with(copy -> copy.threshold = threshold));
  }

  /** {@value FarTailOptions#LIMIT_HELP} */
  public FarTailLearner withLimit(@Nullable Double limit) {
    return new FarTailLearner(options.with(copy -> copy.limit = limit));
  }

  /** {@value FarTailOptions#LIMIT_COLUMN_HELP} */
  public FarTailLearner withLimitColumn(@Nullable String limitColumn) {
    return new FarTailLearner(options.with(copy -> copy.limitColumn = limitColumn));
  }

  /** {@value FarTailOptions#DEDUCTIBLE_HELP} */
  public FarTailLearner withDeductible(@Nullable Double deductible) {
    return new FarTailLearner(options.with(copy -> copy.deductible = deductible));
  }

  /** {@value FarTailOptions#DEDUCTIBLE_COLUMN_HELP} */
  public FarTailLearner withDeductibleColumn(@Nullable String deductibleColumn) {
    return new FarTailLearner(options.with(copy -> copy.deductibleColumn = deductibleColumn));
  }

  /** {@value FarTailOptions#EVENTS_HELP} */
  public FarTailLearner withEvents(Events events) {
    return new FarTailLearner(options.with(copy -> copy.events = events));
  }

  /** {@value FarTailOptions#YEARS_HELP} */
  public FarTailLearner withYears(@Nullable Double years) {
    return new FarTailLearner(options.with(copy -> copy.years = years));
  }

  /** {@value FarTailOptions#RETURN_PERIODS_HELP} */
  public FarTailLearner withReturnPeriods(List<Double> returnPeriods) {
    return new FarTailLearner(options.with(copy -> copy.returnPeriods = returnPeriods));
  }

  /** {@value FarTailOptions#YEAR_HELP} */
  public FarTailLearner withYear(@Nullable Integer year) {
    return new FarTailLearner(options.with(copy -> copy.year = year));
  }

  /** {@value FarTailOptions#LAYER_HELP} */
  public FarTailLearner withLayer(@Nullable Layer layer) {
    return new FarTailLearner(options.with(copy -> copy.layer = layer));
  }

  /** {@value FarTailOptions#ABOVE_HELP} */
  public FarTailLearner withAbove(@Nullable Double above) {
    return new FarTailLearner(options.with(copy -> copy.above = above));
  }

  /** {@value FarTailOptions#BELOW_HELP} */
  public FarTailLearner withBelow(@Nullable Double below) {
    return new FarTailLearner(options.with(copy -> copy.below = below));
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.of(
        Method.FARTAIL,
        Levels.of(0.995),
        List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL, Measure.EXTREMILE),
        Capability.TERMS,
        Capability.AUTOMATIC_SHAPE,
        Capability.WEIGHTS_AND_CLUSTERS,
        Capability.OWN_LOG_SCALE,
        Capability.OPEN_CASES,
        Capability.DEPENDENCE,
        Capability.YEARS);
  }

  @Override
  public Censoring censoring(FitOptions shared) {
    return new Censoring(
        options.limit(), options.limitColumn(), shared.values().censoring().censored());
  }

  @Override
  public Deductible deductible() {
    return new Deductible(options.deductible(), options.deductibleColumn());
  }

  @Override
  public Map<String, String> settings() {
    return Options.changed(options, FarTailOptions.DEFAULTS);
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    requireTail(spec, Tail.UPPER, options.layer(), "Layer");
    requireTail(spec, Tail.UPPER, options.above(), "Above");
    requireTail(spec, Tail.LOWER, options.below(), "Below");

    if (isLimited() && spec.levels().stream().map(TailLevel::tail).distinct().count() > 1) {
      throw new InputException(
          "A limit cuts off one tail, but the levels lie in both. Use levels of one tail, or clear "
              + Words.setting("Limit")
              + ".");
    }
  }

  @Override
  public Diagnosed<Sample> prepare(Sample sample) {
    return new RowsOfYears(sample, options).prepared();
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {

    boolean maxima = MaximaResults.isMarked(sample);
    Deductibles deductibles = maxima ? Deductibles.none(sample) : Deductibles.of(sample);
    Diagnosed<Design> design = deductibles.sample().design(execution);
    List<TailLevel> levels = sample.spec().levels();
    List<Tail> sides = levels.stream().map(TailLevel::tail).distinct().toList();
    Function<Tail, List<TailLevel>> levelsOf =
        side -> levels.stream().filter(level -> level.tail() == side).toList();
    Execution fitting = execution.phase("Fitting the tail", 0, 0.7);

    Function<Tail, TailResults> fitOne =
        side -> {
          Sample own = deductibles.sample().withLevels(levelsOf.apply(side));
          Execution step = fitting.step("Fitting the tail", sides.indexOf(side), sides.size());
          return maxima
              ? new MaximaResults(own, design.value(), options, step)
              : new FarTailResults(own, deductibles, design.value(), options, step);
        };
    LevelChecks.Outcome<TailResults> outcome =
        sample.levelChecks().eachSet(sides, levelsOf, fitOne);
    List<TailResults> tails = outcome.fitted();
    Estimates point =
        Estimates.join(
            Stream.concat(
                Stream.of(Estimates.of(outcome.failures(), design.diagnostics())),
                tails.stream().map(TailResults::point)));
    Set<Output> unobserved =
        tails.stream().flatMap(TailResults::unobserved).collect(Collectors.toSet());

    return new Fit(
        point.withCheckInputs(CheckInputs.ofUnobserved(unobserved)),
        rest ->
            Estimates.join(
                    Stream.of(
                        infer(tails, rest.phase("Finding the intervals", 0.7, 0.9)),
                        Estimates.of(
                            List.of(),
                            new YearlyAnalysis(sample, options)
                                .results(
                                    maxima ? List.of() : sides,
                                    rest.phase("Counting by the year", 0.9, 1)))))
                .withCheckInputs(tails.get(0).checkInputs()));
  }

  private static Estimates infer(List<TailResults> tails, Execution execution) {
    List<Estimates> inferred = new ArrayList<>();
    for (int k = 0; k < tails.size(); k++) {
      inferred.add(
          tails.get(k).withIntervals(execution.step("Finding the intervals", k, tails.size())));
    }
    return Estimates.join(inferred.stream());
  }

  private static void requireTail(
      ModelSpec spec, Tail tail, @Nullable Object value, String setting) {
    if (value != null && spec.levels().stream().noneMatch(level -> level.tail() == tail)) {
      throw new InputException(
          Message.stop("%s needs the %s tail.", Words.setting(setting), Words.option(tail))
              .withRemedy(
                  "Add a level such as %s under %s.",
                  tail == Tail.UPPER ? "0.995" : "0.005", Words.setting("Levels")));
    }
  }

  private boolean isLimited() {
    return options.limit() != null || options.limitColumn() != null;
  }
}
