package org.extremereg.report.pmml;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Transform;
import org.extremereg.core.model.Equation;

/**
 * A term as a parameter of the model: one field, and a category or an exponent. A term that is no
 * power of an input field reads a derived field. So does an interaction, although PMML could give
 * it two cells, since KNIME's Regression Predictor would silently read only the first.
 *
 * @param number from 1, as the intercept is 0
 */
record PmmlParameter(
    int number, Term term, double beta, String field, String value, boolean derived) {

  /** A term that needs a derived field is left out if a penalty has set it to zero. */
  static List<PmmlParameter> of(Equation equation, PmmlFields fields) {
    List<PmmlParameter> parameters = new ArrayList<>();
    for (int number = 1; number <= equation.terms().size(); number++) {
      Term term = equation.terms().get(number - 1);
      double beta = equation.coefficients().get(number);
      Optional<String> value = cellValue(term).filter(any -> fields.isInput(term.feature()));
      if (value.isPresent()) {
        parameters.add(
            new PmmlParameter(number, term, beta, fields.of(term.feature()), value.get(), false));
      } else if (beta != 0) {
        parameters.add(new PmmlParameter(number, term, beta, fields.of(term, number), "1", true));
      }
    }
    return parameters;
  }

  /** Equations that the model adds up, each as a derived field that computes its prediction. */
  static List<PmmlParameter> ofSum(List<Equation> equations, PmmlFields fields) {
    List<PmmlParameter> parameters = new ArrayList<>();
    for (Equation equation : equations) {
      String field = fields.of(equation);
      Term term = new Term(field, new Expression.Value(field));
      parameters.add(new PmmlParameter(parameters.size() + 1, term, 1, field, "1", true));
    }
    return parameters;
  }

  private static Optional<String> cellValue(Term term) {
    if (term.expression().plain()) {
      return Optional.of(Objects.requireNonNullElse(term.category(), "1"));
    }
    return term.expression() instanceof Transform.Square square
            && square.base() instanceof Expression.Value
        ? Optional.of("2")
        : Optional.empty();
  }

  boolean isFactor() {
    return !derived && term.category() != null;
  }

  String name() {
    return "p" + number;
  }

  XmlElement cell() {
    return XmlElement.of("PPCell", "value", value, "predictorName", field, "parameterName", name());
  }
}
