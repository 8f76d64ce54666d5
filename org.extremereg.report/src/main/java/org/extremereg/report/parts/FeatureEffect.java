package org.extremereg.report.parts;

import java.util.List;
import java.util.Objects;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a linear model says of a feature and that can be read alone, which the
 * coefficients of a curve or an interaction cannot.
 *
 * @param category the one that is compared with the reference; null for a number
 * @param variable its row of the coefficient table; empty for {@link Kind#JOINT}
 */
public record FeatureEffect(
    Feature feature, @Nullable String category, Kind kind, String variable) {
  /** From this span on, one unit of a feature is too small a step to picture. */
  private static final double WIDE_SPAN = 1e4;

  /** The step of a logged feature that never doubles. */
  private static final double SMALL_RATIO = 1.1;

  /** Where the figure comes from. */
  public enum Kind {
    /** The feature's own coefficient. */
    PLAIN,
    /** The coefficient of its logarithm. */
    RATIO,
    /** The average over the rows of a curved or interacted feature's effect. */
    AVERAGE,
    /**
     * A doubling from the central value of a logged feature that is also curved or interacted. Its
     * average slope would be that of its few smallest values.
     */
    CENTRAL_RATIO,
    /** A step from its central value, with the columns that were made from it moving along. */
    JOINT
  }

  /** The step of a number: a factor if it is logged, otherwise a power of ten to add. */
  public double step() {
    Feature.Range range = feature.range();
    if (range == null) {
      return 1;
    }
    if (multiplies()) {
      return range.high() >= 2 * range.low() ? 2 : SMALL_RATIO;
    }
    double span = range.high() - range.low();
    if (Trends.is(feature)) {
      return Trends.Step.within(span).years;
    }
    int digits = (int) Math.floor(Math.log10(span));
    if (span >= WIDE_SPAN) {
      // Such features are mostly skewed, so the step is a hundredth of the span at most.
      return Double.parseDouble("1e" + (digits - 2));
    }
    return span > 0 && span < 1 ? Double.parseDouble("1e" + (digits - 1)) : 1;
  }

  /** Whether it compares the rows in which a column is missing with the others. */
  public boolean concernsGaps() {
    return FitTerms.marksGaps(feature)
        || (feature.source() instanceof Source.Pooled pooled
            && pooled.fill().equals(category)
            && !pooled.fill().equals(pooled.other()));
  }

  /** Whether its figure comes from the equation at one profile, and not from a coefficient. */
  public boolean central() {
    return kind == Kind.CENTRAL_RATIO || kind == Kind.JOINT;
  }

  /** What its coefficient is multiplied by for one {@link #step}. */
  public double factor() {
    return kind == Kind.RATIO ? StrictMath.log(step()) : step();
  }

  /** Its step for a table, such as "one more unit" or "doubled". */
  public String step(GroupFit fit) {
    return switch (kind) {
      case PLAIN, AVERAGE -> category == null ? unitWords() : categoryWords();
      case RATIO -> ratioWords();
      case CENTRAL_RATIO, JOINT -> centralWords(fit);
    };
  }

  /** The start of a sentence, such as: with one more unit of "age". */
  public String condition(ModelSpec spec, GroupFit fit) {
    String name = Phrases.lagged(Words.quote(feature.name()), spec);
    if (feature.source() instanceof Source.Gap gap) {
      return "where " + Words.quote(gap.column()) + " is missing";
    }
    if (category != null || central() || FitTerms.isFlag(feature)) {
      return "with " + name + " at " + step(fit);
    }
    return kind == Kind.RATIO || Trends.is(feature)
        ? "with " + name + " " + step(fit)
        : "with " + step(fit) + " of " + name;
  }

  /** The step of a logged feature, such as "doubled". */
  public String ratioWords() {
    return step() == 2 ? "doubled" : Words.percent(step() - 1) + " higher";
  }

  /** The step of any other number, such as "one more unit". */
  private String unitWords() {
    Feature.Range range = feature.range();
    if (Trends.is(feature) && range != null) {
      return "one " + Words.option(Trends.Step.within(range.high() - range.low())) + " later";
    }
    if (FitTerms.marksGaps(feature)) {
      return "missing rather than typical";
    }
    if (FitTerms.isFlag(feature)) {
      return "1 rather than 0";
    }
    return step() == 1 ? "one more unit" : Phrases.number(step(), Double.NaN) + " more units";
  }

  /** Such as: "South" rather than "North". */
  private String categoryWords() {
    return Words.quote(Objects.requireNonNull(category))
        + " rather than "
        + Words.quote(feature.categories().get(0));
  }

  /** Its step from the central profile, such as: 17 rather than 16 and "square" moving along. */
  private String centralWords(GroupFit fit) {
    FitTerms terms = new FitTerms(fit);
    Move move = from(CaseProfile.central(fit));
    List<String> held = move.from().settings(terms.partners(feature));
    List<String> followers =
        terms.followers(feature).stream().map(made -> Words.quote(made.feature())).toList();
    return moveWords(move)
        + (multiplies() ? " (" + ratioWords() + ")" : "")
        + (held.isEmpty() ? "" : " (where " + Phrases.some(held) + ")")
        + (followers.isEmpty() ? "" : " and " + Phrases.and(followers) + " moving along");
  }

  /** Such as: 17 rather than 16. */
  public String moveWords(Move move) {
    if (Trends.is(feature)) {
      return unitWords();
    }
    return category != null
        ? categoryWords()
        : Words.rounded(move.to().value(feature))
            + " rather than "
            + Words.rounded(move.from().value(feature));
  }

  /** Its step away from a central profile; a number at the top of its range is stepped up to. */
  public Move from(CaseProfile central) {
    if (category != null) {
      return new Move(
          central.with(feature, 0), central.with(feature, feature.categories().indexOf(category)));
    }
    double value = central.value(feature);
    Feature.Range range = feature.range();
    double above = multiplies() ? value * step() : value + step();
    double below = multiplies() ? value / step() : value - step();
    return range != null && above > range.high() && below >= range.low()
        ? new Move(central.with(feature, below), central.with(feature, value))
        : new Move(central.with(feature, value), central.with(feature, above));
  }

  /** Its name in a chart: a logged feature's coefficient is drawn for one step. */
  public String name() {
    return kind == Kind.RATIO ? feature.name() + " " + ratioWords() : variable;
  }

  private boolean multiplies() {
    return kind == Kind.RATIO || kind == Kind.CENTRAL_RATIO;
  }

  /** A profile before and after a step. */
  public record Move(CaseProfile from, CaseProfile to) {}
}
