package org.extremereg.plugin.learner;

import java.util.List;
import java.util.Objects;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.plugin.node.Bounds;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.TypedNumber;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;

/** The settings of every learner. A subclass adds its method's, and maps them to core's learner. */
public abstract class LearnerSettings extends TargetSettings {
  @Widget(title = "Treat as categories", description = SharedOptions.NOMINAL_HELP)
  @ChoicesProvider(Features.WithDates.class)
  @TwinlistWidget(excludedLabel = "Available", includedLabel = "Categories")
  @ValueReference(Features.Nominal.class)
  @Layout(Sections.Handling.Columns.class)
  public String[] nominal = {};

  @Widget(title = "Folds (0 is no self-check)", description = SharedOptions.FOLDS_HELP)
  @NumberInputWidget(minValidation = Bounds.Zero.class, maxValidation = Bounds.MostFolds.class)
  @Layout(Sections.Checking.class)
  public int folds = SharedOptions.DEFAULT_FOLDS;

  @Widget(
      title = "Output the self-check as flow variables",
      description =
          "Adds self_check, self_check_missed, self_check_verdict, held_out_exceedance_rate and held_out_skill, so that a scheduled workflow can stop or warn when the model misses.")
  @Layout(Sections.Checking.class)
  public boolean variables = false;

  /** Each learner declares the field, as it knows which columns have other parts. */
  protected abstract ColumnFilter features();

  /** The columns whose part keeps them from being features, even if the filter lists them. */
  protected List<String> reserved(Schema schema) {
    return List.of();
  }

  /** Core's learner with this node's own options. */
  public abstract Learner learner();

  /** The shared options, apart from the features. */
  public FitOptions options() {
    return FitOptions.of(target)
        .withNominal(Choices.listed(nominal))
        .withMissingValueCodes(Objects.toString(missingValueCodes, ""))
        .withConfidence(TypedNumber.confidence(confidence))
        .withFolds(folds)
        .withSeed(seed);
  }

  @Override
  public final void check() {
    new Analysis(learner(), options());
    Execution.of(TypedNumber.threads(threads), Monitor.NONE);
  }

  /** Refuses to run while a column that has no default is not chosen. */
  protected void requireColumns() {}
}
