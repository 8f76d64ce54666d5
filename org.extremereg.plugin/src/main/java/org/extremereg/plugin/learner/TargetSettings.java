package org.extremereg.plugin.learner;

import java.util.List;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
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
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings that the learners share with Tail Effect Analysis. */
public abstract class TargetSettings implements Settings {
  @Widget(
      title = "Target",
      description = SharedOptions.TARGET_HELP + " The last numeric column is the first guess.")
  @ChoicesProvider(Choices.Numeric.class)
  @ValueReference(Features.Target.class)
  @ValueProvider(Features.GuessedTarget.class)
  @Layout(Sections.Data.Target.class)
  public String target = "";

  @Widget(title = MissingCodes.TITLE, description = MissingCodes.HELP)
  @TextInputWidget(placeholder = "None")
  @Layout(Sections.Handling.Codes.class)
  public String missingValueCodes = "";

  @Widget(title = "Confidence level", description = SharedOptions.CONFIDENCE_HELP)
  @TextInputWidget(patternValidation = TypedNumber.Share.class)
  @Persistor(StoredNumber.Confidence.class)
  @Layout(Sections.Intervals.class)
  public String confidence = Words.exact(FitOptions.DEFAULT_CONFIDENCE);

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
          "The view draws rows of the table. Uncheck this to show it in the view of a component around the node, and so in its data app and its report.")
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

  /** Chooses the target if the user has not, and returns the warning that says so. */
  public final List<Message> completeFrom(Schema schema) {
    if (Choices.chosen(target) != null) {
      return List.of();
    }
    String none = "The table has no numeric column. The target must hold numbers.";
    target = Guess.lastNumber(schema).orElseThrow(() -> new InputException(none));
    return List.of(
        Message.warning(
            "The target was guessed to be %s, the last numeric column.", Words.quote(target)));
  }
}
