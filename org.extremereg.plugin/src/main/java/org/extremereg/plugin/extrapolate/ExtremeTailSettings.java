package org.extremereg.plugin.extrapolate;

import java.util.List;
import org.extremereg.core.extremile.ExtremeTailLearner;
import org.extremereg.core.extremile.ExtremeTailOptions;
import org.extremereg.core.extremile.TailLaw;
import org.extremereg.plugin.learner.CurveFilter;
import org.extremereg.plugin.learner.CurveSettings;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.EnumChoice;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the Extreme Tail Learner. */
@LoadDefaultsForAbsentFields
public final class ExtremeTailSettings extends CurveSettings {
  @TextMessage(CurveFilter.ExtremeTailSurplus.class)
  @Layout(Sections.Data.Inputs.class)
  @Nullable Void featureHint;

  @TextMessage(LevelsHint.OfRareCases.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(title = "Extreme rows, k", description = ExtremeTailOptions.K_HELP)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Count.class)
  @Persistor(StoredNumber.K.class)
  @Layout(Sections.Tuning.class)
  public String k = "";

  @Widget(title = "Tail law", description = ExtremeTailOptions.TAIL_LAW_HELP)
  @ChoicesProvider(Laws.class)
  @Migration(PowerAsBefore.class)
  @Layout(Sections.Tuning.class)
  public TailLaw tailLaw = ExtremeTailOptions.DEFAULTS.tailLaw();

  ExtremeTailSettings() {
    super(ExtremeTailLearner.withDefaults().defaultLevels());
  }

  @Override
  public ExtremeTailLearner learner() {
    ExtremeTailLearner learner =
        ExtremeTailLearner.withDefaults()
            .withGrid(curveGrid())
            .withIntervalFormula(intervalFormula)
            .withTailLaw(tailLaw);
    learner = bandwidth() == 0 ? learner : learner.withBandwidth(bandwidth());
    int extremeRows = TypedNumber.count(k, "Extreme rows");
    return extremeRows == 0 ? learner : learner.withK(extremeRows);
  }

  /** A workflow from before this setting fitted the power law, and keeps its model. */
  static final class PowerAsBefore implements DefaultProvider<TailLaw> {
    @Override
    public TailLaw getDefault() {
      return TailLaw.POWER;
    }
  }

  static final class Laws implements EnumChoicesProvider<TailLaw> {
    @Override
    public List<EnumChoice<TailLaw>> computeState(NodeParametersInput input) {
      return List.of(
          new EnumChoice<>(TailLaw.AUTO, "Automatic (recommended)"),
          new EnumChoice<>(TailLaw.POWER, "Power law, as first published"),
          new EnumChoice<>(TailLaw.SHIFTED, "Shifted (generalized Pareto)"));
    }
  }
}
