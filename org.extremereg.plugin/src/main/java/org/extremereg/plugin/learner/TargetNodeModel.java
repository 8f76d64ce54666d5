package org.extremereg.plugin.learner;

import org.extremereg.plugin.node.TailNodeFactory;
import org.extremereg.plugin.node.TailNodeModel;
import org.knime.core.node.wizard.ViewHideable;

/** A node whose view shows its input's rows, and so can be kept out of data apps and reports. */
public abstract class TargetNodeModel<S extends TargetSettings> extends TailNodeModel<S>
    implements ViewHideable {
  protected TargetNodeModel(TailNodeFactory<S> factory, boolean withOptionalPort) {
    super(factory, withOptionalPort);
  }

  @Override
  public final boolean isHideInWizard() {
    return settings().hideInWizard;
  }

  @Override
  public final void setHideInWizard(boolean hide) {
    settings().hideInWizard = hide;
  }
}
