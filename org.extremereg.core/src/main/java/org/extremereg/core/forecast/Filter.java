package org.extremereg.core.forecast;

import java.util.List;
import org.extremereg.core.run.Execution;

/** Fits one series' volatility to spans that move forward, and may start each from the last. */
interface Filter {
  /** RiskMetrics' (1996) decay for daily data. */
  double DECAY = 0.94;

  Filtered fit(Window window, Execution execution);

  /** The number of parameters that it fits, which flatter it on its own window. */
  default int parameters() {
    return 0;
  }

  static Filter constant() {
    Volatility rule = new Volatility(false, List.of(Volatility.Memory.constant(1)));
    return (window, execution) -> rule.filter(window.losses(), window.within());
  }

  static Filter ewma() {
    Volatility rule = new Volatility(true, List.of(Volatility.Memory.average(DECAY, 1, 1)));
    return (window, execution) -> rule.filter(window.losses(), window.within());
  }
}
