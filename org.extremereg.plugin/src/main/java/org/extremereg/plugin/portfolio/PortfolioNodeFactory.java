package org.extremereg.plugin.portfolio;

import java.util.List;
import org.extremereg.core.portfolio.PortfolioOptions;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;

/** The Portfolio Risk Forecaster. */
public final class PortfolioNodeFactory extends TailNodeFactory<PortfolioSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Portfolio Risk Forecaster",
        NodeType.Predictor,
        "portfolio",
        "Forecasts a book's value at risk and expected shortfall in money, and says which positions they come from.",
        """
        <p>Use this node for the market risk of several positions together. Connect past prices and \
        today's holdings, and execute. It values today's book on every past day, forecasts that \
        profit and loss from the earlier days alone, and then forecasts the period after the last. A \
        holding without prices stops the node.</p>
        <p>Open the view first. It gives the next <b>value at risk</b> and <b>expected shortfall</b>, and \
        each position's <b>contribution</b>. The contributions add up to the book's figure, and a hedge \
        has a negative one. Below are the gain from diversification, the <b>stressed</b> shortfall of \
        the worst 250 periods, and the backtest. Name a <b>Market</b> to add the book's loss on that \
        index's worst days.</p>
        <p>In a scheduled workflow, report the flow variables <b>forecast_var</b> and \
        <b>forecast_es</b>, branch on <b>forecast_alarm</b>, and send forecast_verdict as the message. \
        For one series, or several that are each judged alone, use the Tail Risk Forecaster.</p>\
        """,
        List.of(
            Port.table("Prices", PortfolioOptions.PRICES_HELP),
            Port.table("Holdings", PortfolioOptions.HOLDINGS_HELP)),
        List.of(
            Port.table(
                "Forecasts",
                "A row for each period, with the profit and loss of today's book and the forecasts that were made for it, and a last row for the next period. The columns VaR and ES give losses as positive numbers."),
            Port.table(
                "Positions",
                "A row for each position and level, the largest contribution first: its value, its shortfall if held alone, and its part in the book's shortfall and value at risk."),
            Port.table("Tests", "The backtest of today's book, with a verdict for each test."),
            Port.table(
                "Summary",
                "The book's value, the next period's figures, the gain from diversification, the stressed shortfall and the traffic light.")),
        "The book's next risk in words, the positions' contributions, the past forecasts with their exceedances, and the backtest.",
        "portfolio, trading book, holdings, positions, VaR, value at risk, expected shortfall, CVaR, component VaR, risk contribution, diversification, stressed ES, market risk, Basel, FRTB");
  }

  @Override
  public TailNodeModel<PortfolioSettings> createNodeModel() {
    return new PortfolioNodeModel(this);
  }
}
