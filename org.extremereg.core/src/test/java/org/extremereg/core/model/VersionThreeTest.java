package org.extremereg.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.List;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableDigest;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models of format version 3, fitted to the example data. Never regenerate the files. */
class VersionThreeTest {
  /** The prediction is the one that the predictor gave for the example's tenth row. */
  @ParameterizedTest
  @CsvSource({
    "quantile,wages,Quantile 0.1 (wage),704.3231080572918",
    "fartail,policies,Quantile 0.995 (claim),29191.54859078478",
    "floods,river,Quantile 0.995 (flow),464.9904366335764",
    "layer,policies,Quantile 0.995 (claim),22105.399438087916",
    "fan,economy,Quantile 0.1 (growth),0.7776884589726485",
    "interval,policies,Expected shortfall 0.95 (claim),17766.726735330456",
    "extremile,skinfold,Extremile 0.9 (skinfold),8.72529231739053",
    "timeseries,economy,Quantile 0.1 (growth),0.7776884589726485"
  })
  void opensWholePredictsAsItDidAndKnowsItsTable(
      String name, String example, String column, double prediction) throws IOException {
    byte[] saved;
    try (InputStream in = getClass().getResourceAsStream("/models/v3/" + name + ".json")) {
      saved = in.readAllBytes();
    }
    TailModel model = ModelJson.read(new ByteArrayInputStream(saved));
    assertThat(Results.json(model)).isEqualTo(new String(saved, UTF_8));

    Table table = ExampleData.named(example).table();
    assertThat(Results.predict(model, table).numbers(column)[9])
        .isCloseTo(prediction, withinPercentage(1e-9));
    assertThat(model.digest())
        .isEqualTo(TableDigest.of(table.numbers(model.spec().target())).text());
  }

  /**
   * Fitted with a penalty and a focus to simulated rows that have gaps, rare categories and a date.
   */
  @Test
  void aModelOfARawTableStillReadsRawRows() throws IOException {
    TailModel model;
    try (InputStream in = getClass().getResourceAsStream("/models/v3/raw.json")) {
      model = ModelJson.read(in);
    }
    Table row =
        Table.of(
            new DateColumn(
                "when", new double[] {DateColumn.toMillis(LocalDateTime.of(2024, 1, 5, 7, 0))}),
            new NumberColumn("x", new double[] {Double.NaN}),
            TextColumn.of("k", List.of("new")),
            new NumberColumn("tr", new double[] {1}));

    assertThat(Results.predict(model, row).numbers("Quantile 0.9 (y)")[0])
        .isCloseTo(3.2328849626049987, withinPercentage(1e-9));
  }
}
