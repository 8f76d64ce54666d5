package org.extremereg.report.pmml;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.extremereg.core.data.Schema;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Transform;
import org.extremereg.core.model.Equation;

/**
 * A term as a parameter of the model: one field, and a category or an exponent. A term that is no
 * power of a feature reads a derived field. So does an interaction, although PMML could give it two
 * cells, since KNIME's Regression Predictor would silently read only the first.
 *
 * @param number from 1, as the intercept is 0
 */
record PmmlParameter(int number, Term term, String field, String value, boolean derived) {
  static List<PmmlParameter> of(Equation equation, List<String> fields) {
    return IntStream.rangeClosed(1, equation.terms().size())
        .mapToObj(p -> of(p, equation.terms().get(p - 1), fields))
        .toList();
  }

  private static PmmlParameter of(int number, Term term, List<String> fields) {
    Expression expression = term.expression();
    if (expression.plain()) {
      return new PmmlParameter(
          number, term, term.feature(), Objects.requireNonNullElse(term.category(), "1"), false);
    }
    if (expression instanceof Transform.Square square
        && square.base() instanceof Expression.Value) {
      return new PmmlParameter(number, term, term.feature(), "2", false);
    }
    // KNIME's Regression Predictor names a field that it lacks only if it ends in a bracketed
    // number.
    String field = Schema.uniqueName(term.label() + " [" + number + "]", fields);
    return new PmmlParameter(number, term, field, "1", true);
  }

  String name() {
    return "p" + number;
  }

  XmlElement cell() {
    return XmlElement.of("PPCell", "value", value, "predictorName", field, "parameterName", name());
  }

  XmlElement derivedField() {
    return PmmlFields.numberField("DerivedField", field)
        .holding(term.expression().write(new PmmlAlgebra()));
  }
}
