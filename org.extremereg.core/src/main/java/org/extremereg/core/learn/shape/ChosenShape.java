package org.extremereg.core.learn.shape;

import java.util.Optional;
import org.extremereg.core.design.Link;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Assembly;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The shape that is to be fitted.
 *
 * @param sample in that shape
 * @param choices what was chosen for the user
 */
public record ChosenShape(PreparedRows rows, Sample sample, Diagnostics choices) {
  /** What the user asked for, with the curves and the scale that a search finds if that is on. */
  public static ChosenShape of(PreparedRows rows, Execution execution) {
    return isSearched(rows)
        ? search(rows, rows.learner().capabilities().has(Capability.LOG_TARGET), execution)
        : new ChosenShape(rows, rows.sample(), Diagnostics.NONE);
  }

  public static boolean isSearched(PreparedRows rows) {
    return rows.learner().capabilities().chooses(Capability.SHAPE_SEARCH, rows.sample().options());
  }

  /** Another shape, if the fit to this one shows that it will not do. */
  public Optional<ChosenShape> revisedAfter(Fit fit, Execution execution) {
    // The search judges by quantiles, and a shortfall may have no fit on the scale that suits them.
    if (sample.shape().link() != rows.sample().shape().link()
        && !fit.point().failures().isEmpty()) {
      return Optional.of(search(rows, false, execution.silent()));
    }
    // A learner that chooses the log scale by itself answers for the factors that run away on it.
    if (!rows.learner().capabilities().has(Capability.OWN_LOG_SCALE)) {
      return Optional.empty();
    }
    GroupFit trial =
        new Assembly(sample.spec(), fit.point()).toFit("", rows.features(sample.shape()));
    return new RunawayFactors(sample, trial).featureToLog().map(this::withLogOf);
  }

  public Diagnostics diagnostics() {
    return sample.shape().link() == Link.LOG
        ? choices.with(
            "Scale of the coefficients", "the logarithm of " + Words.quote(sample.spec().target()))
        : choices;
  }

  private static ChosenShape search(PreparedRows rows, boolean mayLogTarget, Execution execution) {
    Diagnosed<Sample> found =
        ShapeSearch.choose(rows.sample(), mayLogTarget, rows::isPositive, execution);
    return new ChosenShape(rows, found.value(), found.diagnostics());
  }

  private ChosenShape withLogOf(String feature) {
    return new ChosenShape(
        rows,
        sample.withShape(sample.shape().withCurve(feature, true, 1)),
        choices.with(
            Message.warning(
                    "The logarithm of %s was taken, since a factor for each unit of it gave its largest values absurd predictions.",
                    Words.quote(feature))
                .withRemedy("Choose it under %s to make that the setting.", Words.setting("Log"))));
  }
}
