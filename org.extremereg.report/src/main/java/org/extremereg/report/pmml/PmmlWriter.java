package org.extremereg.report.pmml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Text;
import org.extremereg.report.parts.Phrases;

/**
 * An equation as a general linear model: p0 is the intercept, and each term has a parameter, a cell
 * that ties it to its field, and a coefficient.
 */
public final class PmmlWriter {
  private final ModelSpec spec;
  private final GroupFit fit;
  private final Equation equation;
  private final String target;
  private final List<PmmlInput> inputs;
  private final PmmlFields fields;
  private final List<PmmlParameter> parameters;

  public PmmlWriter(TailModel model, GroupFit fit, Equation equation, String target) {
    this.spec = model.spec();
    this.fit = fit;
    this.equation = equation;
    this.target = target;
    this.inputs = PmmlInput.of(fit, MissingCodes.in(model.settings()));
    this.fields =
        new PmmlFields(
            inputs, Stream.concat(spec.featureNames().stream(), Stream.of(target)).toList());
    this.parameters = PmmlParameter.of(equation, fields);
  }

  /** The raw columns that the document reads. */
  public List<Feature> inputs() {
    return inputs.stream().map(PmmlInput::raw).toList();
  }

  public String write() {
    return XmlElement.of("PMML", "xmlns", "http://www.dmg.org/PMML-4_2", "version", "4.2")
        .holding(
            XmlElement.of("Header", "description", description())
                .holding(XmlElement.of("Application", "name", "ExtremeReg")),
            XmlElement.of("DataDictionary", "numberOfFields", Integer.toString(inputs.size() + 1))
                .holding(inputs.stream().map(PmmlInput::dataField))
                .holding(
                    XmlElement.of(
                        "DataField", "name", target, "optype", "continuous", "dataType", "double")),
            model())
        .document();
  }

  /**
   * What the document holds that KNIME's Regression Predictor, which knows a part of PMML, lacks.
   */
  public Optional<Message> beyondKnime() {
    List<String> lacking = new ArrayList<>();
    if (equation.link() == Link.LOG) {
      lacking.add("the log scale of " + Words.quote(spec.target()));
    }
    lacking.addAll(fields.work());
    parameters.stream()
        .filter(PmmlParameter::derived)
        .map(parameter -> parameter.term().expression())
        .filter(expression -> !expression.plain())
        .map(Expression::description)
        .distinct()
        .forEach(lacking::add);
    String remedy =
        "In KNIME, use the Tail Regression Predictor; elsewhere, a full PMML engine such as JPMML.";
    if (!lacking.isEmpty()) {
      return Optional.of(
          Message.warning(
                  "KNIME's Regression Predictor refuses this document, as it cannot compute %s.",
                  Phrases.some(lacking))
              .withRemedy(remedy));
    }
    List<String> held =
        inputs().stream()
            .filter(feature -> feature.range() != null && feature.range().held())
            .map(Feature::name)
            .toList();
    if (!held.isEmpty()) {
      return Optional.of(
          Message.warning(
                  "The document holds %s within the training range, but KNIME's Regression Predictor extends the line beyond it.",
                  Words.list(held))
              .withRemedy(remedy));
    }
    return fit.features().stream().anyMatch(feature -> PmmlInput.fill(feature).isPresent())
        ? Optional.of(
            Message.note(
                "The document fills missing cells, but KNIME's Regression Predictor leaves such rows without a prediction."))
        : Optional.empty();
  }

  private String description() {
    Output output = new Output(equation.measure(), equation.level());
    String subject = Phrases.subject(output, spec.target());
    String alone =
        Output.of(spec).size() > 1
            ? " It is this equation alone: where the model's lines cross, they are not put in order."
            : "";
    return Text.visible(Phrases.inGroup(spec, fit, "predicts " + subject + "." + alone));
  }

  private XmlElement model() {
    XmlElement general = XmlElement.of("GeneralRegressionModel");
    XmlElement model =
        switch (equation.link()) {
          case IDENTITY -> general.and("modelType", "generalLinear");
          case LOG -> general.and("modelType", "generalizedLinear", "linkFunction", "log");
          case NEGATIVE_LOG ->
              throw new InputException(
                  Words.format(
                      "This model multiplies the negative values of %s by factors, which PMML has no link for. Fit the upper tail of the negated column, or use the Tail Regression Predictor.",
                      Words.quote(spec.target())));
        };
    XmlElement transformations =
        XmlElement.of("LocalTransformations").holding(fields.derived().stream());
    return model
        .and("functionName", "regression", "modelName", target)
        .and("algorithmName", spec.method().title(), "targetVariableName", target)
        .holding(miningSchema())
        .holding(Stream.of(transformations).filter(element -> !element.children().isEmpty()))
        .holding(
            parameterList(),
            predictors("FactorList", PmmlParameter::isFactor),
            predictors("CovariateList", parameter -> !parameter.isFactor()),
            XmlElement.of("PPMatrix").holding(parameters.stream().map(PmmlParameter::cell)),
            coefficients());
  }

  private XmlElement miningSchema() {
    return XmlElement.of("MiningSchema")
        .holding(inputs.stream().map(PmmlInput::miningField))
        .holding(XmlElement.of("MiningField", "name", target, "usageType", "target"));
  }

  private XmlElement parameterList() {
    return XmlElement.of("ParameterList")
        .holding(XmlElement.of("Parameter", "name", "p0", "label", Term.INTERCEPT))
        .holding(
            parameters.stream()
                .map(p -> XmlElement.of("Parameter", "name", p.name(), "label", p.term().label())));
  }

  private XmlElement predictors(String list, Predicate<PmmlParameter> belongs) {
    return XmlElement.of(list)
        .holding(
            parameters.stream()
                .filter(belongs)
                .map(PmmlParameter::field)
                .distinct()
                .map(field -> XmlElement.of("Predictor", "name", field)));
  }

  private XmlElement coefficients() {
    return XmlElement.of("ParamMatrix")
        .holding(coefficient("p0", equation.intercept()))
        .holding(
            parameters.stream()
                .map(p -> coefficient(p.name(), equation.coefficients().get(p.number()))));
  }

  private static XmlElement coefficient(String parameter, double beta) {
    return XmlElement.of(
        "PCell", "parameterName", parameter, "beta", XmlElement.number(beta), "df", "1");
  }
}
