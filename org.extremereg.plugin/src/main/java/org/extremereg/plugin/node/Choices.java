package org.extremereg.plugin.node;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.table.Specs;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.ColumnChoicesProvider;
import org.knime.node.parameters.widget.choices.EnumChoice;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;

/** The entries of the dialogs' drop-down lists, and what a chosen entry means. */
public final class Choices {
  /** The value of an optional column that is not used. */
  public static final String NONE = "<none>";

  /** The value of a choice that is left to the node. */
  public static final String AUTO = "<auto>";

  private static final Map<String, String> LABELS =
      Map.of(
          "AUTO", "Automatic",
          "IID", "Constant spread (iid)",
          "NID", "Varying spread (nid)",
          "HAC", "Autocorrelation-robust (HAC)",
          "SELF_NORMALIZED", "Self-normalized");

  private Choices() {}

  /** The chosen value, or null for none or automatic. A flow variable may say so by being empty. */
  public static @Nullable String chosen(@Nullable String value) {
    return value == null || value.isEmpty() || value.equals(NONE) || value.equals(AUTO)
        ? null
        : value;
  }

  /** The chosen column; {@code role}, such as "treatment", says in the refusal what is lacking. */
  public static String required(@Nullable String value, String role) {
    String column = chosen(value);
    if (column == null) {
      throw new InputException("Choose the " + role + " column in the node's dialog.");
    }
    return column;
  }

  /** An entry in a row of the list with that title. */
  public static String filled(@Nullable String value, String title) {
    if (value == null || value.isEmpty()) {
      throw new InputException(
          "A row of " + Words.setting(title) + " is incomplete. Fill it in, or remove it.");
    }
    return value;
  }

  public static boolean isBlank(@Nullable String text) {
    return text == null || text.isBlank();
  }

  /** A list's entries; KNIME stores an empty list as null at times. */
  public static List<String> listed(String @Nullable [] values) {
    return values == null
        ? List.of()
        : Arrays.stream(values).filter(value -> chosen(value) != null).toList();
  }

  /** The picked features and the typed equations, which are tested together. */
  public static List<String> tested(String @Nullable [] features, @Nullable String hypotheses) {
    Stream<String> typed =
        Stream.of(Objects.toString(hypotheses, "").split(",", -1))
            .map(String::strip)
            .filter(equation -> !equation.isEmpty());
    return Stream.concat(listed(features).stream(), typed).toList();
  }

  public static <E extends Enum<E>> List<EnumChoice<E>> labelled(Collection<E> options) {
    return options.stream()
        .map(
            o ->
                LABELS.containsKey(o.name())
                    ? new EnumChoice<>(o, LABELS.get(o.name()))
                    : EnumChoice.fromEnumConst(o))
        .toList();
  }

  /** {@code values} after the entry {@link #NONE} or {@link #AUTO}. */
  public static List<StringChoice> after(String special, Stream<String> values) {
    StringChoice first = new StringChoice(special, special.equals(NONE) ? "None" : "Automatic");
    return Stream.concat(Stream.of(first), values.map(StringChoice::fromId)).toList();
  }

  /** For a stored {@link #NONE} that leaves the choice to the node. */
  public static List<StringChoice> noneAsAutomatic(List<StringChoice> choices) {
    return Stream.concat(Stream.of(new StringChoice(NONE, "Automatic")), choices.stream().skip(1))
        .toList();
  }

  /** The input table's columns that can be read and whose type is accepted. */
  public static List<DataColumnSpec> columns(
      NodeParametersInput input, Predicate<ColumnType> accepted) {
    return table(input).stream()
        .flatMap(DataTableSpec::stream)
        .filter(column -> Specs.typeOf(column).filter(accepted).isPresent())
        .toList();
  }

  /** The numeric columns, and the strings that may hold numbers. */
  private static List<DataColumnSpec> numbers(NodeParametersInput input) {
    return table(input).stream()
        .flatMap(DataTableSpec::stream)
        .filter(Specs::mayHoldNumbers)
        .toList();
  }

  /** The spec of the node's input table, if one is connected. */
  public static Optional<DataTableSpec> table(NodeParametersInput input) {
    return Arrays.stream(input.getInPortSpecs())
        .filter(DataTableSpec.class::isInstance)
        .map(DataTableSpec.class::cast)
        .findFirst();
  }

  /** Every column that can be read. */
  public static final class AnyColumn implements ColumnChoicesProvider {
    @Override
    public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      return columns(input, type -> true);
    }
  }

  /** The columns that may hold numbers. */
  public static final class Numeric implements ColumnChoicesProvider {
    @Override
    public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      return numbers(input);
    }
  }

  /** None, or any column that can be read. */
  public static final class AnyColumnOrNone implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return after(NONE, columns(input, type -> true).stream().map(DataColumnSpec::getName));
    }
  }

  /** Any column that can be read. With none chosen, core recognises the time by itself. */
  public static final class TimeColumns implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return noneAsAutomatic(new AnyColumnOrNone().computeState(input));
    }
  }

  /** Automatic, or a numeric column. */
  public static final class NumericOrAuto implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return after(AUTO, numbers(input).stream().map(DataColumnSpec::getName));
    }
  }

  /** None, or a numeric column. */
  public static final class NumericOrNone implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return after(NONE, numbers(input).stream().map(DataColumnSpec::getName));
    }
  }
}
