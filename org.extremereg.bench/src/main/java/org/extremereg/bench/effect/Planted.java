package org.extremereg.bench.effect;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.numeric.Bisection;

/** Samples from a population in which the treatment multiplies the outcome by a factor. */
final class Planted {
  /** How the rows come into the arms, and what the analysis is told. */
  enum Design {
    NO_EFFECT,
    RANDOMISED,
    /** One row in twenty is treated. */
    SMALL_ARM,
    /** Rows with high outcomes are sampled three times as often, and have weights that undo it. */
    WEIGHTS,
    /** Forty clusters of rows with similar outcomes are randomised. */
    CLUSTERS,
    /** Randomised, with the features named. */
    ADJUSTED,
    /** The log-odds of treatment are linear in the ranks of two features. */
    CONFOUNDED,
    /** Twice as steep in the first, so that its chances run from 6% to 94%. */
    STEEP,
    /** They follow a square and a product of those ranks. */
    CURVED,
    /** Rows with high outcomes tend to take the treatment unasked, and others to refuse it. */
    INSTRUMENT,
    /** The same with an offer that is confounded. */
    CONFOUNDED_INSTRUMENT;

    boolean hasInstrument() {
      return this == INSTRUMENT || this == CONFOUNDED_INSTRUMENT;
    }

    boolean isRandomised() {
      return this != CONFOUNDED && this != STEEP && this != CURVED && this != CONFOUNDED_INSTRUMENT;
    }

    boolean hasFeatures() {
      return this == ADJUSTED || !isRandomised();
    }
  }

  private static final int CLUSTER_COUNT = 40;

  private final Outcomes outcomes;
  private final Table whole;
  private final Design design;
  private final double factor;
  private final double[] first;
  private final double[] second;

  /** 1 for a row that always takes the treatment, −1 for one that never does, 0 for a complier. */
  private final int[] habit;

  /** The population in five parts of rising outcomes, from one of which a cluster is drawn. */
  private final int[] byOutcome;

  private final Map<List<?>, Double> truths = new ConcurrentHashMap<>();

  Planted(Outcomes outcomes, Table whole, Design design, double factor) {
    this.outcomes = outcomes;
    this.whole = whole;
    this.design = design;
    this.factor = design == Design.NO_EFFECT ? 1 : factor;
    first = ranks(whole.numbers(outcomes.features().get(0)));
    second = ranks(whole.numbers(outcomes.features().get(1)));
    double[] rank = ranks(whole.numbers("y"));
    SplittableRandom random = new SplittableRandom(0);
    double[] leaning = Arrays.stream(rank).map(z -> 0.5 * z + random.nextGaussian()).toArray();
    habit =
        Arrays.stream(leaning)
            .mapToInt(z -> !design.hasInstrument() ? 0 : z > 1.3 ? 1 : z < -0.7 ? -1 : 0)
            .toArray();
    byOutcome = Rows.ascending(leaning);
  }

  TailEffect analysis() {
    return TailEffect.of("y", "treated")
        .withRandomised(design.isRandomised())
        .withInstrument(design.hasInstrument() ? "offered" : null)
        .withWeights(design == Design.WEIGHTS ? "weight" : null)
        .withCluster(design == Design.CLUSTERS ? "cluster" : null)
        .withFeatures(design.hasFeatures() ? outcomes.features() : List.of());
  }

  /** The effect on the population, or on its compliers. */
  double truth(Effect effect) {
    return truths.computeIfAbsent(
        List.of(effect.measure(), effect.level()),
        unused -> {
          double[] y = whole.numbers("y");
          double[] compliers =
              IntStream.range(0, y.length)
                  .filter(i -> habit[i] == 0)
                  .mapToDouble(i -> y[i])
                  .toArray();
          return (factor - 1) * Outcomes.value(compliers, effect.measure(), effect.level());
        });
  }

  Table draw(int rows, SplittableRandom random) {
    int[] parts = random.ints(CLUSTER_COUNT, 0, 5).toArray();
    int[] picked = new int[rows];
    double[] y = new double[rows];
    double[] offered = new double[rows];
    double[] treated = new double[rows];
    double[] cluster = new double[rows];
    double[] weight = new double[rows];
    double[] outcome = whole.numbers("y");
    for (int i = 0; i < rows; i++) {
      int own = random.nextInt(CLUSTER_COUNT);
      double draw = random.nextDouble();
      double place =
          switch (design) {
            case CLUSTERS -> (parts[own] + draw) / 5;
            case WEIGHTS -> draw < 0.25 ? 2 * draw : (2 * draw + 1) / 3;
            default -> draw;
          };
      weight[i] = place < 0.5 ? 3 : 1;
      int row = byOutcome[(int) (place * whole.rows())];
      boolean offer = design == Design.CLUSTERS ? own % 2 == 1 : random.nextDouble() < chance(row);
      boolean taken = habit[row] == 0 ? offer : habit[row] > 0;
      picked[i] = row;
      cluster[i] = own;
      offered[i] = offer ? 1 : 0;
      treated[i] = taken ? 1 : 0;
      y[i] = outcome[row] * (taken ? factor : 1);
    }
    return whole
        .keep(design.hasFeatures() ? outcomes.features() : List.of())
        .select(picked)
        .with(new NumberColumn("y", y))
        .with(new NumberColumn("treated", treated))
        .with(new NumberColumn("offered", offered))
        .with(new NumberColumn("cluster", cluster))
        .with(new NumberColumn("weight", weight));
  }

  private double chance(int row) {
    double a = first[row];
    double b = second[row];
    double odds =
        switch (design) {
          case SMALL_ARM -> Math.log(1 / 19.0);
          case CONFOUNDED, CONFOUNDED_INSTRUMENT -> 0.8 * a + 0.4 * b;
          case STEEP -> 1.6 * a;
          case CURVED -> Math.max(-2, Math.min(2, 0.7 * (a * a - 1) + 0.7 * a * b));
          default -> 0;
        };
    return 1 / (1 + Math.exp(-odds));
  }

  /** Mid-ranks with a mean of zero and a variance near one; zero for a missing cell. */
  private static double[] ranks(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    return Arrays.stream(values)
        .map(
            x ->
                Double.isNaN(x)
                    ? 0
                    : Math.sqrt(3)
                        * ((Bisection.countBelow(sorted, x) + Bisection.countUpTo(sorted, x))
                                / (double) sorted.length
                            - 1))
        .toArray();
  }
}
