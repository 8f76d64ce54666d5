package org.extremereg.plugin.learner;

import java.util.List;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.plugin.node.Choices;
import org.extremereg.plugin.node.TypedNumber;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings that quantile and shortfall regression share: censoring and recalibration. */
public abstract class CensoredSettings extends ShapedSettings {
  /** For the nodes' descriptions. */
  public static String description() {
    return """
      <p>A cap or a floor that many rows sit on, such as a top code or a mass of zeros, is fitted as \
      one, and the intervals allow for rows that depend on one another in time or within a repeated \
      identifier. The view's notes say what was found. If some values are not final yet, name the \
      column that marks them under <b>Censored</b>, among the advanced settings.</p>\
      """;
  }

  @Widget(title = "Features", description = Features.HELP)
  @ChoicesProvider(Candidates.class)
  @ValueReference(Features.Filter.class)
  @Layout(Sections.Data.Inputs.class)
  public ColumnFilter features = Features.all();

  @Widget(title = "Limit column", description = Censoring.LIMIT_COLUMN_HELP)
  @ChoicesProvider(Choices.NumericOrNone.class)
  @ValueReference(LimitColumn.class)
  @Layout(Sections.Censoring.class)
  public String limitColumn = Choices.NONE;

  @Widget(title = "Limit of all rows", description = Censoring.LIMIT_HELP)
  @TextInputWidget(placeholder = "Automatic", patternValidation = TypedNumber.Signed.class)
  @Effect(predicate = HasNoLimitColumn.class, type = EffectType.SHOW)
  @Layout(Sections.Censoring.class)
  public String limit = "";

  @Widget(title = "Censored (open cases)", description = Censoring.CENSORED_HELP)
  @ChoicesProvider(Choices.AnyColumnOrNone.class)
  @ValueReference(OpenCases.class)
  @Layout(Sections.Censoring.class)
  public String censored = Choices.NONE;

  @Widget(title = "Recalibrate", description = SharedOptions.RECALIBRATE_HELP)
  @Layout(Sections.Checking.class)
  public boolean recalibrate = false;

  protected CensoredSettings(Levels levels) {
    super(levels);
  }

  @Override
  protected final ColumnFilter features() {
    return features;
  }

  @Override
  public final FitOptions options() {
    String column = Choices.chosen(limitColumn);
    return super.options()
        .withLimitColumn(column)
        .withLimit(column == null ? TypedNumber.optional(limit, "Limit") : null)
        .withCensored(Choices.chosen(censored))
        .withRecalibrate(recalibrate);
  }

  @Override
  protected final List<String> reserved(Schema schema) {
    return Choices.listed(new String[] {counts, limitColumn, censored});
  }

  /** The setting "Limit column". */
  public interface LimitColumn extends ParameterReference<String> {}

  /** The setting "Censored". */
  public interface OpenCases extends ParameterReference<String> {}

  /** The features on offer where columns can tell of counts, limits and open cases. */
  public static final class Candidates extends Features.WithDates {
    @Override
    protected List<Class<? extends ParameterReference<String>>> roles() {
      return List.of(Counted.class, LimitColumn.class, OpenCases.class);
    }
  }

  /** Shows the limit of all rows, which a column of limits replaces. */
  public static final class HasNoLimitColumn implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(LimitColumn.class).isEqualTo(Choices.NONE);
    }
  }
}
