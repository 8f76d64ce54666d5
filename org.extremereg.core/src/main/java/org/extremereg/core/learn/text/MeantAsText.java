package org.extremereg.core.learn.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.text.ColumnTyper;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.data.text.NumberText;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.data.text.TypedColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Tells the features that were made text on purpose. No reader leaves plain whole numbers as text,
 * so a few that recur are codes that somebody has converted to get categories.
 *
 * @param straight whether the shape is left as the user set it. A saved workflow's categories then
 *     stay what they were, as far as they were a sound model
 */
record MeantAsText(boolean straight) {
  /** As many as there are months. */
  private static final int FEW = 12;

  private static final int MOST_AS_SAVED = 100;

  /** Many smaller categories would be taken for names, and left out. */
  private static final int ROWS_PER_CATEGORY = 10;

  private static final Pattern WHOLE = Pattern.compile("-?\\d+(\\.0)?");

  static MeantAsText under(Analysis analysis) {
    return new MeantAsText(
        !analysis.learner().capabilities().has(Capability.AUTOMATIC_SHAPE)
            || analysis.options().values().terms().shape() == ShapeChoice.LINEAR);
  }

  /** The column as categories if it was meant so, and otherwise as it was typed. */
  TypedColumn keep(TypedColumn column) {
    if (column.spec().type() == ColumnType.TEXT || !isMeant(column)) {
      return column;
    }
    String name = column.spec().name();
    return new ColumnTyper(name, column.texts(), Expected.LABELS, TextRules.OF_TABLE)
        .type()
        .with(
            Message.note(
                    "%s is text with few different values, and stays categories.",
                    Words.quote(name))
                .withRemedy(
                    "If it measures something, convert it to %s.",
                    column.spec().type() == ColumnType.DATE ? "dates" : "numbers"));
  }

  private boolean isMeant(TypedColumn column) {
    List<String> texts = column.texts().texts();
    long cells = LongStream.of(column.texts().counts()).sum();
    long most =
        straight ? Math.min(MOST_AS_SAVED, Math.max(2 * FEW, cells / ROWS_PER_CATEGORY)) : FEW;
    if (texts.isEmpty() || texts.size() > Math.min(most, cells / 2)) {
      return false;
    }
    if (column.spec().type() == ColumnType.DATE) {
      return straight;
    }
    // Such as 1, 2, 3 and "4 or more".
    boolean classes = straight && texts.size() <= FEW && !column.problem().isEmpty();
    return texts.stream()
        .allMatch(text -> WHOLE.matcher(text).matches() || (classes && !NumberText.isNumber(text)));
  }
}
