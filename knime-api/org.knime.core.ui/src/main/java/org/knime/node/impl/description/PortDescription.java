package org.knime.node.impl.description;

public record PortDescription(String id, String name, String description, boolean configurable) {
  public static PortDescription fixedPort(String name, String description) {
    throw new UnsupportedOperationException();
  }

  public static PortDescription dynamicPort(String id, String name, String description) {
    throw new UnsupportedOperationException();
  }
}
