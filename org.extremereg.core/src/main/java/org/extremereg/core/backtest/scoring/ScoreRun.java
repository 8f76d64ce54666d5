package org.extremereg.core.backtest.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.Ranking;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.backtest.input.ForecastTable;
import org.extremereg.core.backtest.input.ForecastTable.Judged;
import org.extremereg.core.backtest.input.Outcomes;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Dependence;

/** Makes one ranking for each group and level. */
public record ScoreRun(ForecastTable rows) {

  public ScoreResult run(Execution execution) {
    Execution scoring = execution.phase("Scoring the forecasts", 0, 1);
    Diagnosed<List<Ranking>> ranked = rows.judgeAll(rows.plan().levels(), this::rank, scoring);
    return new ScoreResult(rows.plan(), ranked.value(), inTime(), ranked.diagnostics().messages());
  }

  private Judged<Ranking> rank(int group, TailLevel level, Execution execution) {
    BacktestPlan plan = rows.plan();
    String name = rows.groups().get(group);
    List<Forecast> all = plan.forecasts().stream().filter(f -> f.level().equals(level)).toList();
    ForecastTable.Complete shared = rows.complete(group, all);
    List<Message> warnings = new ArrayList<>(shared.warnings());
    List<Forecast> scored = all;
    if (shared.kept().length == 0) {
      // One model that failed for this group does not stop the others from being ranked.
      scored =
          all.stream().filter(f -> rows.complete(group, List.of(f)).kept().length > 0).toList();
      shared = rows.complete(group, scored);
    }
    ForecastTable.Complete complete = shared;
    if (scored.isEmpty() || complete.kept().length == 0) {
      return new Judged<>(new Ranking(name, level, 0, "", List.of(), all), 0, warnings);
    }
    List<Forecast> unscored = all.stream().filter(Predicate.not(scored::contains)).toList();
    if (!unscored.isEmpty()) {
      warnings = new ArrayList<>(complete.warnings());
      warnings.add(
          Message.warning(
              "Not scored, having no value: %s.",
              Words.list(unscored.stream().map(Forecast::quantile).toList())));
    }
    long untimed = rows.untimed(group);
    if (untimed > 0) {
      warnings.add(
          Message.warning(
              "Skipped %s with no value in the order column.", Words.count(untimed, "row")));
    }
    List<Outcomes> outcomes = scored.stream().map(f -> rows.outcomes(complete, f)).toList();
    warnings.addAll(outcomes.get(0).fewExpected(level, plan.horizon()));
    for (int k = 0; k < scored.size(); k++) {
      warnings.addAll(rows.doubts(group, scored.get(k), outcomes.get(k)));
    }
    ForecastComparison comparison =
        new ForecastComparison(
            plan, scored, outcomes, dependence(complete), rows.seed(), execution);
    int count = complete.kept().length;
    Ranking ranking =
        new Ranking(name, level, count, comparison.loss(), comparison.scores(), unscored);
    return new Judged<>(ranking, count, warnings);
  }

  private boolean inTime() {
    return rows.ordered() || rows.plan().horizon() > 1;
  }

  private Dependence dependence(ForecastTable.Complete complete) {
    if (!inTime()) {
      return Dependence.none(complete.kept().length);
    }
    Column times = complete.order().times().select(complete.kept());
    double[] stamps =
        times instanceof DateColumn dates ? dates.millis() : ((NumberColumn) times).values();
    return Dependence.inTime(stamps, rows.plan().horizon());
  }
}
