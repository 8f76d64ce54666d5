package org.extremereg.report.pmml;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Algebra;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Equation;

/** A term in PMML's built-in functions. None of these turns a missing value into a number. */
record PmmlAlgebra(UnaryOperator<String> fieldOf) implements Algebra<XmlElement> {
  @Override
  public XmlElement number(String feature) {
    return field(fieldOf.apply(feature));
  }

  @Override
  public XmlElement indicator(String feature, String category) {
    return XmlElement.of("NormDiscrete", "field", fieldOf.apply(feature), "value", category);
  }

  @Override
  public XmlElement constant(double value) {
    return literal(value);
  }

  @Override
  public XmlElement sum(XmlElement left, XmlElement right) {
    return apply("+", left, right);
  }

  @Override
  public XmlElement product(XmlElement left, XmlElement right) {
    return apply("*", left, right);
  }

  @Override
  public XmlElement power(XmlElement base, int exponent) {
    return apply("pow", base, constant(exponent));
  }

  @Override
  public XmlElement log(XmlElement argument) {
    return apply("ln", argument);
  }

  /** Not "max", which skips a missing argument and would give zero. */
  @Override
  public XmlElement positivePart(XmlElement argument) {
    return apply("if", apply("greaterThan", argument, constant(0)), argument, constant(0));
  }

  /** An equation on its link's scale. Halving the sum keeps it shallow for any number of terms. */
  XmlElement linear(Equation equation) {
    List<XmlElement> parts = new ArrayList<>(List.of(literal(equation.intercept())));
    for (int j = 0; j < equation.terms().size(); j++) {
      XmlElement term = equation.terms().get(j).expression().write(this);
      parts.add(product(literal(equation.coefficients().get(j + 1)), term));
    }
    return sum(parts);
  }

  private XmlElement sum(List<XmlElement> parts) {
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0)
        : sum(sum(parts.subList(0, half)), sum(parts.subList(half, parts.size())));
  }

  static XmlElement invert(Link link, XmlElement linear) {
    return switch (link) {
      case IDENTITY -> linear;
      case LOG -> apply("exp", linear);
      case NEGATIVE_LOG -> apply("*", literal(-1), apply("exp", apply("*", literal(-1), linear)));
    };
  }

  /** A field's value within the bounds. */
  static XmlElement hold(String name, Bounds bounds) {
    XmlElement held = field(name);
    for (Tail side : Tail.values()) {
      if (bounds.has(side)) {
        XmlElement bound = literal(bounds.at(side));
        String passes = side == Tail.UPPER ? "greaterThan" : "lessThan";
        held = apply("if", apply(passes, field(name), bound), bound, held);
      }
    }
    return held;
  }

  static XmlElement field(String name) {
    return XmlElement.of("FieldRef", "field", name);
  }

  static XmlElement literal(double value) {
    return XmlElement.of("Constant", "dataType", "double").withText(XmlElement.number(value));
  }

  static XmlElement apply(String function, XmlElement... arguments) {
    return XmlElement.of("Apply", "function", function).holding(arguments);
  }
}
