package org.extremereg.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.run.Message;

/**
 * The terms of a design whose rows are not in memory. A sample sets their units, and sums over all
 * the rows then say which of them stay.
 */
public final class CandidateTerms {
  /** What only all the rows can tell of a column. */
  public interface WholeTable {
    long rows();

    double low(String column);

    double high(String column);

    long zeros(String column);

    long negatives(String column);

    long rowsOf(String column, String category);

    /**
     * The value with so many rows before it. Ranks that are asked for together share their passes.
     */
    DoubleSupplier ranked(String column, long rank);
  }

  private final RawColumns sample;
  private final WholeTable whole;
  private final List<Term> terms = new ArrayList<>();
  private final List<Units> units = new ArrayList<>();
  private final List<String> constant = new ArrayList<>();

  /** The sample's nominal features must list all their categories. */
  public CandidateTerms(RawColumns sample, Shape shape, WholeTable whole) {
    this.sample = sample;
    this.whole = whole;
    sample.all().stream()
        .map(Column::name)
        .filter(shape.log()::contains)
        .forEach(name -> requirePositive(name, "Log"));
    Map<String, Map<Long, DoubleSupplier>> ranks = new HashMap<>();
    shape.smooth().forEach((feature, columns) -> ranks.put(feature, askForKnots(feature, columns)));
    Expansion expansion =
        new Expansion(
            sample,
            shape,
            (base, columns) ->
                knots(base, columns, Objects.requireNonNull(ranks.get(base.features().get(0)))));
    DesignRules.requireWithinLimits(sample, whole.rows(), 1 + expansion.count());
    sample.all().stream()
        .filter(column -> column instanceof TextColumn text && text.categories().size() < 2)
        .forEach(column -> constant.add(column.name()));
    expansion.expressions().forEach(this::add);
  }

  public List<Term> terms() {
    return List.copyOf(terms);
  }

  public List<Units> units() {
    return List.copyOf(units);
  }

  /** The units of the target on the link's scale. */
  public Units targetUnits(NumberColumn target, Link link) {
    if (link == Link.LOG) {
      requirePositive(target.name(), "Log target");
    }
    return Units.of(
        target.name(),
        Arrays.stream(withEnds(target.name(), target.values())).map(link::apply).toArray());
  }

  /**
   * The columns that stay, the intercept first.
   *
   * @param gram the unweighted one of the intercept and all the terms
   * @param offCentre for each of those columns, the rows in which it is not zero
   */
  public int[] settle(double[][] gram, double[] offCentre, Consumer<Message> warn) {
    List<String> dropped = new ArrayList<>(constant);
    List<String> rare = rareCategories();
    List<String> redundant = new ArrayList<>();
    int[] independent = Cholesky.independentColumns(gram);
    for (int j = 1; j < gram.length; j++) {
      Term term = terms.get(j - 1);
      if (offCentre[j] == 0) {
        dropped.add(term.expression().name());
        continue;
      }
      if (offCentre[j] < DesignRules.FEW_ROWS && term.category() == null) {
        rare.add(term.expression().name());
      }
      if (Arrays.binarySearch(independent, j) < 0) {
        redundant.add(term.label());
      }
    }
    DesignRules.warnOfWeakColumns(dropped, rare, warn);
    DesignRules.warnOfRedundant(redundant, warn);
    return independent;
  }

  private void add(Expression expression) {
    Units found = new Units(0, 1);
    if (expression instanceof Expression.Value value) {
      found = Units.of(value.name(), withEnds(value.feature(), sample.values(value)));
      if (found.isConstant()) {
        constant.add(value.name());
        return;
      }
    } else if (!(expression instanceof Expression.Indicator)) {
      // A term that is constant in the sample may vary elsewhere.
      found = Units.of(expression.name(), sample.values(expression));
      found = found.isConstant() ? new Units(found.centre(), 1) : found;
    }
    List<String> taken =
        Stream.concat(Stream.of(Term.INTERCEPT), terms.stream().map(Term::label)).toList();
    terms.add(new Term(Schema.uniqueName(expression.name(), taken), expression));
    units.add(found);
  }

  private double[] withEnds(String column, double[] values) {
    return DoubleStream.concat(
            Arrays.stream(values), DoubleStream.of(whole.low(column), whole.high(column)))
        .toArray();
  }

  private Map<Long, DoubleSupplier> askForKnots(String feature, int columns) {
    Map<Long, DoubleSupplier> ranks = new HashMap<>();
    ranks.put(0L, () -> whole.low(feature));
    ranks.put(whole.rows() - 1, () -> whole.high(feature));
    // A dry run shows which ranks the knots need.
    NaturalSpline.knots(
        rank -> {
          ranks.computeIfAbsent(rank, wanted -> whole.ranked(feature, wanted));
          return 0;
        },
        whole.rows(),
        columns);
    return ranks;
  }

  private List<Double> knots(Expression base, int columns, Map<Long, DoubleSupplier> ranks) {
    ToDoubleFunction<double[]> value =
        base.bind(List.of(new Feature(base.features().get(0), List.of())));
    return NaturalSpline.knots(
        rank ->
            value.applyAsDouble(
                new double[] {Objects.requireNonNull(ranks.get(rank)).getAsDouble()}),
        whole.rows(),
        columns);
  }

  private List<String> rareCategories() {
    List<String> rare = new ArrayList<>();
    for (Column feature : sample.all()) {
      if (feature instanceof TextColumn text) {
        text.categories().stream()
            .filter(category -> whole.rowsOf(text.name(), category) < DesignRules.FEW_ROWS)
            .forEach(category -> rare.add(text.name() + "=" + category));
      }
    }
    return rare;
  }

  private void requirePositive(String column, String setting) {
    Expansion.requirePositive(column, whole.zeros(column), whole.negatives(column), setting);
  }
}
