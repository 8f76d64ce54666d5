package org.extremereg.plugin.learner;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.node.Hint;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.widget.message.TextMessage;

/** Says what the typed levels mean, or what is wrong with them. */
public class LevelsHint implements StateProvider<Optional<TextMessage.Message>> {
  private static final int MOST_SPELLED_OUT = 5;

  private Supplier<String> typed = () -> "";
  private Supplier<TailChoice> side = () -> TailChoice.AUTO;

  /** The setting "Levels". */
  public interface Typed extends ParameterReference<String> {}

  /** The setting "Tail". */
  public interface Side extends ParameterReference<TailChoice> {}

  final String sentence(String levels, TailChoice tail) {
    List<String> meanings =
        Levels.parse(levels, tail).values().stream().map(tail::at).map(this::meaning).toList();
    return meanings.size() <= MOST_SPELLED_OUT
        ? "The " + String.join(", the ", meanings) + "."
        : Words.format(
            "%d levels, from the %s to the %s.",
            meanings.size(), meanings.get(0), meanings.get(meanings.size() - 1));
  }

  /** Follows the levels that will be fitted. */
  protected Supplier<String> levels(StateProviderInitializer initializer) {
    return initializer.computeFromValueSupplier(Typed.class);
  }

  String title() {
    return "Among similar cases";
  }

  String meaning(TailLevel level) {
    return side(level) + " " + Words.percent(level.share());
  }

  private static String side(TailLevel level) {
    return level.tail() == Tail.UPPER ? "highest" : "lowest";
  }

  private static String count(double cases) {
    return Words.format("%,.1f", cases).replace(".0", "");
  }

  @Override
  public final void init(StateProviderInitializer initializer) {
    initializer.computeBeforeOpenDialog();
    typed = levels(initializer);
    side = initializer.computeFromValueSupplier(Side.class);
  }

  @Override
  public final Optional<TextMessage.Message> computeState(NodeParametersInput input) {
    return Hint.orRefusal(title(), () -> sentence(Objects.toString(typed.get(), ""), side.get()));
  }

  /**
   * An extremile is the expected extreme of as many cases as have the quantile for their median
   * extreme.
   */
  public static final class OfExtremiles extends LevelsHint {
    @Override
    String meaning(TailLevel level) {
      TailLevel own = TailChoice.AUTO.at(level.level());
      return level.level() == 0.5
          ? "average"
          : "expected " + side(own) + " of " + count(Math.log(0.5) / Math.log(own.upperLevel()));
    }
  }

  /** An experiment's levels are those of all rows together. */
  public static final class OfPopulation extends LevelsHint {
    @Override
    String title() {
      return "In the whole population";
    }
  }

  /** Far levels read better as one in so many. */
  public static final class OfRareCases extends LevelsHint {
    @Override
    String meaning(TailLevel level) {
      return side(level) + " 1 in " + count(1 / level.share());
    }
  }
}
