package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The runs of a series' readings beyond a threshold, by the intervals method of Ferro and Segers
 * (2003), which needs no setting.
 *
 * @param extremalIndex about one over the number of such readings in a storm
 * @param gap so many steps without one end a storm
 * @param peaks the place of each storm's highest reading
 */
public record Storms(double threshold, double extremalIndex, int gap, int[] peaks) {
  /** Seasons lengthen the intervals' tail, but two years never make one storm. */
  private static final double LONGEST_GAP_IN_YEARS = 1.0 / 3;

  /** The {@code times} are in years, ascending, and usually {@code step} apart. */
  public static Storms of(double[] values, double[] times, double step, double threshold) {
    int[] beyond = IntStream.range(0, values.length).filter(i -> values[i] > threshold).toArray();
    // Counted in readings, a hole in the record is no long calm.
    int[] intervals =
        IntStream.range(1, beyond.length).map(k -> beyond[k] - beyond[k - 1]).sorted().toArray();
    double index = extremalIndex(intervals);
    int storms = (int) (index * beyond.length) + 1;
    // A flood that comes once a season is too regular for that rule, so a calm lasts as long as a
    // storm.
    int gap =
        (int)
            Math.min(
                Math.max(
                    Math.floor(1 / index) - 1,
                    storms > intervals.length ? 0 : intervals[intervals.length - storms]),
                LONGEST_GAP_IN_YEARS / step);
    int[] peaks = new int[beyond.length];
    int count = 0;
    for (int k = 0; k < beyond.length; k++) {
      if (k == 0 || gap == 0 || times[beyond[k]] - times[beyond[k - 1]] > (gap + 0.5) * step) {
        peaks[count++] = beyond[k];
      } else if (values[beyond[k]] > values[peaks[count - 1]]) {
        peaks[count - 1] = beyond[k];
      }
    }
    return new Storms(threshold, index, gap, Arrays.copyOf(peaks, count));
  }

  private static double extremalIndex(int[] intervals) {
    int less = intervals.length > 0 && intervals[intervals.length - 1] > 2 ? 1 : 0;
    double sum = Arrays.stream(intervals).mapToDouble(t -> t - less).sum();
    double squares = Arrays.stream(intervals).mapToDouble(t -> (t - less) * (t - 2.0 * less)).sum();
    return squares > 0 ? Math.min(1, 2 * sum * sum / (intervals.length * squares)) : 1;
  }
}
