package org.extremereg.core.fartail.years;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.pareto.ExtremeValueLaw;

/**
 * The events of a record, by the year, and their likelihood as a Poisson process (Smith 1989). A
 * year's maximum is the case in which the threshold is the maximum itself.
 *
 * @param years each with an exposure
 */
public record Peaks(List<Year> years, boolean maxima) {
  /**
   * What one year showed.
   *
   * @param values all its events beyond the threshold, or its maximum; none if that is on a floor
   * @param censored where the true value is at least the one given
   */
  public record Year(
      double time, double exposure, double threshold, double[] values, boolean[] censored) {}

  public double[] values() {
    return years.stream().flatMapToDouble(year -> Arrays.stream(year.values)).toArray();
  }

  public double exposure() {
    return years.stream().mapToDouble(Year::exposure).sum();
  }

  /** On another scale, by a function that rises. */
  public Peaks map(DoubleUnaryOperator change) {
    return new Peaks(
        years.stream()
            .map(
                year ->
                    new Year(
                        year.time,
                        year.exposure,
                        change.applyAsDouble(year.threshold),
                        Arrays.stream(year.values).map(change).toArray(),
                        year.censored))
            .toList(),
        maxima);
  }

  /** The threshold below which no event was seen; −∞ for maxima that have no floor. */
  public double floor() {
    return years.stream()
        .filter(year -> !maxima || year.values.length == 0)
        .mapToDouble(Year::threshold)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** The values that are known in full. */
  public DoubleStream seen() {
    return years.stream()
        .flatMapToDouble(
            year ->
                IntStream.range(0, year.values.length)
                    .filter(k -> !year.censored[k])
                    .mapToDouble(k -> year.values[k]));
  }

  /** −∞ if an event is impossible. */
  double logLikelihood(DriftingLaw drifting) {
    double sum = 0;
    for (Year year : years) {
      ExtremeValueLaw law = drifting.at(year.time);
      double expected = year.exposure * law.rate(year.threshold);
      if (maxima && year.values.length > 0 && year.censored[0]) {
        sum += Math.log(-Math.expm1(-expected));
        continue;
      }
      double logScale = Math.log(law.scale());
      sum -= expected;
      for (int k = 0; k < year.values.length; k++) {
        double logRate = law.logRate(year.values[k]);
        sum += year.censored[k] ? logRate : (1 + law.shape()) * logRate - logScale;
      }
    }
    return sum < Double.POSITIVE_INFINITY ? sum : Double.NEGATIVE_INFINITY;
  }

  /**
   * Whether stormy years and calm ones differ by more than chance. An event counts 1 and its
   * exponential place in the tail, which has the mean 2 and the mean square 5.
   */
  Dispersion dispersion(DriftingLaw drifting) {
    if (maxima) {
      return new Dispersion(0, 0);
    }
    double squares = 0;
    double variance = 0;
    for (Year year : years) {
      ExtremeValueLaw law = drifting.at(year.time);
      double logRate = law.logRate(year.threshold);
      double expected = year.exposure * Math.exp(logRate);
      double score =
          IntStream.range(0, year.values.length)
              .mapToDouble(k -> (year.censored[k] ? 2 : 1) + logRate - law.logRate(year.values[k]))
              .sum();
      squares += Math.pow(score - 2 * expected, 2);
      variance += 5 * expected;
    }
    return new Dispersion(years.size() * squares / variance, years.size() - 1);
  }
}
