package org.extremereg.core.data.text;

import java.io.Serializable;
import java.util.Set;

/**
 * What a column is known to hold before its cells are seen.
 *
 * @param categories those that a model knows of it
 */
public record Expected(Kind kind, Set<String> categories) implements Serializable {
  /**
   * A model's word is final. A user's wish for numbers only decides where the cells leave doubt.
   */
  public enum Kind {
    ANYTHING,
    NUMBERS,
    /** Numbers, among which {@link CensoredCells} are fitted as such. */
    CENSORED,
    /** The same where the user has given a limit, so that "ND" lies below it. */
    CENSORED_AT_LIMIT,
    /** Outcomes to compare with forecasts, in which a cell may stand for the one limit of all. */
    RECORDED,
    LABELS,
    MODELS_NUMBERS,
    MODELS_DATES,
    MODELS_LABELS
  }

  public static final Expected ANYTHING = of(Kind.ANYTHING);
  public static final Expected NUMBERS = of(Kind.NUMBERS);
  public static final Expected LABELS = of(Kind.LABELS);

  public static Expected of(Kind kind) {
    return new Expected(kind, Set.of());
  }

  boolean isNumbers() {
    return switch (kind) {
      case NUMBERS, CENSORED, CENSORED_AT_LIMIT, RECORDED, MODELS_NUMBERS -> true;
      case ANYTHING, LABELS, MODELS_DATES, MODELS_LABELS -> false;
    };
  }
}
