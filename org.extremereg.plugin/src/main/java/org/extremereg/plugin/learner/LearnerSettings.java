package org.extremereg.plugin.learner;

import java.util.List;
import java.util.Objects;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.node.Bounds;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.Guess;
import org.extremereg.plugin.node.Settings;
import org.extremereg.plugin.node.StoredNumber;
import org.extremereg.plugin.node.TypedNumber;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of every learner. A subclass adds its method's, and maps them to core's learner. */
public abstract class LearnerSettings implements Settings {
  @Widget(
      title = "Target",
      description = SharedOptions.TARGET_HELP + " The last numeric column is the first guess.")
  @ChoicesProvider(Choices.Numeric.class)
  @ValueReference(Features.Target.class)
  @ValueProvider(Features.GuessedTarget.class)
  @Layout(Sections.Data.Target.class)
  public String target = "";

  @Widget(title = "Group (fit separately by)", description = SharedOptions.GROUP_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @ValueReference(Features.Group.class)
  @Layout(Sections.Data.Groups.class)
  public String group = Choices.NONE;

  @Widget(title = "Levels", description = SharedOptions.LEVELS_HELP)
  @ValueReference(LevelsHint.Typed.class)
  @Layout(Sections.Tails.class)
  public String levels;

  @Widget(title = "Tail", description = SharedOptions.TAIL_HELP)
  @ValueSwitchWidget
  @ValueReference(LevelsHint.Side.class)
  @Layout(Sections.Tails.class)
  public TailChoice tail = TailChoice.AUTO;

  @Widget(title = "Treat as categories", description = SharedOptions.NOMINAL_HELP)
  @ChoicesProvider(Features.WithDates.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Categories")
  @ValueReference(Features.Nominal.class)
  @Layout(Sections.Handling.Columns.class)
  public String[] nominal = {};

  @Widget(title = MissingCodes.TITLE, description = MissingCodes.HELP)
  @TextInputWidget(placeholder = "None")
  @Layout(Sections.Handling.Codes.class)
  public String missingValueCodes = "";

  @Widget(title = "Confidence level", description = SharedOptions.CONFIDENCE_HELP)
  @TextInputWidget(patternValidation = TypedNumber.Share.class)
  @Persistor(StoredNumber.Confidence.class)
  @Layout(Sections.Intervals.class)
  public String confidence = Words.exact(FitOptions.DEFAULT_CONFIDENCE);

  @Widget(title = "Folds (0 is no self-check)", description = SharedOptions.FOLDS_HELP)
  @NumberInputWidget(minValidation = Bounds.Zero.class, maxValidation = Bounds.MostFolds.class)
  @Layout(Sections.Checking.class)
  public int folds = SharedOptions.DEFAULT_FOLDS;

  @Widget(
      title = "Output the self-check as flow variables",
      description =
          "Adds self_check, self_check_missed, self_check_verdict, held_out_exceedance_rate and held_out_skill, so that a scheduled workflow can stop or warn when the model misses.")
  @Layout(Sections.Checking.class)
  public boolean variables = false;

  @Widget(title = "Random seed", description = SharedOptions.SEED_HELP)
  @Layout(Sections.Computing.class)
  public long seed = Seeds.DEFAULT;

  @Widget(title = "Threads", description = SharedOptions.THREADS_HELP)
  @TextInputWidget(placeholder = "All cores", patternValidation = TypedNumber.Count.class)
  @Persistor(StoredNumber.Threads.class)
  @Layout(Sections.Computing.class)
  public String threads = "";

  @Widget(
      title = "Hide the view in data apps and reports",
      description =
          "The view draws training rows. Uncheck this to show it in the view of a component around the node, and so in its data app and its report.")
  @Migration(ShownAsBefore.class)
  @Layout(Sections.Sharing.class)
  public boolean hideInWizard = true;

  /** A workflow from before this setting showed the view, and its data app must not lose it. */
  static final class ShownAsBefore implements DefaultProvider<Boolean> {
    @Override
    public Boolean getDefault() {
      return false;
    }
  }

  protected LearnerSettings(Levels levels) {
    this.levels = levels.text();
  }

  /** Each learner declares the field, as it knows which columns have other parts. */
  protected abstract ColumnFilter features();

  /** The columns whose part keeps them from being features, even if the filter lists them. */
  protected List<String> reserved(Schema schema) {
    return List.of();
  }

  /** Core's learner with this node's own options. */
  public abstract Learner learner();

  /** The shared options, apart from the features. */
  public FitOptions options() {
    return FitOptions.of(target)
        .withGroup(Choices.chosen(group))
        .withLevels(Levels.parse(Objects.toString(levels, ""), tail))
        .withTail(tail)
        .withNominal(Choices.listed(nominal))
        .withMissingValueCodes(Objects.toString(missingValueCodes, ""))
        .withConfidence(TypedNumber.confidence(confidence))
        .withFolds(folds)
        .withSeed(seed);
  }

  /** Chooses the target if the user has not, and returns the warning that says so. */
  final List<Message> completeFrom(Schema schema) {
    if (Choices.chosen(target) != null) {
      return List.of();
    }
    String none = "The table has no numeric column. The target must hold numbers.";
    target = Guess.lastNumber(schema).orElseThrow(() -> new InputException(none));
    return List.of(
        Message.warning(
            "The target was guessed to be %s, the last numeric column.", Words.quote(target)));
  }

  @Override
  public final void check() {
    new Analysis(learner(), options());
    Execution.of(TypedNumber.threads(threads), Monitor.NONE);
  }

  /** Refuses to run while a column that has no default is not chosen. */
  protected void requireColumns() {}
}
