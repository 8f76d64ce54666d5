package org.extremereg.core.learn.prepare;

import java.util.HashSet;
import java.util.Set;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.DesignRules;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.model.ModelSpec;

/**
 * Which features have their missing cells filled. Skipping the rows is the textbook, and a linear
 * model keeps to it while it costs little.
 *
 * @param columns the features whose missing cells do not cost the row
 * @param inPrediction whether a new row's missing cells are filled too
 */
public record Filling(Set<String> columns, boolean inPrediction) {
  private static final double TOLERATED_LOSS = 0.03;

  /** {@code rows} has the plan's columns. */
  public static Filling of(Table rows, Learner learner, FitOptions options, ModelSpec spec) {
    MissingValues missing = options.values().missing();
    // An indicator that is constant in a series' early windows would leave it without intervals.
    boolean automatic = missing == MissingValues.AUTO && spec.timing() == null;
    if (learner.method().isCurve() || !(automatic || missing == MissingValues.FILL)) {
      return new Filling(Set.of(), false);
    }
    Set<String> fillable = new HashSet<>(Preparation.ordinaryFeatures(learner, options, spec));
    fillable.removeIf(name -> rows.column(name).nextMissing(0) == rows.rows());
    if (automatic
        && (fillable.isEmpty() || (learner.method().isLinear() && isCheapToSkip(rows, fillable)))) {
      return new Filling(
          Set.of(), learner.capabilities().chooses(Capability.AUTOMATIC_SHAPE, options));
    }
    return new Filling(Set.copyOf(fillable), true);
  }

  private static boolean isCheapToSkip(Table rows, Set<String> fillable) {
    int unusable =
        new CompleteRows(rows, column -> fillable.contains(column.name())).skippedCount();
    int lost = new CompleteRows(rows).skippedCount() - unusable;
    return lost < DesignRules.FEW_ROWS || lost <= TOLERATED_LOSS * (rows.rows() - unusable);
  }
}
