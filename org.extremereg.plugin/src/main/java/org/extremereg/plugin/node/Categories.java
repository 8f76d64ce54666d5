package org.extremereg.plugin.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.data.text.Typing;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.plugin.table.Specs;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider.StateProviderInitializer;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;

/** A drop-down list of the categories of the column that another setting names. */
public abstract class Categories implements StringChoicesProvider {
  private final Class<? extends ParameterReference<String>> columnSetting;
  private Supplier<String> column = () -> "";

  protected Categories(Class<? extends ParameterReference<String>> columnSetting) {
    this.columnSetting = columnSetting;
  }

  /**
   * The column's values as core spells them: those of its domain and, once the input is executed,
   * those of its first rows.
   */
  public static List<String> of(String column, NodeParametersInput input) {
    DataTableSpec spec = Choices.table(input).orElse(null);
    if (spec == null || Specs.schema(spec).find(column).isEmpty()) {
      return List.of();
    }
    List<String> found = new ArrayList<>();
    FirstRows.of(input, List.of(column), List.of(column))
        .map(
            rows -> Typing.of(rows, List.of(), List.of(column), Execution.sequential()).apply(rows))
        .ifPresent(rows -> found.addAll(rows.columns().get(0).asCategories().categories()));
    Set<String> keys = found.stream().map(Spelling::key).collect(Collectors.toSet());
    for (String value : Specs.domain(spec, column)) {
      if (!value.isBlank()
          && !TextRules.OF_TABLE.missing().isMissingText(value.strip())
          && keys.add(Spelling.key(value))) {
        found.add(value.strip());
      }
    }
    return found.stream().limit(Limits.GROUPS).toList();
  }

  protected List<StringChoice> entries(Stream<String> categories) {
    return categories.map(StringChoice::fromId).toList();
  }

  @Override
  public final void init(StateProviderInitializer initializer) {
    initializer.computeBeforeOpenDialog();
    column = initializer.computeFromValueSupplier(columnSetting);
  }

  @Override
  public final List<StringChoice> computeState(NodeParametersInput input) {
    return entries(of(Objects.toString(column.get(), ""), input).stream());
  }
}
