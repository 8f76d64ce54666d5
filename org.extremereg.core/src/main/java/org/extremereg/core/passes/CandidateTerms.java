package org.extremereg.core.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.DesignRules;
import org.extremereg.core.design.Expansion;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.NaturalSpline;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Units;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.run.Message;

/**
 * The terms of a design whose rows are not in memory. A sample sets their units, and sums over all
 * the rows then say which of them stay.
 */
final class CandidateTerms {

  private final RawColumns sample;
  private final TableStatistics whole;
  private final List<Term> terms = new ArrayList<>();
  private final List<Units> units = new ArrayList<>();
  private final List<String> constant = new ArrayList<>();

  /** The sample's nominal features must list all their categories. */
  CandidateTerms(RawColumns sample, Shape shape, TableStatistics whole, PassScheduler scheduler) {
    this.sample = sample;
    this.whole = whole;
    sample.all().stream()
        .map(Column::name)
        .filter(shape.log()::contains)
        .forEach(name -> requirePositive(name, "Log"));
    Map<String, Map<Long, DoubleSupplier>> ranks = new HashMap<>();
    shape
        .smooth()
        .forEach(
            (feature, columns) -> ranks.put(feature, askForKnots(scheduler, feature, columns)));
    Expansion expansion =
        new Expansion(
            sample,
            shape,
            (base, columns) ->
                knots(base, columns, Objects.requireNonNull(ranks.get(base.features().get(0)))));
    DesignRules.requireWithinLimits(sample, whole.used(), 1 + expansion.count());
    sample.all().stream()
        .filter(column -> column instanceof TextColumn text && text.categories().size() < 2)
        .forEach(column -> constant.add(column.name()));
    expansion.expressions().forEach(this::add);
  }

  List<Term> terms() {
    return List.copyOf(terms);
  }

  List<Units> units() {
    return List.copyOf(units);
  }

  /** The units of the target on the link's scale. */
  Units targetUnits(NumberColumn target, Link link) {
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
  int[] settle(double[][] gram, double[] offCentre, Consumer<Message> warn) {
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
    ColumnStatistics all = whole.column(column);
    return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(all.low(), all.high()))
        .toArray();
  }

  /** The order statistics of a spline's knots, by rank. They share their passes. */
  private Map<Long, DoubleSupplier> askForKnots(
      PassScheduler scheduler, String feature, int columns) {
    Map<Long, DoubleSupplier> ranks = new HashMap<>();
    ranks.put(0L, whole.column(feature)::low);
    ranks.put(whole.used() - 1, whole.column(feature)::high);
    // A dry run shows which ranks the knots need.
    NaturalSpline.knots(
        rank -> {
          ranks.computeIfAbsent(rank, wanted -> ranked(scheduler, feature, wanted));
          return 0;
        },
        whole.used(),
        columns);
    return ranks;
  }

  private static DoubleSupplier ranked(PassScheduler scheduler, String feature, long rank) {
    Supplier<RankSearch.Place> place =
        RankSearch.byCount(
            scheduler, batch -> batch.table().numbers(feature), total -> (double) rank, 0);
    return () -> place.get().value();
  }

  private List<Double> knots(Expression base, int columns, Map<Long, DoubleSupplier> ranks) {
    ToDoubleFunction<double[]> value =
        base.bind(List.of(new Feature(base.features().get(0), List.of())));
    return NaturalSpline.knots(
        rank ->
            value.applyAsDouble(
                new double[] {Objects.requireNonNull(ranks.get(rank)).getAsDouble()}),
        whole.used(),
        columns);
  }

  private List<String> rareCategories() {
    List<String> rare = new ArrayList<>();
    for (Column feature : sample.all()) {
      if (feature instanceof TextColumn text) {
        Map<String, Long> rows = whole.column(text.name()).categories();
        text.categories().stream()
            .filter(category -> rows.getOrDefault(category, 0L) < DesignRules.FEW_ROWS)
            .forEach(category -> rare.add(text.name() + "=" + category));
      }
    }
    return rare;
  }

  private void requirePositive(String column, String setting) {
    ColumnStatistics values = whole.column(column);
    Expansion.requirePositive(column, values.zeros(), values.negatives(), setting);
  }
}
