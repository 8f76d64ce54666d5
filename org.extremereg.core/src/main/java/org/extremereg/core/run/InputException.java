package org.extremereg.core.run;

import org.jspecify.annotations.Nullable;

/**
 * The data or a setting cannot be used. The message is shown to the user as it is, in KNIME and on
 * the command line alike, so it names the column or setting, the cause and the remedy.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 2L;

  private final Message stop;

  /** The first sentence of the text is its summary. */
  public InputException(String text) {
    this(text, null);
  }

  public InputException(String text, @Nullable Throwable cause) {
    this(Message.of(Message.Kind.STOP, text), cause);
  }

  public InputException(Message stop) {
    this(stop, null);
  }

  public InputException(Message stop, @Nullable Throwable cause) {
    super(stop.text(), cause);
    this.stop = stop;
  }

  /** The message in its parts. */
  public Message stop() {
    return stop;
  }
}
