package org.extremereg.core.forecast;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The default method alone, for losses whose past may be restated at each fit, as a book's is when
 * a position joins it.
 *
 * @param scenarios the last span's losses, each rescaled to the coming volatility
 */
public record CombinedForecast(Risks risks, double[] scenarios) {
  public static final int FIRST = RollingForecasts.FIRST;
  public static final int FEWEST = RollingForecasts.FEWEST;

  /** The usual schedule of fits, with one more at each of the {@code extra} periods. */
  public static List<Span> spans(int periods, BitSet extra) {
    return Span.of(periods, RollingForecasts.WINDOW, extra);
  }

  /**
   * Forecasts the last spans: as many as there are arrays, each with one span's losses. A feature
   * holds what was known before each period of the whole series.
   */
  public static CombinedForecast of(
      List<Span> schedule,
      List<double[]> losses,
      double[][] features,
      ForecastOptions options,
      Execution execution) {
    int first = schedule.size() - losses.size();
    List<Span> spans = schedule.subList(first, schedule.size());
    double unit = RollingFit.unit(losses.get(0));
    List<Window> windows =
        IntStream.range(0, spans.size())
            .mapToObj(
                s ->
                    new Window(
                        first + s,
                        spans.get(s),
                        Matrices.scaled(losses.get(s), 1 / unit),
                        spans.get(s).fromZero(),
                        unit))
            .toList();
    List<RollingFit> fits = RollingFit.ofEachFilter(windows, features, options, execution);
    double[] weights = RollingFit.weights(fits, spans.size() - 1);
    double[] last = losses.get(losses.size() - 1);
    double[] scenarios = new double[last.length];
    for (int k = 0; k < weights.length; k++) {
      for (int t = 0; t < last.length; t++) {
        scenarios[t] += weights[k] * fits.get(k).rescaling()[t] * last[t];
      }
    }
    return new CombinedForecast(RollingFit.combined(fits, spans), scenarios);
  }

  /** The forecast that follows the last loss. */
  public SampleTail.Risk next(int level) {
    return risks.last(level);
  }

  /** The warning for a history in which no forecast has met its outcome. */
  public static Message untested(int periods) {
    return Message.warning(
            "With only %s, the forecast is rough, and there are no past forecasts to check it by: those start after %d.",
            Words.count(periods, "period"), FIRST)
        .withRemedy("Use a longer history.");
  }
}
