package org.extremereg.core.learn.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.penalty.PostLasso;
import org.extremereg.core.penalty.PostLasso.Regression;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Finds the controls without which the focus would be biased: those that predict it, and those that
 * predict the outcome's centre or spread (Belloni, Chernozhukov and Hansen 2014; Belloni,
 * Chernozhukov and Kato 2015). All rows decide this, since a thin tail has little power.
 */
final class DoubleSelection {
  /**
   * Many weak controls escape any selection, and together they still bias. So the focus is
   * regressed on all controls while they are at most this share of the rows, which at most doubles
   * the variance.
   */
  private static final double ALL_CONTROLS = 0.5;

  /** Beyond that, it gets so many controls for each row by chance (as in Zhang and Zhang 2014). */
  private static final double CHANCE_CONTROLS = 0.1;

  /** A smaller part of a standardised column is error of the fit. */
  private static final double ROUNDING = 1e-5;

  private final SparseDesign design;
  private final int[] focusColumns;
  private final List<double[]> focusValues;
  private final Groupings groupings;

  /** On the design's columns, and then the groups' dummies. */
  private final PostLasso lasso;

  DoubleSelection(Sample sample, Focus focus) {
    List<Sample.Grouping> many =
        sample.groupings().stream().filter(g -> !focus.whole().contains(g.feature())).toList();
    List<Column> features =
        sample.spec().featureNames().stream()
            .filter(name -> many.stream().noneMatch(g -> g.feature().equals(name)))
            .map(sample.table()::column)
            .toList();
    design =
        SparseDesign.of(
            new NumberColumn(sample.spec().target(), sample.target()),
            features,
            sample.shape(),
            sample.weights(),
            Set.copyOf(focus.whole()));
    focusColumns =
        IntStream.range(1, design.width())
            .filter(j -> focus.isIn(design.terms().get(j - 1)))
            .toArray();
    focusValues = Arrays.stream(focusColumns).mapToObj(this::values).toList();
    double[] shares = Matrices.scaled(design.weights(), 1 / Arrays.stream(design.weights()).sum());
    groupings =
        Groupings.of(
            many.stream().map(g -> GroupEffects.of(sample, g, shares)).toList(),
            focusValues,
            design.width());
    double[] deviations = design.deviations().clone();
    Arrays.setAll(deviations, j -> design.free()[j] ? 0 : deviations[j]);
    Optional<Clusters> named =
        Optional.ofNullable(sample.options().cluster())
            .map(name -> sample.table().column(name).asCategories())
            .map(column -> new Clusters(column.codes(), column.categories().size()));
    lasso =
        new PostLasso(
            Stream.concat(design.columns().stream(), groupings.dummies()).toList(),
            deviations,
            shares,
            named.or(groupings::clusters).orElse(null));
  }

  /** The terms of the focus that are not constant. */
  List<Term> terms() {
    return Arrays.stream(focusColumns).mapToObj(j -> design.terms().get(j - 1)).toList();
  }

  Controls select(Execution execution) {
    Regression centre = lasso.selectResistant(design.target(), besideFocus(groupings.removed()));
    double[] sizes = Arrays.stream(centre.residuals()).map(Math::abs).toArray();
    Regression spread = lasso.selectResistant(sizes, besideFocus(List.of()));
    List<Regression> ofFocus =
        execution.each(focusValues, focus -> lasso.select(focus, freeFor(focus)));
    List<Regression> all = Stream.concat(Stream.of(centre, spread), ofFocus.stream()).toList();
    BitSet union = new BitSet();
    all.forEach(fit -> union.or(fit.chosen()));
    int[] selected = strongestFirst(all, lasso.candidates().filter(union::get));
    IntStream.range(0, ofFocus.size())
        .forEach(k -> union.or(widened(focusValues.get(k), ofFocus.get(k))));
    int[] used = lasso.candidates().filter(union::get).toArray();

    List<Regression> refits = execution.each(focusValues, focus -> refit(focus, used));
    List<double[]> indices = new ArrayList<>();
    refits.forEach(fit -> indices.add(lasso.part(fit, fit.chosen().stream())));
    requireIdentified(indices, refits);
    indices.add(lasso.part(centre, lasso.candidates()));
    indices.add(lasso.part(spread, lasso.candidates()));
    groupings.all().forEach(groups -> indices.addAll(meansOfFocus(groups)));
    return new Controls(
        design,
        indices,
        groupings.removed().stream().map(groups -> effects(groups, centre)).toList(),
        selected,
        used,
        lasso.clusters());
  }

