package org.extremereg.report.pmml;

import java.util.function.UnaryOperator;
import org.extremereg.core.design.Algebra;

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
