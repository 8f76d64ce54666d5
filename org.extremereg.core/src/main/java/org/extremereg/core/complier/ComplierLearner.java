package org.extremereg.core.complier;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.TermOptions;
import org.extremereg.core.learn.estimate.CheckInputs;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Options;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.QuantileModel;
import org.jspecify.annotations.Nullable;

/**
 * The effect of a yes-or-no treatment D on the quantile and the expected shortfall of compliers,
 * who take it only if an instrument V encourages them:
 *
 * <pre>Q(Y | D, X, complier) = β₁D + X′β,   ES(Y | D, X, complier) = γ₁D + X′γ.</pre>
 *
 * Compliers cannot be seen, so each row is weighted by its chance of being one. See Wei, Tan and He
 * (2024), "Estimation of complier expected shortfall treatment effects with a binary instrumental
 * variable", Section 3.2. Immutable: each {@code with} method returns a changed copy.
 */
public final class ComplierLearner implements Learner {
  public static final Levels DEFAULT_LEVELS = Levels.of(0.25);
  public static final KernelOrder DEFAULT_KERNEL_ORDER = ComplierOptions.DEFAULTS.kernelOrder();
  public static final ComplierInference DEFAULT_INFERENCE = ComplierOptions.DEFAULTS.inference();
  public static final int DEFAULT_REPLICATES = ComplierOptions.DEFAULTS.replicates();

  private final ComplierOptions options;

  private ComplierLearner(ComplierOptions options) {
    this.options = options;
  }

  /** The defaults for a treatment column and an instrument column, each with two values. */
  public static ComplierLearner withDefaults(String treatment, String instrument) {
    return new ComplierLearner(ComplierOptions.DEFAULTS)
        .with(copy -> copy.treatment = treatment)
        .with(copy -> copy.instrument = instrument);
  }

  /** The treatment's value that counts as treated; null takes the larger number, or the "yes". */
  public ComplierLearner withTreatedValue(@Nullable String treatedValue) {
    return with(copy -> copy.treated = treatedValue);
  }

  /** Whether every row had the same chance of encouragement, whatever its features. */
  public ComplierLearner withRandomised(boolean randomised) {
    return with(copy -> copy.randomised = randomised);
  }

  /** The features that the weights depend on, which may be none; null takes them all. */
  public ComplierLearner withWeightFeatures(@Nullable List<String> names) {
    return with(copy -> copy.weightFeatures = names);
  }

  public ComplierLearner withKernelOrder(KernelOrder kernelOrder) {
    return with(copy -> copy.kernelOrder = kernelOrder);
  }

  /** The half-width for P(V = 1 | Y, D, X), in the target's units; null cross-validates it. */
  public ComplierLearner withBandwidth(@Nullable Double bandwidth) {
    return with(copy -> copy.bandwidth = bandwidth);
  }

  public ComplierLearner withInference(ComplierInference inference) {
    return with(copy -> copy.inference = inference);
  }

  public ComplierLearner withReplicates(int replicates) {
    return with(copy -> copy.replicates = replicates);
  }

  /**
   * The shape of the quantile behind the shortfall (Remark 2). The quantile's own rows stay linear.
   */
  public ComplierLearner withQuantileModel(QuantileModel quantileModel) {
    return with(copy -> copy.quantileModel = quantileModel);
  }

