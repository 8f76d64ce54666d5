package org.extremereg.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.complier.KernelOrder;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.extremile.CdfEstimator;
import org.extremereg.core.extremile.Comparison;
import org.extremereg.core.extremile.CurveGrid;
import org.extremereg.core.extremile.ExtremeTailLearner;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.extremile.TailLaw;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.linearextremile.LinearExtremileLearner;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.shortfall.QuantileModel;
import org.extremereg.core.shortfall.ScoreVariance;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.shortfall.ShortfallSetting;
import org.extremereg.core.shortfall.Specification;
import org.extremereg.core.timeseries.TimeSeriesInference;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.core.timeseries.TimeSeriesMeasure;
import org.extremereg.plugin.complier.ComplierSettings;
import org.extremereg.plugin.extrapolate.ExtremeTailSettings;
import org.extremereg.plugin.extremile.ExtremileSettings;
import org.extremereg.plugin.fartail.FarTailSettings;
import org.extremereg.plugin.learner.LearnerSettings;
import org.extremereg.plugin.learner.LevelSettings;
import org.extremereg.plugin.learner.ShapedSettings;
import org.extremereg.plugin.linearextremile.LinearExtremileSettings;
import org.extremereg.plugin.quantile.QuantileSettings;
import org.extremereg.plugin.shortfall.ShortfallSettings;
import org.extremereg.plugin.timeseries.TimeSeriesSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.node.parameters.Widget;

class LearnerSettingsTest {
  @Test
  void untouchedNodesAreCoresDefaultLearners() throws Exception {
    ComplierSettings complier = Nodes.defaults(ComplierSettings.class);
    complier.treatment = "trained";
    complier.instrument = "offered";
    assertSame(Nodes.defaults(QuantileSettings.class), QuantileLearner.withDefaults());
    assertSame(Nodes.defaults(ShortfallSettings.class), ShortfallLearner.withDefaults());
    assertSame(Nodes.defaults(TimeSeriesSettings.class), TimeSeriesLearner.withDefaults());
    assertSame(Nodes.defaults(FarTailSettings.class), FarTailLearner.withDefaults());
    assertSame(
        Nodes.defaults(LinearExtremileSettings.class), LinearExtremileLearner.withDefaults());
    assertSame(complier, ComplierLearner.withDefaults("trained", "offered"));
    assertSame(Nodes.defaults(ExtremileSettings.class), ExtremileLearner.withDefaults());
    assertSame(Nodes.defaults(ExtremeTailSettings.class), ExtremeTailLearner.withDefaults());
  }

