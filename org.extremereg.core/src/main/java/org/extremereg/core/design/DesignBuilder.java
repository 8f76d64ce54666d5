package org.extremereg.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.linear.Independence;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Encodes complete rows as a {@link Design}, dropping constant and redundant columns. */
public final class DesignBuilder {
  /** The intercept, the target, and the vectors that a fit keeps beside the features. */
  private static final int WORKING_COLUMNS = 6;

  private static final int WORKING_MATRICES = 12;

  private final Predicate<Expression> asked;
  private final List<Term> terms = new ArrayList<>();
  private final List<Units> units = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final List<Double> largest = new ArrayList<>(List.of(1.0));
  private final Set<String> labels = new HashSet<>(Set.of(Term.INTERCEPT));
  private final List<String> constant = new ArrayList<>();
  private final List<String> rare = new ArrayList<>();

  /**
   * A term's standardised column, which is empty if the term is constant.
   *
   * @param largest no value in it is larger in size
   */
  private record Encoded(Expression expression, Units units, double[] column, double largest) {
    static Encoded of(Expression expression, RawColumns raw) {
      double[] values = raw.values(expression);
      if (expression instanceof Expression.Indicator) {
        return new Encoded(expression, new Units(0, 1), values, 1);
      }
      Extremes extremes = Extremes.of(values);
      Units units = Units.of(expression.name(), values, extremes);
      return units.isConstant()
          ? new Encoded(expression, units, new double[0], 0)
          : new Encoded(
              expression,
              units,
              units.standardise(values),
              extremes.farthestFrom(units.centre()) / units.scale());
    }
  }

  private DesignBuilder(int rows, Predicate<Expression> asked) {
    this.asked = asked;
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    columns.add(ones);
  }

  /** The design of straight lines. */
  public static Design build(
      NumberColumn target, List<Column> features, Consumer<Message> warn, Execution execution) {
    return build(target, features, Shape.STRAIGHT, warn, execution);
  }

  /** Text features become dummies, with the first category as the reference. */
  public static Design build(
      NumberColumn target,
      List<Column> features,
      Shape shape,
      Consumer<Message> warn,
      Execution execution) {
    return build(target, features, shape, term -> true, warn, execution);
  }

  /** The same, with no word of a term that the user has not {@code asked} for and cannot mend. */
  public static Design build(
      NumberColumn target,
      List<Column> features,
      Shape shape,
      Predicate<Expression> asked,
      Consumer<Message> warn,
      Execution execution) {
    RawColumns raw = new RawColumns(features, target.size());
    double[] linked = shape.linked(target);
    Expansion expansion = new Expansion(raw, shape);
    requireFeasible(raw, 1 + expansion.count());
    DesignBuilder builder = new DesignBuilder(target.size(), asked);
    for (Column feature : raw.all()) {
      if (feature instanceof TextColumn text && asked.test(new Expression.Value(text.name()))) {
        builder.checkCategories(text);
      }
    }
    List<Expression> expressions = expansion.expressions();
    execution
        .forValues(target.size() * (long) expressions.size())
        .each(expressions, expression -> Encoded.of(expression, raw))
        .forEach(builder::add);
    DesignRules.warnOfWeakColumns(builder.constant, builder.rare, warn);
    builder.dropRedundant(warn, execution);
    Units targetUnits = Units.of(target.name(), linked);
    return new Design(
        builder.columns.toArray(double[][]::new),
        List.copyOf(builder.terms),
        List.copyOf(builder.units),
        targetUnits.standardise(linked),
        targetUnits,
        null,
        null,
        shape.link(),
        List.of(),
        null);
  }

  private static void requireFeasible(RawColumns raw, long width) {
    int rows = raw.rows();
    DesignRules.requireWithinLimits(raw, rows, width);
    Limits.requireMemory(
        8.0 * rows * (double) (width - 1 + WORKING_COLUMNS)
            + 8.0 * WORKING_MATRICES * (double) (width * width),
        Words.format("Fitting %,d rows with %,d coefficients", rows, width));
  }

  private void checkCategories(TextColumn feature) {
    if (feature.categories().size() < 2) {
      constant.add(feature.name());
    }
    int[] counts = new int[feature.categories().size()];
    for (int code : feature.codes()) {
      counts[code]++;
    }
    IntStream.range(0, counts.length)
        .filter(code -> counts[code] < DesignRules.FEW_ROWS)
        .forEach(code -> rare.add(feature.name() + "=" + feature.categories().get(code)));
  }

  private void add(Encoded term) {
    Expression expression = term.expression();
    if (term.units().isConstant()) {
      if (asked.test(expression)) {
        constant.add(expression.name());
      }
      return;
    }
    String label = Schema.uniqueName(expression.name(), labels);
    labels.add(label);
    terms.add(new Term(label, expression));
    units.add(term.units());
    columns.add(term.column());
    largest.add(term.largest());
    if (!(expression instanceof Expression.Indicator)
        && isMostlyZero(term.column())
        && asked.test(expression)) {
      rare.add(expression.name());
    }
  }

  private static boolean isMostlyZero(double[] column) {
    int others = 0;
    for (int row = 0; row < column.length && others < DesignRules.FEW_ROWS; row++) {
      others += column[row] != 0 ? 1 : 0;
    }
    return others < DesignRules.FEW_ROWS;
  }

  private void dropRedundant(Consumer<Message> warn, Execution execution) {
    double[][] matrix = columns.toArray(double[][]::new);
    double[] bounds = largest.stream().mapToDouble(Double::doubleValue).toArray();
    int[] independent = Independence.columns(matrix, bounds, execution);
    int[] redundant =
        IntStream.range(1, matrix.length)
            .filter(j -> Arrays.binarySearch(independent, j) < 0)
            .toArray();
    DesignRules.warnOfRedundant(
        Arrays.stream(redundant)
            .mapToObj(j -> terms.get(j - 1))
            .filter(term -> asked.test(term.expression()))
            .map(Term::label)
            .toList(),
        warn);
    for (int k = redundant.length - 1; k >= 0; k--) {
      columns.remove(redundant[k]);
      terms.remove(redundant[k] - 1);
      units.remove(redundant[k] - 1);
    }
  }
}
