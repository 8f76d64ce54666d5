package org.extremereg.core.effect;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.effect.analysis.EffectRun;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.Plan;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The effect of each arm against a control on the population's quantiles and shortfalls. Immutable:
 * each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * TailEffect.of("cost", "arm").withRandomised(true).withLevels(Levels.of(0.9)).run(table, execution);
 * }</pre>
 */
public final class TailEffect {
  public static final Levels DEFAULT_LEVELS = Levels.of(0.1, 0.5, 0.9);
  public static final double DEFAULT_POWER = 0.9;

  public static final String TARGET_HELP = "The numeric outcome whose tail the arms may change.";
  public static final String TREATMENT_HELP =
      "The column that says which arm or group each row is in. It may have more than two values.";
  public static final String CONTROL_HELP =
      "The treatment's value that the others are compared with. Left empty, it is the one that says no, control, old, before or 0, or else the first in order.";
  public static final String RANDOMISED_HELP =
      "The arms were given by lot, so a difference is an effect. Otherwise they count as observed. With an instrument, it says so of the instrument.";
  public static final String INSTRUMENT_HELP =
      "A column with two values, such as an offer, that moves some rows into the treatment and acts on the target in no other way. The effect is then that on those rows, the compliers.";
  public static final String FEATURES_HELP =
      "Columns that were settled before the treatment. In an experiment they shorten the intervals; observed arms are weighted to be alike in them. Never name a later outcome.";
  public static final String CLUSTER_HELP =
      "A column whose equal values mark rows that may depend on one another, such as the visits of one user or the pupils of one school. Left empty, a repeated identifier is sought.";
  public static final String DETECT_HELP =
      "Plans the next trial with this table as its pilot: the rows that each arm needs to find an effect of this size. Give a change of the control's value in percent and with a minus for a cut, or one in the target's units.";
  public static final String POWER_HELP =
      "The chance with which the planned trial is to find that effect.";

  private static final Pattern CODE =
      Pattern.compile("(?i)(.*[ _.-])?(zip|plz|(zip|post|postal)?code|id)");

  private final FitOptions shared;
  private final String treatment;
  private final @Nullable String control;
  private final boolean randomised;
  private final @Nullable String instrument;
  private final @Nullable EffectSize detect;
  private final double power;

  private TailEffect(
      FitOptions shared,
      String treatment,
      @Nullable String control,
      boolean randomised,
      @Nullable String instrument,
      @Nullable EffectSize detect,
      double power) {
    this.shared = shared;
    this.treatment = treatment;
    this.control = control;
    this.randomised = randomised;
    this.instrument = instrument;
    this.detect = detect;
    this.power = power;
  }

  /** The defaults: observed arms, and no features. */
  public static TailEffect of(String target, String treatment) {
    FitOptions shared = FitOptions.of(target).withFeatures(List.of());
    return new TailEffect(shared, treatment, null, false, null, null, DEFAULT_POWER)
        .withMissing(MissingValues.AUTO);
  }

  /** {@value #CONTROL_HELP} */
  public TailEffect withControl(@Nullable String control) {
    return new TailEffect(shared, treatment, control, randomised, instrument, detect, power);
  }

  /** {@value #RANDOMISED_HELP} */
  public TailEffect withRandomised(boolean randomised) {
    return new TailEffect(shared, treatment, control, randomised, instrument, detect, power);
  }

  /** {@value #INSTRUMENT_HELP} */
  public TailEffect withInstrument(@Nullable String instrument) {
    return new TailEffect(shared, treatment, control, randomised, instrument, detect, power);
  }

  /** Plans a trial for an effect of this size; null plans none. */
  public TailEffect withDetect(@Nullable EffectSize detect) {
    return new TailEffect(shared, treatment, control, randomised, instrument, detect, power);
  }

  /** {@value #POWER_HELP} */
  public TailEffect withPower(double power) {
    if (Levels.requireShare(power, "power") < 0.5) {
      throw new InputException(
          Message.stop("A trial with a power of %s would mostly fail.", Words.percent(power))
              .withRemedy("Enter 0.5 or more, such as 0.9, in %s.", Words.setting("Power")));
    }
    return new TailEffect(shared, treatment, control, randomised, instrument, detect, power);
  }

