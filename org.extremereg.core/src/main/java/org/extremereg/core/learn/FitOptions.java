package org.extremereg.core.learn;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** The options that learners share. Immutable: each {@code with} method returns a changed copy. */
public final class FitOptions {
  public static final double DEFAULT_CONFIDENCE = 0.95;

  private final SharedOptions values;

  private FitOptions(SharedOptions values) {
    this.values = values;
  }

  /** The defaults for a target column: every other usable column is a feature. */
  public static FitOptions of(String target) {
    return new FitOptions(SharedOptions.defaults(target));
  }

  /** The warning, if any, that a confidence level looks like a significance level. */
  public static List<Message> confidenceWarnings(double confidence) {
    return confidence >= 0.5
        ? List.of()
        : List.of(
            Message.warning(
                    "The confidence level is only %s, so intervals are narrow and tests reject by chance.",
                    Words.percent(confidence))
                .withRemedy(
                    "For tests at the %s level, set it to %s.",
                    Words.percent(confidence), Words.percent(1 - confidence)));
  }

  /** Uses exactly these features; one that cannot be used is an error. */
  public FitOptions withFeatures(List<String> features) {
    return with(copy -> copy.features = features).with(copy -> copy.featuresNamed = true);
  }

  /** Chooses the features among these; one that cannot be used is left out with a warning. */
  public FitOptions withCandidateFeatures(List<String> features) {
    return with(copy -> copy.features = features).with(copy -> copy.featuresNamed = false);
  }

  /** Adds the target's own past to the features, which needs a learner with a lag. */
  public FitOptions withLaggedTarget(boolean laggedTarget) {
    return with(copy -> copy.laggedTarget = laggedTarget);
  }

  /** Treats these numeric features as categories. */
  public FitOptions withNominal(List<String> nominal) {
    return with(copy -> copy.nominal = nominal);
  }

  public FitOptions withLevels(Levels levels) {
    return with(copy -> copy.levels = levels);
  }

  public FitOptions withTail(TailChoice tail) {
    return with(copy -> copy.tail = tail);
  }

  public FitOptions withConfidence(double confidence) {
    return with(copy -> copy.confidence = confidence);
  }

  /** Makes one fit for each value of this column. */
  public FitOptions withGroup(@Nullable String group) {
    return with(copy -> copy.group = group);
  }

  /** Multiplies each row's loss by this column. */
  public FitOptions withWeights(@Nullable String weights) {
    return with(copy -> copy.weights = weights);
  }

  /** Lets rows with the same value of this column depend on one another. */
  public FitOptions withCluster(@Nullable String cluster) {
    return with(copy -> copy.cluster = cluster);
  }

  /** {@value Counts#HELP} */
  public FitOptions withCounts(@Nullable String counts) {
    return with(copy -> copy.counts = counts);
  }

  /** {@value MissingCodes#HELP} */
  public FitOptions withMissingValueCodes(String codes) {
    return with(copy -> copy.codes = MissingCodes.parse(codes));
  }

  public FitOptions withMissing(MissingValues missing) {
    return with(copy -> copy.missing = missing);
  }

  public FitOptions withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** {@value SharedOptions#FOLDS_HELP} */
  public FitOptions withFolds(int folds) {
    return with(copy -> copy.folds = folds);
  }

  /** {@value SharedOptions#RECALIBRATE_HELP} */
  public FitOptions withRecalibrate(boolean recalibrate) {
    return with(copy -> copy.recalibrate = recalibrate);
  }

  /** {@value SharedOptions#FOCUS_HELP} */
  public FitOptions withFocus(List<String> focus) {
    return with(copy -> copy.focus = focus);
  }

  /** {@value Penalty#HELP} Null leaves it to the shape. */
  public FitOptions withPenalty(@Nullable Penalty penalty) {
    return with(copy -> copy.penalty = penalty);
  }

  /** {@value Censoring#LIMIT_HELP} */
  public FitOptions withLimit(@Nullable Double limit) {
    Censoring set = values.censoring();
    return with(copy -> copy.censoring = new Censoring(limit, set.limitColumn(), set.censored()));
  }

  /** {@value Censoring#LIMIT_COLUMN_HELP} */
  public FitOptions withLimitColumn(@Nullable String column) {
    Censoring set = values.censoring();
    return with(copy -> copy.censoring = new Censoring(set.limit(), column, set.censored()));
  }

  /** {@value Censoring#CENSORED_HELP} */
  public FitOptions withCensored(@Nullable String column) {
    Censoring set = values.censoring();
    return with(copy -> copy.censoring = new Censoring(set.limit(), set.limitColumn(), column));
  }

  /** {@value DependenceChoice#HELP} */
  public FitOptions withDependence(DependenceChoice dependence) {
    return with(copy -> copy.dependence = dependence);
  }

  /** {@value DependenceChoice#ORDER_HELP} */
  public FitOptions withOrder(@Nullable String order) {
    return with(copy -> copy.order = order);
  }

  /** {@value TermOptions#LOG_HELP} */
  public FitOptions withLog(List<String> log) {
    return withTerms(copy -> copy.log = log);
  }

  /** {@value TermOptions#SQUARE_HELP} */
  public FitOptions withSquare(List<String> square) {
    return withTerms(copy -> copy.square = square);
  }

  /** {@value TermOptions#SMOOTH_HELP} */
  public FitOptions withSmooth(List<String> smooth) {
    return withTerms(copy -> copy.smooth = smooth);
  }

  /** {@value TermOptions#DF_HELP} */
  public FitOptions withDf(int df) {
    return withTerms(copy -> copy.df = df);
  }

  /** Adds a pair of features in which the effect of one may depend on the other. */
  public FitOptions withInteraction(String first, String second) {
    return withTerms(
        copy ->
            copy.interact =
                plus(values.terms().interact(), new TermOptions.Interaction(first, second)));
  }

  /** Compares the feature's other categories with this one. */
  public FitOptions withBaseline(String feature, String category) {
    return withTerms(
        copy ->
            copy.baseline =
                plus(values.terms().baseline(), new TermOptions.Baseline(feature, category)));
  }

  /** {@value TermOptions#LOG_TARGET_HELP} */
  public FitOptions withLogTarget(boolean logTarget) {
    return withTerms(copy -> copy.logTarget = logTarget);
  }

  /** {@value TermOptions#SHAPE_HELP} */
  public FitOptions withShape(ShapeChoice shape) {
    return withTerms(copy -> copy.shape = shape);
  }

  public String target() {
    return values.target();
  }

  public double confidence() {
    return values.confidence();
  }

  public @Nullable String group() {
    return values.group();
  }

  public @Nullable String weights() {
    return values.weights();
  }

  public @Nullable String cluster() {
    return values.cluster();
  }

  /** Every option, for the learners. Not part of the stable API. */
  public SharedOptions values() {
    return values;
  }

  private FitOptions with(Consumer<SharedOptions.Draft> change) {
    return new FitOptions(values.with(change));
  }

  private FitOptions withTerms(Consumer<TermOptions.Draft> change) {
    return with(copy -> copy.terms = values.terms().with(change));
  }

  private static <T> List<T> plus(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