  @ParameterizedTest
  @CsvSource({
    "WEIGHTS_AND_CLUSTERS, weights counts cluster",
    "TERMS, focus smooth df log square interact baseline",
    "LOG_TARGET, logTarget",
    "AUTOMATIC_SHAPE, shape",
    "PENALTY, penalty penaltyValue",
    "RECALIBRATION, recalibrate",
    "OPEN_CASES, limit limitColumn censored",
    "DEPENDENCE, dependence"
  })
  void aDialogOffersExactlyWhatItsLearnerCanDo(Capability capability, String keys)
      throws Exception {
    List<Method> seen = new ArrayList<>();
    for (Class<?> factory : Nodes.factories()) {
      if (Nodes.defaults(Nodes.settingsOf(factory)) instanceof LearnerSettings node) {
        seen.add(node.learner().method());
        List<String> offered =
            Stream.of(node.getClass().getFields())
                .filter(field -> field.isAnnotationPresent(Widget.class))
                .map(Field::getName)
                .toList();
        // Trees have no straight lines to choose instead.
        boolean choice =
            capability != Capability.AUTOMATIC_SHAPE || node.learner().method().isLinear();
        for (String key : List.of(keys.split(" ", -1))) {
          assertThat(offered.contains(key))
              .as("%s offers %s", factory.getSimpleName(), key)
              .isEqualTo(choice && node.learner().capabilities().has(capability));
        }
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(Method.values());
  }

  @Test
  void theSharedSettingsReachTheModel() throws Exception {
    QuantileSettings node = Nodes.defaults(QuantileSettings.class);
    node.target = "cost";
    node.group = "emergency";
    node.levels = "90%, 0.2";
    node.tail = TailChoice.LOWER;
    node.weights = "severity";
    node.cluster = "ward";
    node.nominal = new String[] {"age"};
    node.confidence = "0.8";
    node.missing = MissingValues.FAIL;
    node.seed = 7;
    node.inference = QuantileInference.NONE;

    TailModel model =
        new Analysis(node.learner(), node.options())
            .fit(ExampleData.STAYS.table(), Execution.sequential());

    assertThat(model.spec().group()).isEqualTo("emergency");
    assertThat(model.spec().levels())
        .containsExactly(new TailLevel(0.2, Tail.LOWER), new TailLevel(0.9, Tail.LOWER));
    assertThat(model.spec().features()).containsExactly(ColumnSpec.text("age"));
    assertThat(model.spec().confidence()).isEqualTo(0.8);
    assertThat(model.settings())
        .containsAllEntriesOf(
            Map.of("weights", "severity", "cluster", "ward", "missing", "fail", "seed", "7"));
  }

  @Test
  void valuesThatAFlowVariableCanSetAreChecked() throws Exception {
    assertRefused(node -> node.levels = "95", "Did you mean 0.95?");
    assertRefused(node -> node.levels = null, "No level");
    assertRefused(node -> node.confidence = "1", "confidence level");
    assertRefused(node -> node.replicates = 0, "replicates");
    assertRefused(node -> node.threads = "-1", "threads");
  }

  @Test
  void aNewNodeHasCoresDefaultOptions() throws Exception {
    QuantileSettings node = Nodes.defaults(QuantileSettings.class);
    node.target = "cost";
    assertThat(node.options().values())
        .usingRecursiveComparison()
        .ignoringFields("levels")
        .isEqualTo(FitOptions.of("cost").values());
  }

  @Test
  void theSizeOfThePenaltyCountsOnlyWhileItIsShown() throws Exception {
    QuantileSettings node = Nodes.defaults(QuantileSettings.class);
    node.penaltyValue = "0.03";
    node.focus = new String[] {"age"};
    assertThat(node.options().values().focus()).containsExactly("age");
    assertThat(node.options().values().penalty()).isNull();
    node.penalty = ShapedSettings.PenaltyChoice.NONE;
    assertThat(node.options().values().penalty()).isEqualTo(Penalty.NONE);
    node.penalty = ShapedSettings.PenaltyChoice.VALUE;
    assertThat(node.options().values().penalty()).isEqualTo(new Penalty(0.03));
    node.penaltyValue = "-1";
    assertThatThrownBy(node::check)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Penalty");
  }

  @Test
  void aHiddenLimitOrOrderHasNoEffect() throws Exception {
    ShortfallSettings node = Nodes.defaults(ShortfallSettings.class);
    node.limit = "-2.5";
    node.censored = "open";
    node.order = "day";

    assertThat(node.options().values().censoring()).isEqualTo(new Censoring(-2.5, null, "open"));
    assertThat(node.options().values().order()).isEqualTo("day");

    node.limitColumn = "cap";
    node.dependence = DependenceChoice.NONE;
    assertThat(node.options().values().censoring()).isEqualTo(new Censoring(null, "cap", "open"));
    assertThat(node.options().values().dependence()).isEqualTo(DependenceChoice.NONE);
    assertThat(node.options().values().order()).isNull();
  }

  @Test
  void quantile() throws Exception {
    QuantileSettings node = Nodes.defaults(QuantileSettings.class);
    node.inference = QuantileInference.BOOTSTRAP;
    node.replicates = 77;
    node.test = new String[] {"age", "ward"};
    assertSame(
        node,
        QuantileLearner.withDefaults()
            .withInference(QuantileInference.BOOTSTRAP)
            .withReplicates(77)
            .withTest(List.of("age", "ward")));
  }

  @ParameterizedTest
  @EnumSource(ShortfallEstimator.class)
  void shortfallPassesOnJustTheSettingsThatTheEstimatorUses(ShortfallEstimator estimator)
      throws Exception {
    ShortfallSettings node = Nodes.defaults(ShortfallSettings.class);
    node.target = "cost";
    node.estimator = estimator;
    node.quantileModel = QuantileModel.SPLINE;
    node.quantileFeatures = new String[] {"age"};
    node.shortfallFeatures = new String[] {"ward"};
    node.specification = Specification.SQRT;
    node.delta = 0.3;
    node.bins = "4";
    node.grid = "50";

    ShortfallLearner learner = node.learner();

    assertThat(
            new Analysis(learner, node.options())
                .plan(ExampleData.STAYS.table().schema())
                .spec()
                .target())
        .isEqualTo("cost");
    assertThat(learner.estimator()).isEqualTo(estimator);
    assertThat(learner.quantileModel() == QuantileModel.SPLINE)
        .isEqualTo(estimator.uses(ShortfallSetting.QUANTILE_MODEL));
    assertThat(
            List.of("age").equals(learner.quantileFeatures())
                && List.of("ward").equals(learner.shortfallFeatures()))
        .isEqualTo(estimator.uses(ShortfallSetting.SEPARATE_FEATURES));
    assertThat(learner.specification() == Specification.SQRT)
        .isEqualTo(estimator.uses(ShortfallSetting.SPECIFICATION));
    assertThat(learner.delta() == 0.3).isEqualTo(estimator.uses(ShortfallSetting.DELTA));
    assertThat(learner.bins() == 4).isEqualTo(estimator.uses(ShortfallSetting.BINS));
    assertThat(learner.grid() == 50).isEqualTo(estimator.uses(ShortfallSetting.GRID));
  }

  @Test
  void shortfallInference() throws Exception {
    ShortfallSettings node = Nodes.defaults(ShortfallSettings.class);
    node.inference = ShortfallInference.SCORE;
    node.scoreVariance = ScoreVariance.IID;
    node.test = new String[] {"age"};
    node.group = "emergency";
    node.reference = "no";
    assertSame(
        node,
        ShortfallLearner.withDefaults()
            .withInference(ShortfallInference.SCORE)
            .withScoreVariance(ScoreVariance.IID)
            .withTest(List.of("age"))
            .withReference("no"));
  }

  @Test
  void timeSeries() throws Exception {
    TimeSeriesSettings node = Nodes.defaults(TimeSeriesSettings.class);
    node.order = "month";
    node.lag = 2;
    node.measure = TimeSeriesMeasure.QUANTILE;
    node.trim = "0.2";
    node.replicates = 77;
    TimeSeriesLearner shared =
        TimeSeriesLearner.withDefaults()
            .withOrder("month")
            .withLag(2)
            .withMeasure(TimeSeriesMeasure.QUANTILE);
    assertSame(node, shared.withTrim(0.2));
    node.inference = TimeSeriesInference.BLOCK_BOOTSTRAP;
    TimeSeriesLearner bootstrap =
        shared.withInference(TimeSeriesInference.BLOCK_BOOTSTRAP).withReplicates(77);
    assertSame(node, bootstrap);
    node.measure = TimeSeriesMeasure.BOTH;
    assertSame(node, bootstrap.withMeasure(TimeSeriesMeasure.BOTH).withTrim(0.2));
  }

  @Test
  void horizonsBringTheFansLevelsAndSettings() throws Exception {
    TimeSeriesSettings node = Nodes.defaults(TimeSeriesSettings.class);
    node.average = true;
    node.below = "0";
    assertSame(node, TimeSeriesLearner.withDefaults());
    node.horizons = "1-3";
    assertSame(
        node,
        TimeSeriesLearner.withDefaults()
            .withHorizons(List.of(1, 2, 3))
            .withAverage(true)
            .withBelow(0.0));
    node.levels = "0.1, 0.9";
    assertThat(node.options().values().levels()).isEqualTo(Levels.of(0.1, 0.9));
  }

  @Test
  void theTargetsOwnPastJoinsTheFeatures() throws Exception {
    Schema schema = ExampleData.ECONOMY.table().schema();
    TimeSeriesSettings node = Nodes.defaults(TimeSeriesSettings.class);
    node.target = "growth";
    node.order = "month";
    node.lagTarget = true;
    assertThatThrownBy(() -> new Analysis(node.learner(), node.options()).plan(schema))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Set the lag");
    node.lag = 1;
    assertThat(new Analysis(node.learner(), node.options()).plan(schema).spec().featureNames())
        .containsExactly("stress", "growth");
  }

  @Test
  void complier() throws Exception {
    ComplierSettings node = Nodes.defaults(ComplierSettings.class);
    node.treatment = "trained";
    node.instrument = "offered";
    node.randomised = true;
    node.treated = "1";
    node.kernelOrder = KernelOrder.FOURTH;
    node.bandwidth = "500";
    node.replicates = 77;
    node.weightFeatures = new String[] {"age"};
    ComplierLearner shared =
        ComplierLearner.withDefaults("trained", "offered")
            .withRandomised(true)
            .withTreatedValue("1")
            .withKernelOrder(KernelOrder.FOURTH)
            .withBandwidth(500.0)
            .withReplicates(77);
    assertSame(node, shared);
    node.weightsFrom = ComplierSettings.WeightsFrom.CHOSEN;
    assertSame(node, shared.withWeightFeatures(List.of("age")));
    node.weightsFrom = ComplierSettings.WeightsFrom.NONE;
    assertSame(node, shared.withWeightFeatures(List.of()));
  }

  @Test
  void extremile() throws Exception {
    ExtremileSettings node = Nodes.defaults(ExtremileSettings.class);
    node.bandwidth = "3";
    node.at = "20, 30";
    node.cdf = CdfEstimator.KERNEL;
    node.compareExpectile = true;
    assertSame(
        node,
        ExtremileLearner.withDefaults()
            .withBandwidth(3)
            .withGrid(CurveGrid.at(20, 30))
            .withCdf(CdfEstimator.KERNEL)
            .withComparisons(List.of(Comparison.EXPECTILE)));
    node.grid = "10";
    assertThatThrownBy(node::check).isInstanceOf(InputException.class).hasMessageContaining("Both");
  }

  @Test
  void farTail() throws Exception {
    FarTailSettings node = Nodes.defaults(FarTailSettings.class);
    node.threshold = "90%";
    node.limit = "15000";
    node.returnPeriods = "10, 200";
    node.deductible = "500";
    node.events = Events.STORMS;
    node.year = "2030";
    node.layer = "1e4 : 30000";
    node.above = "9000";
    node.below = "-3";
    FarTailLearner shared =
        FarTailLearner.withDefaults()
            .withThreshold(0.9)
            .withReturnPeriods(List.of(10.0, 200.0))
            .withEvents(Events.STORMS)
            .withYear(2030);
    FarTailLearner upper = shared.withLayer(new Layer(10000, 30000)).withAbove(9000.0);
    assertSame(node, upper.withBelow(-3.0).withLimit(15000.0).withDeductible(500.0));

    node.limitColumn = "cap";
    node.deductibleColumn = "excess";
    node.years = "7.5";
    node.tail = TailChoice.UPPER;
    assertSame(node, upper.withLimitColumn("cap").withDeductibleColumn("excess").withYears(7.5));
    node.tail = TailChoice.LOWER;
    assertSame(
        node,
        shared
            .withBelow(-3.0)
            .withLimitColumn("cap")
            .withDeductibleColumn("excess")
            .withYears(7.5));

    node.order = "day";
    node.dependence = DependenceChoice.NONE;
    assertThat(node.options().values().order()).isEqualTo("day");

    node.years = "seven";
    assertThatThrownBy(node::check)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"Years\"");
  }

  @Test
  void extremeTail() throws Exception {
    ExtremeTailSettings node = Nodes.defaults(ExtremeTailSettings.class);
    node.bandwidth = "3";
    node.k = "120";
    node.tailLaw = TailLaw.POWER;
    node.grid = "10";
    assertSame(
        node,
        ExtremeTailLearner.withDefaults()
            .withBandwidth(3)
            .withK(120)
            .withTailLaw(TailLaw.POWER)
            .withGrid(CurveGrid.of(10)));
  }

  private static void assertSame(LevelSettings node, Learner expected) {
    assertThat(node.learner()).usingRecursiveComparison().isEqualTo(expected);
    assertThat(node.options().values().levels()).isEqualTo(expected.defaultLevels());
  }

  private static void assertRefused(Consumer<QuantileSettings> change, String message)
      throws Exception {
    QuantileSettings node = Nodes.defaults(QuantileSettings.class);
    change.accept(node);
    assertThatThrownBy(node::check)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
