package org.extremereg.plugin.forecast;

import java.util.List;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;

/** The Tail Risk Forecaster. */
public final class ForecasterNodeFactory extends TailNodeFactory<ForecasterSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Risk Forecaster",
        NodeType.Predictor,
        "forecast",
        "Forecasts the next period's value at risk and expected shortfall from prices, returns or profit and loss.",
        """
        <p>Use this node for market risk. Give it a column of prices, returns or profit and loss, in \
        any row order, and execute. It needs no model: for every period it makes a forecast from the \
        earlier rows alone, and then one for the period after the last.</p>
        <p>Open the view first. It says what the column was taken for, and gives the next period's \
        <b>value at risk</b> (at 99%, the loss that is exceeded in 1 period of 100) and <b>expected \
        shortfall</b> (the average loss in those periods). Below are the past forecasts with their \
        exceedances, the traffic light of the last 250 periods, and a ranking of the methods.</p>
        <p>In a scheduled workflow, report the flow variables <b>forecast_var</b> and \
        <b>forecast_es</b>, branch on <b>forecast_alarm</b>, and send forecast_verdict as the message. \
        The alarm says that the forecasts have understated the risk; it stays valid when it is read \
        every day. For a book of positions, use the Portfolio Risk Forecaster. To learn \
        what drives a series' tail, use the Time Series Tail Regression Learner.</p>\
        """,
        List.of(Port.table("Series", "A row for each period, or for each period and group.")),
        List.of(
            Port.table(
                "Forecasts",
                "The input rows with the forecast that was made for each, and at the end a row for each series' next period. The columns VaR and ES give losses as positive numbers."),
            Port.table("Scores", "The ranking: each method's past forecasts, the best first."),
            Port.table("Tests", "The backtest of the chosen method, with a verdict for each test."),
            Port.table(
                "Summary",
                "What the input was taken for, the unit, the next period's figures and the traffic light.")),
        "The next period's risk in words, the past forecasts with their exceedances, the backtest and the ranking.",
        "VaR, value at risk, expected shortfall, CVaR, market risk, GARCH, EWMA, historical simulation, volatility, Basel, prices, returns");
  }

  @Override
  public TailNodeModel<ForecasterSettings> createNodeModel() {
    return new ForecasterNodeModel(this);
  }
}
