package org.extremereg.core.backtest;

import java.util.List;
import org.extremereg.core.data.TailLevel;
import org.jspecify.annotations.Nullable;

/**
 * The columns that forecast one level.
 *
 * @param shortfall null when only the quantile is forecast
 */
public record Forecast(TailLevel level, String quantile, @Nullable String shortfall) {
  public List<String> columns() {
    return shortfall == null ? List.of(quantile) : List.of(quantile, shortfall);
  }
}
