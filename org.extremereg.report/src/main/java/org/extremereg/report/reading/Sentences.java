package org.extremereg.report.reading;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Phrases;

/** A reading as it is written: its findings, and the notes on how to take them. */
final class Sentences {
  private final ModelSpec spec;
  private final List<String> findings = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  Sentences(ModelSpec spec) {
    this.spec = spec;
  }

  /** A finding about one group, which starts in lower case. */
  void add(GroupFit fit, String sentence) {
    findings.add(Phrases.inGroup(spec, fit, sentence));
  }

  @SuppressWarnings("AnnotateFormatMethod") // As for Words.format.
  void add(GroupFit fit, String pattern, Object... values) {
    add(fit, Words.format(pattern, values));
  }

  void add(String sentence) {
    findings.add(sentence);
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  List<String> findings() {
    return List.copyOf(findings);
  }

  List<String> notes() {
    return List.copyOf(notes);
  }
}
