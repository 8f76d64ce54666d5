package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.extremereg.core.backtest.BacktestResult;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.BacktestVerdict;
import org.extremereg.core.backtest.RecentRecord;
import org.extremereg.core.backtest.SupervisoryBacktest;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Listing;

/** What every page says of a backtest: its verdict's colour, and what supervisors make of it. */
record RecordParts(BacktestResult result) {
  private static final int MOST_ROWS = 40;

  /** A warning may mean that the data were misread, so no green box stands above one. */
  static Headline.Tone tone(BacktestVerdict verdict, List<String> warnings) {
    return switch (verdict.colour()) {
      case RED -> Headline.Tone.BAD;
      case YELLOW -> Headline.Tone.DOUBTFUL;
      case GREEN ->
          !verdict.tested()
              ? Headline.Tone.DOUBTFUL
              : warnings.isEmpty() ? Headline.Tone.GOOD : Headline.Tone.NEUTRAL;
    };
  }

  /** Basel's zone with its multipliers, and the desk limits; of several series, the worst. */
  List<String> supervisory() {
    List<String> sentences = new ArrayList<>();
    List<String> limits = new ArrayList<>();
    boolean breached = false;
    for (BacktestSeries one : worstAtEachLevel()) {
      SupervisoryBacktest test = one.supervisory().orElseThrow();
      if (test.basel()) {
        sentences.add(basel(test, whose(one)));
      }
      breached |= test.breachesDeskLimit();
      limits.add(
          Words.format(
              "%s at %s%s, where %d are allowed",
              Words.count(test.exceptions(), "exception"),
              Words.percent(test.level().upperLevel()),
              whose(one),
              test.deskLimit()));
    }
    if (!limits.isEmpty()) {
      sentences.add(
          Words.format(
              "FRTB's limit for a trading desk is %s: %s.",
              breached ? "breached" : "kept", String.join("; ", limits)));
    }
    return sentences;
  }

  private static String basel(SupervisoryBacktest test, String whose) {
    return Words.format(
        "Basel's backtest counts %s at 99%% in the last %s%s, which is its %s zone. %s",
        Words.count(test.exceptions(), "exception"),
        Words.count(test.recent().periods(), "day"),
        whose,
        Words.option(test.recent().light()),
        test.fullYear()
            ? Words.format(
                "The capital multiplier is %.2f under the rules of 1996, and %.2f under FRTB.",
                test.multiplier(), test.frtbMultiplier())
            : "A capital multiplier needs 250 days.");
  }

  /** The days that count at 99%, or else at 97.5%; none or one table. */
  List<Listing> exceptions(Function<BacktestSeries, DoubleFunction<String>> loss) {
    return worstAtEachLevel().stream()
        .limit(1)
        .filter(one -> !one.recent().exceedances().isEmpty())
        .map(one -> exceptions(one, loss.apply(one)))
        .toList();
  }

  private Listing exceptions(BacktestSeries one, DoubleFunction<String> loss) {
    int sign = one.forecast().level().tail().sign();
    List<RecentRecord.Exceedance> all = one.recent().exceedances();
    List<List<String>> rows = new ArrayList<>();
    for (RecentRecord.Exceedance day :
        all.subList(Math.max(0, all.size() - MOST_ROWS), all.size())) {
      rows.add(
          List.of(
              day.stamp(),
              loss.apply(sign * day.actual()),
              Double.isNaN(day.quantile()) ? "No forecast" : loss.apply(sign * day.quantile())));
    }
    String title =
        Words.format(
            "Exceptions at %s in the last %s%s",
            Words.percent(one.forecast().level().upperLevel()),
            Words.count(one.recent().periods(), "day"),
            whose(one));
    return Listing.of(title, List.of("Date", "Loss", "Value at risk"), j -> j > 0, rows)
        .noting(
            rows.size() == all.size()
                ? ""
                : Words.format("The latest %d. The table of tests names them all.", rows.size()));
  }

  /** The farthest level first. */
  private List<BacktestSeries> worstAtEachLevel() {
    List<BacktestSeries> covered =
        result.series().stream().filter(one -> one.supervisory().isPresent()).toList();
    return covered.stream()
        .map(one -> one.forecast().level().share())
        .distinct()
        .sorted()
        .flatMap(
            share ->
                covered.stream()
                    .filter(one -> one.forecast().level().share() == share)
                    .max(Comparator.comparingInt(one -> one.recent().exceedances().size()))
                    .stream())
        .toList();
  }

  private String whose(BacktestSeries one) {
    List<String> names = new ArrayList<>();
    if (result.plan().group() != null) {
      names.add(Words.quote(one.group()));
    }
    if (result.plan().hasRivals()) {
      names.add(Words.quote(one.forecast().quantile()));
    }
    return names.isEmpty() ? "" : " for the worst series (" + String.join(", ", names) + ")";
  }
}
