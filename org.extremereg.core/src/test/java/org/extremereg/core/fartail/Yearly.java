package org.extremereg.core.fartail;

import java.time.LocalDate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.YearlyRisk;

/** What the tests of the yearly figures share. */
final class Yearly {
  private Yearly() {}

  static YearlyRisk risk(TailModel model) {
    return model.fits().get(0).facts().first(Fact.Yearly.class).orElseThrow().risk();
  }

  static Interval level(TailModel model, double years) {
    return model.fits().get(0).facts().all(Fact.ReturnLevel.class).stream()
        .filter(level -> level.years() == years)
        .findFirst()
        .orElseThrow()
        .value();
  }

  static Interval trend(TailModel model, YearlyRisk.Trend.Of of) {
    return risk(model).trends().stream()
        .filter(trend -> trend.of() == of)
        .findFirst()
        .orElseThrow()
        .perYear();
  }

  /** Lehmer's generator from the seed 1, without its first ten, which R can repeat exactly. */
  static double[] uniforms(int count) {
    return LongStream.iterate(16_807, state -> state * 16_807 % Integer.MAX_VALUE)
        .skip(10)
        .limit(count)
        .mapToDouble(state -> (double) state / Integer.MAX_VALUE)
        .toArray();
  }

  /** From 1991 on, with 365 days in every year. */
  static DateColumn days(int count) {
    return new DateColumn(
        "date",
        IntStream.range(0, count)
            .mapToDouble(k -> DateColumn.toMillis(LocalDate.ofYearDay(1991 + k / 365, 1 + k % 365)))
            .toArray());
  }
}
