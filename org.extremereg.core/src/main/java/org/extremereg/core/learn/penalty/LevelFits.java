package org.extremereg.core.learn.penalty;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.bounds.BoundedEquations;
import org.extremereg.core.learn.bounds.BoundedRows;
import org.extremereg.core.learn.censored.CensoredFit;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;

/** Fits each level of a sample, within its bounds, and with its penalty if it has one. */
public final class LevelFits {
  /** The share of the progress bar that learners give to their point estimates. */
  private static final double POINT_SHARE = 0.35;

  private LevelFits() {}

  public static Fit fit(Learner learner, Sample sample, Execution execution) {
    if (CensoredFit.applies(sample)) {
      return CensoredFit.of(learner, sample, execution);
    }
    BoundedRows bounded = new BoundedRows(learner.capabilities(), sample, execution.silent());
    List<List<TailLevel>> parts =
        List.copyOf(
            sample.spec().levels().stream()
                .collect(
                    Collectors.groupingBy(
                        level ->
                            bounded.narrows(level)
                                ? level
                                : (Object) sample.penalties().containsKey(level),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    BiFunction<Sample, Execution, Fit> fitter =
        (part, step) -> bounded.fit(part, rows -> alike(learner, rows, step));
    Fit fit =
        parts.size() < 2
            ? fitter.apply(sample, execution)
            : inTurn(sample, parts, fitter, execution.phase("Fitting", 0, POINT_SHARE));
    return new BoundedEquations(learner.capabilities(), sample, execution.silent())
        .of(fit.after(bounded.diagnostics()));
  }

  /** For levels of which all have a penalty, or none. */
  private static Fit alike(Learner learner, Sample sample, Execution execution) {
    if (sample.spec().levels().stream().noneMatch(sample.penalties()::containsKey)) {
      return learner.fit(sample, execution);
    }
    Focus focus = Focus.of(learner, sample);
    return focus.features().isEmpty()
        ? PenalisedFit.fit(sample, execution)
        : new FocusFit(learner, sample, focus).fit(execution);
  }

  /** Fits some of the levels after others. A refusal fails only the levels that it came from. */
  static Fit inTurn(
      Sample sample,
      List<List<TailLevel>> parts,
      BiFunction<Sample, Execution, Fit> fitter,
      Execution execution) {
    List<Fit> fits = new ArrayList<>();
    for (List<TailLevel> part : parts) {
      Execution step = execution.step("Fitting", fits.size(), parts.size());
      fits.add(
          sample
              .levelChecks()
              .together(part, () -> fitter.apply(sample.withLevels(part), step), Fit::failed));
    }
    List<Fit> fitted = fits.stream().filter(fit -> !fit.point().failed()).toList();
    return new Fit(
        inOrder(sample, fits.stream().map(Fit::point)),
        rest -> {
          Execution all = rest.phase("Finding the intervals", POINT_SHARE, 1);
          return inOrder(
              sample,
              IntStream.range(0, fitted.size())
                  .mapToObj(
                      k ->
                          fitted
                              .get(k)
                              .inference()
                              .apply(all.step("Finding the intervals", k, fitted.size())))
                  .map(part -> fitted.size() > 1 ? sayingWhichLevels(part) : part));
        });
  }

  /** A test across levels knows only those that were fitted together. */
  private static Estimates sayingWhichLevels(Estimates part) {
    String levels =
        part.fits().stream()
            .map(fit -> Words.exact(fit.level().level()))
            .distinct()
            .collect(Collectors.joining(", "));
    Diagnostics found = part.diagnostics();
    List<TestResult> tests =
        found.tests().stream()
            .map(
                test ->
                    Double.isNaN(test.level())
                        ? new TestResult(
                            test.measure(),
                            test.level(),
                            test.test(),
                            test.statistic(),
                            test.degreesOfFreedom(),
                            test.pValue(),
                            test.verdict() + " This compares only the levels " + levels + ".")
                        : test)
            .toList();
    return Estimates.of(part.fits(), new Diagnostics(found.facts(), tests, found.messages()));
  }

  private static Estimates inOrder(Sample sample, Stream<Estimates> parts) {
    Estimates all = Estimates.join(parts);
    Comparator<LevelFit> order =
        Comparator.comparingInt(fit -> sample.spec().levels().indexOf(fit.level()));
    return Estimates.of(all.fits().stream().sorted(order).toList(), all.diagnostics());
  }
}
