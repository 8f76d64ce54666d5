package org.extremereg.core.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.extremereg.core.check.Checked;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Brings the checks on the data into one group's fit. */
record SampleCheck(Checked checked, Execution execution) {
  /** Warns of what the sample shows, and runs {@code fit}, which adds to the findings. */
  Findings around(Sample sample, Findings findings, UnaryOperator<Findings> fit) {
    if (sample.spec().group() == null) {
      checked.warnings().forEach(findings::warn);
    }
    Table rows = sample.table();
    Checked.Inspection inspection =
        checked.inspect(
            rows, sample.spec().featureNames().stream().map(rows::column).toList(), execution);
    inspection.warnings().forEach(findings::warn);
    try {
      return fit.apply(findings);
    } catch (InputException e) {
      // The identity is why the target has no tail, but not why memory is short.
      String refusal = String.valueOf(e.getMessage());
      boolean explained = refusal.contains(Words.quote(sample.spec().target()));
      List<String> reasons = new ArrayList<>();
      if (!explained || inspection.identity().isEmpty()) {
        reasons.add(refusal);
      }
      inspection.identity().map(Message::text).ifPresent(reasons::add);
      reasons.addAll(Message.warnings(findings.obstacles()));
      throw new InputException(String.join(" ", reasons), e);
    }
  }
}
