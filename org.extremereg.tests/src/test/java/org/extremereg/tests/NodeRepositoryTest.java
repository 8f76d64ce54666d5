package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.extremereg.tests.bridge.Nodes;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Checkout;
import org.extremereg.tests.launch.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@NeedsKnime
class NodeRepositoryTest extends InWorkflow {
  @Test
  void theNodesAreRegisteredUnderTheirLastingNames() {
    assertThat(knime.platform().registeredNodes(Checkout.PLUGIN))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Kind.values()).map(Kind::factory).toList());
  }

  @ParameterizedTest
  @EnumSource
  void loadsWithACompleteDescription(Kind kind) throws Exception {
    Node node = flow.add(kind);
    Nodes.Description description = node.description();

    assertThat(description.name()).isEqualTo(kind.title());
    assertThat(description.intro() + description.links()).containsPattern("nodes/[a-z-]+\\.md");
    assertThat(description.keywords()).contains("ExtremeReg");
    assertThat(description.portTexts()).isNotEmpty().noneMatch(String::isBlank);
    assertThat(description.hasView())
        .isEqualTo(!List.of(Kind.PREDICT, Kind.PMML, Kind.READER, Kind.EXAMPLE).contains(kind));
    assertThat(description.options()).containsAll(new Dialog(node.dialog()).titles());
    BufferedImage icon = icon(kind, description.iconPath());
    assertThat(icon.getWidth()).isEqualTo(icon.getHeight()).isEqualTo(16);
    // KNIME holds each description against its schema, the ports and the views when it first
    // makes the node, which may have been in an earlier test.
    // KNIME's own CSV Reader, which another test loads, has one violation of its own.
    String ours = knime.console().replaceAll("CODING PROBLEM.*'CSV Reader \\(Labs\\)'.*\\R.*", "");
    assertThat(ours).doesNotContain("CODING PROBLEM");
  }

  @Test
  void releasedNodesKeepTheirPorts() throws Exception {
    for (Path release : Folders.list(Checkout.releases())) {
      List<String> promised =
          Files.readAllLines(release.resolve("nodes.txt")).stream()
              .filter(line -> line.contains(" ports "))
              .toList();
      assertThat(promised).isNotEmpty();
      for (String line : promised) {
        String factory = line.substring(0, line.indexOf(' '));
        String ports = knime.nodes().ports(flow.add(Checkout.PLUGIN + "." + factory).id());
        assertThat(
                factory
                    + " ports "
                    + ports
                        .replace("BufferedData", "")
                        .replace("PortObject", "")
                        .toUpperCase(Locale.ROOT))
            .isEqualTo(line);
      }
    }
  }

  private static BufferedImage icon(Kind kind, String path) throws Exception {
    String entry = URI.create(kind.factory().replace('.', '/')).resolve(path).toString();
    return ImageIO.read(new ByteArrayInputStream(Archives.read(Checkout.pluginJar(), entry)));
  }
}
