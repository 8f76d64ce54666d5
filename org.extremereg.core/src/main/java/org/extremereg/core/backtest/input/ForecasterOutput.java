package org.extremereg.core.backtest.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;

/**
 * The names that our own forecaster writes, by which the backtest and the scorer know its table.
 */
public final class ForecasterOutput {
  public static final String NOTE = "Forecast note";

  private static final Pattern RETURN = Pattern.compile("Return \\((.*)\\)");
  private static final Pattern NEXT = Pattern.compile("Next (\\d{1,3}) periods");

  private ForecasterOutput() {}

  public static String returns(String target) {
    return "Return (" + target + ")";
  }

  public static String valueAtRisk(TailLevel level, String target) {
    return "VaR " + Words.percent(level.upperLevel()) + " (" + target + ")";
  }

  public static String shortfall(TailLevel level, String target) {
    return "ES " + Words.percent(level.upperLevel()) + " (" + target + ")";
  }

  public static boolean isLoss(String column) {
    return column.startsWith("VaR ");
  }

  /** The note beside the forecast for what comes after the last row. */
  public static String next(int horizon) {
    return horizon == 1 ? "Next period" : "Next " + horizon + " periods";
  }

  /** The series that was forecast, if {@code actual} is that series or its returns. */
  public static Optional<String> target(Schema schema, String actual) {
    Matcher match = RETURN.matcher(actual);
    return Optional.of(match.matches() ? match.group(1) : actual)
        .filter(target -> schema.names().containsAll(List.of(returns(target), NOTE)));
  }

  /**
   * The same forecasts as losses, if the table has them all. Any forecast of a price beats a fixed
   * one by far, so only the returns can tell its skill.
   */
  public static Optional<List<Forecast>> asLosses(
      Schema schema, String target, List<Forecast> forecasts) {
    List<Forecast> losses = new ArrayList<>();
    for (Forecast forecast : forecasts) {
      TailLevel level = forecast.level();
      String suffix =
          forecast.quantile().replace(new Output(Measure.QUANTILE, level).column(target), "");
      List<String> names =
          List.of(valueAtRisk(level, target) + suffix, shortfall(level, target) + suffix);
      if (!schema.names().containsAll(names)) {
        return Optional.empty();
      }
      losses.add(new Forecast(level, names.get(0), names.get(1)));
    }
    return Optional.of(losses);
  }

  /** 0 for any other table. */
  static int horizon(Table table) {
    return !table.schema().names().contains(NOTE)
        ? 0
        : table.column(NOTE).asCategories().categories().stream()
            .map(NEXT::matcher)
            .filter(Matcher::matches)
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .max()
            .orElse(1);
  }
}
