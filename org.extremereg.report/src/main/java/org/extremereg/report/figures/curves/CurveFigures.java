package org.extremereg.report.figures.curves;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.parts.CaseProfile;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.TreatmentEffect;
import org.jspecify.annotations.Nullable;

/** Chooses the panels of a curve view: which groups, along what, and cut where. */
public final class CurveFigures {
  // What one figure can hold and still be read; the caption says what is left out.
  static final int MOST_GROUPS = 12;
  private static final int MOST_PATHS = 6;
  private static final int MOST_CURVES = 14;
  private static final int MOST_LEVELS = 11;
  private static final int MOST_DOTS = 6000;
  private static final int MOST_CURVED = 9;
  private static final int MOST_OWN_FIGURES = 3;
  private static final int MOST_BESIDE_AVERAGE = 4;

  /** The distance between the bars of one level, as a share of its room. */
  private static final double ASIDE = 0.2;

  private final TailModel model;
  private final ModelSpec spec;
  private final CurveRequest options;
  private final Execution execution;
  private final Function<GroupFit, Cases> casesOf;
  private final Function<GroupFit, Optional<AverageLine>> averageOf;

  public CurveFigures(
      TailModel model, @Nullable Table data, CurveRequest options, Execution execution) {
    this.model = model;
    this.spec = model.spec();
    this.options = options.suiting(model);
    this.execution = execution;
    this.casesOf = data == null ? fit -> Cases.NONE : remembered(Cases.byGroup(model, data));
    this.averageOf = remembered(fit -> AverageLine.of(model, fit, casesOf.apply(fit), execution));
  }

  private static <T> Function<GroupFit, T> remembered(Function<GroupFit, T> work) {
    Map<String, T> byGroup = new HashMap<>();
    return fit -> byGroup.computeIfAbsent(fit.group(), group -> work.apply(fit));
  }

  /** The least-squares fit of a model without groups, for its coefficients to stand beside. */
  public Optional<AverageLine> average() {
    return spec.group() == null ? averageOf.apply(model.fits().get(0)) : Optional.empty();
  }

  public List<Figure> figures() {
    return switch (spec.method().form()) {
      case EQUATIONS, TREATMENT_EFFECTS, CURVES, DISTRIBUTIONS ->
          spec.timing() != null && options.feature() == null ? List.of(paths()) : byMeasure();
      case EXTRAPOLATED_CURVES ->
          new ExtrapolationFigures(this, model, options.measure()).figures();
    };
  }

  /**
   * For a report, which has shown {@link #figures}: the curve of every other feature whose effect
   * is no straight line. Those with one panel share a figure.
   */
  public List<Figure> otherCurves() {
    List<GroupFit> fits = fits(drawing(null), MOST_GROUPS);
    GroupFit fit = fits.get(0);
    Measure measure = crowded() ? Measures.ordered(spec).get(0) : null;
    Drawing shared = drawing(measure);
    List<Feature> curved = LeadingFeature.curved(fit, casesOf.apply(fit));
    String shown = spec.timing() != null || curved.isEmpty() ? "" : varied(fits);
    FitTerms terms = new FitTerms(fit);
    // One figure shows two categories that interact.
    Set<String> drawn = new HashSet<>(Set.of(shown));
    List<Feature> rest = new ArrayList<>();
    for (Feature feature : curved) {
      List<String> partners = terms.partners(feature).stream().map(Feature::name).toList();
      boolean repeats = feature.nominal() && partners.size() == 1 && drawn.containsAll(partners);
      if (!repeats && drawn.add(feature.name())) {
        rest.add(feature);
      }
    }
    List<Slice> single = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    boolean omitted = false;
    int most = fits.size() > 1 ? MOST_CURVED / 3 : MOST_CURVED;
    for (Feature feature :
        shared.caption().first(rest, most, "further curve", "those that matter most")) {
      if (fits.size() == 1 && terms.partners(feature).isEmpty()) {
        single.addAll(new Slicer(shared, casesOf).along(feature.name(), fits));
      } else if (figures.size() >= MOST_OWN_FIGURES) {
        omitted = true;
      } else {
        Drawing own = drawing(measure);
        figures.add(
            sliced(own, new Slicer(own, casesOf).along(feature.name(), fits(own, MOST_GROUPS))));
      }
    }
    if (!single.isEmpty()) {
      figures.add(0, sliced(shared, single));
    }
    if (omitted) {
      Figure last = figures.remove(figures.size() - 1);
      figures.add(
          new Figure(
              last.title(),
              last.caption() + " The interactions that matter less are not drawn here.",
              last.panels()));
    }
    return figures;
  }

  /**
   * Where all the curves would hide one another, each measure has a figure, so no level is lost.
   */
  private List<Figure> byMeasure() {
    return options.measure() == null && crowded() && !spec.features().isEmpty()
        ? Measures.ordered(spec).stream().map(this::curves).toList()
        : List.of(curves(options.measure()));
  }

  private boolean crowded() {
    return Measures.ordered(spec).size() * ModelParts.fittedLevels(model).size() > MOST_CURVES;
  }

