package org.extremereg.core.learn;

import java.util.Optional;
import org.extremereg.core.check.Checked;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Fact;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** A sample in its final shape, with the findings of the learner's fit to it. */
record ShapedFit(Sample sample, Findings findings) {
  /** The share of the progress bar for an automatic shape. */
  private static final double SEARCH_SHARE = 0.4;

  /** {@code before} holds what was found before any estimate, and is left as it is. */
  static ShapedFit of(
      Learner learner, Sample asked, Checked checked, Findings before, Execution execution) {
    if (asked.options().values().terms().shape() == ShapeChoice.LINEAR) {
      return learner.choosesLogScale()
          ? withoutRunaways(learner, asked, checked, before, execution)
          : fit(learner, asked, checked, before.copyOfPreliminaries(), execution);
    }
    Findings findings = before.copyOfPreliminaries();
    Sample chosen =
        ShapeSearch.choose(
            asked,
            learner.takesLogTarget(),
            findings,
            execution.phase("Choosing the shape", 0, SEARCH_SHARE));
    Execution fitting = execution.phase("Fitting", SEARCH_SHARE, 1);
    if (chosen.shape().link() == asked.shape().link()) {
      return fit(learner, chosen, checked, findings, fitting);
    }
    // The search judges by quantiles, and a shortfall may have no fit on the scale that suits them.
    try {
      ShapedFit logged = fit(learner, chosen, checked, findings, fitting);
      if (logged.findings().facts().first(Fact.LevelNotFitted.class).isEmpty()) {
        return logged;
      }
    } catch (InputException e) {
      // If the plain scale fails too, its refusal is the one to give.
    }
    Findings plain = before.copyOfPreliminaries();
    return fit(
        learner,
        ShapeSearch.choose(asked, false, plain, fitting.phase("Choosing the shape", 0, 0)),
        checked,
        plain,
        fitting);
  }

  static void noteScale(Sample sample, Findings findings) {
    if (sample.shape().link() == Link.LOG) {
      findings.note(
          "Scale of the coefficients", "the logarithm of " + Words.quote(sample.spec().target()));
    }
  }

  /** A learner that chooses the log scale by itself answers for the factors that run away on it. */
  private static ShapedFit withoutRunaways(
      Learner learner, Sample sample, Checked checked, Findings before, Execution execution) {
    ShapedFit straight = fit(learner, sample, checked, before.copyOfPreliminaries(), execution);
    Optional<String> feature =
        new RunawayFactors(sample, straight.findings().toFit("", sample)).featureToLog();
    if (feature.isEmpty()) {
      return straight;
    }
    Findings noted = before.copyOfPreliminaries();
    noted.warn(
        Message.warning(
                "The logarithm of %s was taken, since a factor for each unit of it gave its largest values absurd predictions.",
                Words.quote(feature.get()))
            .withRemedy("Choose it under %s to make that the setting.", Words.setting("Log")));
    Sample logged = sample.withShape(sample.shape().withCurve(feature.get(), true, 1));
    return withoutRunaways(learner, logged, checked, noted, execution);
  }

  private static ShapedFit fit(
      Learner learner, Sample sample, Checked checked, Findings findings, Execution execution) {
    noteScale(sample, findings);
    LevelRescue rescue = new LevelRescue(learner, sample);
    return new ShapedFit(
        sample,
        new SampleCheck(checked, execution)
            .around(sample, findings, found -> rescue.fit(found, execution)));
  }
}
