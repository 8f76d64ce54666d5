package org.extremereg.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.extremereg.tests.examples.Workflow;
import org.extremereg.tests.examples.WriteExamples;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.launch.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What can be told of the example workflows without KNIME. */
class ExampleFileTest {
  private static final Pattern FACTORY = Pattern.compile("key=\"factory\"[^>]*value=\"([^\"]+)\"");
  private static final Pattern PERSON =
      Pattern.compile("(?:by\"[^>]*value=\"|by user )([A-Za-z]\\w*)");
  private static final Pattern SAVED_BY =
      Pattern.compile("key=\"created_by\"[^>]*value=\"([^\"]+)\"");
  private static final Pattern PATH = Pattern.compile("/(tmp|home|Users|var)/|\\b[A-Z]:\\\\\\w");

  @ParameterizedTest
  @MethodSource("org.extremereg.tests.examples.Workflow#all")
  void needsNoOtherExtensionNorALaterKnimeAndNamesNoMachineOrUser(Workflow example)
      throws IOException {
    String text = text(example);
    assertThat(FACTORY.matcher(text).results().map(found -> found.group(1)))
        .isNotEmpty()
        .allMatch(
            factory -> factory.startsWith(Checkout.PLUGIN) || factory.equals(Flow.PARTITIONER));
    assertThat(SAVED_BY.matcher(text).results().map(found -> found.group(1)))
        .containsExactly(WriteExamples.OLDEST_KNIME);
    assertThat(PERSON.matcher(text).results().map(found -> found.group(1)))
        .containsOnly("ExtremeReg");
    assertThat(PATH.matcher(text).results().map(found -> found.group())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Market risk, daily-risk.knwf",
    "A trading book, portfolio.knwf",
    "Floods, floods.knwf",
    "Insurance, fartail.knwf",
    "Health, shortfall.knwf",
    "Wages, wages.knwf",
    "Ranges, interval.knwf",
    "An experiment, effect.knwf",
    "A trial with non-compliance, complier.knwf"
  })
  void oneExampleOpensWithTheNameOfEachJob(String job, String file) throws IOException {
    List<String> named = new ArrayList<>();
    for (Workflow example : Workflow.all()) {
      if (text(example).contains("value=\"" + job + ": ")) {
        named.add(example.file().getFileName().toString());
      }
    }
    assertThat(named).containsExactly(file);
  }

  @Test
  void everyNodeIsInAnExample() throws IOException {
    Set<String> factories = new HashSet<>();
    for (Workflow example : Workflow.all()) {
      FACTORY.matcher(text(example)).results().forEach(found -> factories.add(found.group(1)));
    }
    assertThat(Kind.values()).allMatch(kind -> factories.contains(kind.factory()));
  }

  /** While a format is unreleased, a change to it leaves the examples behind. */
  @Test
  void everyStoredModelStillOpens() throws IOException {
    List<TailModel> models = new ArrayList<>();
    for (Workflow example : Workflow.all()) {
      for (var file : Archives.read(example.file()).entrySet()) {
        if (file.getKey().endsWith("/model.json")) {
          models.add(ModelJson.read(new ByteArrayInputStream(file.getValue())));
        }
      }
    }
    assertThat(models.stream().map(model -> model.spec().method())).contains(Method.values());
  }

  private static String text(Workflow example) throws IOException {
    var text = new StringBuilder();
    Archives.read(example.file())
        .forEach(
            (name, bytes) -> {
              if (name.matches(".*\\.(xml|knime|savedWithData)")) {
                text.append(new String(bytes, ISO_8859_1));
              }
            });
    return text.toString();
  }
}