  /** How the focus was estimated. */
  Message note(List<String> features, Controls controls) {
    long count = lasso.candidates().count();
    int used = controls.used().length;
    String adjustment =
        count == 0
            ? ""
            : Words.format(
                ", adjusted for %s by double selection",
                (used == count ? "" : Words.format("%,d of ", used))
                    + Words.count(count, "control column"));
    return Message.note(
            "The focus, %s, was estimated without the penalty%s.", Words.list(features), adjustment)
        .withDetail("%s", groupings.description(focusValues));
  }

  /** The intercept, the focus and what interacts with it, and the dummies of the given groups. */
  private BitSet besideFocus(List<GroupEffects> some) {
    BitSet free = new BitSet();
    IntStream.range(0, design.width()).filter(j -> design.free()[j]).forEach(free::set);
    some.stream().flatMapToInt(groupings::columnsOf).forEach(free::set);
    return free;
  }

  /** The columns that always help to predict a column of the focus. */
  private BitSet freeFor(double[] focus) {
    BitSet free = besideFocus(groupings.seeingChangeIn(focus));
    Arrays.stream(focusColumns).forEach(free::clear);
    return free;
  }

  private BitSet widened(double[] focus, Regression fit) {
    double rows =
        lasso.effectiveRows(fit) * (1 - (double) freeFor(focus).cardinality() / focus.length);
    if (lasso.candidates().count() > ALL_CONTROLS * rows) {
      return lasso.widened(focus, fit, CHANCE_CONTROLS * rows / focusColumns.length);
    }
    BitSet all = new BitSet();
    lasso.candidates().forEach(all::set);
    return all;
  }

  private Regression refit(double[] focus, int[] controls) {
    BitSet chosen = freeFor(focus);
    Arrays.stream(controls).forEach(chosen::set);
    return lasso.refit(focus, chosen);
  }

  private List<double[]> meansOfFocus(GroupEffects groups) {
    return focusValues.stream().filter(groups::seeChangeIn).map(groups::means).toList();
  }

  private GroupEffects.Predicted effects(GroupEffects groups, Regression centre) {
    return groups.predicted(
        Matrices.sum(lasso.part(centre, groupings.columnsOf(groups)), centre.residuals()),
        Stream.concat(Stream.of(values(0)), meansOfFocus(groups).stream()).toList());
  }

  /** Columns that repeat others of the focus are left to the learner, which drops them. */
  private void requireIdentified(List<double[]> predicted, List<Regression> ofFocus) {
    List<double[]> constant = List.of(values(0));
    int[] alone = Controls.independent(constant, focusValues);
    int[] beside =
        Controls.independent(
            Stream.concat(constant.stream(), predicted.stream()).toList(), focusValues);
    for (int k : alone) {
      if (Arrays.binarySearch(beside, k) < 0) {
        throw new InputException(determined(k, ofFocus.get(k)));
      }
    }
  }

  private Message determined(int position, Regression fit) {
    IntStream parts =
        lasso
            .candidates()
            .filter(j -> Math.abs(fit.coefficients()[j]) * design.deviations()[j] > ROUNDING);
    List<String> causes =
        Stream.concat(
                Arrays.stream(strongestFirst(List.of(fit), parts))
                    .mapToObj(j -> design.terms().get(j - 1).feature()),
                groupings.seeingChangeIn(focusValues.get(position)).stream()
                    .map(GroupEffects::feature))
            .distinct()
            .toList();
    return Message.stop(
            "The effect of %s cannot be told from that of the other features, since they determine it.",
            Words.quote(design.label(focusColumns[position])))
        .withRemedy(
            "Leave out the features that determine it%s.",
            causes.isEmpty() ? "" : ", starting with " + Words.list(causes));
  }

  /** By the most that a column moves any of the fits, in units of that fit's noise. */
  private int[] strongestFirst(List<Regression> fits, IntStream some) {
    double[] strengths = new double[design.width()];
    for (Regression fit : fits) {
      double noise = Math.max(fit.noise(), Math.ulp(1.0));
      Arrays.setAll(
          strengths,
          j ->
              Math.max(
                  strengths[j], Math.abs(fit.coefficients()[j]) * design.deviations()[j] / noise));
    }
    return some.boxed()
        .sorted(Comparator.comparingDouble(j -> -strengths[j]))
        .mapToInt(j -> j)
        .toArray();
  }

  private double[] values(int column) {
    return design.column(column).dense(design.rows());
  }
}
