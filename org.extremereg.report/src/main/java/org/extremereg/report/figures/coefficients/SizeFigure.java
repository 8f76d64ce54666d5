package org.extremereg.report.figures.coefficients;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.TreatmentEffect;

/** The features of a penalised fit, ranked on one axis by how far each moves the prediction. */
public final class SizeFigure {
  // What one figure can hold and still be read; the caption says what is left out.
  private static final int MOST_ROWS = 15;
  private static final int MOST_OUTPUTS = 4;

  private SizeFigure() {}

  /** Empty with groups, or unless a penalty has shrunk the effects and left several features. */
  public static Optional<Figure> of(TailModel model) {
    GroupFit fit = model.fits().get(0);
    if (model.spec().group() != null
        || !ModelParts.isShrunk(fit)
        || TreatmentEffect.isSubjectOf(model.spec())) {
      return Optional.empty();
    }
    FitEstimates estimates = new FitEstimates(model, fit);
    List<Output> outputs = Measures.fitting(model, MOST_OUTPUTS);
    ToDoubleFunction<Feature> size =
        feature ->
            outputs.stream()
                .mapToDouble(output -> estimates.size(output, feature))
                .filter(Double::isFinite)
                .sum();
    List<Feature> kept =
        new FitTerms(fit)
            .free().stream().filter(feature -> size.applyAsDouble(feature) > 0).toList();
    if (kept.size() < 2) {
      return Optional.empty();
    }

    Caption caption = new Caption();
    caption.add(
        "Each marker sets a feature's highest prediction against its lowest, across its range or categories, with the other features at typical values.");
    List<Feature> shown =
        caption.first(
            ModelParts.ranked(kept, size), MOST_ROWS, "feature", "those that move it most");
    caption.add(Phrases.SHRUNK);
    double[] rows = IntStream.range(0, shown.size()).asDoubleStream().toArray();
    Palette palette = Palette.of(outputs);
    List<Series> series = new ArrayList<>();
    for (Output output : outputs) {
      double[] sizes =
          shown.stream()
              .map(feature -> Interval.around(estimates.size(output, feature), Double.NaN))
              .mapToDouble(each -> Change.of(each, estimates.link()).value().estimate())
              .toArray();
      series.add(
          new Series(
              Phrases.label(output),
              Series.Shape.WHISKERS,
              palette.style(output),
              Points.of(rows, sizes)));
    }
    String target = model.spec().target();
    Axis names = Axis.of("", shown.stream().map(Feature::name).toList());
    Axis values =
        Ranges.whole(
            "Change in " + target + (estimates.link() == Link.IDENTITY ? "" : ", %"), series, 0);
    Panel panel = new Panel("", names, values, true, Whiskers.sideBySide(series), List.of(0.0));
    return Optional.of(
        caption.figure(
            "The features that move " + target + " most",
            List.of(panel),
            model.spec().confidence()));
  }
}
