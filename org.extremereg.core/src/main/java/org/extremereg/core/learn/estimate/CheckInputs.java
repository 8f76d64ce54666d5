package org.extremereg.core.learn.estimate;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.extremereg.core.data.Column;
import org.extremereg.core.predict.Output;
import org.jspecify.annotations.Nullable;

/**
 * What the self-check cannot find by refitting. Every array has a value for each of the sample's
 * rows.
 *
 * @param forecasts in the target's units, each from a fit that did not see its row, and NaN where
 *     there is none; a model that has them is checked on these, and never refitted
 * @param features the columns that entered the design, where the sample's are not those
 * @param periods each row's period, ascending, where the units of a panel share periods
 * @param weights how much each row belongs to the population that the model describes
 * @param unobserved the outputs that held-out rows cannot show, since a limit cuts them off
 * @param units rows that share one were held out together, as clusters or copies
 */
public record CheckInputs(
    Map<Output, double[]> forecasts,
    List<Column> features,
    int @Nullable [] periods,
    double @Nullable [] weights,
    Set<Output> unobserved,
    int @Nullable [] units) {
  public static final CheckInputs NONE =
      new CheckInputs(Map.of(), List.of(), null, null, Set.of(), null);

  public static CheckInputs ofSeries(
      Map<Output, double[]> forecasts, List<Column> features, int[] periods) {
    return new CheckInputs(forecasts, features, periods, null, Set.of(), null);
  }

  public static CheckInputs ofForecasts(Map<Output, double[]> forecasts, int @Nullable [] units) {
    return new CheckInputs(forecasts, List.of(), null, null, Set.of(), units);
  }

  public static CheckInputs ofWeights(double[] weights) {
    return new CheckInputs(Map.of(), List.of(), null, weights, Set.of(), null);
  }

  public static CheckInputs ofUnobserved(Set<Output> outputs) {
    return new CheckInputs(Map.of(), List.of(), null, null, outputs, null);
  }

  public int period(int row) {
    return periods == null ? row : periods[row];
  }
}
