package org.extremereg.plugin.learner;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Guess;
import org.extremereg.plugin.table.Specs;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider.StateProviderInitializer;
import org.knime.node.parameters.widget.choices.ColumnChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;

/** The filter that picks the features, and the guess at the target. */
public final class Features {
  public static final String HELP =
      """
      The columns that may move the target. Booleans and strings are categories, unless the \
      strings hold numbers or dates. While "Any unknown column" is among the included, a column that cannot be \
      used, such as an ID, is left out with a warning. With it excluded, exactly the \
      listed columns are used, and one that is absent or unusable is an error.\
      """;

  private Features() {}

  /** Every column, those that the table gains later included. */
  public static ColumnFilter all() {
    return new ColumnFilter().withIncludeUnknownColumns();
  }

  /**
   * A filter that admits only the listed columns names the features, so each must be there and be
   * usable. Any other filter offers candidates.
   */
  static FitOptions choose(LearnerSettings settings, DataTableSpec table) {
    FitOptions options = settings.options();
    ColumnFilter filter = settings.features();
    List<String> named = named(filter);
    if (!named.isEmpty()) {
      List<String> reserved = settings.reserved(Specs.schema(table));
      return options.withFeatures(named.stream().filter(name -> !reserved.contains(name)).toList());
    }
    List<DataColumnSpec> readable =
        table.stream().filter(column -> Specs.typeOf(column).isPresent()).toList();
    return options.withCandidateFeatures(List.of(filter.filter(readable)));
  }

  /** The features that the filter insists on; none if it only offers candidates. */
  static List<String> named(ColumnFilter filter) {
    // Against no columns at all, the missing ones are the whole enforced list.
    return List.of(filter.getMissingSelected(List.of()));
  }

  interface Target extends ParameterReference<String> {}

  interface Nominal extends ParameterReference<String[]> {}

  /** The setting "Features". */
  public interface Filter extends ParameterReference<ColumnFilter> {}

  static final class GuessedTarget extends Guess {
    GuessedTarget() {
      super(Target.class, Guess::lastNumber);
    }
  }

  /** The setting "Group". */
  public interface Group extends ParameterReference<String> {}

  /** Every usable column but those that the target, the group and some other settings name. */
  public static class Candidates implements ColumnChoicesProvider {
    private List<Supplier<String>> taken = List.of();
    private Supplier<String[]> nominal = () -> new String[0];

    /** The settings that name a column for a part of the learner's own. */
    protected List<Class<? extends ParameterReference<String>>> roles() {
      return List.of();
    }

    protected boolean accepts(DataColumnSpec column) {
      return !Specs.typeOf(column).equals(Optional.of(ColumnType.DATE));
    }

    /** Whether a column that is treated as categories is offered for that reason. */
    boolean followsNominal() {
      return true;
    }

    @Override
    public final void init(StateProviderInitializer initializer) {
      initializer.computeBeforeOpenDialog();
      follow(initializer);
    }

    final void follow(StateProviderInitializer initializer) {
      if (followsNominal()) {
        nominal = initializer.computeFromValueSupplier(Nominal.class);
      }
      taken =
          Stream.concat(Stream.of(Target.class, Group.class), roles().stream())
              .map(initializer::<String>computeFromValueSupplier)
              .toList();
    }

    @Override
    public final List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      List<String> categories = Choices.listed(nominal.get());
      return Choices.columns(input, type -> true).stream()
          .filter(column -> categories.contains(column.getName()) || accepts(column))
          .filter(column -> taken.stream().noneMatch(name -> column.getName().equals(name.get())))
          .toList();
    }
  }

  /** The candidates and the dates, which the automatic shape can use, as can categories. */
  public static class WithDates extends Candidates {
    @Override
    protected final boolean accepts(DataColumnSpec column) {
      return true;
    }

    @Override
    final boolean followsNominal() {
      return false;
    }
  }

  /** Those among the candidates that may hold numbers. */
  public static final class Numeric extends Candidates {
    @Override
    protected boolean accepts(DataColumnSpec column) {
      return Specs.mayHoldNumbers(column);
    }

    @Override
    boolean followsNominal() {
      return false;
    }
  }
}
