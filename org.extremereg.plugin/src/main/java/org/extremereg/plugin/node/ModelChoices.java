package org.extremereg.plugin.node;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.data.Levels;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.plugin.port.ModelPortObject;
import org.extremereg.plugin.port.ModelPortSpec;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;

/** Drop-down lists of what the model at the first input port holds, and what an entry means. */
public final class ModelChoices {
  private ModelChoices() {}

  /** The measure of that label or name, in any letter case; null for automatic. */
  public static @Nullable Measure measure(@Nullable String value) {
    String chosen = Choices.chosen(value);
    if (chosen == null) {
      return null;
    }
    String words = chosen.strip().replaceAll("[-_]", " ");
    for (Measure measure : Measure.values()) {
      if (measure.name().replace('_', ' ').equalsIgnoreCase(words)) {
        return measure;
      }
    }
    String known = Words.list(Arrays.stream(Measure.values()).map(Measure::label).toList());
    throw new InputException(
        Words.format("There is no measure %s. Choose among: %s.", Words.quote(chosen), known));
  }

  /** Null for automatic. */
  public static @Nullable Double level(@Nullable String value) {
    String chosen = Choices.chosen(value);
    return chosen == null ? null : Levels.parseShare(chosen, "level");
  }

  private static Stream<ModelSpec> spec(NodeParametersInput input) {
    return input.getInPortSpec(0).stream()
        .filter(ModelPortSpec.class::isInstance)
        .map(spec -> ((ModelPortSpec) spec).model());
  }

  /** Empty until the learner has been executed. */
  private static Stream<TailModel> model(NodeParametersInput input) {
    return Arrays.stream(input.getInPortObjects())
        .filter(ModelPortObject.class::isInstance)
        .map(port -> ((ModelPortObject) port).model());
  }

  /** The measures that the model predicts. */
  public static final class Measures implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return Choices.after(
          Choices.AUTO, spec(input).flatMap(spec -> spec.measures().stream()).map(Measure::label));
    }
  }

  /** The measures that have coefficients. */
  public static final class CoefficientMeasures implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      Stream<Measure> measures =
          Stream.concat(
              spec(input).flatMap(spec -> spec.measures().stream()),
              coefficients(input).map(Coefficient::measure));
      return Choices.after(Choices.AUTO, measures.distinct().map(Measure::label));
    }
  }

  /** The model's levels. */
  public static final class ModelLevels implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return Choices.after(
          Choices.AUTO,
          spec(input)
              .flatMap(spec -> spec.levels().stream())
              .map(level -> Words.exact(level.level())));
    }
  }

  /** The model's features. */
  public static final class ModelFeatures implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return Choices.after(Choices.AUTO, spec(input).flatMap(spec -> spec.featureNames().stream()));
    }
  }

  /** The groups that the model was fitted to. */
  public static final class FittedGroups implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return groups(model(input).flatMap(model -> model.fits().stream()));
    }
  }

  /** The groups, and the differences between them. */
  public static final class GroupsAndDifferences implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return groups(model(input).flatMap(model -> model.results().stream()));
    }
  }

  /** The features, and the variables of the coefficient table. */
  public static final class Variables implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return Stream.concat(
              spec(input).flatMap(spec -> spec.featureNames().stream()),
              coefficients(input).map(Coefficient::variable))
          .distinct()
          .map(StringChoice::fromId)
          .toList();
    }
  }

  private static Stream<Coefficient> coefficients(NodeParametersInput input) {
    return model(input)
        .flatMap(model -> model.fits().stream())
        .flatMap(fit -> fit.coefficients().stream());
  }

  private static List<StringChoice> groups(Stream<GroupFit> fits) {
    return Choices.after(Choices.AUTO, fits.map(GroupFit::group).filter(group -> !group.isEmpty()));
  }
}
