package org.extremereg.plugin.portfolio;

import java.util.List;
import java.util.Objects;
import org.extremereg.core.forecast.ForecastInput;
import org.extremereg.core.portfolio.PortfolioForecaster;
import org.extremereg.core.portfolio.PortfolioOptions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.plugin.forecast.RiskSettings;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Labels;
import org.extremereg.plugin.node.TypedNumber;
import org.extremereg.plugin.table.Specs;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the Portfolio Risk Forecaster. */
@LoadDefaultsForAbsentFields
public final class PortfolioSettings extends RiskSettings {
  @Widget(title = "Value (the holdings in money)", description = PortfolioOptions.VALUE_HELP)
  @ChoicesProvider(Amounts.class)
  @ValueReference(Value.class)
  @Layout(Data.class)
  public String value = Choices.AUTO;

  @Widget(title = "Quantity (the holdings in units)", description = PortfolioOptions.QUANTITY_HELP)
  @ChoicesProvider(Amounts.class)
  @Effect(predicate = HasNoValue.class, type = EffectType.SHOW)
  @Layout(Data.class)
  public String quantity = Choices.AUTO;

  @Widget(title = "Order (time column)", description = PortfolioOptions.ORDER_HELP)
  @ChoicesProvider(Choices.TimeColumns.class)
  @Layout(Data.class)
  public String order = Choices.NONE;

  @Widget(title = "Input (jumps in the prices)", description = PortfolioOptions.INPUT_HELP)
  @ChoicesProvider(Inputs.class)
  @Layout(Data.class)
  public ForecastInput input = ForecastInput.AUTO;

  /** Typed, since among long prices it is a cell, which no column's domain need list. */
  @Widget(title = "Market (an index among the prices)", description = PortfolioOptions.MARKET_HELP)
  @TextInputWidget(placeholder = "None")
  @Layout(Risk.class)
  public String market = "";

  @Widget(
      title = "Price (with a row for each position and date)",
      description = PortfolioOptions.PRICE_HELP)
  @ChoicesProvider(Choices.NumericOrAuto.class)
  @Layout(More.class)
  public String price = Choices.AUTO;

  /** A setting that the dialog hides keeps its value, but has no effect. */
  PortfolioForecaster forecaster() {
    String money = Choices.chosen(value);
    return PortfolioForecaster.of()
        .withValue(money)
        .withQuantity(money == null ? Choices.chosen(quantity) : null)
        .withPrice(Choices.chosen(price))
        .withMarket(Choices.chosen(Objects.toString(market, "").strip()))
        .withOrder(Choices.chosen(order))
        .withInput(input)
        .withLevels(chosenLevels())
        .withHorizon(horizon)
        .withMissingValueCodes(Objects.toString(missingValueCodes, ""))
        .withSeed(seed);
  }

  @Override
  public void check() {
    forecaster();
    Execution.of(TypedNumber.threads(threads), Monitor.NONE);
  }

  interface Value extends ParameterReference<String> {}

  static final class HasNoValue implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(Value.class).isEqualTo(Choices.AUTO);
    }
  }

  static final class Amounts implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return Choices.after(
          Choices.AUTO,
          input.getInPortSpec(PortfolioNodeModel.HOLDINGS).stream()
              .flatMap(holdings -> ((DataTableSpec) holdings).stream())
              .filter(Specs::mayHoldNumbers)
              .map(DataColumnSpec::getName));
    }
  }

  static final class Inputs extends Labels<ForecastInput>
      implements EnumChoicesProvider<ForecastInput> {
    Inputs() {
      super(
          PortfolioOptions.INPUTS.toArray(ForecastInput[]::new),
          input ->
              switch (input) {
                case PRICES -> "Every move is true (prices)";
                case UNADJUSTED -> "Jumps are splits or errors (unadjusted)";
                default -> "Automatic";
              });
    }
  }
}
