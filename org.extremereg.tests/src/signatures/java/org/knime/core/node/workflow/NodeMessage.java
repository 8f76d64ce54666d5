package org.knime.core.node.workflow;

import java.util.List;
import java.util.Optional;

public final class NodeMessage {
  public native Type getMessageType();

  public native String getMessage();

  public native Optional<String> getIssue();

  public native List<String> getResolutions();

  public enum Type {}
}
