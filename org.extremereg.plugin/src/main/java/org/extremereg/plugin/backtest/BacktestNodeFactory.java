package org.extremereg.plugin.backtest;

import java.util.List;
import java.util.Map;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.Execution;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.extremereg.report.Views;
import org.knime.core.node.NodeFactory.NodeType;

/** The Tail Risk Backtest. */
public final class BacktestNodeFactory extends TailNodeFactory<BacktestSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Risk Backtest",
        NodeType.Other,
        "backtest",
        "Checks value at risk and expected shortfall forecasts against what happened.",
        """
        <p>A good 99% quantile forecast is exceeded in about 1% of the periods, at times that cannot be \
        foreseen, and a good expected shortfall forecast matches the average size of those exceedances. \
        This node tests each of these, scores the forecasts so that models can be compared, and gives \
        each test a verdict in a plain sentence.</p>
        <p>After the Tail Regression Predictor or a forecaster it needs no settings. For forecasts from another source, \
        choose the columns and give the level. Test on periods that the model was not fitted to: on its \
        own training data, any model looks good, and the node warns of such rows.</p>
        <p>In a workflow that runs every day, branch on the flow variable <b>backtest_anytime_alarm</b>, \
        which stays valid however often it is read. backtest_alarm is for a single reading; \
        backtest_traffic_light, backtest_verdict and the counts and p-values come with it, and for daily \
        forecasts at 99% Basel's backtest_multiplier, backtest_desk_limit and backtest_exception_dates. To rank \
        models, or for rows that are no series in time, use the Tail Regression Scorer.</p>\
        """,
        List.of(
            Port.table(
                "Forecasts",
                "A row for each period, with the actual value and the forecasts made for it.")),
        List.of(
            Port.table(
                "Tests and scores",
                "A row for each test and score, with its verdict. A small p-value speaks against the forecasts; a lower score is better."),
            Port.image()),
        "The actual values and the forecasts over time, with the exceedances marked, and the verdicts. Click an exceedance to select its row in other views.",
        "VaR, value at risk, CVaR, expected shortfall, Kupiec, Christoffersen, Basel, FRTB, traffic light, scorer, validation");
  }

  @Override
  public TailNodeModel<BacktestSettings> createNodeModel() {
    return new ComparingNodeModel(this) {
      @Override
      BacktestPlan planFor(Schema schema) {
        return settings().backtest().plan(schema);
      }

      @Override
      Schema outputOf(BacktestPlan plan) {
        return plan.testsSchema();
      }

      @Override
      Map<String, Object> placeholders(BacktestPlan plan) {
        return BacktestResult.placeholders(plan);
      }

      @Override
      Outcome compare(Table table, Execution execution) {
        BacktestResult result = settings().backtest().run(table, execution);
        return new Outcome(
            result.tests(), Views.backtest(result), result.messages(), result.variables());
      }
    };
  }
}
