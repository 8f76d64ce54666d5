package org.extremereg.core.shortfall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.plan.TestedFeatures;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** A learner's options taken together: which combinations are refused, and what a model records. */
record OptionRules(ShortfallOptions options) {
  /** The paper's δ, which stored commands may pass to every estimator as a default. */
  private static final double STATED_DELTA = 0.5;

  void check(ModelSpec spec, FitOptions shared) {
    checkInference(shared.cluster() != null);
    if (shared.values().terms().logTarget()) {
      checkLogTarget();
    }
    Arrays.stream(ShortfallSetting.values()).forEach(this::checkUsed);
    features(options.quantileFeatures(), spec);
    List<String> own = features(options.shortfallFeatures(), spec);
    List<ColumnSpec> testable =
        spec.features().stream().filter(f -> own.contains(f.name())).toList();
    TestedFeatures.check(
        options.test(),
        spec.withFeatures(testable),
        options.inference() != ShortfallInference.NONE);
    if (options.reference() != null && spec.group() == null) {
      throw new InputException(
          "A reference group needs a group column. Choose that column, or remove the reference.");
    }
  }

  /** An equation's features, in the order of all the features; null names them all. */
  static List<String> features(@Nullable List<String> names, ModelSpec spec) {
    if (names == null) {
      return spec.featureNames();
    }
    Schema features = new Schema(spec.features());
    List<String> found = new ArrayList<>();
    for (String name : names) {
      Optional<ColumnSpec> feature = features.find(name);
      if (feature.isEmpty()) {
        throw new InputException(
            Words.format(
                "%s is chosen for one equation, but is not among the features: %s. List the features of both equations there.",
                Words.quote(name),
                spec.features().isEmpty() ? "none" : Words.list(features.names())));
      }
      found.add(feature.get().name());
    }
    return spec.featureNames().stream().filter(found::contains).toList();
  }

  /** The options that bear on the result, by the names of their flags. */
  Map<String, String> recorded() {
    Map<String, String> recorded = new TreeMap<>();
    recorded.put("estimator", Words.option(options.estimator()));
    recorded.put("inference", Words.option(options.inference()));
    recorded.put("test", String.join(",", options.test()));
    if (options.inference() == ShortfallInference.SCORE) {
      recorded.put("score-variance", Words.option(options.scoreVariance()));
    }
    if (options.estimator().bootstraps(options.inference())) {
      recorded.put("replicates", Integer.toString(options.replicates()));
    }
    String reference = options.reference();
    if (reference != null) {
      recorded.put("reference", reference);
    }
    Arrays.stream(ShortfallSetting.values())
        .filter(options.estimator()::uses)
        .forEach(setting -> recorded.putAll(flags(setting)));
    return recorded;
  }

  private Map<String, String> flags(ShortfallSetting setting) {
    return switch (setting) {
      case QUANTILE_MODEL -> Map.of("quantile-model", Words.option(options.quantileModel()));
      case SPECIFICATION -> Map.of("specification", Words.option(options.specification()));
      case DELTA -> Map.of("delta", Words.exact(options.delta()));
      case BINS -> Map.of("bins", Integer.toString(options.bins()));
      case GRID -> Map.of("grid", Integer.toString(options.grid()));
      case SEPARATE_FEATURES -> {
        Map<String, String> flags = new TreeMap<>();
        Optional.ofNullable(options.quantileFeatures())
            .ifPresent(names -> flags.put("quantile-features", String.join(",", names)));
        Optional.ofNullable(options.shortfallFeatures())
            .ifPresent(names -> flags.put("shortfall-features", String.join(",", names)));
        yield flags;
      }
    };
  }

  private void checkInference(boolean clustered) {
    List<ShortfallInference> valid =
        options.estimator().inferences().stream()
            .filter(kind -> !clustered || !kind.isModelBased())
            .toList();
    if (!valid.contains(options.inference())) {
      throw new InputException(
          Words.format(
              "The inference %s is not valid for the estimator %s%s. Choose among: %s.",
              Words.option(options.inference()),
              Words.option(options.estimator()),
              clustered ? " with clusters" : "",
              spelled(valid.stream())));
    }
    if (options.inference() != ShortfallInference.SCORE
        && options.scoreVariance() != ShortfallOptions.DEFAULTS.scoreVariance()) {
      throw new InputException(
          "The score variance belongs to score inference. Choose that, or remove the setting.");
    }
  }

  private void checkLogTarget() {
    if (options.estimator() != ShortfallEstimator.TWO_STEP) {
      throw new InputException(
          Words.format(
              "The estimator %s cannot model the logarithm of the target. Choose two-step, or turn off %s.",
              Words.option(options.estimator()), Words.setting("Log target")));
    }
    if (options.inference().isModelBased()) {
      throw new InputException(
          Words.format(
              "The inference %s is not valid with %s. Choose among: %s.",
              Words.option(options.inference()),
              Words.setting("Log target"),
              spelled(
                  options.estimator().inferences().stream().filter(kind -> !kind.isModelBased()))));
    }
  }

  private void checkUsed(ShortfallSetting setting) {
    OptionRules defaults = new OptionRules(ShortfallOptions.DEFAULTS);
    boolean harmless = setting == ShortfallSetting.DELTA && options.delta() == STATED_DELTA;
    if (!options.estimator().uses(setting)
        && !harmless
        && !flags(setting).equals(defaults.flags(setting))) {
      throw new InputException(
          Words.format(
              "The estimator %s takes no %s. Remove that setting, or choose among: %s.",
              Words.option(options.estimator()),
              setting.label(),
              spelled(Arrays.stream(ShortfallEstimator.values()).filter(e -> e.uses(setting)))));
    }
  }

  private static String spelled(Stream<? extends Enum<?>> choices) {
    return choices.map(Words::option).collect(Collectors.joining(", "));
  }
}
