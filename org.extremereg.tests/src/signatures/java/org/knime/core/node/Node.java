package org.knime.core.node;

import java.util.Optional;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;

public final class Node {
  public native NodeFactory<NodeModel> getFactory();

  public native NodeDescription invokeGetNodeDescription();

  public native Optional<ModifiableNodeCreationConfiguration> getCopyOfCreationConfig();
}
