package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.backtest.RecentRecord;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.portfolio.BookRisk;
import org.extremereg.core.portfolio.BookRisk.Position;
import org.extremereg.core.portfolio.MarketRisk;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Phrases;

/** A book's risk in a manager's words. */
record BookReading(PortfolioResult result) {
  private static final int MOST_NAMED = 3;

  /** The level whose expected shortfall the page tells and splits. */
  BookRisk main() {
    return RiskReading.ofShortfall(result.next());
  }

  String level() {
    return ForecastPlan.confidenceOf(main().level());
  }

  boolean several() {
    return main().positions().size() > 1;
  }

  String period() {
    return result.record().isEmpty()
        ? RecentRecord.periodOf(result.predictions().columns().get(0))
        : result.record().get(0).recent().period();
  }

  /** Such as "day" or "10 days". */
  String span() {
    return RiskReading.span(result.options().horizon(), period());
  }

  /** To three digits, with its percent sign if it has one. */
  String amount(double amount) {
    return Phrases.number(amount, Math.abs(amount) / 10) + (result.weights() ? "%" : "");
  }

  String headline() {
    BookRisk far = result.next().get(0);
    return RiskReading.headline(
        span(),
        result.lastPeriod(),
        far.level(),
        amount(far.valueAtRisk()) + (result.weights() ? " of the book" : ""),
        main().level(),
        amount(main().expectedShortfall()));
  }

  /** Who contributes most, and who hedges. */
  Optional<String> contributors() {
    if (!several()) {
      return Optional.empty();
    }
    List<Position> all = main().positions();
    List<String> largest =
        all.stream()
            .filter(one -> one.shortfallContribution() > 0)
            .limit(MOST_NAMED)
            .map(this::named)
            .toList();
    List<Position> hedges =
        all.stream()
            .filter(one -> one.shortfallContribution() < 0)
            .sorted(Comparator.comparingDouble(Position::shortfallContribution))
            .toList();
    List<String> names =
        new ArrayList<>(hedges.stream().limit(MOST_NAMED).map(this::named).toList());
    if (hedges.size() > MOST_NAMED) {
      names.add(Words.format("%,d more", hedges.size() - MOST_NAMED));
    }
    String hedging =
        hedges.isEmpty()
            ? "no position is a hedge"
            : Phrases.and(names) + (hedges.size() == 1 ? " is a hedge" : " are hedges");
    return Optional.of(
        largest.isEmpty()
            ? "No position adds to that shortfall."
            : Words.format(
                "%s %s most to that shortfall; %s.",
                Phrases.and(largest), largest.size() == 1 ? "adds" : "add", hedging));
  }

  private String named(Position one) {
    return Words.quote(one.name()) + " (" + amount(one.shortfallContribution()) + ")";
  }

  Optional<String> stress() {
    BookRisk.Stress stress = main().stress();
    return Double.isNaN(stress.expectedShortfall())
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "The stressed expected shortfall is %s, from this book's worst period, %s to %s.",
                amount(stress.expectedShortfall()), stress.from(), stress.to()));
  }

  Optional<String> diversification() {
    BookRisk risk = main();
    return several() && risk.diversificationGain() > 0
        ? Optional.of(
            Words.format(
                "Held one by one, the positions' %s expected shortfalls add up to %s. Holding them together saves %s, which is %.0f%% of that.",
                level(),
                amount(risk.standAloneSum()),
                amount(risk.diversificationGain()),
                100 * risk.diversificationGain() / risk.standAloneSum()))
        : Optional.empty();
  }

  /** Such as: the worst 5% of days for "SPY". */
  String worstPeriods(MarketRisk market) {
    return Words.format(
        "the worst %s of %s for %s",
        Words.percent(MarketRisk.WORST),
        result.options().horizon() == 1 ? period() + "s" : "spans of " + span(),
        Words.quote(market.name()));
  }

  Optional<String> market() {
    return Optional.ofNullable(result.market())
        .map(
            market ->
                Words.format(
                    "In %s, the book %s %s on average, at today's volatility.",
                    worstPeriods(market),
                    market.meanLoss() < 0 ? "gains" : "loses",
                    amount(Math.abs(market.meanLoss()))));
  }
}
