package org.extremereg.plugin.interval;

import java.util.List;
import java.util.Objects;
import org.extremereg.core.check.Counts;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.interval.IntervalLearner;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.plugin.learner.Dependence;
import org.extremereg.plugin.learner.Features;
import org.extremereg.plugin.learner.LearnerSettings;
import org.extremereg.plugin.learner.LevelsHint;
import org.extremereg.plugin.learner.Sections;
import org.extremereg.plugin.learner.WeightedSettings;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.MissingChoices;
import org.extremereg.plugin.node.TypedNumber;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of the Prediction Interval Learner. */
@LoadDefaultsForAbsentFields
public final class IntervalSettings extends LearnerSettings {
  @Widget(title = "Features", description = Features.HELP)
  @ChoicesProvider(Candidates.class)
  @Layout(Sections.Data.Inputs.class)
  public ColumnFilter features = Features.all();

  @Widget(title = "Group (fit separately by)", description = SharedOptions.GROUP_HELP)
  @Advanced
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @ValueReference(Features.Group.class)
  @Layout(Sections.Data.Groups.class)
  public String group = Choices.NONE;

  @Widget(title = "Range", description = IntervalLearner.RANGE_HELP)
  @TextInputWidget(patternValidation = TypedNumber.Share.class)
  @ValueReference(RangeHint.Range.class)
  @Effect(predicate = HasNoLevels.class, type = EffectType.SHOW)
  @Layout(Sections.Prediction.class)
  public String range = IntervalLearner.DEFAULT_RANGE;

  @Widget(
      title = "Levels (in place of the range)",
      description =
          "Any levels to predict, such as 0.05, 0.5, 0.95, 0.99. The range that the view judges then runs between the outermost.")
  @Advanced
  @TextInputWidget(placeholder = "Those of the range")
  @ValueReference(LevelsHint.Typed.class)
  @Layout(Sections.Prediction.class)
  public String levels = "";

  @Widget(title = "Tail", description = SharedOptions.TAIL_HELP)
  @Advanced
  @ValueSwitchWidget
  @ValueReference(LevelsHint.Side.class)
  @Layout(Sections.Prediction.class)
  public TailChoice tail = TailChoice.AUTO;

  @TextMessage(RangeHint.class)
  @Layout(Sections.Prediction.class)
  @Nullable Void rangeHint;

  @Widget(
      title = MissingChoices.TITLE,
      description =
          "Automatic and Fill keep a row whose features have gaps, and let the trees learn from the gap itself. "
              + SharedOptions.MISSING_HELP)
  @ChoicesProvider(MissingChoices.WithFilling.class)
  @Layout(Sections.Handling.Gaps.class)
  public MissingValues missing = MissingValues.AUTO;

  @Widget(title = "Weights", description = SharedOptions.WEIGHTS_HELP)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @Layout(Sections.Handling.Columns.class)
  public String weights = Choices.NONE;

  @Widget(title = Counts.TITLE, description = Counts.HELP)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @ValueReference(WeightedSettings.Counted.class)
  @Layout(Sections.Handling.Columns.class)
  public String counts = Choices.NONE;

  @Widget(
      title = "Clusters",
      description =
          "A column whose equal values mark rows that may depend on one another, such as the patients of one hospital. They are held out together, so the range is that for a new cluster.")
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @Layout(Sections.Handling.Columns.class)
  public String cluster = Choices.NONE;

  @Widget(title = "Dependence", description = DependenceChoice.HELP)
  @ChoicesProvider(Dependence.Offered.class)
  @ValueReference(Dependence.Chosen.class)
  @Layout(Sections.Handling.Columns.class)
  public DependenceChoice dependence = DependenceChoice.AUTO;

  @Widget(title = "Order (time column)", description = DependenceChoice.ORDER_HELP)
  @ChoicesProvider(Choices.TimeColumns.class)
  @Effect(predicate = Dependence.IsAutomatic.class, type = EffectType.SHOW)
  @Layout(Sections.Handling.Columns.class)
  public String order = Choices.NONE;

  /** Levels replace the range, which the dialog then hides. */
  static Levels levels(@Nullable String range, @Nullable String levels, TailChoice tail) {
    return levels == null || levels.isBlank()
        ? Levels.ofRange(Objects.toString(range, ""))
        : Levels.parse(levels, tail);
  }

  @Override
  protected ColumnFilter features() {
    return features;
  }

  @Override
  protected List<String> reserved(Schema schema) {
    return Choices.listed(new String[] {counts});
  }

  @Override
  public Learner learner() {
    return IntervalLearner.withDefaults();
  }

  @Override
  public FitOptions options() {
    return super.options()
        .withGroup(Choices.chosen(group))
        .withLevels(levels(range, levels, tail))
        .withTail(tail)
        .withMissing(missing)
        .withWeights(Choices.chosen(weights))
        .withCounts(Choices.chosen(counts))
        .withCluster(Choices.chosen(cluster))
        .withDependence(dependence)
        .withOrder(Dependence.order(dependence, order));
  }

  static final class HasNoLevels implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(LevelsHint.Typed.class).isEqualTo("");
    }
  }

  static final class Candidates extends Features.WithDates {
    @Override
    protected List<Class<? extends ParameterReference<String>>> roles() {
      return List.of(WeightedSettings.Counted.class);
    }
  }
}
