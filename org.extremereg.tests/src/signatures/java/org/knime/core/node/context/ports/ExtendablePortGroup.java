package org.knime.core.node.context.ports;

import org.knime.core.node.port.PortType;

public interface ExtendablePortGroup {
  PortType[] getSupportedPortTypes();

  void addPort(PortType type);
}
