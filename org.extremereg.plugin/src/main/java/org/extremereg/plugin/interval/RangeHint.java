package org.extremereg.plugin.interval;

import java.util.Optional;
import java.util.function.Supplier;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Hint;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.StateProvider.StateProviderInitializer;
import org.knime.node.parameters.widget.message.TextMessage;

/** Says which quantiles the range or the levels give, or what is wrong with them. */
final class RangeHint implements StateProvider<Optional<TextMessage.Message>> {
  private Supplier<String> sentence = () -> "";

  interface Range extends ParameterReference<String> {}

  static String sentence(@Nullable String range, @Nullable String levels, TailChoice tail) {
    Levels chosen = IntervalSettings.levels(range, levels, tail);
    return Choices.isBlank(levels)
        ? Words.format(
            "The median, and a range with %s of outcomes below it and as many above.",
            Words.percent(chosen.values().get(0)))
        : Words.format("The quantiles at %s, from Levels in the advanced settings.", chosen.text());
  }

  @Override
  public void init(StateProviderInitializer initializer) {
    initializer.computeBeforeOpenDialog();
    Supplier<String> range = initializer.computeFromValueSupplier(Range.class);
    Supplier<String> levels = initializer.computeFromValueSupplier(LevelsHint.Typed.class);
    Supplier<TailChoice> tail = initializer.computeFromValueSupplier(LevelsHint.Side.class);
    sentence = () -> sentence(range.get(), levels.get(), tail.get());
  }

  @Override
  public Optional<TextMessage.Message> computeState(NodeParametersInput input) {
    return Hint.orRefusal("For each new case", sentence);
  }
}
