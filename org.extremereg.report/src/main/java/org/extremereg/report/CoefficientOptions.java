package org.extremereg.report;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.report.figures.coefficients.Arrangement;
import org.extremereg.report.figures.coefficients.CoefficientRequest;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.TreatmentEffect;
import org.jspecify.annotations.Nullable;

/** What a coefficient view shows. Immutable; null leaves a choice to the view. */
public final class CoefficientOptions {
  /** How the coefficients are arranged. */
  public enum Layout {
    /** Across groups if there are any; across levels if that is readable; otherwise intervals. */
    AUTO,
    /** A row for each coefficient. */
    INTERVALS,
    /** A panel for each coefficient, across the levels. */
    LEVELS,
    /** A panel for each coefficient, across the groups. */
    GROUPS
  }

  private final Layout layout;
  private final List<String> variables;
  private final @Nullable String group;
  private final @Nullable Measure measure;
  private final @Nullable Double level;

  private CoefficientOptions(
      Layout layout,
      List<String> variables,
      @Nullable String group,
      @Nullable Measure measure,
      @Nullable Double level) {
    this.layout = layout;
    this.variables = List.copyOf(variables);
    this.group = group;
    this.measure = measure;
    this.level = level;
  }

  /** All but the intercept; of a complier model, the treatment's coefficient. */
  public static CoefficientOptions withDefaults() {
    return new CoefficientOptions(Layout.AUTO, List.of(), null, null, null);
  }

  public CoefficientOptions withLayout(Layout layout) {
    return new CoefficientOptions(layout, variables, group, measure, level);
  }

  /** Names from the coefficient table, or nominal features for all their categories. */
  public CoefficientOptions withVariables(List<String> variables) {
    return new CoefficientOptions(layout, variables, group, measure, level);
  }

  /** One value of the model's group column, or the name of a difference between groups. */
  public CoefficientOptions withGroup(@Nullable String group) {
    return new CoefficientOptions(layout, variables, group, measure, level);
  }

  public CoefficientOptions withMeasure(@Nullable Measure measure) {
    return new CoefficientOptions(layout, variables, group, measure, level);
  }

  public CoefficientOptions withLevel(@Nullable Double level) {
    return new CoefficientOptions(layout, variables, group, measure, level);
  }

  /** Throws {@link InputException} if the options do not suit the model. */
  public void check(ModelSpec spec) {
    if (spec.method() == Method.INTERVAL) {
      throw new InputException(
          Message.stop("A prediction interval model is made of trees, and has no coefficients.")
              .withRemedy(
                  "Its learner's view and importance table rank the features, and the Tail Curve View draws the range along one. For coefficients, use the Quantile Regression Learner."));
    }
    if (!spec.method().isLinear()) {
      throw new InputException(
          spec.method().title()
              + " gives curves, not coefficients. Use the Tail Curve View for this model.");
    }
    if (layout == Layout.GROUPS && spec.group() == null) {
      throw new InputException(
          "The layout across groups needs a model with a group column. Choose another layout.");
    }
    List<Measure> measures = new ArrayList<>(spec.measures());
    if (TreatmentEffect.isSubjectOf(spec)) {
      measures.addAll(List.of(Measure.AS_TREATED_QUANTILE, Measure.AS_TREATED_EXPECTED_SHORTFALL));
    }
    ModelParts.checkMeasure(measures, measure);
    ModelParts.checkGroup(spec, group);
    if (level != null) {
      ModelParts.level(spec, level);
    }
  }

  CoefficientRequest request() {
    Arrangement arrangement =
        switch (layout) {
          case AUTO -> null;
          case INTERVALS -> Arrangement.INTERVALS;
          case LEVELS -> Arrangement.LEVELS;
          case GROUPS -> Arrangement.GROUPS;
        };
    return new CoefficientRequest(arrangement, variables, group, measure, level);
  }
}
