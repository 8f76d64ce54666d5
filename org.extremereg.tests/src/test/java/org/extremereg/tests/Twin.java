package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;

/**
 * A node and its command, run on one table with the same settings. Making one asserts that they
 * agree: in the refusal, or in every table and warning.
 */
record Twin(Node learner, Command command, boolean refused, String message) {
  /** The target is y and the level 0.9 unless the settings say otherwise. */
  static Twin of(Flow flow, Kind kind, Sheet table, Map<String, ?> changes) throws Exception {
    Map<String, Object> settings = settings(kind);
    settings.putAll(changes);
    Sheet input = input(kind, table);
    Node learner = flow.add(kind, flow.source(input));
    Optional<String> refusedInDialog = learner.offer(settings);
    if (refusedInDialog.isEmpty()) {
      flow.run();
    }
    boolean refused = !learner.status().executed();
    String message =
        refusedInDialog.orElse(learner.status().message().replaceFirst("^Execute failed: ", ""));

    Command command = Command.of(flow.knime(), kind, settings, Command.csv(flow.knime(), input));
    if (refused) {
      assertThat(command.run().status()).as("the node refused: %s", message).isNotZero();
      assertThat(message).isEqualTo(command.refusal());
    } else {
      command.succeeded().assertSameTables(kind, learner);
      assertThat(message.lines()).isEqualTo(command.warnings());
    }
    return new Twin(learner, command, refused, message);
  }

  static Twin of(Flow flow, Kind kind, Sheet table) throws Exception {
    return of(flow, kind, table, Map.of());
  }

  /** As {@link #of}, under straight lines if the learner has a choice. */
  static Twin straight(Flow flow, Kind kind, Sheet table, Map<String, ?> changes) throws Exception {
    var settings = new HashMap<String, Object>(changes);
    if (kind.isLinear() && kind != Kind.TIMESERIES) {
      settings.put("shape", "LINEAR");
    }
    return of(flow, kind, table, settings);
  }

  static Map<String, Object> settings(Kind kind) {
    var settings = new HashMap<String, Object>(Map.of("target", "y", "levels", "0.9"));
    if (kind == Kind.COMPLIER) {
      settings.putAll(
          Map.of("treatment", "d", "instrument", "z", "randomised", true, "replicates", 20));
    } else if (kind == Kind.EFFECT) {
      settings.put("treatment", "d");
    } else if (kind == Kind.EXTRAPOLATE || kind == Kind.FARTAIL) {
      settings.put("levels", "0.995");
    }
    return settings;
  }

  /** The table with the columns that the learner needs besides features and a target. */
  static Sheet input(Kind kind, Sheet table) {
    return (kind == Kind.COMPLIER || kind == Kind.EFFECT) && !table.names().contains("d")
        ? Tables.trial(table)
        : table;
  }

  Twin isRefused(String... words) {
    assertThat(refused).as("refused; message: %s", message).isTrue();
    assertThat(message).hasLineCount(1).doesNotContain("Exception").contains(words);
    return this;
  }

  Twin isFitted() {
    assertThat(refused).as(message).isFalse();
    return this;
  }

  Twin warns(String... words) {
    assertThat(isFitted().message).contains(words);
    return this;
  }

  /** The coefficients, or the points of the curves, or the features' importance. */
  List<Object> estimates() {
    Sheet result = isFitted().learner.table(1);
    return result.cells(
        Stream.of("Coeff.", "Tail importance")
            .filter(result.names()::contains)
            .findFirst()
            .orElse("Estimate"));
  }
}
