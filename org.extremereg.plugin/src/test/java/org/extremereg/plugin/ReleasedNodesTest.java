package org.extremereg.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.Port;
import org.extremereg.plugin.node.StoredNumber;
import org.junit.jupiter.api.Test;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.persistence.Persistor;

/** Saved workflows hold these factories, ports, keys, types and choices, so none may be lost. */
class ReleasedNodesTest {
  private static final String LISTING = "nodes.txt";

  /** Also writes today's listing to target/listings, from where the next release takes its own. */
  @Test
  void whateverWasReleasedIsStillThere() throws Exception {
    Set<String> today = new TreeSet<>();
    for (Class<?> factory : Nodes.factories()) {
      NodeInfo info = Nodes.info(factory);
      String node = factory.getName().replace("org.extremereg.plugin.", "");
      today.add(node + " ports " + kinds(info.inputs()) + " -> " + kinds(info.outputs()));
      keys(Nodes.settingsOf(factory)).forEach(key -> today.add(node + " " + key));
    }
    Files.write(
        Files.createDirectories(Nodes.MODULE.resolve("target/listings")).resolve(LISTING), today);

    try (Stream<Path> releases =
        Files.list(
            Nodes.MODULE.resolveSibling("org.extremereg.tests/src/test/resources/released"))) {
      for (Path release : releases.toList()) {
        assertThat(Files.readAllLines(release.resolve(LISTING)))
            .isNotEmpty()
            .filteredOn(line -> !today.contains(line))
            .as("lost since release %s", release.getFileName())
            .isEmpty();
      }
    }
  }

  private static List<Port.Kind> kinds(List<Port> ports) {
    return ports.stream().filter(port -> !port.optional()).map(Port::kind).toList();
  }

  private static Stream<String> keys(Class<?> settings) {
    return Stream.of(settings.getFields())
        .flatMap(field -> values(field).map(value -> field.getName() + " " + value));
  }

  private static Stream<String> values(Field field) {
    Persistor stored = field.getAnnotation(Persistor.class);
    if (stored != null && StoredNumber.class.isAssignableFrom(stored.value())) {
      return Stream.of(
          StoredNumber.Whole.class.isAssignableFrom(stored.value()) ? "int" : "double");
    }
    Class<?> type = field.getType();
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants()).map(choice -> ((Enum<?>) choice).name());
    }
    return type.isArray() && NodeParameters.class.isAssignableFrom(type.getComponentType())
        ? keys(type.getComponentType())
        : Stream.of(type.getSimpleName());
  }
}