  private Figure paths() {
    Drawing drawing = drawing(options.measure());
    List<PathPanel> series = new ArrayList<>();
    List<GroupFit> fits = fits(drawing, MOST_PATHS);
    String panel = Objects.requireNonNull(spec.timing()).panel();
    for (GroupFit fit : fits) {
      Cases cases = casesOf.apply(fit);
      if (drawing.hasRows(fit, cases)) {
        (panel == null
                ? Map.of("", cases)
                : cases.units(panel, MOST_PATHS / fits.size(), drawing.caption()))
            .forEach((unit, own) -> series.add(new PathPanel(drawing, fit, own, title(fit, unit))));
      }
    }
    return figure(
        drawing,
        drawing.subject() + " over time",
        drawing.onOneScale(PathPanel.panels(series, MOST_PATHS)));
  }

  Figure curves(@Nullable Measure measure) {
    Drawing drawing = drawing(measure);
    List<GroupFit> fits = fits(drawing, MOST_GROUPS);
    if (spec.features().isEmpty()) {
      List<Panel> panels = fits.stream().map(fit -> byLevel(drawing, fit)).toList();
      return figure(drawing, drawing.subject(), drawing.onOneScale(panels));
    }
    return sliced(drawing, slices(drawing, fits));
  }

  private Figure sliced(Drawing drawing, List<Slice> slices) {
    new Slicer(drawing, casesOf).explainHeld(slices);
    boolean room = options.measure() == null && drawing.outputs().size() <= MOST_BESIDE_AVERAGE;
    List<Panel> panels = new ArrayList<>();
    for (Slice slice : slices) {
      Optional<AverageLine> average = room ? averageOf.apply(slice.fit()) : Optional.empty();
      panels.add(
          new SlicePanels(drawing, slice).target(title(slice), MOST_DOTS / slices.size(), average));
    }
    return figure(drawing, drawing.subject() + along(slices), drawing.onOneScale(panels));
  }

  Drawing drawing(@Nullable Measure chosen) {
    Caption caption = new Caption();
    List<Measure> measures =
        Measures.ordered(spec).stream().filter(m -> chosen == null || m == chosen).toList();
    int most = Math.min(MOST_LEVELS, MOST_CURVES / Math.max(1, measures.size()));
    List<TailLevel> levels = caption.levels(ModelParts.fittedLevels(model), most);
    return new Drawing(spec, Measures.outputs(levels, measures), options, caption, execution);
  }

  List<GroupFit> fits(Drawing drawing, int most) {
    String group = options.group();
    return group != null
        ? List.of(ModelParts.group(model.fits(), group))
        : drawing.caption().groups(model, drawing.caption().fitted(model.fits()), most);
  }

  List<Slice> slices(Drawing drawing, List<GroupFit> fits) {
    return new Slicer(drawing, casesOf).along(varied(fits), fits);
  }

  private String varied(List<GroupFit> fits) {
    String name = options.feature();
    return name != null
        ? ModelParts.feature(spec, name)
        : LeadingFeature.feature(spec, fits.get(0), casesOf.apply(fits.get(0)));
  }

  /** A model with no features: a bar for each measure at each level. */
  private Panel byLevel(Drawing drawing, GroupFit fit) {
    List<TailLevel> levels = drawing.palette().levels();
    List<Measure> measures = drawing.palette().measures();
    List<Points> predicted =
        drawing
            .predictor(fit)
            .along(drawing.outputs(), new double[1], List.of(CaseProfile.central(fit)));
    List<Points> placed = new ArrayList<>();
    for (Output output : drawing.outputs()) {
      double aside = ASIDE * (measures.indexOf(output.measure()) - (measures.size() - 1) / 2.0);
      placed.add(predicted.get(placed.size()).shifted(levels.indexOf(output.level()) + aside));
    }
    Axis x = Axis.of("Level", levels.stream().map(level -> Phrases.level(level.level())).toList());
    List<Series> series = new ArrayList<>(drawing.series(placed, Series.Shape.WHISKERS));
    series.addAll(
        drawing.directExtremiles(
            fit, Series.Shape.WHISKERS, point -> levels.indexOf(point.level()) + ASIDE));
    return drawing.panel(title(fit, ""), x, series);
  }

  Figure figure(Drawing drawing, String title, List<Panel> panels) {
    if (TreatmentEffect.isSubjectOf(spec)) {
      drawing.note("The estimates are for compliers, who cannot be told apart in the data.");
    }
    ModelParts.facts(model.fits(), Fact.Bounded.class)
        .forEach(
            bound ->
                drawing.note(
                    "The estimates stop at " + Phrases.bound(bound.side(), bound.value()) + "."));
    if (ModelParts.hasOpenCases(model)) {
      drawing.note("The dots of open cases are not final, and the estimates allow for that.");
    }
    drawing.caption().explainGaps(model, model.fits());
    return drawing.caption().figure(title, panels, spec.confidence());
  }

  private static String along(List<Slice> slices) {
    List<String> names = slices.stream().map(slice -> slice.feature().name()).distinct().toList();
    return names.isEmpty() ? "" : " by " + Phrases.some(names);
  }

  String title(Slice slice) {
    return title(slice.fit(), slice.text(slice.cut()));
  }

  private String title(GroupFit fit, String detail) {
    String group = spec.group() == null ? "" : spec.group() + " = " + fit.group();
    return group + (group.isEmpty() || detail.isEmpty() ? "" : ", ") + detail;
  }
}
