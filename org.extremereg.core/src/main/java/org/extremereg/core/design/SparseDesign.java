package org.extremereg.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a penalised estimator works on: standardised sparse columns, which may be collinear and more
 * than the rows, and a standardised target. As in {@link Design}, column 0 is the intercept and
 * column j is term j − 1, and coefficients are in these units until {@link #restore}d.
 *
 * @param target standardised, on the link's scale
 * @param targetUnits whose scale is negative when facing the lower tail
 * @param weights positive, and all 1 if none were given
 * @param deviations each column's weighted standard deviation, by which its coefficient is
 *     penalised; 0 for the intercept, and for a column that is constant in {@link #select}ed rows
 * @param free whether each column goes unpenalised, as the intercept does
 */
public record SparseDesign(
    List<SparseColumn> columns,
    List<Term> terms,
    List<Units> termUnits,
    double[] target,
    Units targetUnits,
    double[] weights,
    Link link,
    double[] deviations,
    boolean[] free) {
  private static final int MANY_CATEGORIES = 10;

  /** A value and its row, here and in a solver's copy. */
  private static final int BYTES_PER_VALUE = 24;

  /** The vectors that a solver keeps beside the columns. */
  private static final int BYTES_PER_ROW = 200;

  /**
   * Encodes complete rows, and drops the constant terms.
   *
   * @param freeFeatures a term that reads only these is free
   */
  public static SparseDesign of(
      NumberColumn target,
      List<Column> features,
      Shape shape,
      double @Nullable [] weights,
      Set<String> freeFeatures) {
    RawColumns raw = new RawColumns(features, target.size());
    double[] linked = shape.linked(target);
    SparseEncoder encoder = new SparseEncoder(raw);
    List<SparseColumn> columns = new ArrayList<>(List.of(encoder.ones()));
    List<Term> terms = new ArrayList<>();
    List<Units> units = new ArrayList<>();
    Set<String> labels = new HashSet<>(Set.of(Term.INTERCEPT));
    for (Expression expression : feasibleExpressions(raw, shape, encoder)) {
      Execution.checkInterrupted();
      SparseEncoder.Encoded encoded = encoder.encode(expression);
      if (!encoded.units().isConstant()) {
        String label = Schema.uniqueName(expression.name(), labels);
        labels.add(label);
        terms.add(new Term(label, expression));
        units.add(encoded.units());
        columns.add(encoded.column());
      }
    }
    Units own = Units.of(target.name(), linked);
    Units targetUnits = own.isConstant() ? new Units(own.centre(), 1) : own;
    double[] rowWeights = weights == null ? columns.get(0).values() : weights;
    return new SparseDesign(
            List.copyOf(columns),
            List.copyOf(terms),
            List.copyOf(units),
            targetUnits.standardise(linked),
            targetUnits,
            rowWeights,
            shape.link(),
            deviations(columns, rowWeights),
            new boolean[0])
        .withFree(j -> freeFeatures.containsAll(terms.get(j - 1).expression().features()));
  }

  private static List<Expression> feasibleExpressions(
      RawColumns raw, Shape shape, SparseEncoder encoder) {
    Expansion expansion = new Expansion(raw, shape);
    long width = 1 + expansion.count();
    if (width > Limits.PENALISED_COLUMNS) {
      throw new InputException(
          Words.format(
              "The features make %,d coefficients; the limit with a penalty is %,d. Use fewer features, categories or interactions.",
              width, Limits.PENALISED_COLUMNS));
    }
    List<Expression> expressions = expansion.expressions();
    double values = expressions.stream().mapToDouble(e -> encoder.support(e).length).sum();
    Limits.requireMemory(
        BYTES_PER_VALUE * values + BYTES_PER_ROW * (double) raw.rows(),
        Words.format("Fitting %,d rows with %,d coefficients", raw.rows(), width));
    return expressions;
  }

  private static double[] deviations(List<SparseColumn> columns, double[] weights) {
    double total = Arrays.stream(weights).sum();
    return columns.stream().mapToDouble(column -> column.deviation(weights, total)).toArray();
  }

  public int rows() {
    return target.length;
  }

  /** The number of coefficients, the intercept included. */
  public int width() {
    return columns.size();
  }

  public SparseColumn column(int column) {
    return columns.get(column);
  }

  public String label(int column) {
    return column == 0 ? Term.INTERCEPT : terms.get(column - 1).label();
  }

  /**
   * With a last, penalised dummy for the baseline of each of these features that has many
   * categories. Otherwise the baseline could leave the others only if they all moved, and would be
   * shrunk far more than they.
   */
  public SparseDesign withBaselines(List<Column> features, Set<String> freeFeatures) {
    List<SparseColumn> all = new ArrayList<>(columns);
    List<Term> named = new ArrayList<>(terms);
    List<Units> units = new ArrayList<>(termUnits);
    SparseEncoder encoder = new SparseEncoder(new RawColumns(features, rows()));
    for (Column feature : features) {
      if (feature instanceof TextColumn text
          && text.categories().size() >= MANY_CATEGORIES
          && !freeFeatures.contains(text.name())) {
        Expression dummy = new Expression.Indicator(text.name(), text.categories().get(0));
        SparseEncoder.Encoded encoded = encoder.encode(dummy);
        all.add(encoded.column());
        named.add(new Term(dummy.name(), dummy));
        units.add(encoded.units());
      }
    }
    return new SparseDesign(
        List.copyOf(all),
        List.copyOf(named),
        List.copyOf(units),
        target,
        targetUnits,
        weights,
        link,
        deviations(all, weights),
        Arrays.copyOf(free, all.size()));
  }

  /** The design whose upper tail is the given tail of the outcome. */
  public SparseDesign facing(Tail tail) {
    return tail.sign() * targetUnits.scale() > 0
        ? this
        : withTarget(
            Arrays.stream(target).map(value -> 0 - value).toArray(),
            new Units(targetUnits.centre(), -targetUnits.scale()));
  }

  /** The same columns with another target, which is standardised in the given units. */
  public SparseDesign withTarget(double[] target, Units targetUnits) {
    return new SparseDesign(
        columns, terms, termUnits, target, targetUnits, weights, link, deviations, free);
  }

  /** With other positive weights, and the deviations that they give. */
  public SparseDesign withWeights(double[] weights) {
    double[] spreads = deviations(columns, weights);
    return new SparseDesign(
        columns, terms, termUnits, target, targetUnits, weights, link, spreads, free);
  }

  /** With the intercept free, and those other columns that pass the test. */
  public SparseDesign withFree(IntPredicate isFree) {
    boolean[] marks = new boolean[width()];
    for (int j = 0; j < marks.length; j++) {
      marks[j] = j == 0 || isFree.test(j);
    }
    return new SparseDesign(
        columns, terms, termUnits, target, targetUnits, weights, link, deviations, marks);
  }

  /** The given rows, distinct and in ascending order, with the same columns in the same units. */
  public SparseDesign select(int[] rows) {
    int[] positions = new int[rows()];
    Arrays.fill(positions, -1);
    for (int k = 0; k < rows.length; k++) {
      if (k > 0 && rows[k] <= rows[k - 1]) {
        throw new IllegalArgumentException("The rows must be distinct and ascending.");
      }
      positions[rows[k]] = k;
    }
    List<SparseColumn> chosen = columns.stream().map(column -> column.moved(positions)).toList();
    double[] values = Matrices.select(target, rows);
    double[] own = Matrices.select(weights, rows);
    return new SparseDesign(
        chosen, terms, termUnits, values, targetUnits, own, link, deviations(chosen, own), free);
  }

  /** The given columns, which start with the intercept. */
  public SparseDesign only(int[] kept) {
    return new SparseDesign(
            Arrays.stream(kept).mapToObj(columns::get).toList(),
            Arrays.stream(kept).skip(1).mapToObj(j -> terms.get(j - 1)).toList(),
            Arrays.stream(kept).skip(1).mapToObj(j -> termUnits.get(j - 1)).toList(),
            target,
            targetUnits,
            weights,
            link,
            Matrices.select(deviations, kept),
            free)
        .withFree(k -> free[kept[k]]);
  }

  /** Xβ, in the units of the standardised target. */
  public double[] times(double[] coefficients) {
    double[] fitted = new double[rows()];
    nonZero(coefficients).forEach(j -> column(j).addTo(fitted, coefficients[j]));
    return fitted;
  }

  /**
   * The fit in other rows, in the data's units on the link's scale. A category that the design has
   * not seen has all its dummies zero.
   */
  public double[] predict(double[] coefficients, RawColumns other) {
    SparseEncoder encoder = new SparseEncoder(other);
    double[] fitted = new double[other.rows()];
    nonZero(coefficients)
        .filter(j -> j > 0)
        .forEach(
            j ->
                encoder
                    .encode(terms.get(j - 1).expression(), termUnits.get(j - 1))
                    .addTo(fitted, coefficients[j]));
    Arrays.setAll(fitted, i -> targetUnits.restore(coefficients[0] + fitted[i]));
    return fitted;
  }

  /** What one unit of a term's coefficient is in the data's units. */
  public double slopeUnit(int column) {
    return targetUnits.scale() / termUnits.get(column - 1).scale();
  }

  /** The coefficients in the data's units, on the link's scale. */
  public double[] restore(double[] coefficients) {
    double[] restored = new double[width()];
    restored[0] = targetUnits.restore(coefficients[0]);
    for (int j = 1; j < restored.length; j++) {
      restored[j] = coefficients[j] * slopeUnit(j) + 0.0;
      restored[0] -= restored[j] * termUnits.get(j - 1).centre();
    }
    return restored;
  }

  private static IntStream nonZero(double[] coefficients) {
    return IntStream.range(0, coefficients.length).filter(j -> coefficients[j] != 0);
  }
}
