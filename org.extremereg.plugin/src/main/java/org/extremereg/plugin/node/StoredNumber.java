package org.extremereg.plugin.node;

import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.persistence.NodeParametersPersistor;

/**
 * Stores a {@link TypedNumber} as a number, which is what saved workflows hold and flow variables
 * set. An empty field is stored as 0.
 */
public abstract class StoredNumber implements NodeParametersPersistor<String> {
  final String key;

  StoredNumber(String key) {
    this.key = key;
  }

  abstract String read(NodeSettingsRO settings) throws InvalidSettingsException;

  abstract void write(String text, NodeSettingsWO settings);

  @Override
  public final String load(NodeSettingsRO settings) throws InvalidSettingsException {
    try {
      return read(settings);
    } catch (InvalidSettingsException noNumber) {
      return settings.getString(key);
    }
  }

  /** Saving cannot refuse, so a text that is no number goes on to the node's check as it is. */
  @Override
  public final void save(String text, NodeSettingsWO settings) {
    try {
      write(text, settings);
    } catch (InputException noNumber) {
      settings.addString(key, text);
    }
  }

  @Override
  public final String[][] getConfigPaths() {
    return new String[][] {{key}};
  }

  private static String shown(double number) {
    return number == 0 ? "" : Double.isNaN(number) ? "NaN" : Words.exact(number);
  }

  /** Stored as an integer. */
  public abstract static class Whole extends StoredNumber {
    Whole(String key) {
      super(key);
    }

    @Override
    final String read(NodeSettingsRO settings) throws InvalidSettingsException {
      return shown(settings.getInt(key));
    }

    @Override
    final void write(String text, NodeSettingsWO settings) {
      settings.addInt(key, TypedNumber.count(text, key));
    }
  }

  /** The key "threads". */
  public static final class Threads extends Whole {
    Threads() {
      super("threads");
    }
  }

  /** The key "grid". */
  public static final class Grid extends Whole {
    Grid() {
      super("grid");
    }
  }

  /** The key "bins". */
  public static final class Bins extends Whole {
    Bins() {
      super("bins");
    }
  }

  /** The key "window". */
  public static final class Window extends Whole {
    Window() {
      super("window");
    }
  }

  /** The key "k". */
  public static final class K extends Whole {
    K() {
      super("k");
    }
  }

  /** Stored as a double. */
  public abstract static class Amount extends StoredNumber {
    Amount(String key) {
      super(key);
    }

    @Override
    String read(NodeSettingsRO settings) throws InvalidSettingsException {
      return shown(settings.getDouble(key));
    }

    @Override
    void write(String text, NodeSettingsWO settings) {
      settings.addDouble(key, TypedNumber.amount(text, key));
    }
  }

  /** The key "bandwidth". */
  public static final class Bandwidth extends Amount {
    Bandwidth() {
      super("bandwidth");
    }
  }

  /** The key "penaltyValue". */
  public static final class PenaltyValue extends Amount {
    PenaltyValue() {
      super("penaltyValue");
    }
  }

  /** The key "confidence". */
  public static final class Confidence extends StoredNumber {
    Confidence() {
      super("confidence");
    }

    @Override
    String read(NodeSettingsRO settings) throws InvalidSettingsException {
      return Words.exact(settings.getDouble(key));
    }

    @Override
    void write(String text, NodeSettingsWO settings) {
      settings.addDouble(key, TypedNumber.confidence(text));
    }
  }
}
