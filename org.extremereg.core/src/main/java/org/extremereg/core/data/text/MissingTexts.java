package org.extremereg.core.data.text;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.Spelling;
import org.jspecify.annotations.Nullable;

/** The texts that stand for a missing cell, in any letter case. An empty cell always does. */
public record MissingTexts(Set<String> anywhere, Set<String> amongNumbers, Set<Double> codes)
    implements Serializable {
  private static final Set<String> USUAL =
      Set.of("na", "n/a", "#n/a", "n.a.", "<na>", "#na", "#nv", "nan", "null", "\\n");

  /** These could be categories, so they are missing only among numbers or dates. */
  private static final Set<String> PLACEHOLDERS =
      Set.of(
          "-",
          "--",
          "---",
          "–",
          "—",
          ".",
          "..",
          "?",
          "none",
          "missing",
          "nat",
          "#div/0!",
          "#value!",
          "#num!",
          "#ref!",
          "#null!",
          "#name?",
          "#n/a n/a");

  public static MissingTexts of(@Nullable List<String> stated) {
    if (stated == null) {
      return new MissingTexts(USUAL, PLACEHOLDERS, Set.of());
    }
    Set<String> texts =
        stated.stream().map(text -> lower(text.strip())).collect(Collectors.toSet());
    List<Double> codes =
        texts.stream().map(Spelling::number).filter(code -> !code.isNaN()).toList();
    // Who names a code does not mean that NA among numbers is a fault.
    Set<String> usual =
        Stream.concat(USUAL.stream(), PLACEHOLDERS.stream()).collect(Collectors.toSet());
    return new MissingTexts(texts, usual, Set.copyOf(codes));
  }

  /** Whether the user has listed them, in place of the usual ones. */
  boolean areStated() {
    return !anywhere.equals(USUAL);
  }

  /** These, and more words that are missing among numbers or dates. */
  public MissingTexts andAmongNumbers(Collection<String> words) {
    Set<String> all = new HashSet<>(amongNumbers);
    words.forEach(word -> all.add(lower(word)));
    return new MissingTexts(anywhere, all, codes);
  }

  public boolean isMissingText(String cell) {
    return anywhere.contains(lower(cell));
  }

  public boolean isMissingNumber(String cell) {
    return isMissingText(cell) || amongNumbers.contains(lower(cell));
  }

  /** The format, but NaN for these texts, and for codes however written: -99.990 or -99,99. */
  public CellFormat.Values leftOutOf(CellFormat.Values format) {
    return text -> {
      double value = isMissingNumber(text) ? Double.NaN : format.value(text);
      return codes.contains(value) ? Double.NaN : value;
    };
  }

  /** Whether a code such as -999 is among them, so that numbers must be looked up too. */
  public boolean includeNumbers() {
    return anywhere.stream().anyMatch(NumberText::isNumber);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
