package org.extremereg.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.extremereg.core.check.Tables.check;
import static org.extremereg.core.check.Tables.claims;
import static org.extremereg.core.check.Tables.draw;
import static org.extremereg.core.check.Tables.joined;
import static org.extremereg.core.check.Tables.returns;
import static org.extremereg.core.check.Tables.y;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.testing.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryRowsTest {
  private static final double[] DATA = claims(200, 1);
  private static final double SUM = Arrays.stream(DATA).sum();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 77, 199, 200})
  void leavesOutATotalWhereverItStands(int row) {
    double[] values =
        joined(joined(Arrays.copyOf(DATA, row), SUM), Arrays.copyOfRange(DATA, row, DATA.length));
    assertLeaves(values, DATA);
    assertThat(Message.warnings(check(y(values)).warnings()).get(0))
        .contains("data row " + (row + 1) + " ", "sum");
    assertLeaves(negated(values), negated(DATA));
  }

  @Test
  void leavesOutAFooterInAnyOrder() {
    double[] sorted = DATA.clone();
    Arrays.sort(sorted);
    double mean = SUM / 200;
    double deviation = Math.sqrt(Arrays.stream(DATA).map(v -> (v - mean) * (v - mean)).sum() / 199);
    double median = (sorted[99] + sorted[100]) / 2;
    List<Double> footer =
        new ArrayList<>(
            List.of(SUM, Math.rint(mean), sorted[0], sorted[199], 200.0, median, deviation));
    for (int seed = 0; seed < 20; seed++) {
      Collections.shuffle(footer, new Random(seed));
      double[] rows = footer.stream().mapToDouble(v -> v).toArray();
      assertLeaves(joined(DATA, rows), DATA);
      assertLeaves(joined(rows, DATA), DATA);
    }
    assertLeaves(joined(DATA, mean, sorted[199], 200), DATA);
    assertLeaves(joined(joined(new double[] {SUM}, DATA), SUM), DATA);
  }

  @Test
  void stopsAtTheTaxAndTheGrossSumBelowATotal() {
    double tax = Math.rint(0.2 * SUM);
    assertThatThrownBy(() -> check(y(joined(DATA, SUM, tax, SUM + tax))))
        .hasMessageContainingAll("data rows 202 (", "203 (", "remove those rows");
  }

  @Test
  void stopsAtASumThatIsBroughtForward() {
    double[] page = Arrays.copyOf(DATA, 100);
    double carried = Arrays.stream(page).sum();
    double[] values =
        joined(joined(joined(page, carried, carried), Arrays.copyOfRange(DATA, 100, 200)), SUM);
    assertThatThrownBy(() -> check(y(values)))
        .hasMessageContainingAll("data row 102 (", "beside a total");
  }

  @Test
  void allowsForRoundingAndForMissingCells() {
    SplittableRandom random = new SplittableRandom(2);
    double[] exact = draw(300, () -> 1_000 * random.nextExponential());
    double[] shown = Arrays.stream(exact).map(Math::rint).toArray();
    assertLeaves(joined(shown, Math.rint(Arrays.stream(exact).sum())), shown);
    double[] gapped = joined(DATA, Double.NaN);
    assertLeaves(joined(gapped, SUM), gapped);
  }

  @Test
  void leavesOutTheTotalOfGainsAndLosses() {
    double[] data = returns(500, 3);
    assertLeaves(joined(data, Arrays.stream(data).sum()), data);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 10, 50, 100})
  void leavesOutSubtotalsAboveOrBelowTheirBlocks(int size) {
    double[] below = withSubtotals(DATA, size);
    assertLeaves(below, DATA);
    assertLeaves(joined(below, SUM), DATA);
    assertLeaves(joined(new double[] {SUM}, below), DATA);
    assertLeaves(reversed(joined(below, SUM)), reversed(DATA));
  }

  @Test
  void leavesOutSubtotalsThatAreNestedSignedSmallOrSorted() {
    double[] nested = {};
    for (int from = 0; from < 200; from += 40) {
      double[] year = Arrays.copyOfRange(DATA, from, from + 40);
      nested = joined(joined(nested, withSubtotals(year, 10)), Arrays.stream(year).sum());
    }
    assertLeaves(joined(nested, SUM), DATA);
    double[] signed = Arrays.stream(returns(240, 4)).map(v -> Math.rint(1e4 * v + v * v)).toArray();
    assertLeaves(withSubtotals(signed, 20), signed);
    SplittableRandom random = new SplittableRandom(5);
    double[] small = draw(240, () -> random.nextInt(1, 30));
    assertLeaves(withSubtotals(small, 12), small);
    double[] all = Arrays.stream(joined(withSubtotals(DATA, 50), SUM)).sorted().toArray();
    assertLeaves(all, Arrays.stream(DATA).sorted().toArray());
  }

  @Test
  void findsATotalRowByAFeatureWhereTheTargetIsARate() {
    double[] rates = returns(200, 6);
    Checked checked = check(y(joined(rates, 0.37)), new NumberColumn("premium", joined(DATA, SUM)));
    assertThat(checked.table().numbers("y")).containsExactly(rates);
    assertThat(Message.warnings(checked.warnings()))
        .singleElement()
        .asString()
        .contains("\"premium\"");
  }

  @Test
  void needsALabelWhereSmallNumbersCouldAddUpByChance() {
    double[] values = {3, 1, 4, 1, 5, 2, 2, 6, 5, 3, 5, 8, 4, 7, 4, 3, 2, 3, 8, 4, 80};
    assertThatThrownBy(() -> check(y(values))).hasMessageContaining("remove that row");
    assertThat(check(y(values), labels(21, 20, "Gesamt")).table().rows()).isEqualTo(20);
  }

  @Test
  void stopsAtATotalThatNoLongerAddsUpUnlessItHardlyMattersOrTheUserHasSpoken() {
    Table near = Table.of(y(joined(DATA, Math.rint(1.02 * SUM))));
    assertThatThrownBy(() -> check(near.column("y")))
        .hasMessageContainingAll("nearly the sum", "remove that row", "enter y=none");
    assertThatThrownBy(() -> check(y(joined(DATA, 5 * SUM)), labels(201, 200, "Total claims")))
        .hasMessageContaining("labelled like a summary");
    for (DataCheck check :
        List.of(
            DataCheck.of("y").withCodes(MissingCodes.parse("y=none")),
            DataCheck.of("y").withAnswers(Tables.BOTH_TAILS, List.of(Measure.QUANTILE)))) {
      Checked checked = check.run(near, Execution.sequential());
      assertThat(checked.table().rows()).isEqualTo(201);
      assertThat(checked.warnings()).extracting(Message::kind).containsExactly(Message.Kind.NOTE);
    }
  }

  @Test
  void keepsACategoryThatAddsUpOthersUnlessItIsCalledATotal() {
    double[] values = joined(withSubtotals(DATA, 2), SUM);
    Column steps = kinds("login", "login-0", "login-1", "pay", "pay-0", "pay-1");
    assertThat(check(y(values), steps).table().numbers("y")).isEqualTo(withSubtotals(DATA, 2));
    NumberColumn flag = Results.column("parent", 301, i -> i % 3 == 2 ? 1 : 0);
    assertThat(check(y(values), flag).table().rows()).isEqualTo(300);
    assertThat(check(y(values), kinds("Total", "f", "m")).table().numbers("y")).isEqualTo(DATA);
    assertThat(check(y(values), kinds("N", "N", "N", "S", "S", "S")).table().numbers("y"))
        .isEqualTo(DATA);
    Table unused = Table.of(y(values), steps);
    assertThatThrownBy(() -> DataCheck.of("y").run(unused, Execution.sequential()))
        .hasMessageContainingAll("remove those rows", "use \"kind\" as a feature", "y=none");
  }

  /** For blocks of two cases and their sum, whose name comes first, and then a grand total. */
  private static TextColumn kinds(String... names) {
    return TextColumn.of(
        "kind",
        IntStream.range(0, 301)
            .mapToObj(i -> i == 300 ? "all" : names[(i - i % 3 + (i + 1) % 3) % names.length])
            .toList());
  }

  @Test
  void findsATotalWithOrWithoutTheCodesInIt() {
    for (double total : List.of(SUM, SUM - 3 * 9_999)) {
      assertThat(check(y(joined(DATA, -9_999, -9_999, -9_999, total))).table().numbers("y"))
          .isEqualTo(joined(DATA, Double.NaN, Double.NaN, Double.NaN));
    }
  }

  @Test
  void leavesOutALastRowThatItsLabelAloneShowsToBeASummary() {
    Checked checked = check(y(joined(DATA, 5 * SUM)), labels(201, 200, "Total"));
    assertThat(checked.table().numbers("y")).containsExactly(DATA);
    assertThat(Message.warnings(checked.warnings()))
        .singleElement()
        .asString()
        .contains("Left out 1 summary row", "\"Total\"");
  }

  @Test
  void keepsTotalsThatAreAGroupOfTheirOwn() {
    double[] values = withSubtotals(DATA, 2);
    List<String> sexes =
        IntStream.range(0, 300).mapToObj(i -> List.of("f", "m", "all").get(i % 3)).toList();
    Table table = Table.of(y(values), TextColumn.of("sex", sexes));
    Checked checked = DataCheck.of("y").withGroup("sex").run(table, Execution.sequential());
    assertThat(checked.table().rows()).isEqualTo(300);
    assertThat(Message.warnings(checked.warnings())).isEmpty();
  }

  @Test
  void keepsPatternsThatAddUp() {
    SplittableRandom random = new SplittableRandom(7);
    List<double[]> patterns =
        List.of(
            IntStream.range(0, 300).mapToDouble(i -> 1 + i % 3).toArray(),
            IntStream.range(0, 400).mapToDouble(i -> DATA[i / 2]).toArray(),
            IntStream.range(0, 160).mapToDouble(i -> 0.04882812 * (1 << (i / 2 % 8))).toArray(),
            IntStream.range(0, 300).asDoubleStream().toArray(),
            joined(new double[50], 5_000, 0, 0, 5_000),
            draw(5_000, () -> Math.rint(3 * random.nextGaussian())));
    for (double[] values : patterns) {
      assertThat(Message.warnings(check(y(values)).warnings())).isEmpty();
    }
  }

  @Test
  void keepsEveryRowWhateverTheOriginAndTheUnit() {
    SplittableRandom random = new SplittableRandom(8);
    for (double shift : List.of(0.0, 1e3, 1e6, 1e9, -1e12)) {
      for (double scale : List.of(1e-9, 1.0, 1e12)) {
        for (double unit : List.of(1e-12, 1e-4, 0.1, 1.0)) {
          double[] values =
              draw(600, () -> scale * (shift + unit * Math.rint(3 * random.nextGaussian() / unit)));
          assertThat(check(y(values)).table().rows())
              .as("%s, %s, %s", shift, scale, unit)
              .isEqualTo(600);
        }
      }
    }
  }

  @Test
  void knowsLabelsInManyLanguages() {
    assertThat(
            List.of(
                "Total",
                "TOTAL:",
                "Total claims",
                "W Total",
                "Sous-total",
                "Zwischensumme",
                "Итого",
                "合計",
                "Genel Toplam",
                "Max.",
                "Média",
                "Összesen"))
        .allMatch(SummaryLabels::matches);
    assertThat(List.of("", "K001", "Summer", "Above average", "Totalitarian", "Country", "Maxwell"))
        .noneMatch(SummaryLabels::matches);
  }

  private static TextColumn labels(int rows, int row, String label) {
    return TextColumn.of(
        "name", IntStream.range(0, rows).mapToObj(i -> i == row ? label : "K" + i).toList());
  }

  @Test
  void theChangesOfARoundedSeriesAreNoSubtotals() {
    for (int seed = 0; seed < 30; seed++) {
      double[] steps = returns(1500, seed);
      double[] changes = Arrays.stream(steps).map(step -> (50 + step) - 50).toArray();
      assertThat(Resolution.divisor(changes)).isEqualTo(0.01);
      assertThat(check(y(changes)).table().rows()).isEqualTo(1500);
    }
  }

  private static double[] withSubtotals(double[] data, int size) {
    double[] values = {};
    for (int from = 0; from < data.length; from += size) {
      double[] block = Arrays.copyOfRange(data, from, from + size);
      values = joined(joined(values, block), Arrays.stream(block).sum());
    }
    return values;
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }

  private static double[] reversed(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[values.length - 1 - i])
        .toArray();
  }

  private static void assertLeaves(double[] values, double[] data) {
    Checked checked = check(y(values));
    assertThat(checked.table().numbers("y"))
        .as("%s", Message.warnings(checked.warnings()))
        .isEqualTo(data);
    assertThat(Message.warnings(checked.warnings()))
        .isNotEmpty()
        .allMatch(warning -> warning.startsWith("Left out"));
  }
}
