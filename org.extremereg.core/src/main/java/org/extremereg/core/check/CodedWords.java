package org.extremereg.core.check;

import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.text.MissingTexts;
import org.extremereg.core.data.text.NumberText;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.data.text.TextRules;

/** Lets a word among the user's {@link MissingCodes}, such as "unknown", stand among numbers. */
public final class CodedWords {
  private CodedWords() {}

  /** The usual missing texts, and those of the column's words that are codes. */
  public static MissingTexts among(String column, Spellings cells, MissingCodes codes) {
    MissingTexts usual = TextRules.OF_TABLE.missing();
    if (codes.isEmpty()) {
      return usual;
    }
    List<String> words = cells.texts().stream().filter(text -> !NumberText.isNumber(text)).toList();
    Column left =
        codes.apply(Table.of(TextColumn.of(column, words)), List.of(column)).column(column);
    return usual.andAmongNumbers(
        IntStream.range(0, words.size()).filter(left::isMissing).mapToObj(words::get).toList());
  }
}
