package org.extremereg.report;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.TailModel;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Text;
import org.extremereg.report.reading.ModelReading;

/**
 * A model's main results in plain sentences. Only a complier model's treatment is said to cause
 * anything, and a tail is called lowest or highest, since only the user knows which is worst.
 */
public final class Reading {
  private Reading() {}

  /** The findings, then one paragraph on how to read them and what a long result leaves out. */
  public static List<String> of(TailModel model) {
    ModelReading reading = new ModelReading(model);
    List<String> sentences = new ArrayList<>();
    if (model.spec().method() == Method.INTERVAL
        || model.spec().method() == Method.FARTAIL
        || model.hasFan()) {
      Headline verdict = ModelReport.headline(model);
      sentences.add(verdict.sentence());
      sentences.addAll(verdict.reasons());
    }
    sentences.addAll(reading.findings());
    sentences.add(String.join(" ", reading.notes()));
    return sentences.stream().filter(sentence -> !sentence.isEmpty()).map(Text::visible).toList();
  }
}
