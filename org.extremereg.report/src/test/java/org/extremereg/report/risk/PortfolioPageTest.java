package org.extremereg.report.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.portfolio.BookRisk;
import org.extremereg.core.portfolio.PortfolioForecaster;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Execution;
import org.extremereg.report.View;
import org.extremereg.report.Views;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Listing;
import org.extremereg.report.parts.Phrases;
import org.junit.jupiter.api.Test;

class PortfolioPageTest {
  @Test
  void opensWithTheAnswerAndOneVerdict() {
    PortfolioResult result =
        PortfolioForecaster.of()
            .withMarket("Index")
            .run(ExampleData.SHARES.table(), ExampleData.HOLDINGS.table(), Execution.sequential());
    BookRisk near = result.next().get(1);
    Content page = new PortfolioReport(result).content();
    assertThat(page.headline().sentence())
        .contains(
            "99% value at risk is " + Phrases.roughly(result.next().get(0).valueAtRisk()),
            "97.5% expected shortfall is " + Phrases.roughly(near.expectedShortfall()));
    List<String> reasons = page.headline().reasons();
    assertThat(reasons.get(0)).matches("\"Bank\" .*; \"Airline\" \\(-[\\d,]+\\) is a hedge\\.");
    assertThat(reasons.get(1))
        .contains(Phrases.roughly(near.stress().expectedShortfall()), near.stress().from());
    assertThat(reasons.subList(2, reasons.size())).containsExactly(result.verdict());
    assertThat(page.listings().stream().map(Listing::title).limit(3))
        .containsExactly(
            "Contributions to the 97.5% expected shortfall",
            "Diversification and stress", "In the worst 5% of days for \"Index\"");
    View view = Views.portfolio(result);
    assertThat(View.fromJson(view.toJson()).html()).isEqualTo(view.html()).contains("Basel");
  }

  @Test
  void aLargeBookShowsItsMainPositionsAndStillAddsUp() {
    PortfolioResult result = book(40, 150);
    Content page = new PortfolioReport(result).content();
    List<List<String>> rows = page.listings().get(0).rows();
    assertThat(rows).hasSize(27);
    assertThat(rows.get(25).get(0)).isEqualTo("15 other positions");
    double sum =
        rows.stream()
            .limit(26)
            .mapToDouble(r -> Double.parseDouble(r.get(2).replace(",", "")))
            .sum();
    assertThat(sum).isCloseTo(result.next().get(1).expectedShortfall(), within(13.0));
    assertThat(page.figures().get(0).caption()).contains("15 of 40 positions");
    assertThat(page.headline().tone()).isEqualTo(Headline.Tone.DOUBTFUL);
    assertThat(Views.portfolio(result).html()).contains("&#60;b&#62;39").doesNotContain("<b>39");
  }

  @Test
  void onePositionHasNothingToSplit() {
    for (int days : new int[] {150, 300}) {
      View view = Views.portfolio(book(1, days));
      assertThat(view.toJson()).contains("For the day after").doesNotContain("hedge", "iversif");
      assertThat(view.png(400, 300)).isNotEmpty();
    }
  }

  /** Independent shares, each held with more than the one before. */
  private static PortfolioResult book(int positions, int days) {
    SplittableRandom random = new SplittableRandom(1);
    List<String> names = IntStream.range(0, positions).mapToObj(i -> "<b>" + i).toList();
    List<Column> prices = new ArrayList<>();
    prices.add(
        ExampleData.PRICES.table().column("date").select(IntStream.range(0, days).toArray()));
    for (String name : names) {
      double[] price = new double[days];
      for (int t = 0; t < days; t++) {
        price[t] = t == 0 ? 100 : price[t - 1] * Math.exp(0.01 * random.nextGaussian());
      }
      prices.add(new NumberColumn(name, price));
    }
    double[] values = IntStream.rangeClosed(1, positions).mapToDouble(i -> 1e4 * i).toArray();
    Table holdings = Table.of(TextColumn.of("name", names), new NumberColumn("value", values));
    return PortfolioForecaster.of().run(Table.of(prices), holdings, Execution.sequential());
  }
}
