package org.extremereg.core.learn.estimate;

import java.util.List;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.StabilityPoint;
import org.extremereg.core.model.Surface;
import org.extremereg.core.model.interval.IntervalFit;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/** One measure at one level, in the data's units, or the reason why the level has none. */
public sealed interface LevelFit
    permits LinearFit, LevelFit.Curve, LevelFit.Distribution, LevelFit.NotFitted {
  TailLevel level();

  /**
   * Values on a grid of the features.
   *
   * @param points its rows in the curve table
   * @param surface what it predicts from; null if it is only listed
   */
  record Curve(
      TailLevel level,
      List<CurvePoint> points,
      @Nullable Surface surface,
      List<StabilityPoint> stability)
      implements LevelFit {
    public Curve withStability(List<StabilityPoint> stability) {
      return new Curve(level, points, surface, stability);
    }
  }

  /** A level of a model that gives all levels at once. */
  record Distribution(TailLevel level, IntervalFit fit) implements LevelFit {}

  /** It does not stop the other levels. */
  record NotFitted(TailLevel level, Message reason) implements LevelFit {}
}
