package org.extremereg.tests.bridge;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a user sees of a node: its state, outputs, dialog, view and description. */
public interface Nodes extends ViewServices {
  /** The traffic light, the message beside it (kind RESET for none), and the progress text. */
  record Status(
      boolean configured,
      boolean executed,
      String kind,
      String summary,
      String issue,
      List<String> resolutions,
      String progress)
      implements Serializable {
    /** All that the node says, with a line for each warning, as the command line prints them. */
    public String message() {
      if (!summary.matches("(?s)\\d+ warnings\\. .*")) {
        return paragraph(Stream.concat(Stream.of(summary, issue), resolutions.stream()));
      }
      return Stream.of(issue.split("\n\n", -1))
          .map(this::numbered)
          .collect(Collectors.joining("\n"));
    }

    private String numbered(String warning) {
      String number = warning.substring(0, warning.indexOf(' ') + 1);
      return paragraph(
          Stream.concat(Stream.of(warning), resolutions.stream())
              .filter(part -> part.startsWith(number))
              .map(part -> part.substring(number.length())));
    }

    private static String paragraph(Stream<String> parts) {
      return parts
          .filter(part -> !part.isEmpty())
          .collect(Collectors.joining(" "))
          .replace('\n', ' ');
    }
  }

  /** The texts are those of the ports, inputs first; options are given by their names. */
  record Description(
      String name,
      String intro,
      List<String> links,
      List<String> keywords,
      List<String> options,
      List<String> portTexts,
      String iconPath,
      boolean hasView)
      implements Serializable {}

  Status status(String node);

  Sheet table(String node, int port);

  /** The table's columns, without rows, as the node announces them before it runs. */
  Sheet announced(String node, int port);

  /** The flow variables that leave the node, as text. */
  Map<String, String> variables(String node);

  byte[] png(String node, int port);

  byte[] pmml(String node, int port) throws IOException;

  /** The JSON that the dialog service hands to the dialog when it opens. */
  String openDialog(String node);

  /** Sends a JSON-RPC request as an open dialog does when a value is changed. */
  String askDialog(String node, String request);

  /** Sends JSON as the dialog's OK button does, and returns the service's answer. */
  String applyDialog(String node, String json);

  /** The page that the view service hands to the browser. */
  String view(String node) throws IOException;

  /** The page that KNIME shows below the workflow for an output port. */
  String portView(String node, int port) throws IOException;

  Description describe(String node);

  /** The simple class names of what passes through the data ports, as "inputs -> outputs". */
  String ports(String node);
}
