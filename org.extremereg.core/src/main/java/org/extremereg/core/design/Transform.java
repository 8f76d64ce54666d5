package org.extremereg.core.design;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.run.Words;

/** An expression that is a function of one other. */
public sealed interface Transform extends Expression {
  Expression base();

  /** Of the base's value; NaN where it is not defined. */
  DoubleUnaryOperator function();

  DoubleUnaryOperator derivative();

  @Override
  default List<Feature.Use> uses() {
    return base().uses();
  }

  @Override
  default List<String> positiveFeatures() {
    return base().positiveFeatures();
  }

  @Override
  default ToDoubleFunction<double[]> bind(List<Feature> features) {
    ToDoubleFunction<double[]> inner = base().bind(features);
    DoubleUnaryOperator outer = function();
    return row -> outer.applyAsDouble(inner.applyAsDouble(row));
  }

  @Override
  default ToDoubleFunction<double[]> slope(String along, List<Feature> features) {
    ToDoubleFunction<double[]> inner = base().bind(features);
    ToDoubleFunction<double[]> innerSlope = base().slope(along, features);
    DoubleUnaryOperator outerSlope = derivative();
    return row ->
        outerSlope.applyAsDouble(inner.applyAsDouble(row)) * innerSlope.applyAsDouble(row);
  }

  /** The natural logarithm. */
  record Logarithm(Expression base) implements Transform {
    @Override
    public List<String> positiveFeatures() {
      return base.plain() ? base.features() : base.positiveFeatures();
    }

    @Override
    public String name() {
      return base instanceof Shifted ? "log" + base.name() : "log(" + base.name() + ")";
    }

    @Override
    public String description() {
      return "the logarithm of " + base.description();
    }

    @Override
    public DoubleUnaryOperator function() {
      return x -> x > 0 ? Math.log(x) : Double.NaN;
    }

    @Override
    public DoubleUnaryOperator derivative() {
      return x -> 1 / x;
    }

    @Override
    public <T> T write(Algebra<T> algebra) {
      return algebra.log(base.write(algebra));
    }
  }

  /** The base times itself. */
  record Square(Expression base) implements Transform {
    @Override
    public String name() {
      return base.name() + "^2";
    }

    @Override
    public String description() {
      return "the square of " + base.description();
    }

    @Override
    public DoubleUnaryOperator function() {
      return x -> x * x;
    }

    @Override
    public DoubleUnaryOperator derivative() {
      return x -> 2 * x;
    }

    @Override
    public <T> T write(Algebra<T> algebra) {
      return algebra.power(base.write(algebra), 2);
    }
  }

  /**
   * The distance from an origin, for a base so far from zero that its square or its products would
   * lose their digits.
   */
  record Shifted(Expression base, double origin) implements Transform {
    @Override
    public String name() {
      String sign = origin < 0 ? " + " : " - ";
      return "(" + base.name() + sign + Words.exact(Math.abs(origin)) + ")";
    }

    @Override
    public String description() {
      return base.description() + " less " + Words.exact(origin);
    }

    @Override
    public DoubleUnaryOperator function() {
      return x -> x - origin;
    }

    @Override
    public DoubleUnaryOperator derivative() {
      return x -> 1;
    }

    @Override
    public <T> T write(Algebra<T> algebra) {
      return algebra.difference(base.write(algebra), origin);
    }
  }

  /** One column of a linear spline: max(base − knot, 0). */
  record Hinge(Expression base, double knot) implements Transform {
    @Override
    public String name() {
      return "hinge(" + base.name() + ", " + Words.rounded(knot) + ")";
    }

    @Override
    public String description() {
      return "the excess of " + base.description() + " over " + Words.rounded(knot);
    }

    @Override
    public DoubleUnaryOperator function() {
      return x -> Math.max(x - knot, 0);
    }

    @Override
    public DoubleUnaryOperator derivative() {
      return x -> x > knot ? 1 : 0;
    }

    @Override
    public <T> T write(Algebra<T> algebra) {
      return algebra.positivePart(algebra.difference(base.write(algebra), knot));
    }
  }

  /**
   * One column of a natural cubic spline: 1 at knot number {@code index} and 0 at the other knots.
   * Knot 0 has no column, so a coefficient is the height of the curve at its knot above that at the
   * first.
   */
  record Spline(Expression base, List<Double> knots, int index) implements Transform {
    public Spline {
      knots = List.copyOf(knots);
      NaturalSpline.requireValid(knots, index);
    }

    @Override
    public String name() {
      return "smooth(" + base.name() + ") " + index;
    }

    @Override
    public String description() {
      return "a smooth curve in " + base.description();
    }

    @Override
    public DoubleUnaryOperator function() {
      return new NaturalSpline(knots, index)::value;
    }

    @Override
    public DoubleUnaryOperator derivative() {
      return new NaturalSpline(knots, index)::slope;
    }

    @Override
    public <T> T write(Algebra<T> algebra) {
      return new NaturalSpline(knots, index).write(base.write(algebra), algebra);
    }
  }
}
