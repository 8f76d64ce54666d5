package org.extremereg.core.data.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TimeColumnTest {
  private static final int ROWS = 120;
  private static final LocalDate START = LocalDate.of(2001, 1, 1);

  private final List<String> warnings = new ArrayList<>();

  static Stream<Column> times() {
    return Stream.of(
        texts("x", t -> (1990 + t / 4) + "Q" + (t % 4 + 1)),
        texts(
            "x", t -> START.plusMonths(t).format(DateTimeFormatter.ofPattern("MMM-yy", Locale.US))),
        texts(
            "x",
            t ->
                START
                    .plusMonths(t)
                    .format(DateTimeFormatter.ofPattern("MMMM yyyy", Locale.GERMAN))),
        texts("x", t -> START.plusDays(t).format(DateTimeFormatter.ofPattern("ddMMyyyy"))),
        texts("Woche", t -> "Nr. " + t),
        numbers("x", t -> 199001 + t % 12 + 100 * Math.floorDiv(t, 12)),
        numbers("x", t -> 1900 + t),
        numbers("t", t -> t),
        numbers("TradingDay", t -> 43831 + t + 2 * Math.floorDiv(t, 5)),
        new DateColumn(
            "x", numbers("", t -> DateColumn.toMillis(START.plusDays(3L * t))).values()));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("times")
  void recognisesTimesInAnyOrderAndSaysWhenItMovesRows(Column time) {
    Table table = Table.of(time, numbers("y", Math::sin));
    assertThat(find(table)).contains(time.name());
    assertThat(warnings).isEmpty();
    assertThat(find(rearranged(table, t -> ROWS - 1 - t))).contains(time.name());
    assertThat(find(rearranged(table, t -> (t * 49 + 7) % ROWS))).contains(time.name());
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("starts with the newest");
  }

  static Stream<Column> features() {
    return Stream.of(
        numbers("month", t -> t % 12 + 1),
        numbers("hour", t -> t % 24),
        numbers("year", t -> 2000 + Math.floorDiv(t, 12)),
        numbers("waiting time", t -> Math.exp(Math.sin(t))),
        numbers("time", t -> (t * t * 7919) % 1009),
        numbers("id", t -> ROWS - t),
        numbers("price", t -> 2000 + (t * 37) % 151),
        texts("day", t -> List.of("Mon", "Tue", "Wed").get(t % 3)),
        texts("age", t -> (t % 3 + 1) + "0-" + (t % 3 + 1) + "9"),
        texts("claim", t -> "K" + (ROWS - t)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("features")
  void takesNoOrdinaryFeatureForTheTime(Column feature) {
    assertThat(find(Table.of(feature, numbers("y", Math::sin)))).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void prefersTheColumnThatTheTableIsSortedByAndOtherwiseAsks() {
    Table table =
        Table.of(
            texts("shipped", t -> START.plusDays((t * 49L) % ROWS).toString()),
            texts("ordered", t -> START.minusDays(t).toString()),
            numbers("day", t -> t));
    assertThat(find(table)).contains("ordered");
    assertThat(find(rearranged(table, t -> (t * 7) % ROWS))).isEmpty();
    assertThat(warnings.get(1)).contains("\"shipped\"", "\"ordered\"", "Choose the time column");
  }

  @Test
  void saysWhyStampsCannotBeUsed() {
    assertThat(find(Table.of(texts("x", t -> t == 5 ? "later" : (1900 + t) + "Q1")))).isEmpty();
    assertThat(warnings).singleElement().asString().contains("first row", "\"later\"");
    assertThat(find(Table.of(numbers("year", t -> 2000 + t % 10)))).isEmpty();
    assertThat(warnings.get(1)).contains("first row", "\"year\"");
  }

  @Test
  void saysThatAColumnNamedForTimeCannotBeRead() {
    assertThat(find(Table.of(texts("period", t -> "season " + t % 4 + " of " + (2000 - t)))))
        .isEmpty();
    assertThat(warnings).singleElement().asString().contains("first row", "\"period\"");
  }

  @Test
  void aSeriesStopsWhereItsOrderIsOpen() {
    Table unreadable = Table.of(texts("quarter", t -> t == 5 ? "later" : (2020 - t) + "Q1"));
    assertThatThrownBy(() -> TimeColumn.require(unreadable, List.of(), message -> {}))
        .hasMessageContainingAll("\"later\"", "remove that column");
    Table disputed =
        Table.of(
            texts("shipped", t -> START.plusDays(t).toString()),
            texts("ordered", t -> START.minusDays(t).toString()));
    assertThatThrownBy(() -> TimeColumn.require(disputed, List.of(), message -> {}))
        .hasMessageContainingAll("different orders", "\"Order\"");
  }

  @Test
  void readsOneToFourAfterAColonAsQuarters() {
    Table table = Table.of(texts("x", t -> (1990 + t / 4) + ":" + (t % 4 + 1)));
    assertThat(TimeOrder.of(table, "x").warnings()).isEmpty();
    assertThat(TimeOrder.of(table, "x").times().text(3)).isEqualTo("1990-10-01");
  }

  @Test
  void findsTheUnitsOfAPanelButDoesNotTakeMonthsForThem() {
    Table years = Table.of(numbers("year", t -> 2000 + t % 10), numbers("y", Math::sin));
    Table panel = years.with(numbers("firm", t -> Math.floorDiv(t, 10)));
    assertThat(find(panel)).contains("year");
    assertThat(TimeColumn.unitsOf(panel, "year")).contains("firm");
    assertThat(TimeColumn.unitsOf(years.with(panel.column("firm").renamed("month")), "year"))
        .isEmpty();
  }

  private Optional<String> find(Table table) {
    return TimeColumn.find(table, List.of("y"), message -> warnings.add(message.text()));
  }

  private static Table rearranged(Table table, IntUnaryOperator row) {
    return table.select(IntStream.range(0, ROWS).map(row).toArray());
  }

  private static NumberColumn numbers(String name, IntToDoubleFunction value) {
    return new NumberColumn(name, IntStream.range(0, ROWS).mapToDouble(value).toArray());
  }

  private static TextColumn texts(String name, IntFunction<String> value) {
    return TextColumn.of(name, IntStream.range(0, ROWS).mapToObj(value).toList());
  }
}
