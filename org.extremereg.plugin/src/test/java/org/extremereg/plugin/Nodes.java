package org.extremereg.plugin;

import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.extremereg.plugin.node.NodeInfo;
import org.extremereg.plugin.node.TailNodeFactory;

/** The nodes that plugin.xml declares, and their settings. Nothing here calls a method of KNIME. */
final class Nodes {
  static final Path MODULE =
      Path.of(System.getProperty("extremereg.root"), "org.extremereg.plugin");

  private Nodes() {}

  static List<Class<?>> factories() throws Exception {
    List<Class<?>> factories = new ArrayList<>();
    for (String name : find("factory-class=\"(.+?)\"", MODULE.resolve("plugin.xml"))) {
      factories.add(Class.forName(name, false, Nodes.class.getClassLoader()));
    }
    return factories;
  }

  static NodeInfo info(Class<?> factory) throws ReflectiveOperationException {
    return ((TailNodeFactory<?>) factory.getConstructor().newInstance()).info();
  }

  static Class<?> settingsOf(Class<?> factory) {
    return (Class<?>)
        ((ParameterizedType) factory.getGenericSuperclass()).getActualTypeArguments()[0];
  }

  static <S> S defaults(Class<S> settings) throws ReflectiveOperationException {
    var constructor = settings.getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  /** The first group of each match in a file. */
  static List<String> find(String pattern, Path file) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(file))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
