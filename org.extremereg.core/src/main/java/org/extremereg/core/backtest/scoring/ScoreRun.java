package org.extremereg.core.backtest.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.ForecastRange;
import org.extremereg.core.backtest.RangeScore;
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

/** Makes one ranking for each group and level, and scores each group's ranges. */
public record ScoreRun(ForecastTable rows) {

  public ScoreResult run(Execution execution) {
    Execution scoring =
        execution.phase("Scoring the forecasts", 0, rows.plan().ranges().isEmpty() ? 1 : 0.7);
    Diagnosed<List<Ranking>> ranked = rows.judgeAll(rows.plan().levels(), this::rank, scoring);
    List<List<ForecastRange>> pairs = rows.plan().ranges();
    List<RangeScore> ranges =
        execution
            .phase("Scoring the ranges", pairs.isEmpty() ? 1 : 0.7, 1)
            .map(
                rows.groups().size() * pairs.size(),
                (k, part) -> score(k / pairs.size(), pairs.get(k % pairs.size()), part))
            .stream()
            .flatMap(List::stream)
            .toList();
    return new ScoreResult(
        rows.plan(), ranked.value(), ranges, inTime(), ranked.diagnostics().messages());
  }

  private Judged<Ranking> rank(int group, TailLevel level, Execution execution) {
    BacktestPlan plan = rows.plan();
    String name = rows.groups().get(group);
    List<Forecast> all = plan.forecastsAt(level);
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

  /** The rankings of its ends have already told of any rows and models that are left out. */
  private List<RangeScore> score(int group, List<ForecastRange> all, Execution execution) {
    List<ForecastRange> scored = all;
    ForecastTable.Complete complete = complete(group, all);
    if (complete.kept().length == 0) {
      scored = all.stream().filter(r -> complete(group, List.of(r)).kept().length > 0).toList();
      complete = complete(group, scored);
    }
    return scored.isEmpty() || complete.kept().length == 0
        ? List.of()
        : new RangeComparison(rows, complete, dependence(complete))
            .scores(rows.groups().get(group), scored, execution);
  }

  private ForecastTable.Complete complete(int group, List<ForecastRange> ranges) {
    return rows.complete(
        group, ranges.stream().flatMap(r -> Stream.of(r.lower(), r.upper())).toList());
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
