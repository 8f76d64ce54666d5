package org.extremereg.plugin.learner;

import java.util.List;
import org.extremereg.core.data.Levels;
import org.extremereg.core.extremile.CurveGrid;
import org.extremereg.core.extremile.ExtremileOptions;
import org.extremereg.core.extremile.IntervalFormula;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.InputException;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.MissingChoices;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.EnumChoice;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the learners that fit curves. */
public abstract class CurveSettings extends LevelSettings {
  @Widget(
      title = "Features",
      description =
          "The numeric columns along which the curves run: one for extremiles, and a few for the extreme tail. The first guess is the first numeric column that is no ID.")
  @ChoicesProvider(Features.Numeric.class)
  @ValueReference(Features.Filter.class)
  @ValueProvider(CurveFilter.Narrowed.class)
  @Layout(Sections.Data.Inputs.class)
  public ColumnFilter features = Features.all();

  @Widget(
      title = MissingChoices.TITLE,
      description =
          SharedOptions.MISSING_HELP + " Automatic skips them, as curves need every cell.")
  @ChoicesProvider(MissingChoices.WithAutomatic.class)
  @Layout(Sections.Handling.Gaps.class)
  public MissingValues missing = MissingValues.AUTO;

  @Widget(title = "Bandwidth", description = ExtremileOptions.BANDWIDTH_HELP)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Amount.class)
  @Persistor(StoredNumber.Bandwidth.class)
  @Layout(Sections.Tuning.class)
  public String bandwidth = "";

  @Widget(title = "Points to report", description = ExtremileOptions.AT_HELP)
  @TextInputWidget(placeholder = "Evenly spaced")
  @Layout(Sections.Tuning.class)
  public String at = "";

  @Widget(title = "Number of points", description = ExtremileOptions.GRID_HELP)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Count.class)
  @Persistor(StoredNumber.Grid.class)
  @Layout(Sections.Tuning.class)
  public String grid = "";

  @Widget(title = "Interval formula", description = ExtremileOptions.INTERVAL_FORMULA_HELP)
  @ChoicesProvider(Formulas.class)
  @Layout(Sections.Intervals.class)
  public IntervalFormula intervalFormula = IntervalFormula.CORRECTED;

  protected CurveSettings(Levels levels) {
    super(levels);
  }

  @Override
  public FitOptions options() {
    return super.options().withMissing(missing);
  }

  @Override
  protected final ColumnFilter features() {
    return features;
  }

  /** 0 if it is automatic. */
  protected final double bandwidth() {
    return TypedNumber.amount(bandwidth, "Bandwidth");
  }

  protected final CurveGrid curveGrid() {
    int points = TypedNumber.count(grid, "Number of points");
    if (Choices.isBlank(at)) {
      return points == 0 ? CurveGrid.automatic() : CurveGrid.of(points);
    }
    if (points != 0) {
      throw new InputException(
          "Both the points to report and their number are given. Empty one of the two.");
    }
    return CurveGrid.parse(at);
  }

  static final class Formulas implements EnumChoicesProvider<IntervalFormula> {
    @Override
    public List<EnumChoice<IntervalFormula>> computeState(NodeParametersInput input) {
      return List.of(
          new EnumChoice<>(IntervalFormula.CORRECTED, "Corrected (recommended)"),
          new EnumChoice<>(IntervalFormula.PAPER, "As first published (too narrow)"));
    }
  }
}
