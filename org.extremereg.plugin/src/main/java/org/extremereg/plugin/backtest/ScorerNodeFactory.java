package org.extremereg.plugin.backtest;

import java.util.List;
import java.util.Map;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.ScoreResult;
import org.extremereg.core.backtest.Scorer;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.Execution;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.report.Views;

/** The Tail Regression Scorer. */
public final class ScorerNodeFactory extends TailNodeFactory<BacktestSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Regression Scorer",
        NodeType.Other,
        "score",
        "Ranks quantile and expected shortfall forecasts, and says whether the best is better by more than chance.",
        """
        <p>Use this node to choose between models. Split the rows with the Table Partitioner, fit each \
        model to the first part, and pass the second through one Tail Regression Predictor after \
        another. The scorer then needs no settings. It also works on the table of the X-Aggregator, \
        and on forecasts from any other source: choose their columns and give the level.</p>
        <p>Read the table from the top: at each level the best forecast comes first. A lower \
        <b>Pinball</b> (for the quantile) or <b>FZ0</b> (with the shortfall) is better, and the \
        <b>Exceedance rate</b> should be near the tail's share. <b>Skill</b> is the gain over ignoring \
        the features. A small <b>P-value</b> says that a forecast is worse than the best by more than \
        chance; the <b>Verdict</b> says so in words.</p>
        <p>Two quantiles on either side of the median, such as those of the Prediction Interval Learner, \
        are also scored as a <b>range</b>, in the last rows. Its <b>Coverage</b> should be near the promised \
        share, and a lower <b>Interval score</b> is better: it adds a penalty for each miss to the <b>Mean width</b>.</p>
        <p>The flow variables score_best, score_decisive and score_verdict let a workflow choose. To \
        test a value at risk over time, use the Tail Risk Backtest.</p>\
        """,
        List.of(
            Port.table(
                "Forecasts",
                "Rows that the models were not fitted to, with the actual values and the forecasts.")),
        List.of(
            Port.table(
                "Scores",
                "A row for each forecast and level, the best first, with its scores and its verdict; then a row for each range."),
            Port.image()),
        "The ranking in plain words, with a chart of how far each forecast is behind the best.",
        "score, compare models, model selection, pinball, quantile loss, FZ0, Diebold-Mariano, cross-validation, evaluation, coverage, interval score");
  }

  @Override
  public TailNodeModel<BacktestSettings> createNodeModel() {
    return new ComparingNodeModel(this) {
      @Override
      BacktestPlan planFor(Schema schema) {
        return Scorer.of(settings().backtest()).plan(schema);
      }

      @Override
      Schema outputOf(BacktestPlan plan) {
        return plan.scoresSchema();
      }

      @Override
      Map<String, Object> placeholders(BacktestPlan plan) {
        return ScoreResult.placeholders();
      }

      @Override
      Outcome compare(Table table, Execution execution) {
        ScoreResult result = Scorer.of(settings().backtest()).run(table, execution);
        return new Outcome(
            result.scores(), Views.scores(result), result.messages(), result.variables());
      }
    };
  }
}
