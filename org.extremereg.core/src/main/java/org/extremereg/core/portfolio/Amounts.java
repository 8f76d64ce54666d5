package org.extremereg.core.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** A column of the holdings that says how much is held. Only its name can tell money from units. */
record Amounts(String column, Kind kind) {
  enum Kind {
    WEIGHT("weight|alloc|percent|pct|%|gewicht|poids|peso"),
    VALUE(
        "value|exposure|notional|(?<![a-z])(mv|usd|eur|gbp|chf|jpy|dollars?)(?![a-z])|[$€£¥]|wert|valeur|valor"),
    QUANTITY("quantit|qty|shares|units|contracts|stück|stueck|anzahl|cantidad");

    private final Pattern name;

    Kind(String name) {
      this.name = Pattern.compile(name);
    }
  }

  /** What was paid, gained or aimed at is not what is held today. */
  private static final Pattern OTHER =
      Pattern.compile(
          "cost|book|purchase|price|gain|loss|p[&n]l|profit|change|return|yield|target|benchmark|face|par.?value|per.(share|unit)|outstanding|date|einstand|kauf|kurs");

  /** Whether the column is chosen or named as an amount, and so is no column of names. */
  static boolean isAmount(Column column, PortfolioOptions options) {
    String name = column.name();
    return name.equals(options.value())
        || name.equals(options.quantity())
        || (column.type() == ColumnType.NUMBER && recognised(name).isPresent());
  }

  /** The chosen column, or else the recognised ones: values and quantities before weights. */
  static List<Amounts> of(Schema schema, String names, PortfolioOptions options) {
    String value = options.value();
    String quantity = options.quantity();
    if (value != null && quantity != null) {
      throw new InputException(
          Message.stop("The holdings are given both by value and by quantity.")
              .withRemedy("Clear %s or %s.", Words.setting("Value"), Words.setting("Quantity")));
    } else if (value != null) {
      return List.of(new Amounts(schema.require(value, "value").name(), Kind.VALUE));
    } else if (quantity != null) {
      return List.of(new Amounts(schema.require(quantity, "quantity").name(), Kind.QUANTITY));
    }
    List<String> others = schema.names().stream().filter(name -> !name.equals(names)).toList();
    List<String> numbers =
        others.stream()
            .filter(n -> schema.require(n, "value").type() == ColumnType.NUMBER)
            .toList();
    List<Amounts> named = recognised(numbers).isEmpty() ? recognised(others) : recognised(numbers);
    List<Amounts> money = named.stream().filter(one -> one.kind != Kind.WEIGHT).toList();
    List<Amounts> found = money.isEmpty() ? named : money;
    if (others.isEmpty()) {
      throw new InputException(
          Message.stop("The holdings list names, but not how much is held.")
              .withRemedy("Add a column of values or of quantities."));
    } else if (found.isEmpty()) {
      List<String> open = numbers.isEmpty() ? others : numbers;
      throw doubt(
          Message.stop(
              "It is not clear whether %s in the holdings %s money or units.",
              Words.list(open), open.size() == 1 ? "counts" : "count"));
    }
    return found;
  }

  static InputException doubt(Message stop) {
    return new InputException(
        stop.withRemedy(
            "Choose a column of money for %s, or one of units for %s.",
            Words.setting("Value"), Words.setting("Quantity")));
  }

  private static List<Amounts> recognised(List<String> names) {
    return names.stream().flatMap(name -> recognised(name).stream()).toList();
  }

  private static Optional<Amounts> recognised(String name) {
    String key = Spelling.key(name);
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.name.matcher(key).find() && !OTHER.matcher(key).find())
        .findFirst()
        .map(kind -> new Amounts(name, kind));
  }
}
