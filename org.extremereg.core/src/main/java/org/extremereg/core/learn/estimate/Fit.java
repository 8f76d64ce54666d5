package org.extremereg.core.learn.estimate;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.extremereg.core.run.Execution;

/**
 * What a learner returns: its point estimates, and the way from them to intervals and tests. Trial
 * shapes and the refits of the self-check never go that way.
 *
 * @param inference gives the fitted levels again, and only the diagnostics that are new; it reports
 *     on the rest of the progress bar that the fit began
 */
public record Fit(Estimates point, Function<Execution, Estimates> inference) {
  /** For estimates whose intervals come with them, and for those that have all failed. */
  public static Fit complete(Estimates estimates) {
    List<LevelFit> fitted =
        estimates.fits().stream().filter(fit -> !(fit instanceof LevelFit.NotFitted)).toList();
    return new Fit(
        estimates, execution -> new Estimates(fitted, Diagnostics.NONE, estimates.checkInputs()));
  }

  public static Fit failed(List<LevelFit.NotFitted> failures) {
    return complete(Estimates.of(failures, Diagnostics.NONE));
  }

  /** With what was found before it, such as the design's warnings. */
  public Fit after(Diagnostics earlier) {
    return new Fit(
        new Estimates(point.fits(), earlier.plus(point.diagnostics()), point.checkInputs()),
        inference);
  }

  public Estimates infer(Execution execution) {
    if (point.failed()) {
      return point;
    }
    Estimates inferred = inference.apply(execution);
    return new Estimates(
        Stream.concat(point.failures().stream(), inferred.fits().stream()).toList(),
        point.diagnostics().plus(inferred.diagnostics()),
        inferred.checkInputs());
  }
}
