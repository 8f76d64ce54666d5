package org.extremereg.plugin.node;

import java.util.List;
import org.knime.core.node.NodeFactory.NodeType;

/**
 * A node's ports and description. The texts are XHTML; the options are described by the settings
 * class.
 *
 * @param icon the name of a picture in the icons folder
 * @param view what the node's view shows; empty if it has none
 * @param keywords by which the node is found, with a comma and a space between them
 */
public record NodeInfo(
    String name,
    NodeType type,
    String icon,
    String summary,
    String details,
    List<Port> inputs,
    List<Port> outputs,
    String view,
    String keywords) {}
