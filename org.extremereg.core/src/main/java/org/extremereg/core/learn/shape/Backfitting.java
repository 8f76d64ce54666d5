package org.extremereg.core.learn.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;

/**
 * An additive model in which each feature takes the best of its options, as in Hastie's BRUTO
 * (Hastie and Tibshirani 1990, section 9.4.3). An option pays for its columns by the extended BIC
 * (Chen and Chen 2008). Large residuals are cut back, as in Huber's regression, so that a few rows
 * choose nothing.
 */
final class Backfitting {
  /**
   * With the simplest options first, so that no curve stands in for a correlated feature's line.
   */
  private static final int SIMPLE_SWEEPS = 8;

  private static final int CHOOSING_SWEEPS = 4;

  /** In mean absolute residuals: about three standard deviations of normal ones. */
  private static final double CUT = 4;

  /** An interaction is hard to read, and must explain this share of what is left to be worth it. */
  private static final double LEAST_GAIN = 0.01;

  private static final int MOST_INTERACTIONS = 6;
  private static final int MOST_PRODUCT_COLUMNS = 200;

  /** A fit takes time as the square of the values in a row that are not zero. */
  private static final int MOST_PRODUCTS_IN_ROW = 30;

  /** Pairs are sought between so many of the strongest features, and so many of any. */
  private static final int LEADING = 5;

  private static final int PARTNERS = 25;

  private final List<List<Option>> features;
  private final double[] weights;
  private final double[] residuals;
  private final int[] chosen;
  private final Smoother.Result[] fits;
  private final Execution execution;

  /** One way for a feature to enter; the first of a feature's options is its simplest. */
  record Option(Factor factor, Smoother smoother) {}

  /** Two features, by their positions. */
  record Pair(int first, int second) {}

  /** The weights average one. */
  Backfitting(
      List<List<Option>> features, double[] response, double[] weights, Execution execution) {
    this.features = features;
    this.weights = weights;
    this.execution = execution;
    double centre = Units.centreOf(response);
    residuals = Arrays.stream(response).map(y -> y - centre).toArray();
    chosen = new int[features.size()];
    fits = new Smoother.Result[features.size()];
    for (int sweep = 0; sweep < SIMPLE_SWEEPS + CHOOSING_SWEEPS; sweep++) {
      sweep(sweep >= SIMPLE_SWEEPS);
    }
  }

  /** The position of a feature's best option. */
  int chosen(int feature) {
    return chosen[feature];
  }

  /** The sizes of the residuals: a response for the spread. */
  double[] spreads() {
    return Arrays.stream(residuals).map(Math::abs).toArray();
  }

  /** Adds the interactions that pay, strongest first, among the features that may have one. */
  List<Pair> interactions(IntFunction<Optional<Factor>> partner) {
    int[] ranked =
        IntStream.range(0, features.size())
            .filter(j -> partner.apply(j).isPresent())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -fits[j].gain()))
            .limit(PARTNERS)
            .mapToInt(j -> j)
            .toArray();
    Map<Pair, Smoother> open = new LinkedHashMap<>();
    Map<Pair, Integer> widths = new HashMap<>();
    for (int a = 0; a < Math.min(LEADING, ranked.length); a++) {
      for (int b = a + 1; b < ranked.length; b++) {
        execution.checkCancelled();
        Factor one = partner.apply(ranked[a]).orElseThrow();
        Factor other = partner.apply(ranked[b]).orElseThrow();
        Pair pair = new Pair(Math.min(ranked[a], ranked[b]), Math.max(ranked[a], ranked[b]));
        if ((long) one.width() * other.width() <= MOST_PRODUCT_COLUMNS
            && one.valuesInRow() * other.valuesInRow() <= MOST_PRODUCTS_IN_ROW
            && one.overlaps(other)) {
          open.put(pair, new Smoother(one, other, weights));
          widths.put(pair, one.width() * other.width());
        }
      }
    }
    List<Pair> found = new ArrayList<>();
    while (found.size() < MOST_INTERACTIONS) {
      double[] cut = cutResiduals();
      double variance = variance(cut);
      Pair best = null;
      double bestScore = 0;
      for (Map.Entry<Pair, Smoother> pair : open.entrySet()) {
        double cost =
            Math.max(
                cost(widths.getOrDefault(pair.getKey(), 0), widths.size()),
                LEAST_GAIN * cut.length);
        double score = pair.getValue().fit(cut).gain() / variance - cost;
        if (score > bestScore) {
          bestScore = score;
          best = pair.getKey();
        }
      }
      if (best == null) {
        break;
      }
      Objects.requireNonNull(open.remove(best)).fit(cut).addTo(residuals, -1);
      found.add(best);
      sweep(false);
    }
    return found;
  }

  private void sweep(boolean choosing) {
    double[] partial = cutResiduals();
    double[] before = partial.clone();
    double variance = variance(partial);
    for (int j = 0; j < fits.length; j++) {
      execution.checkCancelled();
      if (fits[j] != null) {
        fits[j].addTo(partial, 1);
      }
      List<Option> options = features.get(j);
      fits[j] = options.get(choosing ? 0 : chosen[j]).smoother().fit(partial);
      if (choosing) {
        choose(j, partial, variance);
      }
      fits[j].addTo(partial, -1);
    }
    Arrays.setAll(residuals, row -> residuals[row] + partial[row] - before[row]);
  }

  private void choose(int feature, double[] partial, double variance) {
    List<Option> options = features.get(feature);
    double bestScore = fits[feature].gain() / variance;
    chosen[feature] = 0;
    for (int k = 1; k < options.size(); k++) {
      Smoother.Result fit = options.get(k).smoother().fit(partial);
      int extra = options.get(k).factor().width() - options.get(0).factor().width();
      double score = fit.gain() / variance - cost(extra, features.size());
      if (score > bestScore) {
        bestScore = score;
        chosen[feature] = k;
        fits[feature] = fit;
      }
    }
  }

  /**
   * Of so many more columns, picked among so many candidates; a logarithm counts as half of one.
   */
  private double cost(int columns, int candidates) {
    return Math.max(0.5, columns) * Math.log(residuals.length) + 2 * Math.log(candidates);
  }

  private double[] cutResiduals() {
    double cut = CUT * Matrices.dot(weights, spreads()) / residuals.length;
    return Arrays.stream(residuals).map(r -> Math.max(-cut, Math.min(r, cut))).toArray();
  }

  private double variance(double[] cut) {
    return Matrices.dot(weights, Arrays.stream(cut).map(r -> r * r).toArray()) / cut.length;
  }
}
