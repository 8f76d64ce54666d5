package org.extremereg.core.backtest.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds the forecasts in a table: those that the user names, or else the predictor's own.
 *
 * @param levels null for those in the columns' names
 */
public record ForecastColumns(
    Schema schema,
    String actual,
    List<String> quantiles,
    List<String> shortfalls,
    @Nullable Levels levels,
    TailChoice tail) {
  /** What the predictor, and KNIME's appender and joiner, add to a name that is taken. */
  private static final String SUFFIX = "(?: ?\\((?:#\\d+|[Rr]ight)\\))*";

  private static final Pattern PREDICTED =
      Pattern.compile(Measure.QUANTILE.label() + " (0\\.\\d+|\\d\\.\\d+E-\\d) \\(.*\\)");

  public List<Forecast> find(Consumer<Message> warn) {
    boolean named = !quantiles.isEmpty();
    List<Forecast> forecasts = named ? named(warn) : predicted();

    if (shortfalls.isEmpty()) {
      return forecasts;
    }
    if (shortfalls.size() != forecasts.size()) {
      throw new InputException(
          Words.format(
              "The shortfall forecasts (%s) do not pair off with the quantile forecasts (%s). %s",
              Words.list(shortfalls),
              Words.list(forecasts.stream().map(Forecast::quantile).toList()),
              named
                  ? "Choose one for each, in the same order, or none."
                  : "Give the one level that they are for, or choose the quantile forecasts too."));
    }
    List<Forecast> paired = new ArrayList<>();
    for (Forecast forecast : forecasts) {
      String shortfall = shortfallColumn(shortfalls.get(paired.size()));
      paired.add(new Forecast(forecast.level(), forecast.quantile(), shortfall));
    }
    return paired;
  }

  /** The level in a name that the predictor gave. */
  static Optional<Double> levelInName(String column) {
    Matcher match = PREDICTED.matcher(column);
    return match.matches()
        ? Optional.of(Double.parseDouble(match.group(1))).filter(level -> level > 0 && level < 1)
        : Optional.empty();
  }

  /** What the names of one model's predictions share. */
  public static String withoutLevel(String column) {
    Matcher match = PREDICTED.matcher(column);
    return match.matches() ? column.substring(match.end(1)) : column;
  }

  private List<Forecast> named(Consumer<Message> warn) {
    return quantiles.stream()
        .map(name -> schema.requireNumber(name, "quantile forecast").name())
        .map(column -> new Forecast(tail.at(level(column, warn)), column, null))
        .toList();
  }

  private double level(String column, Consumer<Message> warn) {
    Optional<Double> stated = levelInName(column);
    if (stated.isPresent() && (levels == null || levels.values().contains(stated.get()))) {
      return stated.get();
    }
    List<String> unnamed =
        quantiles.stream()
            .map(name -> schema.require(name, "quantile forecast").name())
            .filter(name -> levelInName(name).isEmpty())
            .toList();
    if (stated.isEmpty() && unnamed.size() % 2 == 0 && levels != null && isRange(levels.values())) {
      return levels.values().stream().sorted().toList().get(unnamed.indexOf(column) % 2);
    }
    if (levels == null || levels.values().size() > 1) {
      throw new InputException(
          Words.format(
              "Give the one level that %s forecasts, such as 0.01 for the lowest 1%% or 0.99 for the highest 1%%.",
              Words.quote(column)));
    }
    double level = levels.values().get(0);
    if (stated.isPresent()) {
      warn.accept(
          Message.warning(
              "%s is tested at level %s, which is not the level in its name.",
              Words.quote(column), Words.exact(level)));
    }
    return level;
  }

  /** Columns with two such levels come in pairs, the lower end first. */
  private static boolean isRange(List<Double> levels) {
    return levels.size() == 2 && (levels.get(0) - 0.5) * (levels.get(1) - 0.5) < 0;
  }

  /** All that are named as the predictor names them; there may be none. */
  static List<Forecast> predictions(Schema schema, String actual) {
    ForecastColumns all =
        new ForecastColumns(schema, actual, List.of(), List.of(), null, TailChoice.AUTO);
    return all.levelsInNames().stream()
        .flatMap(level -> all.predicted(TailChoice.AUTO.at(level)).stream())
        .toList();
  }

  private List<Double> levelsInNames() {
    return schema.names().stream()
        .flatMap(name -> levelInName(name).stream())
        .distinct()
        .sorted()
        .toList();
  }

  private List<Forecast> predicted() {
    List<Double> wanted = levels != null ? levels.values() : levelsInNames();
    List<Forecast> forecasts = new ArrayList<>();
    for (double level : wanted) {
      List<Forecast> found = predicted(tail.at(level));
      if (found.isEmpty() && levels != null) {
        throw absent(new Output(Measure.QUANTILE, tail.at(level)).column(actual));
      }
      forecasts.addAll(found);
    }
    if (forecasts.isEmpty()) {
      throw absent(Measure.QUANTILE.label() + " LEVEL (" + actual + ")");
    }
    return forecasts;
  }

  /** One forecast for each model that predicts this level. */
  private List<Forecast> predicted(TailLevel level) {
    List<String> quantiles = columnsOf(new Output(Measure.QUANTILE, level));
    List<String> shortfalls = columnsOf(new Output(Measure.EXPECTED_SHORTFALL, level));
    List<Forecast> forecasts = new ArrayList<>();
    for (int k = 0; k < quantiles.size(); k++) {
      String quantile = schema.requireNumber(quantiles.get(k), "quantile forecast").name();
      String shortfall = shortfalls.size() == quantiles.size() ? shortfalls.get(k) : null;
      // If only some models have a shortfall, its number says nothing: it follows its quantile.
      for (int s = 0; shortfall == null && s < shortfalls.size(); s++) {
        int at = position(shortfalls.get(s));
        if (at > position(quantile)
            && (k + 1 == quantiles.size() || at < position(quantiles.get(k + 1)))) {
          shortfall = shortfalls.get(s);
        }
      }
      forecasts.add(
          new Forecast(level, quantile, shortfall == null ? null : shortfallColumn(shortfall)));
    }
    return forecasts;
  }

  private List<String> columnsOf(Output output) {
    Pattern pattern = Pattern.compile(Pattern.quote(Spelling.key(output.column(actual))) + SUFFIX);
    return schema.names().stream().filter(n -> pattern.matcher(Spelling.key(n)).matches()).toList();
  }

  private int position(String column) {
    return schema.names().indexOf(column);
  }

  private String shortfallColumn(String name) {
    return schema.requireNumber(name, "shortfall forecast").name();
  }

  private InputException absent(String name) {
    return new InputException(
        Words.format(
            "No quantile forecast column is chosen, and the table has no prediction named %s. Choose one of its columns: %s.",
            Words.quote(name), Words.list(schema.names())));
  }
}
