package org.extremereg.core.shortfall.step;

import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Takes the choices and doubts of one level's fit to the summary and the warnings. */
public record Remarks(@Nullable Findings findings, @Nullable TailLevel level) {
  /** For bootstrap replicates. */
  public static final Remarks IGNORED = new Remarks(null, null);

  public void note(String name, double value) {
    if (findings != null && level != null) {
      findings.note(level, name, value);
    }
  }

  public void note(String name, String value) {
    if (findings != null && level != null) {
      findings.note(level, name, value);
    }
  }

  public void warn(Message warning) {
    if (findings != null && level != null) {
      findings.warn(warning.withPrefix("At level " + Words.exact(level.level()) + ", "));
    }
  }
}
