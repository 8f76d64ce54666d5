package org.extremereg.plugin.node;

import java.util.List;
import org.extremereg.plugin.port.ModelPortObject;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.port.pmml.PMMLPortObject;

/**
 * A port's kind, its name and what it holds.
 *
 * @param optional whether it is a last output that the user adds. KNIME cannot open a node that was
 *     saved with fewer fixed ports, so a released node gains no other kind.
 */
public record Port(Kind kind, String name, String description, boolean optional) {
  /** What passes through a port. */
  public enum Kind {
    TABLE,
    MODEL,
    IMAGE,
    PMML
  }

  public Port(Kind kind, String name, String description) {
    this(kind, name, description, false);
  }

  public static Port optionalTable(String name, String description) {
    return new Port(Kind.TABLE, name, description, true);
  }

  public static Port table(String name, String description) {
    return new Port(Kind.TABLE, name, description);
  }

  public static Port model(String description) {
    return new Port(Kind.MODEL, "Model", description);
  }

  public static Port image() {
    return new Port(
        Kind.IMAGE,
        "Image",
        "The chart as a PNG or SVG picture, for reports. It needs no display.");
  }

  /** The types of the fixed ports, and if {@code all} of the optional one too. */
  static PortType[] types(List<Port> ports, boolean all) {
    return ports.stream()
        .filter(port -> all || !port.optional())
        .map(Port::type)
        .toArray(PortType[]::new);
  }

  PortType type() {
    return switch (kind) {
      case TABLE -> BufferedDataTable.TYPE;
      case MODEL -> ModelPortObject.TYPE;
      case IMAGE -> ImagePortObject.TYPE;
      case PMML -> PMMLPortObject.TYPE;
    };
  }
}
