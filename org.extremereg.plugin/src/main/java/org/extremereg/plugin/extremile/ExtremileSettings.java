package org.extremereg.plugin.extremile;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.extremile.CdfEstimator;
import org.extremereg.core.extremile.Comparison;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.extremile.ExtremileOptions;
import org.extremereg.plugin.learner.CurveFilter;
import org.extremereg.plugin.learner.CurveSettings;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.Sections;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.message.TextMessage;

/** The settings of the Extremile Regression Learner. */
@LoadDefaultsForAbsentFields
public final class ExtremileSettings extends CurveSettings {
  @TextMessage(CurveFilter.ExtremileSurplus.class)
  @Layout(Sections.Data.Inputs.class)
  @Nullable Void featureHint;

  @TextMessage(LevelsHint.OfExtremiles.class)
  @Layout(Sections.Tails.class)
  @Nullable Void levelsHint;

  @Widget(
      title = "Add quantile curves",
      description =
          "Fits a quantile curve at each level too, to compare with. It has no intervals.")
  @Layout(Sections.Main.class)
  public boolean compareQuantile = false;

  @Widget(
      title = "Add expectile curves",
      description =
          "Fits an expectile curve at each level too, to compare with. It has no intervals.")
  @Layout(Sections.Main.class)
  public boolean compareExpectile = false;

  @Widget(title = "Ranks within a window", description = ExtremileOptions.CDF_HELP)
  @ValueSwitchWidget
  @Layout(Sections.Tuning.class)
  public CdfEstimator cdf = CdfEstimator.LOCAL_LINEAR;

  ExtremileSettings() {
    super(ExtremileLearner.withDefaults().defaultLevels());
  }

  @Override
  public ExtremileLearner learner() {
    List<Comparison> comparisons = new ArrayList<>();
    if (compareQuantile) {
      comparisons.add(Comparison.QUANTILE);
    }
    if (compareExpectile) {
      comparisons.add(Comparison.EXPECTILE);
    }
    ExtremileLearner learner =
        ExtremileLearner.withDefaults()
            .withGrid(curveGrid())
            .withIntervalFormula(intervalFormula)
            .withCdf(cdf)
            .withComparisons(comparisons);
    return bandwidth() == 0 ? learner : learner.withBandwidth(bandwidth());
  }
}
