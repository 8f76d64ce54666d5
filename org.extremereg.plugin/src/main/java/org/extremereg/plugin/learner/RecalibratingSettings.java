package org.extremereg.plugin.learner;

import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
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
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

/**
 * The settings of the learners that take a penalty, and whose self-check can recalibrate the model.
 */
public abstract class RecalibratingSettings extends ShapedSettings {
  /** Who sets the penalty. */
  public enum PenaltyChoice {
    @Label("Automatic")
    AUTO,
    NONE,
    VALUE
  }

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

  @Widget(title = "Recalibrate", description = SharedOptions.RECALIBRATE_HELP)
  @Layout(Sections.Checking.class)
  public boolean recalibrate = false;

  protected RecalibratingSettings(Levels levels) {
    super(levels);
  }

  @Override
  public final FitOptions options() {
    return super.options()
        .withRecalibrate(recalibrate)
        .withPenalty(
            switch (penalty) {
              case AUTO -> null;
              case NONE -> Penalty.NONE;
              case VALUE -> new Penalty(TypedNumber.amount(penaltyValue, "Size of the penalty"));
            });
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
