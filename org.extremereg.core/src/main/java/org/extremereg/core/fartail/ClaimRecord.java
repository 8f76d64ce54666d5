package org.extremereg.core.fartail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.Counts;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.fartail.years.ClaimLaw;
import org.extremereg.core.fartail.years.CountTrend;
import org.extremereg.core.fartail.years.Estimated;
import org.extremereg.core.fartail.years.Timeline;
import org.extremereg.core.fartail.years.YearlyClaims;
import org.extremereg.core.fartail.years.YearlyTotal;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The yearly figures of rows that are events of their own. */
record ClaimRecord(
    Sample sample,
    Timeline line,
    FarTailOptions options,
    ClaimTrends fit,
    Interval shape,
    Estimated<ClaimLaw> law)
    implements EventRecord {
  /** The model shows no claim of its own: the first point lies between the fifth and the sixth. */
  private static final int FIRST_RANK = 5;

  private static final double RANK_STEP = 1.2;

  /** Refunds may be this share of the rows, and count as nothing in a total. */
  private static final double MOST_NEGATIVE = 0.01;

  /** Beyond this return period, a total's chance is lost in the rounding of the transform. */
  private static final double LONGEST_TOTAL = 1e6;

  private static final List<Double> TOTAL_CURVE =
      List.of(
          2.0, 3.0, 5.0, 7.0, 10.0, 15.0, 20.0, 30.0, 50.0, 70.0, 100.0, 150.0, 200.0, 300.0, 500.0,
          1_000.0);

  static ClaimRecord of(
      Sample sample, Timeline line, FarTailOptions options, ClaimTrends fit, Execution execution) {
    double confidence = sample.spec().confidence();
    Clusters clusters = fit.tail().outcomes().design().clusters();
    Reference reference =
        clusters == null ? Reference.normal() : Reference.student(clusters.count() - 1);
    TailValues values = TailValues.of(fit.tail(), reference.criticalValue(confidence), execution);
    return new ClaimRecord(sample, line, options, fit, values.shape(), fit.law(values, confidence));
  }

  @Override
  public boolean isLogarithmic() {
    return false;
  }

  @Override
  public double highestRate(double time) {
    return law.best().rateOf(outcomes().eligibleShare(), time);
  }

  @Override
  public int count() {
    return (int) Math.round(Arrays.stream(fit.counts()).sum());
  }

  @Override
  public boolean changes() {
    return fit.changes();
  }

  @Override
  public List<YearlyRisk.Trend> trends() {
    double confidence = sample.spec().confidence();
    List<YearlyRisk.Trend> trends = new ArrayList<>();
    if (fit.size().isSloped() && outcomes().scale() == TailScale.FACTORS) {
      trends.add(
          new YearlyRisk.Trend(
              YearlyRisk.Trend.Of.SIZE, fit.size().line().growth(fit.size().reach())));
    }
    if (fit.count().isSloped()) {
      trends.add(
          new YearlyRisk.Trend(
              YearlyRisk.Trend.Of.COUNT,
              fit.count().line().growth(fit.count().slopeReach(confidence))));
    }
    if (fit.large().isSloped()) {
      trends.add(
          new YearlyRisk.Trend(
              YearlyRisk.Trend.Of.LARGE_SHARE,
              fit.large().line().growth(fit.large().slopeReach(confidence))));
    }
    return trends;
  }

  @Override
  public List<YearlyRisk.Observed> observed(double time) {
    SurvivalCurve ranking = fit.tail().ranking();
    TailScale scale = outcomes().scale();
    List<YearlyRisk.Observed> observed = new ArrayList<>();
    for (int above = FIRST_RANK;
        above < fit.tail().excesses().rows().length;
        above = (int) Math.ceil(above * RANK_STEP)) {
      int rank = ranking.size() - 1 - above;
      double linked = scale.linked(scale.size((ranking.value(rank) + ranking.value(rank + 1)) / 2));
      observed.add(
          new YearlyRisk.Observed(
              1 / law.best().rateOf(ranking.beyond(rank), time),
              outcomes().tail().sign() * outcomes().restore(linked + fit.size().line().at(time))));
    }
    return observed;
  }

  @Override
  public double[] counts() {
    return fit.counts();
  }

  @Override
  public double[] expectedCounts() {
    double[] middles = line.years().middles();
    return IntStream.range(0, middles.length)
        .mapToDouble(
            y ->
                middles[y] < fit.count().since()
                    ? Double.NaN
                    : line.years().exposures()[y] * law.best().all(middles[y]))
        .toArray();
  }

  @Override
  public double[] yearValues() {
    return line.years().sums(line.dated().times(), i -> line.dated().values()[i]);
  }

  @Override
  public List<YearlyRisk.LayerCost> layers(Layer layer, double time) {
    if (isWeighted()) {
      throw new InputException(ofWeights().as(Message.Kind.STOP));
    }
    double recorded =
        Arrays.stream(sample.target()).map(layer::cost).average().orElseThrow()
            * count()
            / line.years().total();
    List<Estimated<YearlyClaims>> kinds = beforeAndAfterLimits(time);
    return IntStream.range(0, kinds.size())
        .mapToObj(
            k ->
                new YearlyRisk.LayerCost(
                    layer, k > 0, kinds.get(k).of(claims -> claims.sum(layer::cost)), recorded))
        .toList();
  }

  @Override
  public List<YearlyRisk.Total> totals(List<Double> periods, double time, Execution execution) {
    if (outcomes().tail() != Tail.UPPER || hasRefunds() || isWeighted()) {
      return List.of();
    }
    List<Estimated<YearlyClaims>> kinds = beforeAndAfterLimits(time);
    double variation = fit.variation(line, sample);
    return execution.map(
        kinds.size(), (k, own) -> total(kinds.get(k), variation, k > 0, periods, own));
  }

  private boolean isWeighted() {
    double[] weights = sample.weights();
    return weights != null && Arrays.stream(weights).anyMatch(weight -> weight != weights[0]);
  }

  private static Message ofWeights() {
    return Message.note(
            "Weights do not tell how many claims a year has, so they give no layer and no total.")
        .withRemedy(
            "If a row stands for several claims, choose that column under %s. Otherwise clear %s.",
            Words.setting(Counts.TITLE), Words.setting("Weights"));
  }

  private boolean hasRefunds() {
    double[] values = sample.target();
    return Arrays.stream(values).filter(value -> value < 0).count() > MOST_NEGATIVE * values.length;
  }

  private YearlyRisk.Total total(
      Estimated<YearlyClaims> claims,
      double variation,
      boolean limited,
      List<Double> periods,
      Execution execution) {
    Estimated<YearlyTotal> total = claims.map(version -> new YearlyTotal(version, variation));
    BiFunction<List<Double>, ToDoubleBiFunction<YearlyTotal, Double>, List<YearlyRisk.Point>> at =
        (some, figure) ->
            some.stream()
                .filter(period -> period > 1 && period <= LONGEST_TOTAL)
                .map(
                    period -> {
                      execution.checkCancelled();
                      return new YearlyRisk.Point(
                          period, total.of(version -> figure.applyAsDouble(version, 1 / period)));
                    })
                .toList();
    // The widest grid serves the shorter periods too, so it comes first.
    total.of(version -> version.quantile(1 / Collections.max(TOTAL_CURVE)));
    Interval mean = total.of(YearlyTotal::mean);
    boolean finite = Double.isFinite(mean.upper());
    return new YearlyRisk.Total(
        limited,
        finite ? mean : Interval.MISSING,
        at.apply(periods, YearlyTotal::quantile),
        finite ? at.apply(periods, YearlyTotal::shortfall) : List.of(),
        at.apply(TOTAL_CURVE, YearlyTotal::quantile));
  }

  private List<Estimated<YearlyClaims>> beforeAndAfterLimits(double time) {
    Estimated<YearlyClaims> claims = law.map(version -> version.in(time));
    double threshold = law.best().sizes().applyAsDouble(fit.tail().share(), 0);
    return Stream.concat(
            Stream.of(claims),
            ClaimLimits.of(sample, line, options, threshold)
                .map(limits -> claims.map(limits::apply))
                .stream())
        .toList();
  }

  @Override
  public Diagnostics diagnostics(double time) {
    CountTrend count = fit.count();
    Diagnostics found =
        TrendChoice.test("size", fit.size().pValue(), fit.size().isSloped())
            .plus(TrendChoice.test("count", fit.countPValue(), count.changes()))
            .plus(
                TrendChoice.test(
                    "the share of large values", fit.largePValue(), fit.large().changes()))
            .with("Expected events a year", law.best().all(time));
    if (isWeighted()) {
      found = found.with(ofWeights());
    } else if (hasRefunds()) {
      found =
          found.with(
              Message.note(
                      "There is no year's total, since %s has negative values.",
                      Words.quote(sample.spec().target()))
                  .withRemedy(
                      "For one, list losses as positive numbers, each net of its refunds."));
    }
    return count.isShortened()
        ? found.with(
            Message.note(
                "The number of rows a year has changed its course, so it is taken from %d on.",
                (int) count.since()))
        : found;
  }

  private TailSample outcomes() {
    return fit.tail().outcomes();
  }
}
