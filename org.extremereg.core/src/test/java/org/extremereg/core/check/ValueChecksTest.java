package org.extremereg.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.core.check.Tables.check;
import static org.extremereg.core.check.Tables.claims;
import static org.extremereg.core.check.Tables.draw;
import static org.extremereg.core.check.Tables.joined;
import static org.extremereg.core.check.Tables.warnings;
import static org.extremereg.core.check.Tables.y;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;

/** Listed codes, limits and identities. */
class ValueChecksTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void makesStatedCodesMissing() {
    Table table =
        Table.of(
            y(new double[] {-99.99, 99, 1}),
            new NumberColumn("Age", new double[] {99, -99.99, 2}),
            TextColumn.of("region", List.of("N", "Unknown", "-99.990")),
            new NumberColumn("cluster", new double[] {-99.99, 1, 2}));
    MissingCodes codes = MissingCodes.parse(" −99.99 ; age = 99, region=unknown");
    Table applied = codes.apply(table, List.of("y", "Age", "region"));
    assertThat(applied.numbers("y")).isEqualTo(new double[] {Double.NaN, 99, 1});
    assertThat(applied.numbers("Age")).isEqualTo(new double[] {Double.NaN, Double.NaN, 2});
    assertThat(applied.column("region").asCategories().categories()).containsExactly("N");
    assertThat(applied.numbers("cluster")).containsExactly(-99.99, 1, 2);
    assertThat(MissingCodes.parse(codes.toString())).hasToString("-99.99,age=99,region=unknown");
    assertThat(MissingCodes.parse("-9 -8, wave 1 2020=7")).hasToString("-9,-8,wave 1 2020=7");
    assertThatThrownBy(() -> MissingCodes.parse("age=")).hasMessageContaining("incomplete");
    assertThatThrownBy(() -> MissingCodes.parse("size=9").requireColumns(table.schema()))
        .hasMessageContaining("\"size\" is not in the table");
  }

  @Test
  void findsCapsAndFloors() {
    double[] capped = Arrays.stream(claims(1_000, 4)).map(v -> Math.min(v, 7_500)).toArray();
    int rows = (int) Arrays.stream(capped).filter(v -> v == 7_500).count();
    assertThat(TopCoding.at(y(capped), Tail.UPPER))
        .contains(new TopCoding("y", Tail.UPPER, 7_500, rows, 0));
    assertThat(TopCoding.at(y(joined(capped, 7_900, 8_123)), Tail.UPPER))
        .contains(new TopCoding("y", Tail.UPPER, 7_500, rows, 2));
    assertThat(TopCoding.at(y(capped), Tail.LOWER)).isEmpty();
    assertThat(
            TopCoding.at(y(Arrays.stream(capped).map(v -> -v).toArray()), Tail.LOWER)
                .map(TopCoding::value))
        .contains(-7_500.0);
    assertThat(
            TopCoding.at(
                    y(Arrays.stream(claims(1_000, 4)).map(v -> Math.max(v, 250)).toArray()),
                    Tail.LOWER)
                .map(TopCoding::value))
        .contains(250.0);
    double[] visits = draw(3_000, () -> Math.min(20, Math.floor(8 * random.nextExponential())));
    assertThat(TopCoding.at(y(visits), Tail.UPPER).map(TopCoding::value)).contains(20.0);
  }

  @Test
  void namesTheColumnsThatDetermineTheTarget() {
    double[] a = draw(2_000, () -> 1_000 * random.nextExponential());
    double[] b = draw(2_000, () -> 500 * random.nextExponential());
    NumberColumn first = rounded("a", i -> a[i]);
    NumberColumn second = rounded("b", i -> b[i]);
    NumberColumn other = rounded("age", i -> random.nextInt(18, 80));
    assertOne(
        warnings(rounded("y", i -> a[i] + b[i]), first, other, second),
        "is the sum of \"a\", \"b\" in every row");
    assertOne(
        warnings(rounded("y", i -> a[i] - b[i]), first, other, second),
        "determined by \"a\", \"b\" in");
    assertOne(warnings(rounded("y", i -> 1.19 * first.values()[i]), first, other), "by \"a\" in");
    assertOne(
        warnings(rounded("y", i -> a[i] + b[i] + (i % 50 == 0 ? 700 : 0)), first, other, second),
        "nearly every row");
    assertThat(warnings(rounded("y", i -> a[i] + b[i] + 5 * random.nextGaussian()), first, second))
        .isEmpty();
    NumberColumn smoker = rounded("smoker", i -> i % 20 == 0 ? 1 : 0);
    assertThat(warnings(rounded("y", i -> i % 20 == 0 ? a[i] : 0), smoker)).isEmpty();
  }

  /** A quick version of {@code ./bench data-checks}, with other distributions. */
  @Test
  void rarelySpeaksOfCleanTables() {
    List<DoubleSupplier> shapes =
        List.of(
            () -> 50 + 10 * random.nextGaussian(),
            () -> 3 * random.nextGaussian() / Math.sqrt(random.nextExponential()),
            () -> 100 * Math.pow(random.nextDouble(), -0.8),
            () -> 40 * Math.pow(random.nextExponential(), 2),
            () -> Math.exp(4 + random.nextGaussian()));
    int warned = 0;
    for (int k = 0; k < 600; k++) {
      DoubleSupplier shape = shapes.get(k % 5);
      double unit = List.of(1e-9, 0.01, 1.0, 10.0).get(k % 4);
      int rows = List.of(30, 200, 1_000).get(k % 3);
      NumberColumn target = y(draw(rows, () -> Math.rint(shape.getAsDouble() / unit) / (1 / unit)));
      NumberColumn feature =
          new NumberColumn("x", draw(rows, () -> Math.rint(shape.getAsDouble())));
      warned += warnings(target, feature).isEmpty() ? 0 : 1;
      assertThat(check(target, feature).table().rows()).isEqualTo(rows);
    }
    assertThat(warned).isLessThan(12);
  }

  private static NumberColumn rounded(String name, IntToDoubleFunction value) {
    return Results.column(name, 2_000, i -> Math.rint(value.applyAsDouble(i)));
  }

  private static void assertOne(List<String> warnings, String... parts) {
    assertThat(warnings).singleElement().asString().contains(parts);
  }
}
