package org.extremereg.core.extremile;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Distortion;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.LevelFit;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.smoothing.SortedFeature;
import org.extremereg.core.smoothing.Window;
import org.extremereg.core.smoothing.Windows;

/**
 * The local linear extremile (7) in the far tail's own windows, to set beside the extrapolated one
 * as the paper's Figure 2 does. It goes to the curve table alone: it predicts nothing, and has no
 * interval, since at such levels it falls short of the tail.
 */
final class DirectExtremiles {
  private DirectExtremiles() {}

  /** Takes one feature or none. */
  static List<LevelFit.Curve> of(
      Sample sample, List<SortedFeature> features, TailLayout layout, Execution execution) {

    double[] target = sample.target();
    boolean hasFeature = !features.isEmpty();
    SortedFeature feature =
        hasFeature ? features.get(0) : new SortedFeature(new double[target.length]);
    double bandwidth = feature.range() > 0 ? layout.firstBandwidth() : 1;
    Windows windows = Windows.of(feature, target, point -> bandwidth, execution);
    Mesh shown = layout.shown();
    List<LevelFit.Curve> curves = new ArrayList<>();
    for (TailLevel level : sample.spec().levels()) {
      Distortion distortion = Distortion.at(level.level());
      Execution.Job<CurvePoint> read =
          (index, inner) -> {
            double[] point = shown.point(index);
            Flaw flaw = layout.flawAt(point);
            double estimate =
                flaw == Flaw.NONE
                    ? estimate(windows.at(hasFeature ? point[0] : 0, bandwidth), distortion)
                    : Double.NaN;
            Flaw reason = flaw == Flaw.NONE && Double.isNaN(estimate) ? Flaw.TOO_FEW_ROWS : flaw;
            return CurveValue.withoutInterval(estimate, layout.firstBandwidth(), reason)
                .at(Measure.DIRECT_EXTREMILE, level, point);
          };
      List<CurvePoint> points = execution.inner().map(shown.size(), read);
      curves.add(new LevelFit.Curve(level, points, null, List.of()));
    }
    return curves;
  }

  private static double estimate(Window window, Distortion distortion) {
    return LocalExtremile.hasEnoughRows(window)
        ? new LocalExtremile(window, distortion, CdfEstimator.LOCAL_LINEAR).estimate()
        : Double.NaN;
  }
}
