package org.extremereg.core.learn.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Decides which levels of a target can be fitted, and says why the others cannot.
 *
 * @param extreme the target's outermost value on a side; asked only about a level that fails
 */
public record LevelChecks(String target, Function<Tail, Extreme> extreme) {
  /** With fewer, an estimate is far from normal (the textbook rule np ≥ 10). */
  private static final int FEW_TAIL_ROWS = 10;

  /** A fitted quantile takes about one tail row for each coefficient; this leaves two more. */
  private static final int FEW_TAIL_ROWS_PER_COEFFICIENT = 3;

  /**
   * With fewer sets of r rows than this for each coefficient, the bias passes 0.3 standard errors
   * in {@code ./bench linear-extremile}.
   */
  private static final int FEW_SETS_PER_COEFFICIENT = 10;

  /** A value that {@code tied} of the {@code rows} have. */
  public record Extreme(double value, long tied, long rows) {}

  /** The results of the levels that have one, and the reasons of the others. */
  public record Outcome<T>(List<T> fitted, List<LevelFit.NotFitted> failures) {}

  public static LevelChecks of(String name, double[] target) {
    return new LevelChecks(
        name,
        tail -> {
          Extremes extremes = Extremes.of(target);
          double value = tail == Tail.UPPER ? extremes.high() : extremes.low();
          return new Extreme(
              value, Arrays.stream(target).filter(y -> y == value).count(), target.length);
        });
  }

  /** Works on each item of one level; a refusal fails that level alone. */
  public <I, T> Outcome<T> each(List<I> items, Function<I, TailLevel> level, Function<I, T> work) {
    return eachSet(items, item -> List.of(level.apply(item)), work);
  }

  /** The same for items that each stand for several levels, such as those of one tail. */
  public <I, T> Outcome<T> eachSet(
      List<I> items, Function<I, List<TailLevel>> levels, Function<I, T> work) {
    List<T> fitted = new ArrayList<>();
    List<LevelFit.NotFitted> failures = new ArrayList<>();
    for (I item : items) {
      try {
        fitted.add(work.apply(item));
      } catch (InputException e) {
        if (Limits.isShortage(e)) {
          throw e;
        }
        levels.apply(item).forEach(level -> failures.add(new LevelFit.NotFitted(level, e.stop())));
      } catch (SingularException e) {
        levels
            .apply(item)
            .forEach(level -> failures.add(new LevelFit.NotFitted(level, singular(level))));
      }
    }
    return new Outcome<>(fitted, failures);
  }

  /** Works on all the levels at once; {@code failed} makes the result of a refusal. */
  public <T> T together(
      List<TailLevel> levels, Supplier<T> work, Function<List<LevelFit.NotFitted>, T> failed) {
    Outcome<T> outcome = eachSet(List.of(levels), all -> all, all -> work.get());
    return outcome.fitted().isEmpty() ? failed.apply(outcome.failures()) : outcome.fitted().get(0);
  }

  /** Notes the rows strictly beyond the quantile: a warning if they are few, a refusal if none. */
  public Diagnostics tailRows(TailLevel level, long count, int coefficients) {
    if (count == 0) {
      throw new InputException(
          pointMass(level)
              .orElse(
                  Message.stop(
                          "No row of %s lies beyond the quantile at level %s, so its %s tail cannot be estimated.",
                          Words.quote(target),
                          Words.exact(level.level()),
                          Words.option(level.tail()))
                      .withRemedy("Use a level nearer 0.5, more rows or fewer features.")));
    }
    Diagnostics rows = Diagnostics.NONE.with(level, "Rows in the tail", (double) count);
    if (count >= Math.max(FEW_TAIL_ROWS, FEW_TAIL_ROWS_PER_COEFFICIENT * (long) coefficients)) {
      return rows;
    }
    // A tail that is thin only for its coefficients has intervals that show it.
    boolean scarce = count < Math.max(FEW_TAIL_ROWS, coefficients);
    return rows.with(
        Message.warning(
                "The tail at level %s holds only %s for %s, so the result is %s.",
                Words.exact(level.level()),
                Words.count(count, "row"),
                Words.count(coefficients, "coefficient"),
                scarce ? "unreliable" : "imprecise")
            .withRemedy("Use a level nearer 0.5, more rows or fewer features.")
            .as(scarce ? Message.Kind.WARNING : Message.Kind.NOTE));
  }

  /** Fitted quantiles stop at the sample's edge, which draws a far extremile towards the centre. */
  public static Diagnostics extremileReach(TailLevel level, int rows, int coefficients) {
    Distortion distortion = Distortion.at(level.level());
    double sets = rows / distortion.outcomes();
    String meaning = distortion.meaning().toLowerCase(Locale.ROOT);
    if (sets < 1) {
      throw new InputException(
          Words.format(
              "The extremile at level %s is %s, but there are only %s. Use a level nearer 0.5, or the Far Tail Regression Learner.",
              Words.exact(level.level()), meaning, Words.count(rows, "row")));
    }
    Diagnostics found = Diagnostics.NONE.with(level, "Meaning", distortion.meaning());
    if (sets >= FEW_SETS_PER_COEFFICIENT * coefficients) {
      return found;
    }
    return found.with(
        Message.warning(
                "The extremile at level %s is %s, and %s are too few for that with %s: it is %s.",
                Words.exact(level.level()),
                meaning,
                Words.count(rows, "row"),
                Words.count(coefficients, "coefficient"),
                distortion.outcomes() == 1 ? "unsteady" : "biased towards the centre")
            .withRemedy(
                "Use a level nearer 0.5, fewer features, or the Far Tail Regression Learner."));
  }

  private Message singular(TailLevel level) {
    return pointMass(level)
        .orElse(
            Message.stop("The rows in or near the tail do not determine every coefficient.")
                .withRemedy(
                    "Merge rare categories, drop features that nearly repeat others, or use a level nearer 0.5."));
  }

  /** Explains a tail that is empty because the target's extreme value, such as zero, fills it. */
  private Optional<Message> pointMass(TailLevel level) {
    Extreme end = extreme.apply(level.tail());
    double share = (double) end.tied() / (double) end.rows();
    if (end.tied() < 2 || share < level.share()) {
      return Optional.empty();
    }
    boolean upper = level.tail() == Tail.UPPER;
    return Optional.of(
        Message.stop(
                "%s is exactly %s in %,d of %s, so its %s %s are all %2$s and no row lies beyond the quantile at level %s.",
                Words.quote(target),
                Words.exact(end.value()),
                end.tied(),
                Words.count(end.rows(), "row"),
                upper ? "highest" : "lowest",
                Words.percent(level.share()),
                Words.exact(level.level()))
            .withRemedy(
                "Use a level well %s %s, or leave those rows out and model the rest.",
                upper ? "below" : "above", Words.rounded(upper ? 1 - share : share)));
  }
}
