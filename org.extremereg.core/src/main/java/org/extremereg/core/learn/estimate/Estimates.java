package org.extremereg.core.learn.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;

/** A sample's fits, in the order of the result tables. */
public record Estimates(List<LevelFit> fits, Diagnostics diagnostics, CheckInputs checkInputs) {
  public static Estimates of(
      List<? extends LevelFit> fits, List<LevelFit.NotFitted> failures, Diagnostics diagnostics) {
    return new Estimates(
        Stream.<LevelFit>concat(fits.stream(), failures.stream()).toList(),
        diagnostics,
        CheckInputs.NONE);
  }

  public static Estimates of(List<? extends LevelFit> fits, Diagnostics diagnostics) {
    return of(fits, List.of(), diagnostics);
  }

  public static Estimates join(Stream<Estimates> parts) {
    List<Estimates> all = parts.toList();
    return of(
        all.stream().flatMap(part -> part.fits.stream()).toList(),
        Diagnostics.join(all.stream().map(Estimates::diagnostics)));
  }

  public Estimates withCheckInputs(CheckInputs inputs) {
    return new Estimates(fits, diagnostics, inputs);
  }

  public Estimates withLinear(UnaryOperator<LinearFit> change) {
    return new Estimates(
        fits.stream()
            .map(fit -> fit instanceof LinearFit linear ? change.apply(linear) : fit)
            .toList(),
        diagnostics,
        checkInputs);
  }

  public <T extends LevelFit> List<T> all(Class<T> kind) {
    return fits.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<LevelFit.NotFitted> failures() {
    return all(LevelFit.NotFitted.class).stream()
        .sorted(Comparator.comparingDouble(failure -> failure.level().level()))
        .toList();
  }

  /** Those of the levels that did not fail. */
  public List<TailLevel> fitted(List<TailLevel> levels) {
    List<TailLevel> failed = failures().stream().map(LevelFit::level).toList();
    return levels.stream().filter(level -> !failed.contains(level)).toList();
  }

  /** Whether every level failed. */
  public boolean failed() {
    return !fits.isEmpty() && failures().size() == fits.size();
  }
}
