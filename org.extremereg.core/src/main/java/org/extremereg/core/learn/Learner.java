package org.extremereg.core.learn;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;

/**
 * A method with its own options. The {@link Pipeline} does all that methods share. A learner is
 * immutable, and may fit several groups at once.
 */
public interface Learner {
  Capabilities capabilities();

  /** Its options by the names of their flags, to be recorded in the model. */
  Map<String, String> settings();

  /** Narrows or refuses the features; {@code named} tells whether the user listed them. */
  default Diagnosed<List<ColumnSpec>> chooseFeatures(List<ColumnSpec> candidates, boolean named) {
    return Diagnosed.plain(candidates);
  }

  /** Refuses options that cannot work, before any data is read. */
  default void check(ModelSpec spec, FitOptions options) {}

  /** Where the target is cut off, by the shared options and by its own. */
  default Censoring censoring(FitOptions options) {
    return options.values().censoring();
  }

  default Deductible deductible() {
    return Deductible.NONE;
  }

  /** The entries of the hypothesis that it was asked to test. */
  default List<String> test() {
    return List.of();
  }

  /** Settles what the rows of one group are, before their dependence is looked into. */
  default Diagnosed<Sample> prepare(Sample sample) {
    return Diagnosed.plain(sample);
  }

  /** Fits one group. An {@code InputException} fails all its levels. */
  Fit fit(Sample sample, Execution execution);

  /** Fits in passes; called only if its capabilities name no obstacle. */
  default Fit fit(LargeSample sample) {
    throw new UnsupportedOperationException(method().title() + " is not fitted in passes.");
  }

  /** Differences between the groups' fits. */
  default Diagnosed<List<GroupFit>> compare(List<GroupFit> fits, ModelSpec spec) {
    return Diagnosed.plain(List.of());
  }

  /** How it puts rows in time order; empty if their order means nothing to it. */
  default Optional<TimeLayout> timeLayout() {
    return Optional.empty();
  }

  default Method method() {
    return capabilities().method();
  }

  default Levels defaultLevels() {
    return capabilities().defaultLevels();
  }

  default List<Measure> measures() {
    return capabilities().measures();
  }
}
