package org.extremereg.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.extremereg.tests.bridge.Sheet;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The far tail's time, deductible and limit columns, as KNIME types them. */
@NeedsKnime
class FarTailTest extends InWorkflow {
  private static final int CLAIMS = 1_200;

  private static LocalDate day(int row) {
    return LocalDate.of(2010, 1, 1).plusDays(row * 2_922L / CLAIMS + row * 7 % 3);
  }

  /** Eight years of Pareto claims above their deductibles. NA makes KNIME read a column as text. */
  private Path claims() throws IOException {
    var random = new Random(1);
    return CsvFit.file(
        knime,
        "day,age,excess,cap,claim",
        CLAIMS,
        row -> {
          int excess = 500 * (1 + random.nextInt(3));
          boolean capped = random.nextBoolean();
          long claim = Math.round(excess * Math.pow(1 - random.nextDouble(), -0.5)) + 1;
          return "%s,%d,%d,%s,%d"
              .formatted(
                  day(row),
                  20 + random.nextInt(50),
                  excess,
                  capped ? "8000" : "NA",
                  capped ? Math.min(claim, 8_000) : claim);
        });
  }

  static Stream<Map<String, ?>> everySettingReachesTheLearner() {
    return Stream.of(
        Map.of(
            "order",
            "day",
            "events",
            "ROWS",
            "returnPeriods",
            "5, 50",
            "year",
            "2015",
            "deductibleColumn",
            "excess"),
        Map.of(
            "layer",
            "4000:8000",
            "above",
            "20000",
            "dependence",
            "NONE",
            "deductibleColumn",
            "excess"),
        Map.of("deductible", "500", "years", "9"),
        Map.of("features", List.of("age"), "deductibleColumn", "excess"));
  }

  @ParameterizedTest
  @MethodSource
  void everySettingReachesTheLearner(Map<String, ?> more) throws Exception {
    Map<String, Object> settings = new HashMap<>(more);
    settings.putAll(Map.of("target", "claim", "limitColumn", "cap"));
    CsvFit fit = CsvFit.of(flow, Kind.FARTAIL, claims(), ',', settings);

    assertThat(fit.reader().table(0).column("cap").type()).isEqualTo(Sheet.Type.STRING);
    assertThat(fit.learner().table(2).cells("Name")).contains("Expected events a year");
  }

  @Test
  void everyKindOfTimeCellGivesTheSameYears() throws Exception {
    Sheet river = flow.example("RIVER").run().table(0).head(3_653);
    IntFunction<LocalDate> day = row -> (LocalDate) river.cells("date").get(row);
    Twin dated = Twin.of(flow, Kind.FARTAIL, river, Map.of("target", "flow")).isFitted();
    Sheet expected = dated.learner().table(2);
    assertThat(expected.cells("Name")).contains("100-year high");

    for (Sheet typed :
        List.of(
            river.with("date", Sheet.Type.STRING, row -> day.apply(row).toString()),
            river.with("date", Sheet.Type.DATE_TIME, row -> day.apply(row).atStartOfDay()),
            river.with(
                "date",
                Sheet.Type.ZONED_DATE_TIME,
                row -> day.apply(row).atStartOfDay(ZoneOffset.UTC)))) {
      Node learner = flow.add(Kind.FARTAIL, flow.source(typed)).set("target", "flow");
      assertThat(learner.run().table(2)).isEqualTo(expected);
    }
  }
}
