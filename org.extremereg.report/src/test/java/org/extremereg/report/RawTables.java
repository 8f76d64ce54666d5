package org.extremereg.report;

import java.time.LocalDate;
import java.util.Random;
import java.util.stream.IntStream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;

/** Tables as they come: with gaps, rare categories and dates. */
final class RawTables {
  static final String RARE = "Dr. Rare";
  private static final int ROWS = 600;
  private static final double MILLIS_PER_HOUR = 3_600_000;

  private RawTables() {}

  /** Stays in 2023 and 2024, whose cost rises with age, over time, and on two wards. */
  static Table stays() {
    Random random = new Random(1);
    double start = DateColumn.toMillis(LocalDate.of(2023, 1, 1));
    return Table.of(
        Examples.numbers("age", ROWS, i -> i % 7 == 0 ? Double.NaN : 20 + i % 61),
        Examples.texts(
            "ward",
            ROWS,
            i ->
                i % 40 == 1
                    ? RARE + " " + i
                    : i % 11 == 0 ? "" : i % 3 == 0 ? "surgery" : "general"),
        Examples.texts("site", ROWS, i -> i % 4 == 0 ? "north" : "south"),
        new DateColumn(
            "admitted",
            IntStream.range(0, ROWS)
                .mapToDouble(i -> i % 50 == 3 ? Double.NaN : start + 29 * MILLIS_PER_HOUR * i)
                .toArray()),
        Examples.numbers(
            "cost",
            ROWS,
            i -> 100 + 2 * (i % 61) + (i % 3 == 0 ? 30 : 0) + 0.1 * i + 5 * random.nextGaussian()));
  }

  static FitOptions options(String target, double... levels) {
    return FitOptions.of(target).withLevels(Levels.of(levels)).withFolds(0);
  }
}
