package org.extremereg.plugin.learner;

import java.util.List;
import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.TermOptions;
import org.extremereg.core.quantile.QuantileOptions;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;

/**
 * The settings of the learners that can search for their scale and curves, take a penalty, allow
 * for dependent rows, and test their coefficients.
 */
public abstract class ShapedSettings extends WeightedSettings {
  /** Who sets the penalty. */
  public enum PenaltyChoice {
    @Label("Automatic")
    AUTO,
    NONE,
    VALUE
  }

  @Widget(title = "Log target", description = TermOptions.LOG_TARGET_HELP)
  @Layout(Sections.Main.class)
  public boolean logTarget = TermOptions.DEFAULTS.logTarget();

  @Widget(title = "Dependence", description = DependenceChoice.HELP)
  @ChoicesProvider(Dependence.Offered.class)
  @ValueReference(Dependence.Chosen.class)
  @Layout(Sections.Handling.Columns.class)
  public DependenceChoice dependence = DependenceChoice.AUTO;

  @Widget(title = "Order (time column)", description = DependenceChoice.ORDER_HELP)
  @ChoicesProvider(Choices.TimeColumns.class)
  @Effect(predicate = Dependence.IsAutomatic.class, type = EffectType.SHOW)
  @Layout(Sections.Handling.Columns.class)
  public String order = Choices.NONE;

  @Widget(title = "Test together", description = QuantileOptions.TEST_HELP)
  @ChoicesProvider(Features.Candidates.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Tested")
  @Layout(Sections.Tests.class)
  public String[] test = {};

  @Widget(title = "Hypotheses", description = QuantileOptions.HYPOTHESES_HELP)
  @TextInputWidget(placeholder = "Such as age=severity, or age=1.5")
  @ValueReference(HypothesesHint.Typed.class)
  @Layout(Sections.Tests.class)
  public String hypotheses = "";

  @TextMessage(HypothesesHint.class)
  @Layout(Sections.Tests.class)
  @Nullable Void hypothesesHint;

  @Widget(
      title = "Penalty",
      description =
          """
      Shrinks the coefficients that are not in focus towards zero (the lasso). Automatic does so \
      under the automatic shape, where the tail has too few rows for them, by as much as predicts \
      held-out rows best; it leaves straight lines as they are. Shrunk coefficients have no intervals.\
      """)
  @ValueSwitchWidget
  @ValueReference(Penalised.class)
  @Migration(NoneAsBefore.class)
  @Layout(Sections.Tuning.class)
  public PenaltyChoice penalty = PenaltyChoice.AUTO;

  @Widget(
      title = "Size of the penalty",
      description =
          "Multiplies the sum of the standardised coefficients' sizes, which is added to the mean loss.")
  @Effect(predicate = HasValue.class, type = EffectType.SHOW)
  @Persistor(StoredNumber.PenaltyValue.class)
  @TextInputWidget(patternValidation = TypedNumber.Amount.class)
  @Layout(Sections.Tuning.class)
  public String penaltyValue = "0.01";

  protected ShapedSettings(Levels levels) {
    super(levels);
  }

  @Override
  public FitOptions options() {
    return super.options()
        .withLogTarget(logTarget)
        .withDependence(dependence)
        .withOrder(Dependence.order(dependence, order))
        .withPenalty(
            switch (penalty) {
              case AUTO -> null;
              case NONE -> Penalty.NONE;
              case VALUE -> new Penalty(TypedNumber.amount(penaltyValue, "Size of the penalty"));
            });
  }

  protected final List<String> tested() {
    return Choices.tested(test, hypotheses);
  }

  interface Penalised extends ParameterReference<PenaltyChoice> {}

  /** A workflow from before this setting had no penalty, whatever its shape. */
  static final class NoneAsBefore implements DefaultProvider<PenaltyChoice> {
    @Override
    public PenaltyChoice getDefault() {
      return PenaltyChoice.NONE;
    }
  }

  static final class HasValue implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Penalised.class).isOneOf(PenaltyChoice.VALUE);
    }
  }
}
