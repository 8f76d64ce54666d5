package org.extremereg.core.learn;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * A method with its own options. {@link Analysis} does all that methods share, and calls these in
 * the order in which they stand. A learner is immutable, and may fit several groups at once.
 */
public interface Learner {
  Method method();

  Levels defaultLevels();

  /** What its models predict at each level. */
  List<Measure> measures();

  /** Its options by the names of their flags, to be recorded in the model. */
  Map<String, String> settings();

  default List<Role> roles() {
    return List.of();
  }

  default boolean takesWeightsAndClusters() {
    return false;
  }

  /** The same estimates without intervals or tests, for refits on a part of the rows. */
  default Learner withoutInference() {
    return this;
  }

  /** Whether it was told where the target is cut off, so that many rows there need no warning. */
  default boolean allowsForCap() {
    return false;
  }

  /** Whether it can fit a design whose link is the logarithm. */
  default boolean takesLogTarget() {
    return false;
  }

  /** Whether its features act as factors without the user's asking for a log target. */
  default boolean choosesLogScale() {
    return false;
  }

  /** Whether the shape that best predicts the quantiles of independent rows suits it. */
  default boolean takesAutomaticShape() {
    return false;
  }

  default @Nullable Timing timing() {
    return null;
  }

  /** The columns that {@link #settledBy} looks at, whether or not they have a part in the fit. */
  default List<String> consults(Schema schema) {
    return List.of();
  }

  /** This learner with what the user left open, such as the time column, taken from the data. */
  default Learner settledBy(Table table, FitOptions options, Consumer<Message> warn) {
    return this;
  }

  /** Narrows or refuses the features; {@code named} tells whether the user listed them. */
  default List<ColumnSpec> chooseFeatures(
      List<ColumnSpec> candidates, boolean named, Consumer<Message> warn) {
    return candidates;
  }

  /** Refuses options that cannot work, before any data is read. */
  default void check(ModelSpec spec, FitOptions options) {}

  /** Rearranges one group's rows before the incomplete ones are skipped. */
  default Table arrange(Table rows, ModelSpec spec, Findings findings) {
    return rows;
  }

  /** Fits one group. An {@code InputException} fails that group alone, if there are others. */
  void fit(Sample sample, Findings findings, Execution execution);

  /** What keeps it from being fitted in passes over rows that are not in memory, for a refusal. */
  default List<String> obstaclesToPasses() {
    return List.of(method().title());
  }

  /** Fits in passes; called only if there are no {@link #obstaclesToPasses}. */
  default void fit(LargeSample sample, Findings findings) {
    throw new UnsupportedOperationException(method().title() + " is not fitted in passes.");
  }

  /**
   * Adds what needs the finished fit, such as a forecast; the rows are as before {@link #arrange}.
   */
  default void conclude(Table rows, GroupFit fit, ModelSpec spec, Findings findings) {}

  /** Differences between the groups' fits. */
  default List<GroupFit> compare(List<GroupFit> fits, ModelSpec spec, Consumer<Message> warn) {
    return List.of();
  }
}
