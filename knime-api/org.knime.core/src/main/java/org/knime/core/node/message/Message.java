package org.knime.core.node.message;

import org.knime.core.node.InvalidSettingsException;

public final class Message {
  public static native MessageBuilder builder();

  public native InvalidSettingsException toInvalidSettingsException(Throwable cause);
}
