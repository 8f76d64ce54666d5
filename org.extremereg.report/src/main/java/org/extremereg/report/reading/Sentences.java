package org.extremereg.report.reading;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.TreatmentEffect;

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

  /**
   * What a feature moves. Beside other features it is the tail of similar cases, which a reader
   * would otherwise take for that of all rows. A tail's average invites that reading even alone.
   */
  String subject(GroupFit fit, Output output) {
    boolean similar =
        new FitTerms(fit).free().size() > 1
            || (output.measure() == Measure.EXPECTED_SHORTFALL
                && !TreatmentEffect.isSubjectOf(spec));
    String among = spec.timing() == null ? " among similar cases" : " among similar periods";
    return Phrases.subject(output, spec.target()) + (similar ? among : "");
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
