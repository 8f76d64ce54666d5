package org.extremereg.core.backtest.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableDigest;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Notices forecasts for the very table that their model was fitted to. */
public final class TrainingTable {
  private static final Pattern COLUMNS =
      Pattern.compile(Predictor.TRAINING_TABLE + "( \\(#\\d+\\))?");

  private TrainingTable() {}

  /** The columns in which one or more predictors have written their models' digests. */
  public static List<String> columns(Schema schema) {
    return schema.names().stream().filter(name -> COLUMNS.matcher(name).matches()).toList();
  }

  /** The table is as it was given, before any check left rows out. */
  static List<Message> warnings(Table table, BacktestPlan plan) {
    return plan.forecasts().stream()
        .flatMap(forecast -> columnOf(forecast.quantile(), table.schema()).stream())
        .distinct()
        .filter(column -> holdsDigest(table, column, plan.actual()))
        .map(
            column ->
                Message.warning(
                        "%s shows that the model was fitted to this very table.",
                        Words.quote(column))
                    .withDetail(
                        "Forecasts for its own rows look better than they are, so this is no test of the model.")
                    .withRemedy("Fit it to other rows, such as earlier ones."))
        .toList();
  }

  private static boolean holdsDigest(Table table, String column, String actual) {
    String digest = TableDigest.of(table.numbers(actual)).text();
    return table.column(column).asCategories().categories().contains(digest);
  }

  /** The predictor puts its digest after its forecasts; its own columns may have been moved. */
  private static Optional<String> columnOf(String forecast, Schema schema) {
    List<String> names = schema.names();
    List<String> digests = columns(schema);
    return digests.stream()
        .filter(digest -> names.indexOf(digest) > names.indexOf(forecast))
        .findFirst()
        .or(
            () ->
                ForecastColumns.levelInName(forecast)
                    .flatMap(level -> digests.stream().findFirst()));
  }
}
