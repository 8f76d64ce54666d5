package org.extremereg.core.data.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeOrderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1973Q4|1974q1|1974-Q2",
        "Q4 1973|Q1 1974|Q2/1974",
        "4Q1973|1Q1974|2Q1974",
        "H2 2019|H1 2020|2020H2",
        "2020-9|2020-10|2021-01",
        "2020M9|2020m10|2020:11",
        "2020.1|2020.2|2020.10",
        "12/2019|2/2020|10/2020",
        "Dec 2019|Jan 2020|February 2020",
        "2020 Mar|2020-Apr|Sept. 2020",
        "2020-W9|2020-W10|2020W53",
        "31 Jan 2020|01FEB2020|Feb 2, 2020",
        "31.12.2019|1.2.2020|02.02.2020",
        "12/31/2019|1/2/2020|2/1/2020",
        "31/12/2019|2/1/2020|1/2/2020",
        "01/09/2020|01/10/2020|01/01/2021",
        "2020-01-31 9:05|2020-01-31T10:00:00|2020-01-31 10:00:00.5",
        "1/31/2020 12:30 AM|1/31/2020 11:00 AM|1/31/2020 1:00 PM",
        "2020-10-25T02:30+02:00[Europe/Berlin]|2020-10-25T02:10+01:00|2020-10-25T01:20Z",
        "-2|9|10",
        "Week 9|Week 10|week 100",
        "Dez 2019|März 2020|Okt. 2020",
        "déc. 2019|févr. 2020|août 2020",
        "31 de diciembre de 2019|1 de enero de 2020|2 abr 2020",
        "декабрь 2019|янв. 2020|мая 2020",
        "2019年12月|2020年2月|2020年10月",
        "2019년 12월 31일|2020년 1월 2일|2020년 1월 10일",
        "T4 2019|T1 2020|2. trim 2020",
        "IV/2019|I/2020|2020-III",
        "KW 52/2019|W1 2020|2020 week 10",
        "Q4-99|Q1 00|Q2'00",
        "99Q4|00Q1|00Q2",
        "FY2019 Q4|FY2020 Q1|Q2 FY2020",
        "FY99 Q4|FY00 Q1|FY00 Q2",
        "run-9|run-10|run-11"
      })
  void ordersTextByTimeAndNotByTheAlphabet(String ascending) {
    List<String> cells = List.of(ascending.split("\\|", -1));
    assertThat(order(cells.get(2), cells.get(0), cells.get(1)).rows()).containsExactly(1, 2, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "01/02/2020|02/01/2020;day or the month",
        "13/01/2020|01/13/2020;cannot be placed",
        "01/02/03|02/03/01|03/01/02|01/03/02;which part is the year",
        "2020.1|2020.9|2020.11;2020-09",
        "2020Q1|2020Q2|2020Q5;2020Q5",
        "2020-02-28|2020-02-30;2020-02-30",
        "2020-01|2020-02|total;total",
        "spring|summer;spring",
        "t-2|t-1;t-1",
        "a1|b1;b1",
        "152020|12312019;end in the year"
      })
  void refusesWhatDoesNotSettleTheOrder(String cells, String message) {
    assertThatThrownBy(() -> order(cells.split("\\|", -1)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("\"when\"", message);
  }

  /** Months or working days, shuffled, as text and as the numbers that a reader makes of them. */
  @ParameterizedTest
  @CsvSource({
    "MM.yyyy,1995,144",
    "M.yyyy,2005,30",
    "MMyyyy,2005,144",
    "MMM-yy,2005,144",
    "MMM-yy,1926,1100",
    "MMM yy,1995,144",
    "yy-MMM,2005,144",
    "MM/yy,1995,144",
    "MM.yy,1995,144",
    "MMyy,1995,144",
    "yyMM,1995,144",
    "yyyy.MM,1995,144",
    "01/MM/yyyy,2005,144",
    "MM/01/yyyy,2005,144",
    "01MMyyyy,2005,144",
    "ddMMyyyy,2020,144",
    "ddMMyyyy,2019,600",
    "MMddyyyy,2019,600",
    "ddMMyy,1999,600",
    "MMddyy,1999,600",
    "yyMMdd,1999,600",
    "dd/MM/yy,2019,600",
    "M/d/yy,2019,600",
    "yy-MM-dd,2019,600",
    "dd-MMM-yy,1999,600",
    "dd.MM.yy,2019,600"
  })
  void ordersAShuffledSeriesInEveryLayoutAndFindsNoGap(String pattern, int year, int rows) {
    LocalDate start = LocalDate.of(year, 1, 1);
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    List<String> stamps =
        Stream.iterate(start, day -> pattern.contains("d") ? day.plusDays(1) : day.plusMonths(1))
            .filter(day -> !pattern.contains("d") || day.getDayOfWeek().getValue() <= 5)
            .limit(rows)
            .map(format::format)
            .toList();
    int[] shuffle = IntStream.range(0, rows).map(t -> (t * 151 + 7) % rows).toArray();
    double[] numbers = stamps.stream().mapToDouble(Spelling::number).toArray();
    for (Column column :
        List.of(TextColumn.of("when", stamps), new NumberColumn("when", numbers))) {
      if (!column.isMissing(0)) {
        TimeOrder order = order(column.select(shuffle));
        assertThat(IntStream.of(order.rows()).map(row -> shuffle[row]).toArray())
            .hasSize(rows)
            .isSorted();
        assertThat(Message.warnings(order.warnings())).isEmpty();
      }
    }
  }

  @Test
  void takesDaysWithNoYearOnlyWhileTheyStayInOrder() {
    DateTimeFormatter format = DateTimeFormatter.ofPattern("MMM-dd", Locale.US);
    String[] days =
        LocalDate.of(2019, 9, 1)
            .datesUntil(LocalDate.of(2020, 3, 1))
            .map(format::format)
            .toArray(String[]::new);
    assertThat(order(Arrays.copyOf(days, 100)).rows()).isSorted();
    assertThatThrownBy(() -> order(days)).hasMessageContaining("no year");
  }

  @Test
  void leavesCountersAsTheyAre() {
    for (int first : new int[] {1, 101, 1_001, 10_101, 11_990}) {
      double[] numbers = IntStream.range(0, 12).mapToDouble(k -> first + 11 - k).toArray();
      assertThat(order(new NumberColumn("when", numbers)).times().text(0)).isEqualTo("" + first);
    }
  }

  @Test
  void reversesEqualTimesTooWhereTheNewestComeFirst() {
    assertThat(order("2021", "2021", "2020", "2020").rows()).containsExactly(3, 2, 1, 0);
  }

  @Test
  void keepsEqualTimesInOrderAndLeavesOutMissingOnes() {
    TimeOrder order = order(new NumberColumn("when", new double[] {2, 0, Double.NaN, -0.0, 2, -1}));
    assertThat(order.rows()).containsExactly(5, 1, 3, 0, 4);
    assertThat(order.warnings().toString()).contains("Skipped 1 row", "stamp in 2 rows");
    assertThat(order.among(new int[] {0, 1}).rows()).containsExactly(1, 0);
  }

  @Test
  void findsAnAbsentMonthButNotAWeekend() {
    double[] months =
        IntStream.range(0, 36)
            .mapToDouble(m -> 201901 + m % 12 + 100 * Math.floor(m / 12.0))
            .toArray();
    TimeOrder monthly = order(new NumberColumn("when", months));
    assertThat(monthly.warnings()).isEmpty();
    assertThat(monthly.times().text(12)).isEqualTo("2020-01-01");
    assertThat(monthly.among(IntStream.range(0, 36).filter(m -> m != 14).toArray()).warnings())
        .singleElement()
        .asString()
        .contains("1 gap", "after 202002");
    String[] weekdays =
        Stream.iterate(LocalDate.of(2020, 1, 1), day -> day.plusDays(1))
            .filter(day -> day.getDayOfWeek().getValue() <= 5)
            .limit(100)
            .map(LocalDate::toString)
            .toArray(String[]::new);
    assertThat(order(weekdays).warnings()).isEmpty();
  }

  @Test
  void findsManyAbsentMonthsAndALongHoleAmongWeekdays() {
    String[] months =
        IntStream.range(0, 60)
            .filter(m -> m % 5 != 2)
            .mapToObj(m -> LocalDate.of(2015, 1, 1).plusMonths(m).toString())
            .toArray(String[]::new);
    assertThat(order(months).warnings()).singleElement().asString().contains("12 gaps");
    String[] weekdays =
        LocalDate.of(2020, 1, 1)
            .datesUntil(LocalDate.of(2021, 1, 1))
            .filter(day -> day.getDayOfWeek().getValue() <= 5 && day.getMonthValue() != 6)
            .map(LocalDate::toString)
            .toArray(String[]::new);
    assertThat(order(weekdays).warnings())
        .singleElement()
        .asString()
        .contains("1 gap", "after 2020-05-29");
  }

  private static TimeOrder order(String... cells) {
    return order(TextColumn.of("when", List.of(cells)));
  }

  private static TimeOrder order(Column column) {
    return TimeOrder.of(Table.of(column), "when");
  }
}
