package org.extremereg.core.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.input.ForecasterOutput;
import org.extremereg.core.backtest.input.SeriesRows;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * A forecast checked against a table's columns.
 *
 * @param options with the columns' names as the table spells them
 */
public record ForecastPlan(ForecastOptions options, Schema input) {

  public @Nullable String group() {
    return options.group();
  }

  /** The columns that must be in the table. */
  public List<String> columns() {
    return Stream.concat(
            Stream.of(options.target(), options.series().order(), options.group())
                .filter(Objects::nonNull),
            options.features().stream())
        .distinct()
        .toList();
  }

  /** Those, and the columns that may tell the time or payments: no other needs to be loaded. */
  public List<String> columnsToLoad() {
    return Stream.of(SeriesRows.consulted(input, options.series().order()), cashFlows(), columns())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  List<String> cashFlows() {
    return CashFlows.columns(input, columns());
  }

  public List<Message> messages() {
    List<Message> warnings = new ArrayList<>(FitOptions.confidenceWarnings(options.confidence()));
    if (!options.features().isEmpty() && !options.method().usesFeatures()) {
      warnings.add(
          Message.warning(
                  "The method %s does not use the features.",
                  Words.quote(Words.option(options.method())))
              .withRemedy(
                  "To use them, choose \"regression\" or \"combined\" for %s.",
                  Words.setting("Method")));
    }
    return warnings;
  }

  /**
   * The columns of {@link ForecastResult#appended}: each level's quantile and shortfall in the
   * target's own units; the return; each level's two figures as losses; and a note.
   */
  public Schema appendedSchema() {
    List<String> names = new ArrayList<>();
    for (TailLevel level : options.tailLevels()) {
      names.add(new Output(Measure.QUANTILE, level).column(options.target()));
      names.add(new Output(Measure.EXPECTED_SHORTFALL, level).column(options.target()));
    }
    names.add(returnName());
    for (TailLevel level : options.tailLevels()) {
      names.add(ForecasterOutput.valueAtRisk(level, options.target()));
      names.add(ForecasterOutput.shortfall(level, options.target()));
    }
    List<ColumnSpec> columns = new ArrayList<>();
    names.forEach(name -> columns.add(ColumnSpec.number(Schema.uniqueName(name, input.names()))));
    columns.add(ColumnSpec.text(Schema.uniqueName(ForecasterOutput.NOTE, input.names())));
    return new Schema(columns);
  }

  public Schema scoresSchema() {
    return backtest().scoresSchema();
  }

  public Schema testsSchema() {
    return backtest().testsSchema();
  }

  public Schema summarySchema() {
    return RiskSummary.schema(group() != null);
  }

  /** A level as a risk manager says it: "99%" for 0.01. */
  public static String confidenceOf(TailLevel level) {
    return Words.percent(level.upperLevel());
  }

  String returnName() {
    return ForecasterOutput.returns(options.target());
  }

  /** The backtest of the chosen method's forecasts of the returns. */
  BacktestPlan backtest() {
    List<Forecast> forecasts = new ArrayList<>();
    for (TailLevel level : options.tailLevels()) {
      String quantile = new Output(Measure.QUANTILE, level).column(returnName());
      String shortfall = new Output(Measure.EXPECTED_SHORTFALL, level).column(returnName());
      forecasts.add(new Forecast(level, quantile, shortfall));
    }
    return new BacktestPlan(
        returnName(),
        forecasts,
        null,
        group(),
        options.confidence(),
        List.of(),
        options.horizon(),
        List.of());
  }

  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages());
  }
}
