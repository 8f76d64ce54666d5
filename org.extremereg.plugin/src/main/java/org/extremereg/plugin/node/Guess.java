package org.extremereg.plugin.node;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.plugin.table.Specs;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;

/** Fills in an empty column setting from the input table when the dialog opens. */
public abstract class Guess implements StateProvider<String> {
  private final Class<? extends ParameterReference<String>> setting;
  private final Function<Schema, Optional<String>> guess;
  private Supplier<String> value = () -> "";

  protected Guess(
      Class<? extends ParameterReference<String>> setting,
      Function<Schema, Optional<String>> guess) {
    this.setting = setting;
    this.guess = guess;
  }

  /** The last numeric column. */
  public static Optional<String> lastNumber(Schema schema) {
    return lastNumber(schema, name -> true);
  }

  /** The last numeric column whose name is accepted. */
  public static Optional<String> lastNumber(Schema schema, Predicate<String> accepted) {
    return schema.columns().stream()
        .filter(column -> column.type() == ColumnType.NUMBER)
        .map(ColumnSpec::name)
        .filter(accepted)
        .reduce((earlier, later) -> later);
  }

  @Override
  public final void init(StateProviderInitializer initializer) {
    initializer.computeBeforeOpenDialog();
    value = initializer.getValueSupplier(setting);
  }

  @Override
  public final String computeState(NodeParametersInput input) {
    return Optional.ofNullable(Choices.chosen(value.get()))
        .or(() -> Choices.table(input).map(Specs::schema).flatMap(guess))
        .orElse("");
  }
}
