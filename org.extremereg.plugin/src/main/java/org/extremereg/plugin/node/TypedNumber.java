package org.extremereg.plugin.node;

import java.util.Objects;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation;

/**
 * Numbers that are typed into a text field. KNIME's number field cannot show a word such as
 * "Automatic", and on 5.8 its arrows round a share to one decimal.
 */
public final class TypedNumber {
  private static final String DECIMAL = "(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";
  private static final String SHARE =
      "0?\\.\\d*[1-9]\\d*|[1-9](\\.\\d+)?[eE]-\\d+|([1-9]\\d?(\\.\\d+)?|0?\\.\\d*[1-9]\\d*)\\s*%";

  private TypedNumber() {}

  /** The whole number in the field with that title; 0 if the field is empty. */
  public static int count(@Nullable String text, String title) {
    double number = amount(text, title);
    if (number != (int) number) {
      throw refusal(text, "whole number", title, "one such as 20");
    }
    return (int) number;
  }

  /** The number in the field with that title; 0 if the field is empty. */
  public static double amount(@Nullable String text, String title) {
    return Objects.requireNonNullElse(optional(text, title), 0.0);
  }

  /** The number in the field with that title; null if the field is empty. */
  public static @Nullable Double optional(@Nullable String text, String title) {
    if (text == null || text.isBlank()) {
      return null;
    }
    double number = Spelling.number(text.strip());
    if (!Double.isFinite(number)) {
      throw refusal(text, "number", title, "one in digits, with no comma");
    }
    return number;
  }

  public static int threads(@Nullable String text) {
    return count(text, "Threads");
  }

  public static double confidence(@Nullable String text) {
    return Levels.parseShare(Objects.toString(text, ""), "confidence level");
  }

  private static InputException refusal(
      @Nullable String text, String kind, String title, String remedy) {
    return new InputException(
        Words.format(
            "%s is no %s. In %s, write %s, or leave it empty.",
            Words.quote(String.valueOf(text)), kind, Words.setting(title), remedy));
  }

  /** Marks a field while it is typed into. Flow variables pass this by, so core checks as well. */
  abstract static class Form extends PatternValidation {
    private final String pattern;
    private final String message;

    Form(String pattern, String message) {
      this.pattern = pattern;
      this.message = message;
    }

    @Override
    protected final String getPattern() {
      return "\\s*(" + pattern + ")\\s*";
    }

    @Override
    public final String getErrorMessage() {
      return message;
    }
  }

  /** A whole number, or nothing. */
  public static final class Count extends Form {
    Count() {
      super("\\d*", "Write a whole number, or leave it empty.");
    }
  }

  /** A number that is not negative, or nothing. */
  public static final class Amount extends Form {
    Amount() {
      super(DECIMAL + "|", "Write a positive number, or leave it empty.");
    }
  }

  /** Any number, or nothing. */
  public static final class Signed extends Form {
    Signed() {
      super("[-+]?" + DECIMAL + "|", "Write a number, or leave it empty.");
    }
  }

  /** Where a layer starts and ends, or nothing. */
  public static final class Span extends Form {
    Span() {
      super(
          DECIMAL + "\\s*:\\s*" + DECIMAL + "|",
          "Write two amounts such as 10000:30000, or leave it empty.");
    }
  }

  /** A share, as a fraction or in percent. */
  public static final class Share extends Form {
    Share() {
      super(SHARE, "Write a share such as 0.95 or 95%.");
    }
  }

  /** A share, or nothing. */
  public static final class ShareOrNothing extends Form {
    ShareOrNothing() {
      super(SHARE + "|", "Write a share such as 0.2, or leave it empty.");
    }
  }
}
