package org.extremereg.core.forecast;

import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.model.Note;
import org.extremereg.core.run.Words;

/** Collects the summary table of a forecast. */
public final class RiskSummary {
  private final boolean grouped;
  private final TableBuilder table;

  public RiskSummary(boolean grouped) {
    this.grouped = grouped;
    this.table = new TableBuilder(schema(grouped));
  }

  static Schema schema(boolean grouped) {
    Stream<ColumnSpec> first = grouped ? Stream.of(ColumnSpec.text("Group")) : Stream.of();
    Stream<ColumnSpec> rest =
        Stream.of(
            ColumnSpec.number("Level"),
            ColumnSpec.text("Name"),
            ColumnSpec.text("Value"),
            ColumnSpec.number("Number"));
    return new Schema(Stream.concat(first, rest).toList());
  }

  /** Adds the rows of one group and level. */
  public interface Rows {
    /** The value is a number or a text. */
    void add(String name, Object value);

    default void addNext(double valueAtRisk, double shortfall) {
      add("Next value at risk", valueAtRisk);
      add("Next expected shortfall", shortfall);
    }

    default void addRecord(BacktestSeries past) {
      add("Forecasts tested", past.rows());
      add("Exceedances", past.exceedances().length);
      add("Exceedances, last 250 periods", past.recentExceedances());
      add("Traffic light, last 250 periods", Words.option(past.recentTrafficLight()));
    }
  }

  /** The level is NaN for what holds at all of them. */
  public Rows rows(String group, double level) {
    return (name, value) -> {
      double number = value instanceof Number figure ? figure.doubleValue() : Double.NaN;
      String text = value instanceof Number ? Words.exact(number) : value.toString();
      table.add(
          grouped ? List.of(group, level, name, text, number) : List.of(level, name, text, number));
    };
  }

  public Table table(List<String> warnings) {
    warnings.forEach(warning -> rows("", Double.NaN).add(Note.WARNING, warning));
    return table.build();
  }
}
