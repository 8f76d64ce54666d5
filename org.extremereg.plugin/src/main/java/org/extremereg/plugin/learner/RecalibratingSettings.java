package org.extremereg.plugin.learner;

import org.extremereg.core.data.Levels;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;

/** The settings of the learners whose self-check can recalibrate the model. */
public abstract class RecalibratingSettings extends ShapedSettings {
  @Widget(title = "Recalibrate", description = SharedOptions.RECALIBRATE_HELP)
  @Layout(Sections.Checking.class)
  public boolean recalibrate = false;

  protected RecalibratingSettings(Levels levels) {
    super(levels);
  }

  @Override
  public final FitOptions options() {
    return super.options().withRecalibrate(recalibrate);
  }
}
