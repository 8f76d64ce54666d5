package org.extremereg.plugin.learner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.plugin.learner.LinearSettings.Baseline;
import org.extremereg.plugin.node.Categories;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Hint;
import org.extremereg.plugin.table.Specs;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.StateProvider.StateProviderInitializer;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.message.TextMessage;

/** Says what the typed hypotheses mean, or which of them cannot be tested. */
public class HypothesesHint implements StateProvider<Optional<TextMessage.Message>> {
  private final Features.Candidates offered = new Features.WithDates();
  private Supplier<ShapeChoice> shape = () -> ShapeChoice.LINEAR;
  private Supplier<String> typed = () -> "";
  private Supplier<String> target = () -> "";
  private Supplier<ColumnFilter> filter = Features::all;
  private Supplier<String[]> nominal = () -> new String[0];
  private Supplier<Baseline[]> baselines = () -> new Baseline[0];

  /** The setting "Hypotheses". */
  public interface Typed extends ParameterReference<String> {}

  /** In a time series the target's own past may be a feature, and the shape is never automatic. */
  boolean isOfSeries() {
    return false;
  }

  @Override
  public final void init(StateProviderInitializer initializer) {
    offered.init(initializer);
    typed = initializer.computeFromValueSupplier(Typed.class);
    target = initializer.computeFromValueSupplier(Features.Target.class);
    filter = initializer.computeFromValueSupplier(Features.Filter.class);
    nominal = initializer.computeFromValueSupplier(Features.Nominal.class);
    baselines = initializer.getValueSupplier(LinearSettings.Baselines.class);
    if (!isOfSeries()) {
      shape = initializer.computeFromValueSupplier(PreparingSettings.Chosen.class);
    }
  }

  @Override
  public final Optional<TextMessage.Message> computeState(NodeParametersInput input) {
    List<String> entries = Choices.tested(null, typed.get());
    Schema schema = Choices.table(input).map(Specs::schema).orElse(null);
    if (entries.isEmpty() || schema == null) {
      return Optional.empty();
    }
    Map<String, List<String>> read = new HashMap<>();
    ExpectedCoefficients expected =
        new ExpectedCoefficients(
            features(schema, input),
            feature -> read.computeIfAbsent(feature, name -> withoutBaseline(name, input)));
    return Hint.orRefusal(
        "Tested together",
        () -> entries.stream().map(expected::meaning).collect(Collectors.joining(" ")));
  }

  private List<ColumnSpec> features(Schema schema, NodeParametersInput input) {
    List<String> included = List.of(filter.get().filter(offered.columnChoices(input)));
    List<String> categorical = Choices.listed(nominal.get());
    return schema.columns().stream()
        .filter(
            column ->
                included.contains(column.name())
                    || (isOfSeries() && column.name().equals(target.get())))
        .map(
            column -> categorical.contains(column.name()) ? ColumnSpec.text(column.name()) : column)
        .flatMap(
            column ->
                categorical.contains(column.name()) ? Stream.of(column) : readings(column, input))
        .filter(column -> column.type() != ColumnType.DATE || shape.get() == ShapeChoice.AUTO)
        .toList();
  }

  /** Only the cells tell whether a string holds numbers or dates. */
  private static Stream<ColumnSpec> readings(ColumnSpec column, NodeParametersInput input) {
    DataTableSpec table = Choices.table(input).orElseThrow();
    boolean open =
        column.type() == ColumnType.TEXT
            && Specs.mayHoldNumbers(table.getColumnSpec(table.findColumnIndex(column.name())));
    return open
        ? Stream.of(ColumnType.values()).map(type -> new ColumnSpec(column.name(), type))
        : Stream.of(column);
  }

  /** The automatic shape's own baseline is known only from the rows that are fitted. */
  private List<String> withoutBaseline(String feature, NodeParametersInput input) {
    List<String> categories = new ArrayList<>(Categories.of(feature, input));
    for (Baseline chosen : Objects.requireNonNullElse(baselines.get(), new Baseline[0])) {
      if (feature.equals(chosen.feature) && categories.remove(chosen.category)) {
        return categories;
      }
    }
    return categories.stream().skip(shape.get() == ShapeChoice.AUTO ? 0 : 1).toList();
  }

  /** For the time series learner. */
  public static final class OfSeries extends HypothesesHint {
    @Override
    boolean isOfSeries() {
      return true;
    }
  }
}
