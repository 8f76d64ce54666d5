package org.extremereg.core.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
  private final List<Feature> features;
  private final List<Term> terms = new ArrayList<>();
  private final List<Units> units = new ArrayList<>();
  private final List<String> constant = new ArrayList<>();

  /**
   * The sample's nominal features must list all their categories.
   *
   * @param exact the splines whose inner knots are those of all the rows, and not the sample's
   */
  CandidateTerms(
      RawColumns sample,
      Shape shape,
      Set<String> exact,
      TableStatistics whole,
      PassScheduler scheduler) {
    this.sample = sample;
    this.whole = whole;
    features = scheduler.encoding().features();
    sample.all().stream()
        .map(Column::name)
        .filter(
            name ->
                shape.log().contains(name)
                    && !shape.origins().containsKey(name)
                    && range(name).low() <= 0)
        .forEach(
            name ->
                Expansion.requirePositive(
                    name, whole.column(name).zeros(), whole.column(name).negatives(), "Log"));
    Map<String, Map<Long, DoubleSupplier>> ranks = new HashMap<>();
    shape
        .smooth()
        .forEach(
            (feature, columns) ->
                ranks.put(
                    feature,
                    askForKnots(
                        feature,
                        columns,
                        exact.contains(feature)
                            ? rank -> ranked(scheduler, feature, rank)
                            : sampled(feature))));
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
  Units targetUnits(NumberColumn target, Shape shape) {
    ColumnStatistics all = whole.column(target.name());
    if (shape.link() == Link.LOG) {
      Expansion.requirePositive(
          target.name(), shape.floor() > 0 ? 0 : all.zeros(), all.negatives(), "Log target");
    }
    double[] values = withEnds(target.values(), all.low(), all.high());
    return Units.of(target.name(), Encoding.linked(values, shape.link(), shape.floor()));
  }

  /**
   * The columns that stay, the intercept first.
   *
   * @param gram the unweighted one of the intercept and all the terms
   * @param offCentre for each of those columns, the rows in which it is not zero
   */
  int[] settle(double[][] gram, double[] offCentre, Consumer<Message> warn) {
    List<String> dropped = new ArrayList<>(constant);
    List<String> rare = rareCategories(offCentre);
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
      Feature.Range range = range(value.feature());
      found = Units.of(value.name(), withEnds(sample.values(value), range.low(), range.high()));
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

  private Feature.Range range(String feature) {
    return Objects.requireNonNull(features.get(Feature.position(features, feature)).range());
  }

  private static double[] withEnds(double[] values, double low, double high) {
    return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(low, high)).toArray();
  }

  /** The order statistics of a spline's knots, by rank. They share their passes. */
  private Map<Long, DoubleSupplier> askForKnots(
      String feature, int columns, LongFunction<DoubleSupplier> ranked) {
    Map<Long, DoubleSupplier> ranks = new HashMap<>();
    ranks.put(0L, range(feature)::low);
    ranks.put(whole.used() - 1, range(feature)::high);
    // A dry run shows which ranks the knots need.
    NaturalSpline.knots(
        rank -> {
          ranks.computeIfAbsent(rank, ranked::apply);
          return 0;
        },
        whole.used(),
        columns);
    return ranks;
  }

  private LongFunction<DoubleSupplier> sampled(String feature) {
    double[] sorted =
        Arrays.stream(sample.values(new Expression.Value(feature))).sorted().toArray();
    return rank -> () -> sorted[(int) (rank * sorted.length / whole.used())];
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

  private List<String> rareCategories(double[] offCentre) {
    Map<Expression, Double> rows = new HashMap<>();
    IntStream.range(0, terms.size())
        .forEach(j -> rows.put(terms.get(j).expression(), offCentre[j + 1]));
    List<String> rare = new ArrayList<>();
    for (Feature feature : features.stream().filter(Feature::nominal).toList()) {
      List<Expression.Indicator> dummies =
          feature.categories().stream()
              .map(category -> new Expression.Indicator(feature.name(), category))
              .toList();
      double reference =
          offCentre[0] - dummies.stream().mapToDouble(dummy -> rows.getOrDefault(dummy, 0.0)).sum();
      dummies.stream()
          .filter(dummy -> rows.getOrDefault(dummy, reference) < DesignRules.FEW_ROWS)
          .forEach(dummy -> rare.add(dummy.name()));
    }
    return rare;
  }
}
