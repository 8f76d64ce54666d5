package org.extremereg.plugin.learner;

import java.util.Objects;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.plugin.node.Choices;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;

/** The settings of the learners whose basic view asks for levels. */
public abstract class LevelSettings extends LearnerSettings {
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

  protected LevelSettings(Levels levels) {
    this.levels = levels.text();
  }

  protected String levelsText() {
    return Objects.toString(levels, "");
  }

  @Override
  public FitOptions options() {
    return super.options()
        .withGroup(Choices.chosen(group))
        .withLevels(Levels.parse(levelsText(), tail))
        .withTail(tail);
  }
}
