package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.examples.Example;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@NeedsKnime
class ThreadTest extends InWorkflow {
  /** Far less than the cancelled jobs would take, and enough on a busy machine. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  @Test
  void learnersRunningAtOnceGiveTheResultsOfEachAlone() throws Exception {
    var learners = new ArrayList<Node>();
    var alone = new ArrayList<Sheet>();
    for (Example example : Example.values()) {
      Node learner = example.learner(flow.example(example.dataSet())).set("threads", 1).run();
      learners.add(learner);
      alone.add(learner.table(1));
    }
    for (Node learner : learners) {
      learner.set("threads", 3);
    }
    assertThat(learners).noneMatch(learner -> learner.status().executed());
    flow.run();
    assertThat(learners.stream().map(learner -> learner.table(1))).isEqualTo(alone);
  }

  static Stream<Kind> cancellingLeavesNoThreadWorking() {
    return Stream.concat(Kind.learners().stream(), Stream.of(Kind.EFFECT));
  }

  @ParameterizedTest
  @MethodSource
  void cancellingLeavesNoThreadWorking(Kind kind) throws Exception {
    int rows = kind == Kind.INTERVAL || kind == Kind.EFFECT ? 300_000 : 30_000;
    Node data = flow.source(Twin.input(kind, Tables.plain(rows)));
    Node learner = flow.add(kind, data).set(Twin.settings(kind)).set(slow(kind)).set("threads", 2);
    flow.start();
    assertThat(soon(this::isFitting)).as("fitting: %s", learner.status()).isTrue();

    learner.cancel();

    assertThat(flow.rests(PATIENCE)).isTrue();
    assertThat(knime.platform().threadsInExtension()).isEmpty();
    assertThat(learner.status().executed()).isFalse();
    assertThat(learner.status().message()).containsIgnoringCase("cancel");
  }

  private static Map<String, Object> slow(Kind kind) {
    return switch (kind) {
      case EXTREMILE, EXTRAPOLATE -> Map.of("grid", 10_000, "levels", "0.99, 0.995, 0.999");
      case FARTAIL -> Map.of("smooth", List.of("x"), "df", 30, "folds", 100);
      case INTERVAL -> Map.of();
      case EFFECT -> Map.of("features", List.of("x"));
      case TIMESERIES -> Map.of("inference", "BLOCK_BOOTSTRAP", "replicates", 100_000);
      default -> Map.of("inference", "BOOTSTRAP", "replicates", 100_000);
    };
  }

  /** A helper thread shows that the node has got past reading. */
  private boolean isFitting() {
    return knime.platform().threadsInExtension().size() > 1;
  }

  private boolean soon(BooleanSupplier condition) throws InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE.multipliedBy(6));
    while (!condition.getAsBoolean()) {
      if (flow.rests(Duration.ofMillis(20)) || Instant.now().isAfter(deadline)) {
        return false;
      }
    }
    return true;
  }
}
