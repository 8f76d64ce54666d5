package org.extremereg.core.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * A backtest or a scoring, checked against a table's columns, with their names as the table spells
 * them.
 *
 * @param consulted the forecasts' columns and those that may tell the rows' times or name a model's
 *     training table, in the table's order, which says what belongs to which model
 */
public record BacktestPlan(
    String actual,
    List<Forecast> forecasts,
    @Nullable String order,
    @Nullable String group,
    double confidence,
    List<Message> messages,
    int horizon,
    List<String> consulted) {
  static final String GROUP = "Group";
  static final String FORECAST = "Forecast";

  public BacktestPlan {
    forecasts = List.copyOf(forecasts);
    messages = List.copyOf(messages);
    consulted = List.copyOf(consulted);
  }

  public BacktestPlan withHorizon(int periods) {
    return new BacktestPlan(
        actual, forecasts, order, group, confidence, messages, periods, consulted);
  }

  /** The columns that must be in the table. */
  public List<String> columns() {
    return Stream.concat(
            valueColumns(forecasts).stream(),
            Stream.concat(Stream.ofNullable(order), Stream.ofNullable(group)))
        .toList();
  }

  /** Those, and the columns that are consulted: no other needs to be loaded. */
  public List<String> columnsToLoad() {
    return Stream.concat(consulted.stream(), columns().stream()).distinct().toList();
  }

  /** The columns of {@link BacktestResult#tests}. */
  public Schema testsSchema() {
    List<ColumnSpec> columns = new ArrayList<>(ResultTable.testsSchema().columns());
    if (hasRivals()) {
      columns.add(ColumnSpec.text(FORECAST));
    }
    return grouped(columns);
  }

  /** The columns of {@link ScoreResult#scores}. */
  public Schema scoresSchema() {
    List<ColumnSpec> columns = new ArrayList<>(ScoreResult.COLUMNS);
    if (!ranges().isEmpty()) {
      columns.addAll(ScoreResult.RANGE_COLUMNS);
    }
    return grouped(columns);
  }

  /** For each pair of levels that makes a range, that of each model. */
  public List<List<ForecastRange>> ranges() {
    return ForecastRange.in(this);
  }

  public List<Forecast> forecastsAt(TailLevel level) {
    return forecasts.stream().filter(forecast -> forecast.level().equals(level)).toList();
  }

  /** Whether several forecasts share a level, so that the level does not tell them apart. */
  public boolean hasRivals() {
    return levels().size() < forecasts.size();
  }

  public List<TailLevel> levels() {
    return forecasts.stream().map(Forecast::level).distinct().toList();
  }

  /** The actual values' column, then those of some forecasts. */
  public List<String> valueColumns(List<Forecast> some) {
    return Stream.concat(Stream.of(actual), some.stream().flatMap(f -> f.columns().stream()))
        .distinct()
        .toList();
  }

  private Schema grouped(List<ColumnSpec> columns) {
    Stream<ColumnSpec> first = group == null ? Stream.of() : Stream.of(ColumnSpec.text(GROUP));
    return new Schema(Stream.concat(first, columns.stream()).toList());
  }

  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages());
  }
}