  /** {@value #FEATURES_HELP} */
  public TailEffect withFeatures(List<String> features) {
    return with(shared.withFeatures(features));
  }

  /** {@value SharedOptions#NOMINAL_HELP} */
  public TailEffect withNominal(List<String> columns) {
    return with(shared.withNominal(columns));
  }

  public TailEffect withLevels(Levels levels) {
    return with(shared.withLevels(levels));
  }

  public TailEffect withTail(TailChoice tail) {
    return with(shared.withTail(tail));
  }

  public TailEffect withGroup(@Nullable String column) {
    return with(shared.withGroup(column));
  }

  /** How much of the population each row stands for. */
  public TailEffect withWeights(@Nullable String column) {
    return with(shared.withWeights(column));
  }

  /** {@value #CLUSTER_HELP} */
  public TailEffect withCluster(@Nullable String column) {
    return with(shared.withCluster(column));
  }

  /** {@value DependenceChoice#HELP} */
  public TailEffect withDependence(DependenceChoice dependence) {
    return with(shared.withDependence(dependence));
  }

  /** {@value DependenceChoice#ORDER_HELP} */
  public TailEffect withOrder(@Nullable String column) {
    return with(shared.withOrder(column));
  }

  public TailEffect withConfidence(double confidence) {
    return with(shared.withConfidence(confidence));
  }

  /** Auto always fills the features, since skipping rows would change the population. */
  public TailEffect withMissing(MissingValues missing) {
    return with(shared.withMissing(missing == MissingValues.AUTO ? MissingValues.FILL : missing));
  }

  public TailEffect withMissingValueCodes(String codes) {
    return with(shared.withMissingValueCodes(codes));
  }

  public TailEffect withSeed(long seed) {
    return with(shared.withSeed(seed));
  }

  /**
   * Checks the options against a table's columns; throws {@link InputException} if they clash. A
   * door whose text may yet prove to be numbers passes {@link Schema#withUntypedText}.
   */
  public EffectPlan plan(Schema schema) {
    Analysis analysis = analysis(schema);
    Plan plan = analysis.plan(schema);
    ModelSpec spec = plan.spec();
    return new EffectPlan(
        spec.target(),
        schema.require(treatment, "treatment").name(),
        instrument == null ? null : schema.require(instrument, "instrument").name(),
        randomised,
        spec.featureNames(),
        spec.group(),
        shared.weights() == null ? null : schema.require(shared.weights(), "weight").name(),
        spec.levels(),
        spec.confidence(),
        detect,
        power,
        analysis.columnsToLoad(schema),
        plan.messages());
  }

  /** Estimates the effects; throws {@link InputException} if the data do not allow it. */
  public EffectResult run(Table table, Execution execution) {
    return run(table.schema(), table, execution);
  }

  /** The same, given just the {@link EffectPlan#columns} of a wider table. */
  public EffectResult run(Schema whole, Table table, Execution execution) {
    Schema untyped = whole.withUntypedText();
    return Limits.guarded(
        "This analysis",
        () ->
            new EffectRun(analysis(untyped), plan(untyped), control)
                .run(untyped, table, execution));
  }

  /** A code that was adjusted for as a quantity would leave its confounding in place. */
  private Analysis analysis(Schema schema) {
    Stream<String> codes =
        new Analysis(new EffectColumns(treatment, instrument), shared)
            .plan(schema).spec().featureNames().stream()
                .filter(name -> CODE.matcher(name).matches());
    List<String> nominal =
        Stream.concat(shared.values().nominal().stream(), codes).distinct().toList();
    return new Analysis(new EffectColumns(treatment, instrument), shared.withNominal(nominal));
  }

  private TailEffect with(FitOptions changed) {
    return new TailEffect(changed, treatment, control, randomised, instrument, detect, power);
  }
}
