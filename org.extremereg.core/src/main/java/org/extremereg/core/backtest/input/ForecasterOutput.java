package org.extremereg.core.backtest.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The names that our own forecasters write, by which the backtest and the scorer know their tables.
 */
public final class ForecasterOutput {
  public static final String NOTE = "Forecast note";

  private static final String PROFIT = "Profit and loss";
  private static final Pattern BOOK = Pattern.compile("VaR (\\d\\d(?:\\.\\d+)?)%");
  private static final Pattern RETURN = Pattern.compile("Return \\((.*)\\)");
  private static final Pattern NEXT = Pattern.compile("Next (\\d{1,3}) periods");

  /** Forecasts that are written as positive losses, and the column of what happened. */
  public record Losses(String actual, List<Forecast> forecasts) {}

  /** One forecast as a loss, and as the table may also give it: in the target's own units. */
  private record Twins(Forecast loss, Forecast value) {}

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

  /** Whether a column may hold a forecast in the target's own units. */
  public static boolean isInOwnUnits(String column) {
    return Stream.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL)
        .anyMatch(measure -> column.startsWith(measure.label() + " "));
  }

  /** The note beside the forecast for what comes after the last row. */
  public static String next(int horizon) {
    return horizon == 1 ? "Next period" : "Next " + horizon + " periods";
  }

  /**
   * The chosen forecasts as losses, if they are all ours. Any forecast of a price beats a fixed one
   * by far, so only the returns can tell its skill.
   */
  public static Optional<Losses> find(ForecastColumns chosen) {
    Schema schema = chosen.schema();
    Matcher returns = RETURN.matcher(chosen.actual());
    String target = returns.matches() ? returns.group(1) : chosen.actual();
    boolean series = schema.names().contains(returns(target));
    if (!schema.names().contains(NOTE) || !(series || target.equals(PROFIT))) {
      return Optional.empty();
    }
    List<Twins> all =
        (series ? ofSeries(schema, target) : ofBook(schema))
            .filter(one -> isAtChosenLevel(one.loss().level(), chosen))
            .toList();
    List<Forecast> losses =
        chosen.quantiles().isEmpty()
            ? all.stream().map(Twins::loss).toList()
            : IntStream.range(0, chosen.quantiles().size())
                .mapToObj(k -> named(all, chosen, k))
                .flatMap(Optional::stream)
                .toList();
    Levels levels = chosen.levels();
    boolean found =
        losses.stream().map(loss -> loss.level().tail()).distinct().count() == 1
            && losses.size() >= chosen.quantiles().size()
            && (chosen.shortfalls().isEmpty()
                || chosen.shortfalls().size() == chosen.quantiles().size())
            && (levels == null || losses.size() >= levels.values().size())
            && losses.stream().allMatch(loss -> schema.names().containsAll(loss.columns()));
    return found
        ? Optional.of(new Losses(series ? returns(target) : PROFIT, losses))
        : Optional.empty();
  }

  private static Stream<Twins> ofSeries(Schema schema, String target) {
    return ForecastColumns.predictions(schema, target).stream()
        .map(
            value -> {
              TailLevel level = value.level();
              String suffix =
                  value.quantile().replace(new Output(Measure.QUANTILE, level).column(target), "");
              String risk = valueAtRisk(level, target) + suffix;
              return new Twins(new Forecast(level, risk, shortfall(level, target) + suffix), value);
            });
  }

  private static Stream<Twins> ofBook(Schema schema) {
    return schema.names().stream()
        .map(BOOK::matcher)
        .filter(Matcher::matches)
        .map(
            match -> {
              double upper = new BigDecimal(match.group(1)).movePointLeft(2).doubleValue();
              TailLevel level = new TailLevel(new TailLevel(upper, Tail.UPPER).share(), Tail.LOWER);
              return new Forecast(level, match.group(), "ES " + match.group(1) + "%");
            })
        .map(loss -> new Twins(loss, loss));
  }

  /** As in the forecaster, 0.99 and 0.01 both mean the worst 1%. */
  private static boolean isAtChosenLevel(TailLevel level, ForecastColumns chosen) {
    Levels levels = chosen.levels();
    return chosen.tail().at(level.level()).equals(level)
        && (levels == null
            || levels.values().contains(level.share())
            || levels.values().contains(level.upperLevel()));
  }

  /** The loss that the k-th named quantile stands for, with its shortfall if that is named too. */
  private static Optional<Forecast> named(List<Twins> all, ForecastColumns chosen, int k) {
    Schema schema = chosen.schema();
    String quantile = schema.requireNumber(chosen.quantiles().get(k), "quantile forecast").name();
    String shortfall =
        k < chosen.shortfalls().size()
            ? schema.requireNumber(chosen.shortfalls().get(k), "shortfall forecast").name()
            : null;
    Predicate<Forecast> isNamed =
        one ->
            one.quantile().equals(quantile)
                && (shortfall == null || shortfall.equals(one.shortfall()));
    return all.stream()
        .filter(one -> isNamed.test(one.loss()) || isNamed.test(one.value()))
        .map(Twins::loss)
        .map(loss -> shortfall == null ? new Forecast(loss.level(), loss.quantile(), null) : loss)
        .findFirst();
  }

  /** Each series has one row for its next period. Pooled, their units and days would be mixed. */
  static void requireOneSeries(Table table) {
    Column notes = table.column(NOTE);
    String next = next(horizon(table));
    long series = IntStream.range(0, table.rows()).filter(t -> next.equals(notes.text(t))).count();
    if (series > 1) {
      throw new InputException(
          Message.stop("The table holds the forecasts of %,d series.", series)
              .withRemedy("Choose the column that names them for %s.", Words.setting("Group")));
    }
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
