package org.extremereg.plugin.learner;

import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.TermOptions;
import org.extremereg.plugin.node.Bounds;
import org.extremereg.plugin.node.Categories;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.MissingChoices;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.array.ArrayWidget.ElementLayout;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;

/** The settings of the learners whose models are equations. */
public abstract class LinearSettings extends LevelSettings {
  @Widget(title = "Focus (the features that you ask about)", description = SharedOptions.FOCUS_HELP)
  @ChoicesProvider(Features.Candidates.class)
  @TwinlistWidget(excludedLabel = "Controls", includedLabel = "In focus")
  @Layout(Sections.Focus.class)
  public String[] focus = {};

  @Widget(title = MissingChoices.TITLE, description = SharedOptions.FILL_HELP)
  @ChoicesProvider(MissingChoices.WithFilling.class)
  @Layout(Sections.Handling.Gaps.class)
  public MissingValues missing = MissingValues.AUTO;

  @Widget(title = "Smooth", description = TermOptions.SMOOTH_HELP)
  @ChoicesProvider(Features.Numeric.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "As a curve")
  @Layout(Sections.Terms.class)
  public String[] smooth = {};

  @Widget(title = "Flexibility of the curves (df)", description = TermOptions.DF_HELP)
  @NumberInputWidget(minValidation = Bounds.One.class, maxValidation = Bounds.MostDf.class)
  @Layout(Sections.Terms.class)
  public int df = TermOptions.DEFAULT_DF;

  @Widget(title = "Log", description = TermOptions.LOG_HELP)
  @ChoicesProvider(Features.Numeric.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "As a logarithm")
  @Layout(Sections.Terms.class)
  public String[] log = {};

  @Widget(title = "Square", description = TermOptions.SQUARE_HELP)
  @ChoicesProvider(Features.Numeric.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "With its square")
  @Layout(Sections.Terms.class)
  public String[] square = {};

  @Widget(title = "Interact", description = TermOptions.INTERACT_HELP)
  @ArrayWidget(
      addButtonText = "Add an interaction",
      elementLayout = ElementLayout.HORIZONTAL_SINGLE_LINE)
  @Layout(Sections.Terms.class)
  public Interaction[] interact = {};

  @Widget(title = "Baseline", description = TermOptions.BASELINE_HELP)
  @ArrayWidget(
      addButtonText = "Add a baseline category",
      elementLayout = ElementLayout.HORIZONTAL_SINGLE_LINE)
  @ValueReference(Baselines.class)
  @Layout(Sections.Terms.class)
  public Baseline[] baseline = {};

  protected LinearSettings(Levels levels) {
    super(levels);
  }

  @Override
  public FitOptions options() {
    FitOptions options =
        super.options()
            .withFocus(Choices.listed(focus))
            .withMissing(missing)
            .withSmooth(Choices.listed(smooth))
            .withDf(df)
            .withLog(Choices.listed(log))
            .withSquare(Choices.listed(square));
    for (Interaction pair : interact) {
      options =
          options.withInteraction(
              Choices.filled(pair.first, "Interact"), Choices.filled(pair.second, "Interact"));
    }
    for (Baseline pair : baseline) {
      options =
          options.withBaseline(
              Choices.filled(pair.feature, "Baseline"), Choices.filled(pair.category, "Baseline"));
    }
    return options;
  }

  /** A row of the setting "Interact". */
  public static final class Interaction implements NodeParameters {
    @Widget(title = "Interact", description = "A feature whose effect may depend on another.")
    @ChoicesProvider(Features.Candidates.class)
    public String first = "";

    @Widget(title = "with", description = "The feature on which it may depend.")
    @ChoicesProvider(Features.Candidates.class)
    public String second = "";
  }

  /** A row of the setting "Baseline". */
  public static final class Baseline implements NodeParameters {
    @Widget(title = "Baseline of", description = "A feature that holds categories.")
    @ChoicesProvider(Features.Candidates.class)
    @ValueReference(Compared.class)
    public String feature = "";

    @Widget(
        title = "Category",
        description =
            "The category that the others are compared with. If none is listed, execute the nodes before this one.")
    @ChoicesProvider(ItsCategories.class)
    public String category = "";
  }

  interface Baselines extends ParameterReference<Baseline[]> {}

  interface Compared extends ParameterReference<String> {}

  static final class ItsCategories extends Categories {
    ItsCategories() {
      super(Compared.class);
    }
  }
}
