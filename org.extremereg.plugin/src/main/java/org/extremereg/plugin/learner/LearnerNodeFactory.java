package org.extremereg.plugin.learner;

import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.knime.core.node.NodeFactory.NodeType;

/** A learner's factory. Its ports follow from its method. */
public abstract class LearnerNodeFactory<S extends LearnerSettings> extends TailNodeFactory<S> {
  /** A coefficient is easily taken for an effect on the population. */
  protected static final String SIMILAR_CASES =
      """
      <p>A coefficient compares similar cases. For what a treatment does to the tail of the whole \
      population, which may be far more or less, use Tail Effect Analysis.</p>\
      """;

  @Override
  public final TailNodeModel<S> createNodeModel() {
    return new LearnerNodeModel<>(this, false);
  }

  @Override
  protected final TailNodeModel<S> createWithOptionalPort() {
    return new LearnerNodeModel<>(this, true);
  }

  /** The description of a learner with the given texts. */
  protected static NodeInfo describe(
      Method method, String name, String summary, String details, String keywords) {
    Port data =
        Port.table(
            "Data",
            "The target and the features. Number, boolean, string and date columns can be used; others are ignored.");
    Port model =
        Port.model("The fitted model, for the Tail Regression Predictor and the view nodes.");
    return new NodeInfo(
        name,
        NodeType.Learner,
        Words.option(method),
        summary,
        details,
        List.of(data),
        Stream.concat(
                Stream.of(model),
                LearnerNodeModel.tables(method, method == Method.TIMESERIES).stream()
                    .map(LearnerNodeFactory::port))
            .toList(),
        "The result in plain words, with its charts, tables and warnings. Click a dot to select its row in other views.",
        keywords);
  }

  private static Port port(ResultTable table) {
    return switch (table) {
      case COEFFICIENTS ->
          Port.table(
              "Coefficients",
              """
              A row for each measure, level and variable. Coeff. is how far the measure moves when \
              the variable rises by one and the others stay the same; with a log target or in a \
              far tail model, how far its logarithm moves. If the interval from Lower \
              bound to Upper bound leaves out zero, chance alone is an unlikely explanation.\
              """);
      case IMPORTANCE ->
          Port.table(
              "Importance",
              """
              A row for each feature, the most important for the tails first. An importance is the \
              share by which the held-out loss grows when the feature is shuffled.\
              """);
      case CURVE ->
          Port.table(
              "Curve",
              """
              A row for each measure, level and point: the estimate at those feature values, with \
              its standard error, its interval and the bandwidth used. Where the data allow no \
              estimate the cells are missing, and the node's warning says why.\
              """);
      case SUMMARY ->
          Port.table(
              "Summary",
              "The rows used, skipped and in the tail, and every choice that was made automatically. The last column has the numeric values as numbers.");
      case TESTS ->
          Port.table(
              "Tests",
              "A row for each test, with its statistic, its p-value and a verdict in a plain sentence. The self-check's rows say how the model did on rows that it was not fitted to.");
      case FAN ->
          Port.optionalTable(
              "Fan",
              "A row for each horizon, measure and level: the forecast from the latest row, with its period and its confidence interval. Empty unless horizons are set.");
      case STABILITY ->
          Port.table(
              "Stability in k",
              """
              The estimates for a range of k, the number of extreme rows used, with the chosen k \
              marked. Trust the result if it changes little around the chosen k.\
              """);
    };
  }
}