  private ComplierLearner with(Consumer<ComplierOptions.Draft> change) {
    return new ComplierLearner(options.with(change));
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.of(
            Method.COMPLIER,
            DEFAULT_LEVELS,
            List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL),
            Capability.TERMS,
            Capability.AUTOMATIC_SHAPE)
        .withRoles(
            List.of(
                new Role("treatment", options.treatment(), true),
                Role.of("instrument", options.instrument())));
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = Options.recorded(options);
    settings.put("kernel-order", Integer.toString(options.kernelOrder().order()));
    settings.replace("weight-features", "", "none");
    if (options.inference() == ComplierInference.NONE) {
      settings.remove("replicates");
    }
    return settings;
  }

  /** The treatment is always in the model, so naming it as a feature adds nothing. */
  @Override
  public Diagnosed<List<ColumnSpec>> chooseFeatures(List<ColumnSpec> candidates, boolean named) {
    if (!named) {
      return Diagnosed.plain(candidates);
    }
    Schema schema = new Schema(candidates);
    if (schema.find(options.instrument()).isPresent()) {
      throw new InputException(
          Words.format(
              "The instrument %s cannot be a feature as well, since it must act on the target through the treatment alone. Remove it from the features.",
              Words.quote(options.instrument())));
    }
    ColumnSpec repeated = schema.find(options.treatment()).orElse(null);
    return Diagnosed.plain(candidates.stream().filter(column -> !column.equals(repeated)).toList());
  }

  @Override
  public void check(ModelSpec spec, FitOptions shared) {
    requirePlainRoles(shared.values().terms());
    Schema features = new Schema(spec.features());
    for (String name : Objects.requireNonNullElse(options.weightFeatures(), List.<String>of())) {
      if (features.find(name).isEmpty()) {
        throw new InputException(
            Words.format(
                "The weight feature %s is not among the features. Add it to them, or remove it from the weight features; the target and the treatment enter the weights in any case.",
                Words.quote(name)));
      }
    }
  }

  /** With a term in D, no one coefficient would be the effect, and D could not be instrumented. */
  private void requirePlainRoles(TermOptions terms) {
    Stream<String> shaped =
        Stream.of(
                terms.log().stream(),
                terms.square().stream(),
                terms.smooth().stream(),
                terms.interact().stream().flatMap(pair -> Stream.of(pair.first(), pair.second())),
                terms.baseline().stream().map(TermOptions.Baseline::feature))
            .flatMap(names -> names);
    if (shaped.map(Spelling::key).anyMatch(Spelling.key(options.treatment())::equals)) {
      throw new InputException(
          Words.format(
              "The treatment %s has one effect, so it takes no curve, interaction or baseline. For its effect in each category of a feature, use %s; to choose who counts as treated, set the treated value.",
              Words.quote(options.treatment()), Words.setting("Group")));
    }
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    Diagnosed<Trial> trial = Trial.of(sample, options, execution);
    Diagnosed<WeightFeatures> features =
        WeightFeatures.choose(sample, trial.value(), options.weightFeatures(), execution);
    boolean bootstrap = options.inference() == ComplierInference.BOOTSTRAP;
    double share = bootstrap ? 0.05 : 1;
    List<TailLevel> levels = sample.spec().levels();
    Execution fitting = execution.phase("Fitting", 0, share);
    ComplierFit all = ComplierFit.of(trial.value(), features.value(), levels, options, fitting);
    ComplierReport report = new ComplierReport(all, sample);
    LevelChecks.Outcome<Diagnosed<TailLevel>> tails =
        sample.levelChecks().each(levels, level -> level, level -> report.tail(level, execution));
    if (tails.fitted().isEmpty()) {
      return Fit.failed(tails.failures());
    }
    ComplierFit fit = all.select(Diagnosed.values(tails.fitted()));
    ComplierReport fitted = new ComplierReport(fit, sample);
    Diagnostics found =
        Diagnostics.join(
            Stream.of(
                trial.diagnostics(),
                features.diagnostics(),
                report.shares(options.instrument()),
                report.smoothing(options),
                Diagnosed.diagnostics(tails.fitted())));
    CheckInputs compliers = CheckInputs.ofWeights(fit.weights().kappa());
    Estimates point =
        Estimates.of(fitted.fits(null, execution), tails.failures(), found)
            .withCheckInputs(compliers);
    if (!bootstrap) {
      return Fit.complete(point);
    }
    return new Fit(
        point,
        rest -> {
          Execution resampling = rest.phase("Bootstrapping", share, 1);
          Diagnosed<Replicates> draws = bootstrap(fit, features.value(), sample.seed(), resampling);
          Diagnostics drawn =
              draws.diagnostics().plus(Diagnostics.ofBootstrap(Double.NaN, draws.value()));
          return Estimates.of(fitted.fits(draws.value(), rest), drawn).withCheckInputs(compliers);
        });
  }

  private Diagnosed<Replicates> bootstrap(
      ComplierFit fit, WeightFeatures features, long seed, Execution execution) {
    Trial trial = fit.trial();

    List<TailLevel> levels = fit.regressions().levels();
    int[] rows = Subsample.choose(trial, levels, seed, execution);
    if (rows.length == 0) {
      return Diagnosed.plain(fit.bootstrap(options.replicates(), seed, execution));
    }

    ComplierFit part =
        ComplierFit.of(
            trial.select(rows), features.select(rows), levels, options, execution.inner());
    Replicates draws = part.bootstrap(options.replicates(), seed, execution);
    return new Diagnosed<>(
        Subsample.rescaled(draws, (double) rows.length / trial.rows()),
        Diagnostics.NONE.with("Rows in the bootstrap", rows.length));
  }
}
