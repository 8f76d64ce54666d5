package org.extremereg.report.figures.curves;

import org.extremereg.core.design.Link;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.TailModel;
import org.extremereg.report.figures.TargetScale;
import org.extremereg.report.parts.ModelParts;
import org.jspecify.annotations.Nullable;

/** What a figure of curves is asked to show; null leaves a choice to the figure. */
public record CurveRequest(
    @Nullable String feature,
    @Nullable String group,
    @Nullable Measure measure,
    TargetScale scale,
    boolean bands) {
  /**
   * This request for a model, whose link may settle an automatic scale. An interval model shows its
   * range unless another measure is asked for, and has no confidence intervals.
   */
  CurveRequest suiting(TailModel model) {
    if (model.spec().method() == Method.INTERVAL) {
      return new CurveRequest(
          feature, group, measure == null ? Measure.QUANTILE : measure, scale, false);
    }
    boolean logged = model.fits().stream().flatMap(ModelParts::links).anyMatch(Link.LOG::equals);
    return scale == TargetScale.AUTO && logged
        ? new CurveRequest(feature, group, measure, TargetScale.LOG_IF_POSITIVE, bands)
        : this;
  }
}
