package org.extremereg.core.effect;

import java.util.List;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/**
 * The result for one group, or for all rows.
 *
 * @param group empty when the rows are not grouped
 * @param arms the control first; empty if the group failed
 * @param comparisons one for each arm after the control
 * @param clusters 0 if every row stands alone
 * @param compliers the share that follows the instrument; missing without one
 * @param overlap null if the result is about all the rows
 * @param failure why the group has no result
 */
public record GroupResult(
    String group,
    List<Arm> arms,
    List<ArmEffects> comparisons,
    int clusters,
    Interval compliers,
    @Nullable Overlap overlap,
    @Nullable Message failure) {
  public GroupResult {
    arms = List.copyOf(arms);
    comparisons = List.copyOf(comparisons);
  }

  public static GroupResult failed(String group, Message reason) {
    return new GroupResult(group, List.of(), List.of(), 0, Interval.MISSING, null, reason);
  }

  /** The rows of all its arms. */
  public int rows() {
    return arms.stream().mapToInt(Arm::rows).sum();
  }
}
