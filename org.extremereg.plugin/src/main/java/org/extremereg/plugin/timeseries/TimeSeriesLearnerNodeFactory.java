package org.extremereg.plugin.timeseries;

import org.extremereg.core.model.Method;
import org.extremereg.plugin.learner.LearnerNodeFactory;
import org.extremereg.plugin.node.NodeInfo;

/** The Time Series Tail Regression Learner. */
public final class TimeSeriesLearnerNodeFactory extends LearnerNodeFactory<TimeSeriesSettings> {
  @Override
  public NodeInfo info() {
    return describe(
        Method.TIMESERIES,
        "Time Series Tail Regression Learner",
        "Finds how the features move the tail of a time series, and forecasts a fan of horizons, with intervals that allow for autocorrelation.",
        """
        <p>Use this node when the rows follow one another in time, as monthly growth or daily returns \
        do. One period's surprise then tends to carry into the next, and the intervals of the other \
        learners are far too narrow. This node fits the quantile and the expected shortfall, in either \
        tail, with intervals that allow for it.</p>
        <p>Choose the target and the time column. Set a lag to forecast: with a lag of 1, a coefficient \
        of -1.5 at level 0.1 says that one more unit of that feature now lowers the next period's \
        1-in-10 outcome by 1.5. The Tail Regression Predictor then gives the fitted path and the next \
        period's forecast, and the Tail Risk Backtest checks them.</p>
        <p>For a <b>fan chart</b>, give <b>Horizons</b> such as 1-8. Each is forecast from the latest \
        row, and <b>Below</b> adds the chance of falling under a value, such as 0 for a contraction. The \
        view draws the fan. To get it as a table, add the output port Fan with the plus sign on the node.</p>\
        """,
        "growth at risk, VaR, CVaR, expected shortfall, longrise, forecast, fan chart, horizon, recession, autocorrelation, self-normalized, HAC");
  }
}
