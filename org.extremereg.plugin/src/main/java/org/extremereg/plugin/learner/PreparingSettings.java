package org.extremereg.plugin.learner;

import java.util.List;
import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.TermOptions;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.EnumChoice;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;

/** The settings of the learners whose shape may be left to the data. */
public abstract class PreparingSettings extends LinearSettings {
  @Widget(title = "Shape", description = TermOptions.SHAPE_HELP)
  @ChoicesProvider(Shapes.class)
  @ValueReference(Chosen.class)
  @Migration(StraightAsBefore.class)
  @Layout(Sections.Main.class)
  public ShapeChoice shape = TermOptions.DEFAULTS.shape();

  protected PreparingSettings(Levels levels) {
    super(levels);
  }

  @Override
  public FitOptions options() {
    return super.options().withShape(shape);
  }

  interface Chosen extends ParameterReference<ShapeChoice> {}

  /** A workflow from before this setting fitted straight lines, and keeps its model. */
  static final class StraightAsBefore implements DefaultProvider<ShapeChoice> {
    @Override
    public ShapeChoice getDefault() {
      return ShapeChoice.LINEAR;
    }
  }

  static final class Shapes implements EnumChoicesProvider<ShapeChoice> {
    @Override
    public List<EnumChoice<ShapeChoice>> computeState(NodeParametersInput input) {
      return List.of(
          new EnumChoice<>(ShapeChoice.AUTO, "Automatic"),
          new EnumChoice<>(ShapeChoice.LINEAR, "Straight lines"));
    }
  }
}
