package org.extremereg.core.backtest;

import java.util.List;
import org.extremereg.core.backtest.scoring.ScoreRun;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;

/**
 * Ranks forecasts from any source by their losses, and says whether the differences are more than
 * chance. It takes the same columns and options as a backtest, and any rows, in time or not.
 *
 * <pre>{@code
 * Scorer.of(Backtest.of("wage").withQuantiles(List.of("A", "B")).withLevels(Levels.of(0.9)))
 *     .run(table, execution);
 * }</pre>
 */
public final class Scorer {
  /** The comparison's time grows with the square of the number of forecasts. */
  private static final int MOST_FORECASTS = 500;

  private final Backtest forecasts;

  private Scorer(Backtest forecasts) {
    this.forecasts = forecasts;
  }

  /** Scores the forecasts that this backtest would test. */
  public static Scorer of(Backtest forecasts) {
    return new Scorer(forecasts);
  }

  /** Checks the options against a table's columns; throws {@link InputException} if they clash. */
  public BacktestPlan plan(Schema schema) {
    BacktestPlan plan = forecasts.plan(schema);
    Limits.requireBetween("The number of forecasts", plan.forecasts().size(), 1, MOST_FORECASTS);
    return plan;
  }

  /** Scores and ranks; throws {@link InputException} if the data do not allow it. */
  public ScoreResult run(Table table, Execution execution) {
    plan(table.schema());
    try {
      return new ScoreRun(forecasts.checked(table, execution)).run(execution);
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory("This scoring", e);
    }
  }

  /** For our own forecaster, as {@link Backtest#runSeries}. */
  public List<Ranking> runSeries(Table table, String group, Execution execution) {
    return new ScoreRun(forecasts.series(table, group)).run(execution).rankings();
  }
}
