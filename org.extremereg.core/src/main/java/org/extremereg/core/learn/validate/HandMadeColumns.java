package org.extremereg.core.learn.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Source;
import org.extremereg.core.design.Transform;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds the features that the user computed from others: squares, cubes, logarithms and products,
 * however shifted, scaled or rounded. One of them cannot move while the other is held still.
 */
public final class HandMadeColumns {
  /** Rows on which every relation is tried, and rows on which one that holds there is confirmed. */
  private static final int SCREENED_ROWS = 200;

  private static final int CONFIRMED_ROWS = 5_000;

  /** With fewer rows, a relation could hold by chance. */
  private static final int FEWEST_ROWS = 12;

  /** The work grows with the cube of the columns, so products are sought among the first only. */
  private static final int MOST_FACTORS = 40;

  private static final int MOST_FEATURES = 150;

  /** A relation that might make a column; {@code straight} are its parts without the curve. */
  private record Recipe(
      List<Expression> parts, List<Expression> straight, String description, String setting) {
    List<String> sources() {
      return straight.stream().flatMap(part -> part.features().stream()).toList();
    }
  }

  private final Table table;
  private final List<Feature> features;
  private final RawColumns screened;
  private final Map<String, double[]> normalised = new LinkedHashMap<>();
  private final List<Fact.Derived> found = new ArrayList<>();
  private @Nullable RawColumns confirming;

  private HandMadeColumns(Table table, List<Feature> features) {
    this.table = table;
    this.features = features;
    this.screened = rows(SCREENED_ROWS);
    numeric()
        .map(Feature::name)
        .forEach(
            name ->
                normalised.put(
                    name, ExactRelation.normalised(screened.values(new Expression.Value(name)))));
  }

  /** The features that are a curve in one other, which are read from these raw rows. */
  public static List<Fact.Derived> curves(Table raw, List<Feature> features) {
    List<Feature> numeric = features.stream().filter(feature -> !feature.nominal()).toList();
    if (numeric.size() < 2) {
      return List.of();
    }
    Table some = raw.select(Rows.evenly(raw.rows(), CONFIRMED_ROWS));
    Table table = Table.of(numeric.stream().map(feature -> feature.in(some)).toList());
    return search(table, numeric, sources -> false, Execution.sequential()).stream()
        .filter(derived -> derived.sources().size() == 1)
        .toList();
  }

  /**
   * A fact and a warning for each such column among the features of a fit, which is {@code shaped}
   * if curves and interactions were searched for.
   */
  static Diagnostics find(
      Sample sample,
      List<Feature> features,
      List<String> treatments,
      boolean shaped,
      Execution execution) {
    boolean terms = sample.spec().method().isLinear() && !shaped;
    List<Fact.Derived> found =
        search(
            sample.table(),
            features,
            sources -> terms && Collections.disjoint(sources, treatments),
            execution);
    return Diagnostics.ofFacts(found)
        .plus(Diagnostics.of(found.stream().map(HandMadeColumns::warning).toList()));
  }

  private static List<Fact.Derived> search(
      Table table, List<Feature> all, Predicate<List<String>> hasSetting, Execution execution) {
    List<Feature> features = all.stream().filter(HandMadeColumns::isTheUsers).toList();
    if (features.size() < 2 || table.rows() < FEWEST_ROWS) {
      return List.of();
    }
    HandMadeColumns search =
        new HandMadeColumns(table, features.stream().limit(MOST_FEATURES).toList());
    List<Recipe> recipes = search.recipes();
    List<List<String>> suspects =
        execution
            .forValues((long) SCREENED_ROWS * recipes.size() * features.size())
            .each(recipes, search::screen);
    for (int k = 0; k < recipes.size(); k++) {
      Recipe recipe = recipes.get(k);
      if (!suspects.get(k).isEmpty()) {
        search.confirm(recipe, suspects.get(k), hasSetting.test(recipe.sources()));
      }
    }
    return search.found;
  }

  /** The marks of missing cells and the parts of dates are made by us. */
  private static boolean isTheUsers(Feature feature) {
    Source source = feature.source();
    return source == null || source instanceof Source.Filled || source instanceof Source.Pooled;
  }

  private static Message warning(Fact.Derived derived) {
    String name = Words.quote(derived.feature());
    return Message.warning(
            "%s follows %s, so it cannot be held still while %s moves, and their effects cannot be read one by one.",
            name,
            derived.description(),
            String.join(" or ", derived.sources().stream().map(Words::quote).toList()))
        .withRemedy(
            "Leave %s out%s.",
            name,
            derived.setting().isEmpty()
                ? ""
                : ", and choose "
                    + Words.list(derived.sources())
                    + " under "
                    + Words.setting(derived.setting()));
  }

