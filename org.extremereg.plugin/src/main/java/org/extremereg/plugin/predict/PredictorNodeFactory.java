package org.extremereg.plugin.predict;

import java.util.List;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.knime.core.node.NodeFactory.NodeType;

/** The Tail Regression Predictor. */
public final class PredictorNodeFactory extends TailNodeFactory<PredictorSettings> {
  @Override
  public NodeInfo info() {
    return new NodeInfo(
        "Tail Regression Predictor",
        NodeType.Predictor,
        "predict",
        "Predicts quantiles, expected shortfalls or extremiles for each row, from any tail model.",
        """
        <p>Appends a column for each measure and level of the model, such as "Quantile 0.95 (cost)". \
        The table needs the model's features and its group column, if it has one, but not the target.</p>
        <p>With a prediction interval or far tail model it also gives the <b>chance</b> that the target lies \
        above or below a value, or each row's own value in a column, such as a promised time. A "Chance \
        above 30 (delay)" of 0.2 says that one in five such cases is later than 30. A <b>Layer</b> \
        such as 10000:30000 adds each row's expected cost between those amounts. A prediction \
        interval model predicts any <b>Levels</b>, without being fitted again.</p>
        <p>Missing cells and new categories are filled in or pooled as the model says. A row that cannot be \
        scored gets missing cells. The column "Prediction note" explains both. Where the \
        lines of different levels cross, a row's predictions are put in order, and a note counts those rows.</p>
        <p>"Training table" repeats a digest of the whole table that the model was fitted to, so that the \
        Tail Regression Scorer and the Tail Risk Backtest can warn if they get that very table. \
        "Outside training range" names the features whose values lie beyond those that the model saw.</p>
        <p>The node can be streamed. A time series model with lagged features needs the whole table first.</p>\
        """,
        List.of(
            Port.model("A model from any of the tail regression learners."),
            Port.table("Data", "The rows to predict. Columns are found by name, in any order.")),
        List.of(
            Port.table(
                "Predictions",
                "The input table, with the same row IDs, and with the predictions, their intervals, any chances and layer, a note and two marks appended.")),
        "",
        "score, apply, forecast, quantile, expected shortfall, extremile, VaR, CVaR, probability, chance, exceedance, layer");
  }

  @Override
  public TailNodeModel<PredictorSettings> createNodeModel() {
    return new PredictorNodeModel(this);
  }
}
