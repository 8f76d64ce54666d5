<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<!-- Saved workflows name the classes below: never rename or move one. -->
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category path="/analytics" level-id="extremereg" name="Tail Regression"
        description="Quantile, expected shortfall and extremile regression"
        icon="org/extremereg/plugin/icons/shortfall.png"/>
  </extension>

  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.quantile.QuantileLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.interval.IntervalLearnerNodeFactory"
        after="org.extremereg.plugin.quantile.QuantileLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.shortfall.ShortfallLearnerNodeFactory"
        after="org.extremereg.plugin.interval.IntervalLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.fartail.FarTailLearnerNodeFactory"
        after="org.extremereg.plugin.shortfall.ShortfallLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.timeseries.TimeSeriesLearnerNodeFactory"
        after="org.extremereg.plugin.fartail.FarTailLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.effect.EffectNodeFactory"
        after="org.extremereg.plugin.timeseries.TimeSeriesLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.complier.ComplierLearnerNodeFactory"
        after="org.extremereg.plugin.effect.EffectNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.linearextremile.LinearExtremileLearnerNodeFactory"
        after="org.extremereg.plugin.complier.ComplierLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.extremile.ExtremileLearnerNodeFactory"
        after="org.extremereg.plugin.linearextremile.LinearExtremileLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.extrapolate.ExtremeTailLearnerNodeFactory"
        after="org.extremereg.plugin.extremile.ExtremileLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.predict.PredictorNodeFactory"
        after="org.extremereg.plugin.extrapolate.ExtremeTailLearnerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.backtest.ScorerNodeFactory"
        after="org.extremereg.plugin.predict.PredictorNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.forecast.ForecasterNodeFactory"
        after="org.extremereg.plugin.backtest.ScorerNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.portfolio.PortfolioNodeFactory"
        after="org.extremereg.plugin.forecast.ForecasterNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.backtest.BacktestNodeFactory"
        after="org.extremereg.plugin.portfolio.PortfolioNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.view.CurveViewNodeFactory"
        after="org.extremereg.plugin.backtest.BacktestNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.view.CoefficientViewNodeFactory"
        after="org.extremereg.plugin.view.CurveViewNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.pmml.PmmlNodeFactory"
        after="org.extremereg.plugin.view.CoefficientViewNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.reader.ReaderNodeFactory"
        after="org.extremereg.plugin.pmml.PmmlNodeFactory"/>
    <node category-path="/analytics/extremereg"
        factory-class="org.extremereg.plugin.example.ExampleDataNodeFactory"
        after="org.extremereg.plugin.reader.ReaderNodeFactory"/>
  </extension>

  <extension point="org.knime.core.PortType">
    <portType name="Tail Regression Model" color="#d55e00" hidden="false"
        objectClass="org.extremereg.plugin.port.ModelPortObject"
        objectSerializer="org.extremereg.plugin.port.ModelPortObject$Serializer"
        specClass="org.extremereg.plugin.port.ModelPortSpec"
        specSerializer="org.extremereg.plugin.port.ModelPortSpec$Serializer"/>
  </extension>
</plugin>
