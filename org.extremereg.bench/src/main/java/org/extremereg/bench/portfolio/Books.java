package org.extremereg.bench.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.portfolio.PortfolioForecaster;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Execution;

/** Random books, and their forecasts. */
final class Books {
  private Books() {}

  static Table table(Map<String, double[]> prices) {
    return Table.of(
        prices.entrySet().stream()
            .map(one -> new NumberColumn(one.getKey(), one.getValue()))
            .toList());
  }

  static Table holdings(List<String> names, String kind, double[] amounts) {
    return Table.of(TextColumn.of("name", names), new NumberColumn(kind, amounts));
  }

  /** Two to twelve of the names, each of which is short with the given chance. */
  static Table random(List<String> names, double shorts, SplittableRandom random) {
    int count = random.nextInt(2, Math.min(12, names.size()) + 1);
    return holdings(
        Arrays.stream(Rows.choose(names.size(), count, random)).mapToObj(names::get).toList(),
        "value",
        random
            .doubles(count, 0.2e6, 2e6)
            .map(value -> random.nextDouble() < shorts ? -value : value)
            .toArray());
  }

  static PortfolioResult forecast(Table prices, Table holdings, int horizon) {
    return PortfolioForecaster.of()
        .withHorizon(horizon)
        .run(prices, holdings, Execution.sequential());
  }
}
