package org.extremereg.core.effect;

import java.util.List;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an analysis before it runs. Columns go by their exact names.
 *
 * @param randomised whether the treatment, or else the instrument, was given by lot
 * @param columns those that a door must load
 * @param detect null unless a trial is to be planned
 */
public record EffectPlan(
    String target,
    String treatment,
    @Nullable String instrument,
    boolean randomised,
    List<String> features,
    @Nullable String group,
    @Nullable String weights,
    List<TailLevel> levels,
    double confidence,
    @Nullable EffectSize detect,
    double power,
    List<String> columns,
    List<Message> messages) {
  public EffectPlan {
    features = List.copyOf(features);
    levels = List.copyOf(levels);
    columns = List.copyOf(columns);
    messages = List.copyOf(messages);
  }

  public Assignment assignment() {
    return instrument != null
        ? Assignment.INSTRUMENT
        : randomised ? Assignment.RANDOMISED : Assignment.OBSERVED;
  }

  /** The columns of {@link EffectResult#effects}. */
  public Schema effectsSchema() {
    return EffectOutput.EFFECTS.schema(this);
  }

  /** The columns of {@link EffectResult#summary}. */
  public Schema summarySchema() {
    return EffectOutput.SUMMARY.schema(this);
  }

  /** The columns of {@link EffectResult#balance}. */
  public Schema balanceSchema() {
    return EffectOutput.BALANCE.schema(this);
  }
}
