package org.extremereg.core.learn;

import java.util.List;
import java.util.function.Consumer;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * The options behind {@link FitOptions}, each with its check.
 *
 * @param features null for every column that has no other part
 * @param featuresNamed whether an unusable feature is an error, rather than left out
 * @param levels null for the learner's own
 * @param penalty null to follow the shape
 */
public record SharedOptions(
    String target,
    @Nullable List<String> features,
    boolean featuresNamed,
    boolean laggedTarget,
    List<String> nominal,
    @Nullable Levels levels,
    TailChoice tail,
    double confidence,
    @Nullable String group,
    @Nullable String weights,
    @Nullable String cluster,
    @Nullable String counts,
    MissingValues missing,
    MissingCodes codes,
    long seed,
    int folds,
    boolean recalibrate,
    List<String> focus,
    @Nullable Penalty penalty,
    Censoring censoring,
    DependenceChoice dependence,
    @Nullable String order,
    TermOptions terms) {
  /** Each refit then has four fifths of the rows, and five of them cost less than a bootstrap. */
  public static final int DEFAULT_FOLDS = 5;

  public static final int MOST_FOLDS = 100;

  public static final String TARGET_HELP =
      "The numeric column whose high or low values you want to explain.";
  public static final String LEVELS_HELP =
      "One or more levels between 0 and 1, such as 0.05, 0.95. At level 0.95, 95 in 100 outcomes lie below the quantile, so it marks the highest 5 in 100; level 0.05 marks the lowest.";
  public static final String TAIL_HELP =
      "The side of the quantile that holds the cases you care about. Auto takes the lower tail at levels below 0.5, and otherwise the upper.";
  public static final String NOMINAL_HELP =
      "Numeric or date features whose values are codes, such as a region's number.";
  public static final String GROUP_HELP =
      "Treats the rows of each value of this column on their own. Every output table then starts with a Group column.";
  public static final String WEIGHTS_HELP =
      "A column that says how much each row counts, such as a survey weight or an exposure. No weight may be negative.";
  public static final String CLUSTER_HELP =
      "A column whose equal values mark rows that may depend on one another, such as the patients of one hospital. It changes the intervals and tests, not the coefficients.";
  public static final String CONFIDENCE_HELP =
      "How often the intervals should hold the true value. Tests are at one minus this level.";
  public static final String MISSING_HELP =
      "Skip leaves out each row with a missing or infinite cell in a column that is used, and counts them in a warning. Fail stops, and names the column and the row.";
  public static final String FILL_HELP =
      "Fill gives a missing number its column's median and an indicator, and makes a missing category a category; it never fills the target or a feature in focus. Auto fills if skipping would cost more than 3 percent of the rows. "
          + MISSING_HELP;
  public static final String FOCUS_HELP =
      "The features that you ask about; the others are controls. They are never shrunk or filled, keep valid intervals when the controls are shrunk, and lead the report.";
  public static final String SEED_HELP =
      "For random draws. The same data, settings and seed always give the same result.";
  public static final String THREADS_HELP =
      "The most threads to use; 0 is one for each core. The result does not depend on it.";
  public static final String REPLICATES_HELP =
      "The number of refits in a bootstrap. More give steadier intervals and take longer.";

  public static final String FOLDS_HELP =
      "The self-check splits the rows into this many parts, and predicts each from the others. It never changes a coefficient. 0 turns it off.";
  public static final String RECALIBRATE_HELP =
      "Moves each predicted quantile, and its shortfall with it, so that it is exceeded as often as its level says on held-out rows. That is a promise about all rows together, not about each kind of row.";

  public SharedOptions {
    features = features == null ? null : List.copyOf(features);
    nominal = List.copyOf(nominal);
    focus = List.copyOf(focus);
    Levels.requireShare(confidence, "confidence level");
    if (folds != 0) {
      Limits.requireBetween(
          "The number of folds, unless 0 for no self-check,", folds, 2, MOST_FOLDS);
    }
  }

  static SharedOptions defaults(String target) {
    return new SharedOptions(
        target,
        null,
        false,
        false,
        List.of(),
        null,
        TailChoice.AUTO,
        FitOptions.DEFAULT_CONFIDENCE,
        null,
        null,
        null,
        null,
        MissingValues.AUTO,
        MissingCodes.NONE,
        Seeds.DEFAULT,
        DEFAULT_FOLDS,
        false,
        List.of(),
        null,
        Censoring.NONE,
        DependenceChoice.AUTO,
        null,
        TermOptions.DEFAULTS);
  }

  /** Refuses options that clash, which may have been set in either order. */
  public void requireConsistent() {
    if (folds == 0 && recalibrate) {
      throw new InputException(
          Message.stop("Recalibrating needs held-out rows.")
              .withRemedy(
                  "Raise %s to 2 or more, or turn off %s.",
                  Words.setting("Folds"), Words.setting("Recalibrate")));
    }
  }

  /** A copy with what {@code change} sets, which the constructor checks. */
  SharedOptions with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return draft.done();
  }

  /** The components of a copy that is being made. */
  final class Draft {
    String target = target();
    @Nullable List<String> features = features();
    boolean featuresNamed = featuresNamed();
    boolean laggedTarget = laggedTarget();
    List<String> nominal = nominal();
    @Nullable Levels levels = levels();
    TailChoice tail = tail();
    double confidence = confidence();
    @Nullable String group = group();
    @Nullable String weights = weights();
    @Nullable String cluster = cluster();
    @Nullable String counts = counts();
    MissingValues missing = missing();
    MissingCodes codes = codes();
    long seed = seed();
    int folds = folds();
    boolean recalibrate = recalibrate();
    List<String> focus = focus();
    @Nullable Penalty penalty = penalty();
    Censoring censoring = censoring();
    DependenceChoice dependence = dependence();
    @Nullable String order = order();
    TermOptions terms = terms();

    private SharedOptions done() {
      return new SharedOptions(
          target,
          features,
          featuresNamed,
          laggedTarget,
          nominal,
          levels,
          tail,
          confidence,
          group,
          weights,
          cluster,
          counts,
          missing,
          codes,
          seed,
          folds,
          recalibrate,
          focus,
          penalty,
          censoring,
          dependence,
          order,
          terms);
    }
  }
}
