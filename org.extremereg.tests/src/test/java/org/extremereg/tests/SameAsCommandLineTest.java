package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The nodes and the commands are two doors to one analysis, so their results are identical. */
@NeedsKnime
class SameAsCommandLineTest extends InWorkflow {
  private static String data(Example example) {
    return "example:" + example.dataSet().toLowerCase(Locale.ROOT);
  }

  @ParameterizedTest
  @EnumSource
  void learnerAndPredictor(Example example) throws Exception {
    Node data = flow.example(example.dataSet());
    Node learner = example.learner(data);
    Node predictor = flow.add(Kind.PREDICT, learner, data);
    Sheet announced = predictor.announced(0);
    knime.platform().drainErrors();
    predictor.run();

    Command fit = Command.of(knime, example.kind(), example.settings(), data(example)).succeeded();
    fit.assertSameTables(example.kind(), learner);
    assertThat(learner.status().message().lines()).isEqualTo(fit.warnings());
    Snapshot.assertShowsTheSame(learner.view(), fit.file("report.html"));
    Command predicted =
        Command.of(knime, Kind.PREDICT, Map.of(), fit.out().toString(), data(example));
    predicted.succeeded().assertSame("predictions.csv", predictor.table(0));
    assertThat(predictor.status().message().lines()).isEqualTo(predicted.warnings());
    assertThat(predictor.table(0).head(0)).isEqualTo(announced);
    // KNIME logs an error here if a table differs from the spec that was announced for it.
    assertThat(knime.platform().drainErrors()).isEmpty();
  }

  static Stream<Arguments> options() {
    return Stream.of(
        with(Example.QUANTILE, Map.of("inference", "BOOTSTRAP", "replicates", 50, "seed", 7)),
        with(Example.QUANTILE, Map.of("inference", "KERNEL", "confidence", 0.8, "tail", "UPPER")),
        with(Example.QUANTILE, Map.of("weights", "income", "features", List.of("income"))),
        with(Example.SHORTFALL, Map.of("group", "ward", "test", List.of("age", "severity"))),
        with(Example.SHORTFALL, Map.of("cluster", "age", "features", List.of("severity", "ward"))),
        with(Example.SHORTFALL, Map.of("group", "emergency", "reference", "no")),
        with(Example.SHORTFALL, Map.of("estimator", "HUBER", "inference", "NONE")),
        with(Example.SHORTFALL, Map.of("inference", "SCORE", "scoreVariance", "IID")),
        with(Example.SHORTFALL, Map.of("estimator", "JOINT", "specification", "SQRT")),
        with(Example.SHORTFALL, Map.of("estimator", "IROCK", "delta", 0.8, "inference", "NONE")),
        with(Example.TIMESERIES, Map.of("inference", "HAC", "measure", "QUANTILE", "lag", 2)),
        with(Example.TIMESERIES, Map.of("trim", 0.3, "test", List.of("stress"))),
        with(Example.COMPLIER, Map.of("quantileModel", "SPLINE", "inference", "NONE")),
        with(Example.COMPLIER, Map.of("bandwidth", 4000.0, "replicates", 30, "seed", 3)),
        with(
            Example.FARTAIL,
            Map.of("threshold", "0.8", "limit", "30000", "years", "10", "returnPeriods", "5, 50")),
        with(
            Example.LINEAR_EXTREMILE,
            Map.of(
                "logTarget",
                true,
                "inference",
                "BOOTSTRAP",
                "replicates",
                30,
                "test",
                List.of("ward"))),
        with(Example.INTERVAL, Map.of("levels", "0.8, 0.99", "group", "emergency", "seed", 5)),
        with(Example.INTERVAL, Map.of("weights", "severity", "cluster", "age", "folds", 0)),
        with(Example.EXTREMILE, Map.of("bandwidth", 6.0, "at", "10, 20", "cdf", "KERNEL")),
        with(Example.EXTRAPOLATE, Map.of("bandwidth", 10.0, "grid", 5, "k", 80)));
  }

  private static Arguments with(Example example, Map<String, Object> changes) {
    return Arguments.of(example, changes);
  }

  @ParameterizedTest
  @MethodSource
  void options(Example example, Map<String, Object> changes) throws Exception {
    var settings = new HashMap<>(example.settings());
    settings.putAll(changes);
    Node learner = flow.add(example.kind(), flow.example(example.dataSet())).set(settings).run();
    Command.of(knime, example.kind(), settings, data(example))
        .succeeded()
        .assertSameTables(example.kind(), learner);
  }

  @ParameterizedTest
  @EnumSource(names = "COMPLIER", mode = EnumSource.Mode.EXCLUDE)
  void untouchedDialogGivesTheCommandsDefaults(Example example) throws Exception {
    Node learner = flow.add(example.kind(), flow.example(example.dataSet())).run();
    Map<String, Object> target = Map.of("target", example.settings().get("target"));
    Command.of(knime, example.kind(), target, data(example))
        .succeeded()
        .assertSameTables(example.kind(), learner);
  }

  @Test
  void backtest() throws Exception {
    Example.TIMESERIES.build(flow);
    Node backtest = flow.find(Kind.BACKTEST).get(0).run();
    String forecasts = Command.csv(knime, flow.find(Kind.PREDICT).get(0).table(0));

    Command command =
        Command.of(knime, Kind.BACKTEST, Map.of("actual", "growth", "order", "month"), forecasts);

    command.succeeded().assertSame("tests.csv", backtest.table(0));
    assertThat(backtest.variables()).containsKeys("backtest_alarm", "backtest_verdict");
    for (String name : List.of("backtest_alarm", "backtest_rows", "backtest_exceedances")) {
      assertThat(command.file("variables.csv").lines())
          .contains(name + "," + backtest.variables().get(name));
    }
  }
}
