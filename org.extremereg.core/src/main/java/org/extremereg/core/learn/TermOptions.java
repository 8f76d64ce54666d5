package org.extremereg.core.learn;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.extremereg.core.run.Limits;

/**
 * The options that curve a linear model, each with its check and with the help that both doors
 * show.
 */
public record TermOptions(
    List<String> log,
    List<String> square,
    List<String> smooth,
    int df,
    List<Interaction> interact,
    List<Baseline> baseline,
    boolean logTarget,
    ShapeChoice shape) {
  /** Five knots, which Harrell (2015, section 2.4.6) finds enough for most large samples. */
  public static final int DEFAULT_DF = 4;

  public static final int FEWEST_DF = 1;
  public static final int MOST_DF = 30;

  public static final TermOptions DEFAULTS =
      new TermOptions(
          List.of(),
          List.of(),
          List.of(),
          DEFAULT_DF,
          List.of(),
          List.of(),
          false,
          ShapeChoice.AUTO);

  public static final String LOG_HELP =
      "Numeric features that enter as their logarithm, so that each doubling has the same effect. Every value must be above zero.";
  public static final String SQUARE_HELP =
      "Numeric features that enter with their square as well, so that the line may bend once.";
  public static final String SMOOTH_HELP =
      "Numeric features that enter as a smooth curve (a natural cubic spline) in place of a straight line.";
  public static final String DF_HELP =
      "How freely each smooth curve may bend: its number of coefficients.";
  public static final String INTERACT_HELP =
      "Pairs of features in which the effect of one may depend on the other.";
  public static final String BASELINE_HELP =
      "The category of a feature that its others are compared with. Otherwise it is the most frequent, or under straight lines the first in sorted order.";
  public static final String LOG_TARGET_HELP =
      "Models the logarithm of the target, which must be above zero. Effects then read in percent. Predictions stay in the target's own units, and are never negative.";
  public static final String SHAPE_HELP =
      "Auto pools rare categories and uses dates. The quantile, shortfall and linear extremile learners then try curves, interactions and the logarithm of the target, and keep what clearly predicts held-out rows better. Linear is the textbook fit: straight lines, but for the terms that you ask for.";

  /** Two features whose product enters the model. */
  public record Interaction(String first, String second) {
    @Override
    public String toString() {
      return first + ":" + second;
    }
  }

  /** A feature's reference category. */
  public record Baseline(String feature, String category) {
    @Override
    public String toString() {
      return feature + "=" + category;
    }
  }

  public TermOptions {
    log = List.copyOf(log);
    square = List.copyOf(square);
    smooth = List.copyOf(smooth);
    Limits.requireBetween("The flexibility of smooth curves (df)", df, FEWEST_DF, MOST_DF);
    interact = List.copyOf(interact);
    baseline = List.copyOf(baseline);
  }

  /** The columns that get a term of their own, and are thereby features. */
  public List<String> columns() {
    return Stream.concat(
            Stream.of(log, square, smooth).flatMap(List::stream),
            interact.stream().flatMap(pair -> Stream.of(pair.first(), pair.second())))
        .toList();
  }

  /** A copy with what {@code change} sets, which the constructor checks. */
  TermOptions with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return draft.done();
  }

  /** The components of a copy that is being made. */
  final class Draft {
    List<String> log = log();
    List<String> square = square();
    List<String> smooth = smooth();
    int df = df();
    List<Interaction> interact = interact();
    List<Baseline> baseline = baseline();
    boolean logTarget = logTarget();
    ShapeChoice shape = shape();

    private TermOptions done() {
      return new TermOptions(log, square, smooth, df, interact, baseline, logTarget, shape);
    }
  }
}
