package org.extremereg.core.interval;

import org.extremereg.core.data.Tail;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.interval.ConditionalDistribution;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.model.interval.IntervalFit;
import org.extremereg.core.model.interval.SpreadTrees;
import org.extremereg.core.run.Words;

/** An interval model's rows of the summary. */
final class IntervalSummary {
  private IntervalSummary() {}

  static Diagnostics of(IntervalFit fit) {
    IntervalFindings findings = fit.findings();
    ConditionalDistribution distribution = fit.distribution();
    SpreadTrees spread = distribution.spread();
    Diagnostics found =
        Diagnostics.NONE
            .with("Range", findings.share())
            .plus(coverage(findings.held(), ""))
            .with("Width of the range without features", findings.held().plainWidth());
    if (findings.heldLater() != null) {
      found = found.plus(coverage(findings.heldLater(), " on later rows"));
    }
    IntervalFindings.Rival linear = findings.linear();
    if (linear != null) {
      found = found.plus(bounded("Share of the linear model's loss that is saved", linear.saved()));
    }
    for (double mass : distribution.support().masses()) {
      found = found.with("Value with a chance of its own", mass);
    }
    for (Tail side : Tail.values()) {
      found =
          found.with(
              "Pareto shape, " + Words.option(side) + " tail",
              distribution.residuals().laws().stream()
                  .mapToDouble(law -> law.end(side).excess().shape())
                  .average()
                  .orElseThrow());
    }
    return found
        .with("Power of the target", distribution.scale().power())
        .with("Trees for the centre", distribution.centre().get(0).trees().size())
        .with("Trees for the spread", spread == null ? 0 : spread.size().get(0).trees().size());
  }

  private static Diagnostics coverage(IntervalFindings.Coverage coverage, String suffix) {
    return bounded("Held-out coverage" + suffix, coverage.inside())
        .with("Mean width" + suffix, coverage.width());
  }

  private static Diagnostics bounded(String name, Interval value) {
    return Diagnostics.NONE
        .with(name, value.estimate())
        .with(name + " lower bound", value.lower())
        .with(name + " upper bound", value.upper());
  }
}
