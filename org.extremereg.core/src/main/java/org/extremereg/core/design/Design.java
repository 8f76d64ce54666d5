package org.extremereg.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Tail;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * What a linear estimator works on: standardised columns of full rank and a standardised target.
 * Estimators stay in these units; their results are mapped back in one place.
 *
 * @param columns {@code columns[j][row]}; column 0 is the intercept, column j is term j − 1
 * @param termUnits the units of each term
 * @param targetUnits the target's units, whose scale is negative when facing the lower tail
 * @param weights positive, or null when every row counts the same
 * @param link under {@code LOG}, the target and its units are those of the outcome's logarithm
 * @param effects of the features that are curved or interacted
 * @param population null unless every feature gets an average effect, in the target's own units
 */
public record Design(
    double[][] columns,
    List<Term> terms,
    List<Units> termUnits,
    double[] target,
    Units targetUnits,
    double @Nullable [] weights,
    @Nullable Clusters clusters,
    Link link,
    List<AverageEffect> effects,
    @Nullable Population population) {

  public int rows() {
    return target.length;
  }

  /** The number of coefficients, the intercept included. */
  public int width() {
    return columns.length;
  }

  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** The design whose upper tail is the given tail of the outcome. */
  public Design facing(Tail tail) {
    if (tail.sign() * targetUnits.scale() > 0) {
      return this;
    }
    double[] negated = new double[target.length];
    for (int i = 0; i < negated.length; i++) {
      negated[i] = 0 - target[i];
    }
    return withTarget(negated, new Units(targetUnits.centre(), -targetUnits.scale()));
  }

  public Design withTarget(double[] other, Units units) {
    return new Design(
        columns, terms, termUnits, other, units, weights, clusters, link, effects, population);
  }

  public Design withWeights(double @Nullable [] weights) {
    return new Design(
        columns,
        terms,
        termUnits,
        target,
        targetUnits,
        weights,
        clusters,
        link,
        effects,
        population);
  }

  public Design withClusters(@Nullable Clusters clusters) {
    return new Design(
        columns,
        terms,
        termUnits,
        target,
        targetUnits,
        weights,
        clusters,
        link,
        effects,
        population);
  }

  public Design withEffects(List<AverageEffect> effects) {
    return new Design(
        columns,
        terms,
        termUnits,
        target,
        targetUnits,
        weights,
        clusters,
        link,
        effects,
        population);
  }

  /** With every feature's effect averaged over its rows, which stand for {@code total} rows. */
  public Design averagedOver(RawColumns raw, long total) {
    Population own = new Population(raw, columns, weights, clusters, total);
    return new Design(
        columns, terms, termUnits, target, targetUnits, weights, clusters, link, effects, own);
  }

  public Design withoutPopulation() {
    return new Design(
        columns, terms, termUnits, target, targetUnits, weights, clusters, link, effects, null);
  }

  /** The same columns, with one of them described by another term. */
  public Design withTerm(int column, Term term) {
    List<Term> changed = new ArrayList<>(terms);
    changed.set(column - 1, term);
    List<Term> all = List.copyOf(changed);
    return new Design(
        columns, all, termUnits, target, targetUnits, weights, clusters, link, effects, population);
  }

  /** The same rows with other columns, which its terms then no longer describe. */
  public Design withColumns(double[][] columns) {
    return new Design(
        columns,
        terms,
        termUnits,
        target,
        targetUnits,
        weights,
        clusters,
        link,
        effects,
        population);
  }

  /** The given rows in the same units, without clusters. */
  public Design select(int[] rows) {
    double[][] chosen = Columns.select(columns, rows);
    double[] values = Matrices.select(target, rows);
    double[] own = weights == null ? null : Matrices.select(weights, rows);
    return new Design(
        chosen, terms, termUnits, values, targetUnits, own, null, link, effects, population);
  }

  public String label(int column) {
    return column == 0 ? Term.INTERCEPT : terms.get(column - 1).label();
  }

  /** The c for which c′β is a coefficient in the data's units, up to {@link #offset}. */
  public double[] contrast(int column) {
    double[] contrast = new double[width()];
    if (column > 0) {
      contrast[column] = targetUnits.scale() / termUnits.get(column - 1).scale();
      return contrast;
    }
    contrast[0] = targetUnits.scale();
    for (int j = 1; j < contrast.length; j++) {
      Units units = termUnits.get(j - 1);
      contrast[j] = -targetUnits.scale() * units.centre() / units.scale();
    }
    return contrast;
  }

  /** The c for which c′β is the average effect in the data's units. */
  public double[] contrast(AverageEffect effect) {
    double[] contrast = new double[width()];
    for (int j = 1; j < contrast.length; j++) {
      contrast[j] = effect.factors()[j - 1] * targetUnits.scale() / termUnits.get(j - 1).scale();
    }
    return contrast;
  }

  /** The coefficients that the rows behind a Gram matrix of the columns leave undetermined. */
  public List<String> undetermined(double[][] gram) {
    int[] determined = Cholesky.independentColumns(gram);
    return IntStream.range(0, gram.length)
        .filter(j -> Arrays.binarySearch(determined, j) < 0)
        .mapToObj(this::label)
        .toList();
  }

  /** The columns whose terms read the feature. */
  public int[] columnsReading(String feature) {
    return IntStream.range(1, width()).filter(j -> terms.get(j - 1).reads(feature)).toArray();
  }

  /** What is added to c′β for a coefficient in the data's units. */
  public double offset(int column) {
    return column == 0 ? targetUnits.centre() : 0;
  }

  /** The columns that a coefficient's label, or a feature's name, stands for; there may be none. */
  public int[] columnsNamed(String name) {
    int[] exact = matching(name, true);
    return exact.length > 0 ? exact : matching(name, false);
  }

  /**
   * The values of the terms that these features would have had, but that were constant or
   * redundant.
   */
  public List<double[]> droppedTerms(RawColumns raw, Shape shape) {
    List<Expression> kept = terms.stream().map(Term::expression).toList();
    return new Expansion(raw, shape)
        .expressions().stream().filter(e -> !kept.contains(e)).map(raw::values).toList();
  }

  private int[] matching(String name, boolean exact) {
    return IntStream.range(0, width())
        .filter(
            j ->
                same(name, label(j), exact)
                    || (j > 0
                        && terms.get(j - 1).expression().features().stream()
                            .anyMatch(feature -> same(name, feature, exact))))
        .toArray();
  }

  private static boolean same(String one, String other, boolean exact) {
    return exact ? one.equals(other) : Spelling.key(one).equals(Spelling.key(other));
  }
}
