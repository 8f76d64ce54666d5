package org.knime.core.node.context.ports;

import java.util.Map;

public interface ModifiablePortsConfiguration {
  Map<String, ExtendablePortGroup> getExtendablePorts();
}
