package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.check.TopCoding;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.Marking;
import org.extremereg.core.learn.censored.OpenCases;
import org.extremereg.core.learn.censored.SurvivalCurve;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Interval;
import org.extremereg.core.numeric.Largest;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * One tail of a sample's target, turned to face upwards and cut off at its limit.
 *
 * @param design its target holds the {@link TailScale#linked} sizes, and its units and link lead
 *     back to the data
 * @param censored where the true size is only known to be at least the one given
 */
record TailSample(
    String name, Tail tail, TailScale scale, Design design, double[] sizes, boolean[] censored) {
  /** A row without a logarithm counts as a hundredth of the smallest that has one. */
  private static final double FLOOR_DEPTH = Math.log(100);

  /** The table's largest rows: a third of the fewest that lie beyond the first stage's plane. */
  private static final int RECORDS = 10;

  static Diagnosed<TailSample> of(Sample sample, Design plain, Tail tail, FarTailOptions options) {
    String name = sample.spec().target();
    double[] values = sample.target().clone();
    boolean[] censored = OpenCases.on(sample, tail);
    Diagnostics found = cutOff(sample, options, tail, values, censored);
    int sign = tail.sign();
    TailScale scale =
        TailScale.of(
            share(plain, i -> sign * values[i] > 0),
            share(plain, i -> sign * values[i] < 0),
            share(plain, i -> values[i] == 0) > 0);
    double extreme = sign * Arrays.stream(values).map(value -> sign * value).max().orElseThrow();
    Link link =
        scale == TailScale.DIFFERENCES ? Link.IDENTITY : extreme > 0 ? Link.LOG : Link.NEGATIVE_LOG;
    Units units =
        link == Link.IDENTITY
            ? new Units(plain.targetUnits().centre(), sign * plain.targetUnits().scale())
            : new Units(link.apply(extreme), sign);
    double[] sizes =
        (link == Link.IDENTITY ? units : new Units(0, sign * Math.abs(extreme)))
            .standardise(values);
    Design design =
        new Design(
            plain.columns(),
            plain.terms(),
            plain.termUnits(),
            tamed(floored(Arrays.stream(sizes).map(scale::linked).toArray()), sample),
            units,
            plain.weights(),
            plain.clusters(),
            link,
            plain.effects(),
            null);
    return new Diagnosed<>(new TailSample(name, tail, scale, design, sizes, censored), found);
  }

  /** With other linked values for the factors to be fitted to. */
  TailSample withLinked(double[] linked, Sample sample) {
    return new TailSample(
        name,
        tail,
        scale,
        design.withTarget(tamed(linked, sample), design.targetUnits()),
        sizes,
        censored);
  }

  /** The rows that can be in the tail at all: zeros, and values of the other sign, cannot. */
  int eligibleRows() {
    return (int) IntStream.range(0, sizes.length).filter(this::isEligible).count();
  }

  double eligibleShare() {
    return share(design, this::isEligible);
  }

  double censoredShare() {
    return share(design, i -> censored[i]);
  }

  /** The rows' residuals, given the features' effect in each. */
  SurvivalCurve residuals(double[] effects) {
    double[] residuals = new double[sizes.length];
    Arrays.setAll(residuals, i -> scale.residual(sizes[i], effects[i]));
    return ranked(residuals);
  }

  SurvivalCurve ranked(double[] values) {
    return new SurvivalCurve(values, censored, design::weight);
  }

  /** A linked value in the target's own units. */
  double restore(double linked) {
    return design.link().invert(design.targetUnits().restore(linked));
  }

  /** The same for an interval; an infinite bound is not known. */
  Interval restore(Interval linked) {
    double inner = restore(linked.lower());
    double outer = Double.isFinite(linked.upper()) ? restore(linked.upper()) : Double.NaN;
    double estimate = restore(linked.estimate());
    return tail == Tail.UPPER
        ? new Interval(estimate, inner, outer)
        : new Interval(estimate, outer, inner);
  }

  private boolean isEligible(int row) {
    return scale != TailScale.FACTORS || sizes[row] > 0;
  }

  /** The floor matters only to a segment with nothing but zeros, whose factor it keeps finite. */
  private static double[] floored(double[] linked) {
    double floor = Arrays.stream(linked).filter(Double::isFinite).min().orElseThrow() - FLOOR_DEPTH;
    return Arrays.stream(linked).map(value -> Math.max(value, floor)).toArray();
  }

  /**
   * Keeps one huge row from rating a small category: where it is the category's only one among the
   * table's largest, it counts as the least of those. The pooled tail still sees it in full.
   */
  private static double[] tamed(double[] linked, Sample sample) {
    double[] tamed = linked.clone();
    double least = Largest.atRank(linked.clone(), Math.max(0, linked.length - RECORDS));
    for (String feature : sample.spec().featureNames()) {
      if (sample.table().column(feature) instanceof TextColumn text) {
        for (int[] rows : text.rowsByCategory()) {
          int[] records = Arrays.stream(rows).filter(row -> linked[row] > least).toArray();
          if (records.length == 1) {
            tamed[records[0]] = least;
          }
        }
      }
    }
    return tamed;
  }

  private static double share(Design design, IntPredicate holds) {
    double part = 0;
    double total = 0;
    for (int i = 0; i < design.rows(); i++) {
      part += holds.test(i) ? design.weight(i) : 0;
      total += design.weight(i);
    }
    return part / total;
  }

  /**
   * Moves the values that pass the limit of all rows back to it, and marks all that reach it.
   * Unless the user gave limits, it is the cap that rows sit on.
   */
  private static Diagnostics cutOff(
      Sample sample, FarTailOptions options, Tail tail, double[] values, boolean[] censored) {
    String name = sample.spec().target();
    boolean given = options.limit() != null || OpenCases.limits(sample.table()).length > 0;
    Double limit =
        given
            ? options.limit()
            : TopCoding.at(new NumberColumn(name, values), tail).map(TopCoding::value).orElse(null);
    int[] reached =
        IntStream.range(0, values.length)
            .filter(i -> limit != null && !censored[i] && tail.sign() * (values[i] - limit) >= 0)
            .toArray();
    if (2 * reached.length > values.length) {
      throw new InputException(
          Words.format(
              "%s reaches its limit in %,d of %s, so too little is known of its %s tail. Check %s.",
              Words.quote(name),
              reached.length,
              Words.count(values.length, "row"),
              Words.option(tail),
              Words.setting("Limit")));
    }
    int open = OpenCases.count(sample, tail);
    if (limit == null || reached.length == 0) {
      return open > 0
          ? ofCensored(sample, open)
          : limit == null
              ? Diagnostics.NONE
              : Diagnostics.NONE.with(
                  Message.note(
                      "No row of %s reaches its limit, so %s changes nothing.",
                      Words.quote(name), Words.setting("Limit")));
    }
    long passed = Arrays.stream(reached).filter(i -> values[i] != limit).count();
    for (int row : reached) {
      censored[row] = true;
      values[row] = limit;
    }
    Diagnostics found = ofCensored(sample, open + reached.length);
    if (given) {
      return passed == 0 ? found : found.with(Marking.passedLimit(name, passed));
    }
    return found.with(
        Message.note(
                "%s of %s pile up at %s, which was taken as a limit.",
                Words.count(reached.length - passed, "row"), Words.quote(name), Words.exact(limit))
            .withDetail(
                "The results describe the values before that cut. For the recorded values, no result passes it."));
  }

  private static Diagnostics ofCensored(Sample sample, int rows) {
    boolean flagged = sample.options().values().censoring().censored() != null;
    return Diagnostics.NONE
        .with(flagged ? "Open cases" : "Rows at the limit", rows)
        .with(
            "Beyond the limit",
            "No row shows these values, so the self-check covers only quantiles inside the limit.");
  }
}
