package org.extremereg.core.data.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CadenceTest {
  @ParameterizedTest
  @CsvSource({
    "2019Q1;2019Q2;2019Q3;2019Q4,6,2021Q2",
    "IV/2019;III/2019;II/2019;I/2019,1,I/2020",
    "Jan 2019;Jul 2019;Jan 2020,3,Jul 2021",
    "2023-11-30;2023-12-31;2024-01-31;2024-02-29,1,2024-03-31",
    "2024-01-05;2024-01-12;2024-01-19,2,2024-02-02",
    "2024-01-05 22:00;2024-01-05 23:00,2,2024-01-06T01:00",
    "20191;20192;20193;20194,1,20201",
    "1973.25;1973.5;1973.75,2,1974.25",
    "2001;2002;2004;2005,3,2008",
    "2001;2001;2001;2002;2002;2002,1,2002 + 1",
    "Week 11;Week 12,4,Week 12 + 4"
  })
  void namesAPeriodToComeAsTheColumnWould(String stamps, int ahead, String expected) {
    List<String> cells = List.of(stamps.split(";", -1));
    Column column =
        stamps.matches("[\\d.;]+")
            ? new NumberColumn("t", cells.stream().mapToDouble(Double::parseDouble).toArray())
            : TextColumn.of("t", cells);
    assertThat(of(column).label(cells.size() - 1, ahead)).isEqualTo(expected);
  }

  @Test
  void skipsTheWeekendsOfTradingDaysAndCountsThemAsNoGap() {
    double[] days =
        LocalDate.of(2024, 1, 1)
            .datesUntil(LocalDate.of(2024, 2, 2))
            .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
            .mapToDouble(DateColumn::toMillis)
            .toArray();
    Cadence cadence = of(new DateColumn("t", days));
    assertThat(cadence.label(days.length - 1, 2)).isEqualTo("2024-02-05");
    assertThat(cadence.periods()).endsWith(days.length - 1);
  }

  @Test
  void keepsTheNumbersOfAbsentPeriods() {
    Column quarters = TextColumn.of("t", List.of("2019Q1", "2019Q2", "2019Q3", "2020Q2", "2020Q3"));
    assertThat(of(quarters).periods()).containsExactly(0, 1, 2, 5, 6);
  }

  private static Cadence of(Column column) {
    return new Cadence(TimeOrder.of(Table.of(column), "t"));
  }
}
