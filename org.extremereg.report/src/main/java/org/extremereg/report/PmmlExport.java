package org.extremereg.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.data.Schema;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.Timing;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Text;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.pmml.PmmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes one measure of a linear model, at one level and for one group, as a PMML {@code
 * GeneralRegressionModel}. Immutable; null leaves a choice to the export.
 */
public final class PmmlExport {
  private final @Nullable Measure measure;
  private final @Nullable Double level;
  private final @Nullable String group;

  private PmmlExport(@Nullable Measure measure, @Nullable Double level, @Nullable String group) {
    this.measure = measure;
    this.level = level;
    this.group = group;
  }

  /** The expected shortfall if the model has it, at the most extreme level. */
  public static PmmlExport withDefaults() {
    return new PmmlExport(null, null, null);
  }

  public PmmlExport withMeasure(@Nullable Measure measure) {
    return new PmmlExport(measure, level, group);
  }

  public PmmlExport withLevel(@Nullable Double level) {
    return new PmmlExport(measure, level, group);
  }

  /** One value of the model's group column. */
  public PmmlExport withGroup(@Nullable String group) {
    return new PmmlExport(measure, level, group);
  }

  /** Throws {@link InputException} if the choices do not suit the model. */
  public void check(ModelSpec spec) {
    output(spec);
  }

  /** The name of the predicted field, which is that of the predictor's column. */
  public String targetField(ModelSpec spec) {
    return Schema.uniqueName(Text.visible(output(spec).column(spec.target())), spec.featureNames());
  }

  /** The document; throws {@link InputException} if the model has no such equation. */
  public PmmlDocument of(TailModel model) {
    ModelSpec spec = model.spec();
    Output output = output(spec);
    if (group == null && model.fits().size() > 1) {
      throw new InputException(
          Message.stop(
                  "A PMML document holds the equation of one group, and the model has several.")
              .withRemedy(
                  "Under %s, choose among %s, and apply the document to that group's rows.",
                  Words.setting("Group"),
                  Words.list(model.fits().stream().map(GroupFit::group).toList())));
    }
    GroupFit fit = group != null ? ModelParts.group(model.fits(), group) : model.fits().get(0);
    Optional<Equation> equation = ModelParts.equation(fit, output);
    if (equation.isEmpty()) {
      String why = ModelParts.failure(fit, output.level()).map(reason -> reason + " ").orElse("");
      throw new InputException(
          Words.format(
              "The model has no equation for %s. %sChoose another measure or level.",
              output.label(), why));
    }
    String target = targetField(spec);
    PmmlWriter writer = new PmmlWriter(model, fit, equation.get(), target);
    List<Message> messages = messages(spec, output);
    writer.beyondKnime().ifPresent(messages::add);
    return new PmmlDocument(writer.write(), writer.inputs(), target, messages);
  }

  private Output output(ModelSpec spec) {
    if (spec.method() == Method.INTERVAL) {
      throw new InputException(
          Message.stop(
                  "A prediction interval model is made of trees, and only a linear model can be written as PMML.")
              .withRemedy(
                  "Apply it with the Tail Regression Predictor or the predict command. For PMML, fit a quantile regression."));
    }
    if (!spec.method().isLinear()) {
      throw new InputException(
          spec.method().title()
              + " gives curves, and only a linear model can be written as PMML. Use the Tail Regression Predictor for this model.");
    }
    ModelParts.checkGroup(spec, group);
    ModelParts.checkMeasure(spec.measures(), measure);

    return new Output(
        measure != null ? measure : Measures.ordered(spec).get(0),
        level != null ? ModelParts.level(spec, level) : ModelParts.mostExtreme(spec.levels()));
  }

  private List<Message> messages(ModelSpec spec, Output output) {
    List<Message> messages = new ArrayList<>();
    if (level == null && spec.levels().size() > 1) {
      messages.add(
          Message.note(
              "A PMML document holds one level, and this one holds %s.",
              Words.exact(output.level().level())));
    }
    Timing timing = spec.timing();
    if (timing != null && timing.lag() > 0) {
      messages.add(
          Message.warning(
              "PMML knows no lag: from a row's features, it predicts the target %s after that row.",
              Words.count(timing.lag(), "period")));
    }
    return messages;
  }
}
