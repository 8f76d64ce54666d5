package org.extremereg.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/** Turns a {@link Shape} into the expressions of a design's columns, with knots from the data. */
public final class Expansion {
  /**
   * A square's own share of its variance is about the square of spread over distance from zero. At
   * this distance that is 1e-8, safely above the share at which a column counts as redundant.
   */
  private static final double FAR_FROM_ZERO = 1e4;

  private final RawColumns raw;
  private final Shape shape;
  private final BiFunction<Expression, Integer, List<Double>> knotsOf;
  private final Map<String, List<Expression>> mainEffects = new LinkedHashMap<>();

  Expansion(RawColumns raw, Shape shape) {
    this(raw, shape, (base, columns) -> NaturalSpline.knots(raw.values(base), columns));
  }

  /** {@code knots} gives those of a spline in an expression with so many columns. */
  public Expansion(
      RawColumns raw, Shape shape, BiFunction<Expression, Integer, List<Double>> knots) {
    this.knotsOf = knots;
    this.raw = raw;
    this.shape = shape;
    raw.all().forEach(column -> mainEffects.put(column.name(), mainEffect(column)));
  }

  /** The number of {@link #expressions}, known before a vast interaction is built. */
  public long count() {
    return mainEffects.values().stream().mapToLong(List::size).sum()
        + shape.square().stream().filter(raw::holds).count()
        + interactions()
            .mapToLong(pair -> (long) of(pair.get(0)).size() * of(pair.get(1)).size())
            .sum();
  }

  /** Each feature's own columns, its square after them, and last the interactions. */
  public List<Expression> expressions() {
    List<Expression> all = new ArrayList<>();
    mainEffects.forEach(
        (feature, own) -> {
          all.addAll(own);
          if (shape.square().contains(feature)) {
            all.add(new Transform.Square(factors(feature).get(0)));
          }
        });
    for (List<String> pair : interactions().toList()) {
      List<Expression> others = factors(pair.get(1));
      for (Expression one : factors(pair.get(0))) {
        others.forEach(other -> all.add(new Expression.Product(one, other)));
      }
    }
    return all;
  }

  /** Refuses a column that has no logarithm in some rows. */
  static void requirePositive(NumberColumn column, String setting) {
    long zeros = Arrays.stream(column.values()).filter(value -> value == 0).count();
    long negative = Arrays.stream(column.values()).filter(value -> value < 0).count();
    requirePositive(column.name(), zeros, negative, setting);
  }

  public static void requirePositive(String column, long zeros, long negative, String setting) {
    if (zeros + negative > 0) {
      throw new InputException(
          Words.format(
              "%s has no logarithm in %s: %,d zero and %,d negative. Use it without %s, or filter those rows out.",
              Words.quote(column),
              Words.count(zeros + negative, "row"),
              zeros,
              negative,
              Words.setting(setting)));
    }
  }

  private List<Expression> mainEffect(Column column) {
    String name = column.name();
    if (!(column instanceof NumberColumn numbers)) {
      return column.asCategories().categories().stream()
          .skip(1)
          .<Expression>map(category -> new Expression.Indicator(name, category))
          .toList();
    }
    boolean logged = shape.log().contains(name);
    Double origin = shape.origins().get(name);
    if (logged && origin == null) {
      requirePositive(numbers, "Log");
    }
    Expression value = new Expression.Value(name);
    Expression base =
        logged
            ? new Transform.Logarithm(origin == null ? value : new Transform.Shifted(value, origin))
            : value;
    Integer columns = shape.smooth().get(name);
    List<Double> knots = columns == null ? List.of() : knotsOf.apply(base, columns);
    return knots.size() < 2
        ? List.of(base)
        : IntStream.range(1, knots.size())
            .<Expression>mapToObj(k -> new Transform.Spline(base, knots, k))
            .toList();
  }

  private List<Expression> factors(String feature) {
    return of(feature).stream()
        .map(raw.column(feature) instanceof NumberColumn ? this::nearZero : dummy -> dummy)
        .toList();
  }

  private Expression nearZero(Expression base) {
    Units units = Units.of(base.name(), raw.values(base));
    return !units.isConstant() && Math.abs(units.centre()) > FAR_FROM_ZERO * units.scale()
        ? new Transform.Shifted(base, units.centre())
        : base;
  }

  private Stream<List<String>> interactions() {
    return shape.interactions().stream().filter(pair -> pair.stream().allMatch(raw::holds));
  }

  private List<Expression> of(String feature) {
    return mainEffects.getOrDefault(feature, List.of());
  }
}