  /** The simplest first, since over a narrow range a flexible one would fit in either direction. */
  private List<Recipe> recipes() {
    // Every function of a feature with two values is a straight line.
    List<Feature> varied =
        numeric()
            .filter(
                feature ->
                    Arrays.stream(screened.values(new Expression.Value(feature.name())))
                            .distinct()
                            .limit(3)
                            .count()
                        > 2)
            .toList();
    List<Function<Expression, Recipe>> curves =
        List.of(
            x -> curve(x, new Transform.Square(x), "Square"),
            x -> curve(x, new Transform.Logarithm(x), "Log"),
            x ->
                new Recipe(
                    List.of(new Transform.Logarithm(new Transform.Shifted(x, -1))),
                    List.of(x),
                    "the logarithm of one plus " + x.description(),
                    "Smooth"),
            x ->
                new Recipe(
                    List.of(x, new Transform.Square(centred(x))),
                    List.of(x),
                    "the square of " + x.description(),
                    "Square"),
            x ->
                new Recipe(
                    List.of(
                        x,
                        new Transform.Square(centred(x)),
                        new Expression.Product(new Transform.Square(centred(x)), centred(x))),
                    List.of(x),
                    "the cube of " + x.description(),
                    "Smooth"));
    List<Recipe> recipes = new ArrayList<>();
    curves.forEach(
        curve ->
            varied.stream()
                .map(feature -> curve.apply(new Expression.Value(feature.name())))
                .forEach(recipes::add));
    List<Expression> factors =
        Stream.concat(numeric(), features.stream().filter(Feature::nominal))
            .flatMap(HandMadeColumns::factors)
            .limit(MOST_FACTORS)
            .toList();
    for (int j = 0; j < factors.size(); j++) {
      for (Expression other : factors.subList(j + 1, factors.size())) {
        Expression one = factors.get(j);
        if (!one.features().equals(other.features())) {
          recipes.add(
              new Recipe(
                  List.of(one, other, new Expression.Product(one, other)),
                  List.of(one, other),
                  new Expression.Product(one, other).description(),
                  "Interact"));
        }
      }
    }
    return recipes;
  }

  private static Recipe curve(Expression x, Expression curved, String setting) {
    return new Recipe(List.of(curved), List.of(x), curved.description(), setting);
  }

  private Expression centred(Expression x) {
    return new Transform.Shifted(x, screened.values(x)[screened.rows() / 2]);
  }

  private static Stream<Expression> factors(Feature feature) {
    return feature.nominal()
        ? feature.categories().stream()
            .skip(feature.categories().size() == 2 ? 1 : 0)
            .map(category -> new Expression.Indicator(feature.name(), category))
        : Stream.of(new Expression.Value(feature.name()));
  }

  private Stream<Feature> numeric() {
    return features.stream().filter(feature -> !feature.nominal());
  }

  /** The columns that the recipe may make, by the screened rows. */
  private List<String> screen(Recipe recipe) {
    ExactRelation relation = new ExactRelation(recipe.parts(), screened);
    List<String> suspects = new ArrayList<>();
    normalised.forEach(
        (name, values) -> {
          if (relation.mayHold(values)) {
            suspects.add(name);
          }
        });
    suspects.removeAll(recipe.sources());
    return suspects;
  }

  private void confirm(Recipe recipe, List<String> suspects, boolean hasSetting) {
    List<String> sources = recipe.sources();
    if (found.stream().anyMatch(derived -> sources.contains(derived.feature()))) {
      return;
    }
    if (confirming == null) {
      confirming = rows(CONFIRMED_ROWS);
    }
    for (String name : suspects) {
      if (found.stream().noneMatch(d -> d.feature().equals(name) || d.sources().contains(name))) {
        ExactRelation.confirm(
                new Expression.Value(name), recipe.parts(), recipe.straight(), confirming)
            .ifPresent(
                factors ->
                    found.add(
                        new Fact.Derived(
                            name,
                            factors.get(0),
                            recipe.parts(),
                            factors.subList(1, factors.size()),
                            recipe.description(),
                            hasSetting ? recipe.setting() : "")));
      }
    }
  }

  private RawColumns rows(int most) {
    int[] rows = Rows.evenly(table.rows(), most);
    return new RawColumns(
        features.stream().map(feature -> table.column(feature.name()).select(rows)).toList(),
        rows.length);
  }
}
