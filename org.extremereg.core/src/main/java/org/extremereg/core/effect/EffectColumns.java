package org.extremereg.core.effect;

import java.util.List;
import java.util.Map;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Tells the learners' first stage, which types, checks and fills the columns, what an analysis of
 * effects reads. No later stage sees it.
 */
record EffectColumns(String treatment, @Nullable String instrument) implements Learner {
  @Override
  public Capabilities capabilities() {
    return Capabilities.of(
            Method.COMPLIER,
            TailEffect.DEFAULT_LEVELS,
            List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL),
            Capability.TERMS,
            Capability.WEIGHTS_AND_CLUSTERS,
            Capability.AUTOMATIC_SHAPE,
            Capability.SHAPE_SEARCH,
            Capability.DEPENDENCE)
        .withRoles(
            instrument == null
                ? List.of(Role.of("treatment", treatment))
                : List.of(Role.of("treatment", treatment), Role.of("instrument", instrument)));
  }

  @Override
  public Map<String, String> settings() {
    return Map.of();
  }

  @Override
  public void check(ModelSpec spec, FitOptions options) {
    for (Role role : capabilities().roles()) {
      if (spec.featureNames().stream()
          .anyMatch(name -> Spelling.key(name).equals(Spelling.key(role.column())))) {
        throw new InputException(
            Message.stop(
                    "The %s %s cannot be a feature as well.",
                    role.purpose(), Words.quote(role.column()))
                .withRemedy("Remove it from the features."));
      }
    }
  }

  @Override
  public Fit fit(Sample sample, Execution execution) {
    throw new UnsupportedOperationException("An analysis of effects makes no model.");
  }
}
