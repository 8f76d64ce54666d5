package org.extremereg.plugin.pmml;

import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.ModelChoices;
import org.extremereg.plugin.node.Settings;
import org.extremereg.report.PmmlExport;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;

/** The settings of Tail Model to PMML. */
@LoadDefaultsForAbsentFields
public final class PmmlSettings implements Settings {
  @Widget(
      title = "Measure",
      description =
          "The measure that the document predicts. Automatic takes the expected shortfall if the model has one, and otherwise the quantile.")
  @ChoicesProvider(ModelChoices.Measures.class)
  public String measure = Choices.AUTO;

  @Widget(
      title = "Level",
      description = "The level that the document predicts. Automatic takes the most extreme.")
  @ChoicesProvider(ModelChoices.ModelLevels.class)
  public String level = Choices.AUTO;

  @Widget(
      title = "Group",
      description =
          "The group whose equation is written. It must be chosen if the model has several. The groups are listed once the learner is executed.")
  @ChoicesProvider(ModelChoices.FittedGroups.class)
  public String group = Choices.AUTO;

  PmmlExport export() {
    return PmmlExport.withDefaults()
        .withMeasure(ModelChoices.measure(measure))
        .withLevel(ModelChoices.level(level))
        .withGroup(Choices.chosen(group));
  }
}
