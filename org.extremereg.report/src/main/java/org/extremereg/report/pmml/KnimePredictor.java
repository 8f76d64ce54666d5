package org.extremereg.report.pmml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Phrases;

/**
 * What KNIME's Regression Predictor makes of a document. It knows a part of PMML: no derived
 * fields, no link, no treatment of inputs and no bounds of the target.
 */
record KnimePredictor(
    String target,
    GroupFit fit,
    Equation equation,
    PmmlFields fields,
    List<PmmlParameter> parameters) {
  private static final String REMEDY =
      "In KNIME, use the Tail Regression Predictor; elsewhere, a full PMML engine such as JPMML.";

  /** What it cannot compute. If there is any, the document must be one that it refuses. */
  List<String> lacking() {
    List<String> lacking = new ArrayList<>();
    if (equation.gap()) {
      lacking.add("the gap between the shortfall and its quantile");
    } else if (equation.link() != Link.IDENTITY) {
      lacking.add("the log scale of " + Words.quote(target));
    }
    lacking.addAll(fields.work());
    parameters.stream()
        .filter(PmmlParameter::derived)
        .map(parameter -> parameter.term().expression())
        .filter(expression -> !expression.plain())
        .map(Expression::description)
        .distinct()
        .forEach(lacking::add);
    return lacking.isEmpty()
        ? Stream.of(Tail.values())
            .filter(this::canPass)
            .map(side -> Phrases.bound(side, equation.bounds().at(side)))
            .toList()
        : lacking;
  }

  Optional<Message> message() {
    List<String> lacking = lacking();
    if (!lacking.isEmpty()) {
      return Optional.of(
          Message.warning(
                  "KNIME's Regression Predictor refuses this document, as it cannot compute %s.",
                  Phrases.some(lacking))
              .withRemedy(REMEDY));
    }

    boolean bounded = !equation.bounds().equals(Bounds.NONE);
    List<String> extended =
        fit.features().stream()
            .filter(feature -> feature.range() != null && (bounded || feature.range().held()))
            .map(Feature::name)
            .toList();
    if (!extended.isEmpty()) {
      return Optional.of(
          Message.warning(
                  "KNIME's Regression Predictor scores as the document says only within the training range of %s, and beyond it extends the line.",
                  Words.list(extended))
              .withRemedy(REMEDY));
    }
    return fit.features().stream().anyMatch(feature -> PmmlInput.fill(feature).isPresent())
        ? Optional.of(
            Message.note(
                "The document fills missing cells, but KNIME's Regression Predictor leaves such rows without a prediction."))
        : Optional.empty();
  }

  /** Whether the line, of input fields alone, may pass the bound within the training ranges. */
  private boolean canPass(Tail side) {
    if (!equation.bounds().has(side)) {
      return false;
    }
    int sign = side.sign();
    double furthest = sign * equation.intercept();
    Map<String, Double> ofCategories = new HashMap<>();
    for (PmmlParameter parameter : parameters) {
      double beta = sign * parameter.beta();
      Feature.Range range =
          fit.features().get(Feature.position(fit.features(), parameter.term().feature())).range();
      if (range == null) {
        ofCategories.merge(parameter.field(), Math.max(0, beta), Math::max);
      } else {
        int exponent = Integer.parseInt(parameter.value());
        furthest +=
            DoubleStream.of(range.low(), 0, range.high())
                .filter(range::contains)
                .map(value -> beta * Math.pow(value, exponent))
                .max()
                .orElseThrow();
      }
    }
    furthest += ofCategories.values().stream().mapToDouble(Double::doubleValue).sum();
    return furthest > sign * equation.bounds().at(side);
  }
}
