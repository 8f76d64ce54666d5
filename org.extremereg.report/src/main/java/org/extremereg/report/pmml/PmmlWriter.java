package org.extremereg.report.pmml;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Message;
import org.extremereg.report.content.Text;
import org.extremereg.report.parts.ModelParts;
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
  private final KnimePredictor knime;

  /** Whether PMML has no link for it, so that derived fields compute its parts. */
  private final boolean summed;

  public PmmlWriter(TailModel model, GroupFit fit, Equation equation, String target) {
    this.spec = model.spec();
    this.fit = fit;
    this.equation = equation;
    this.target = target;
    this.inputs = PmmlInput.of(fit, MissingCodes.in(model.settings()));
    this.fields =
        new PmmlFields(
            inputs, Stream.concat(spec.featureNames().stream(), Stream.of(target)).toList());
    this.summed = equation.gap() || equation.link() == Link.NEGATIVE_LOG;
    Optional<Equation> quantile =
        ModelParts.equation(fit, new Output(Measure.QUANTILE, equation.level()))
            .filter(any -> equation.gap());
    this.parameters =
        summed
            ? PmmlParameter.ofSum(
                Stream.concat(quantile.stream(), Stream.of(equation)).toList(), fields)
            : PmmlParameter.of(equation, fields);
    this.knime = new KnimePredictor(spec.target(), fit, equation, fields, parameters);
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

  /** Where KNIME's Regression Predictor refuses the document or scores it otherwise. */
  public Optional<Message> beyondKnime() {
    return knime.message();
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
    // The two types are the same under the identity link, but KNIME refuses the generalized one.
    XmlElement general = XmlElement.of("GeneralRegressionModel");
    String link = !summed && equation.link() == Link.LOG ? "log" : "identity";
    XmlElement model =
        knime.lacking().isEmpty()
            ? general.and("modelType", "generalLinear")
            : general.and("modelType", "generalizedLinear", "linkFunction", link);
    XmlElement transformations =
        XmlElement.of("LocalTransformations").holding(fields.derived().stream());
    return model
        .and("functionName", "regression", "modelName", target)
        .and("algorithmName", spec.method().title(), "targetVariableName", target)
        .holding(miningSchema())
        .holding(targets().stream())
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

  private Optional<XmlElement> targets() {
    Bounds bounds = equation.bounds();
    XmlElement held = XmlElement.of("Target", "field", target, "optype", "continuous");
    held = bounds.has(Tail.LOWER) ? held.and("min", XmlElement.number(bounds.floor())) : held;
    held = bounds.has(Tail.UPPER) ? held.and("max", XmlElement.number(bounds.cap())) : held;
    return bounds.equals(Bounds.NONE)
        ? Optional.empty()
        : Optional.of(XmlElement.of("Targets").holding(held));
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
        .holding(coefficient("p0", summed ? 0 : equation.intercept()))
        .holding(parameters.stream().map(p -> coefficient(p.name(), p.beta())));
  }

  private static XmlElement coefficient(String parameter, double beta) {
    return XmlElement.of(
        "PCell", "parameterName", parameter, "beta", XmlElement.number(beta), "df", "1");
  }
}
