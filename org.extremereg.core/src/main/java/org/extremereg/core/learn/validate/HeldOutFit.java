package org.extremereg.core.learn.validate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Repeats;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.selfcheck.HeldOutRate;
import org.extremereg.core.selfcheck.HeldOutRows;

/**
 * A fit and its held-out forecasts, both recalibrated at the levels that need it: all if the user
 * asked, and under the automatic shape those that are penalised or miss their rate.
 */
record HeldOutFit(Diagnosed<GroupFit> fit, HeldOutRows rows) {
  /**
   * @param some the levels that the self-check needs
   * @param rowsFitted by the whole fit, of which the sample may hold only some
   */
  static HeldOutFit of(HoldOut all, List<TailLevel> some, long rowsFitted, Execution execution) {
    Sample sample = all.sample();
    List<TailLevel> levels = sample.spec().levels();
    boolean asked = sample.options().values().recalibrate();
    boolean automatic =
        all.learner().capabilities().chooses(Capability.RECALIBRATION, sample.options());
    Predicate<TailLevel> certain =
        level -> asked || (automatic && sample.penalties().containsKey(level));
    // A penalty eases as the rows grow, and was chosen on these rows, so it overfits no less than
    // its refits.
    ToDoubleFunction<TailLevel> reach =
        level ->
            sample.penalties().containsKey(level) ? 1 : all.trainingRows() / (double) rowsFitted;
    HeldOutRows rows = null;
    double done = 0;
    if (levels.stream().noneMatch(certain)) {
      // A first look, at few levels and perhaps one fold, spares most fits the rest.
      boolean complete = some.equals(levels) && all.usualFolds() == all.allFolds();
      done = complete || !automatic ? 1 : 0.5;
      rows = all.at(some).rows(all.usualFolds(), execution.phase(Validation.HOLDING_OUT, 0, done));
      if (!automatic
          || some.stream()
              .noneMatch(
                  new Recalibration(rows, sample.shape(), all.fit().equations(), reach)::misses)) {
        return new HeldOutFit(Diagnosed.plain(all.fit()), rows);
      }
      rows = complete ? rows : null;
    }
    if (rows == null) {
      // A miss in the first look may be noise, which all the folds together cancel.
      int folds = levels.stream().anyMatch(certain) ? all.steadyFolds() : all.allFolds();
      rows = all.rows(folds, execution.phase(Validation.HOLDING_OUT, done, 1));
    }

    Recalibration recalibration =
        new Recalibration(rows, sample.shape(), all.fit().equations(), reach);
    List<Message> messages = new ArrayList<>();
    for (TailLevel level : levels) {
      execution.checkCancelled();
      if (recalibration.hasRowsFor(level) && (certain.test(level) || recalibration.misses(level))) {
        recalibration.move(level, asked);
      } else if (asked) {
        messages.add(tooFewRows(level, recalibration.count(level)));
      }
    }
    List<TailLevel> moved = levels.stream().filter(recalibration::hasMoved).toList();
    if (!asked && !moved.isEmpty()) {
      messages.add(note(moved, rows));
    }
    Diagnosed<GroupFit> fit = recalibration.apply(all.fit());
    return new HeldOutFit(
        new Diagnosed<>(
            fit.value(),
            fit.diagnostics().plus(Diagnostics.of(Repeats.mergedOverLevels(messages)))),
        recalibration.rows());
  }

  private static Message tooFewRows(TailLevel level, int count) {
    return Message.warning(
            "Level %s was not recalibrated: that needs %,.0f held-out rows, and there are %,d.",
            Words.exact(level.level()), Math.ceil(1 / level.share()), count)
        .withRemedy("Use more rows, or a level nearer 0.5.");
  }

  private static Message note(List<TailLevel> moved, HeldOutRows before) {
    Function<TailLevel, HeldOutRate> rate =
        level -> {
          Output quantile = new Output(Measure.QUANTILE, level);
          return HeldOutRate.of(before.having(List.of(quantile)), quantile);
        };
    TailLevel worst = Collections.max(moved, Comparator.comparing(rate.andThen(HeldOutRate::miss)));
    String levels =
        moved.size() > 3
            ? Words.count(moved.size(), "level")
            : (moved.size() == 1 ? "level " : "levels ")
                + moved.stream()
                    .map(level -> Words.exact(level.level()))
                    .collect(Collectors.joining(", "));
    return Message.note("The predictions at %s were recalibrated on held-out rows.", levels)
        .withDetail(
            "Before, %s of those rows lay %s the quantile at level %s. The coefficients are as fitted.",
            rate.apply(worst).percent(),
            worst.tail() == Tail.UPPER ? "above" : "below",
            Words.exact(worst.level()));
  }
}
