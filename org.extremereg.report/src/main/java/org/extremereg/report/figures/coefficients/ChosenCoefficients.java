package org.extremereg.report.figures.coefficients;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.figures.curves.AverageLine;
import org.extremereg.report.parts.FeatureEffect;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.TreatmentEffect;
import org.extremereg.report.parts.Variables;
import org.jspecify.annotations.Nullable;

/**
 * The coefficients chosen for a figure, on the scale on which they read: in percent for a log
 * target, and per doubling for a logged feature.
 */
final class ChosenCoefficients {
  /** Of more coefficients than a screen holds, a figure that was asked for none shows a few. */
  private static final int MANY = 40;

  private static final int FEW = 24;

  private final TailModel model;
  private final boolean named;
  private final List<GroupFit> fits;
  private final List<String> variables;
  private final List<Measure> measures;
  private final List<TailLevel> levels;
  private final Variables readable;
  private final boolean differences;
  private final Optional<AverageLine> average;
  private final IdentityHashMap<GroupFit, FitEstimates> estimates = new IdentityHashMap<>();

  ChosenCoefficients(
      TailModel model,
      List<GroupFit> fits,
      CoefficientRequest options,
      Optional<AverageLine> average) {
    this.model = model;
    this.fits = fits;
    this.average = average;
    this.readable = new Variables(model.fits());
    this.differences = model.comparisons().contains(fits.get(0));
    Double level = options.level();
    this.levels =
        level == null ? ModelParts.fittedLevels(model) : List.of(ModelParts.level(spec(), level));
    this.measures = chosenMeasures(options.measure());
    this.named = !options.variables().isEmpty();
    this.variables =
        !named
            ? usualVariables()
            : options.variables().stream()
                .flatMap(name -> named(name).stream())
                .distinct()
                .toList();
  }

  /** A complier measure brings its as-treated twin along. */
  private List<Measure> chosenMeasures(@Nullable Measure chosen) {
    List<Measure> present =
        fits.stream()
            .flatMap(fit -> fit.coefficients().stream())
            .map(Coefficient::measure)
            .distinct()
            .toList();
    return Measures.ordered(model.spec(), present).stream()
        .filter(m -> chosen == null || m == chosen || Measures.plain(m) == chosen)
        .toList();
  }

  private List<String> usualVariables() {
    if (TreatmentEffect.isSubjectOf(model.spec())) {
      return fits.stream().flatMap(fit -> TreatmentEffect.label(fit).stream()).distinct().toList();
    }
    Set<String> present = Set.copyOf(labels(fits));
    List<String> shown =
        (differences ? readable.comparable() : readable.effects())
            .stream().filter(present::contains).toList();
    List<String> kept = shown.stream().filter(name -> !vanishes(name)).toList();
    return shown.isEmpty() && present.size() == 1
        ? List.copyOf(present)
        : kept.isEmpty() ? shown : kept;
  }

  private boolean vanishes(String variable) {
    List<Output> outputs = Measures.outputs(levels, measures);
    return readable
        .effect(variable)
        .filter(
            effect ->
                !effect.central()
                    && fits.stream()
                        .filter(GroupFit::fitted)
                        .allMatch(fit -> of(fit).vanishes(outputs, effect)))
        .isPresent();
  }

  private List<String> named(String name) {
    List<String> all = labels(model.results());
    List<String> effects = readable.of(name);
    return !effects.isEmpty()
        ? effects
        : ModelParts.find(all, name)
            .map(List::of)
            .orElseThrow(() -> ModelParts.absent("coefficient", name, all));
  }

  private static List<String> labels(List<GroupFit> fits) {
    return fits.stream()
        .filter(GroupFit::fitted)
        .flatMap(fit -> fit.coefficients().stream())
        .map(Coefficient::variable)
        .distinct()
        .toList();
  }

  Interval at(GroupFit fit, Output output, String variable) {
    return isLevel(List.of(variable))
        ? of(fit).intercept(output)
        : of(fit).change(output, variable, factor(variable)).value();
  }

  /** The variables' least-squares coefficients at the positions {@code x}, if there are any. */
  Optional<Series> average(Series.Shape shape, double[] x, List<String> shown, Caption caption) {
    if (average.isEmpty()) {
      return Optional.empty();
    }
    AverageLine line = average.get();
    double[] y =
        shown.stream().mapToDouble(name -> line.coefficient(name) * factor(name)).toArray();
    return Optional.of(line.series(shape, Points.of(x, y), caption));
  }

  private double factor(String variable) {
    return readable.ratio(variable).map(FeatureEffect::factor).orElse(1.0);
  }

  /** The variable's name in a chart. */
  String name(String variable) {
    return readable.ratio(variable).map(FeatureEffect::name).orElse(variable);
  }

  /** At most {@code most} groups: the riskiest, or the clearest differences. */
  List<GroupFit> fits(int most, Caption caption) {
    List<GroupFit> fitted = caption.fitted(fits);
    List<Output> outputs = Measures.outputs(levels, measures);
    ToDoubleFunction<GroupFit> clarity = fit -> of(fit).clearest(outputs, variables);
    return differences
        ? caption.top(fitted, most, "difference", "the clearest", clarity)
        : caption.groups(model, fitted, most);
  }

  /** At most {@code most} variables: the clearest, or under a penalty the largest. */
  List<String> variables(int most, Caption caption) {
    List<Output> outputs = Measures.outputs(levels, measures);
    int room = !named && variables.size() > MANY ? Math.min(most, FEW) : most;
    if (differences || fits.stream().noneMatch(ModelParts::isShrunk)) {
      ToDoubleFunction<String> clarity =
          name ->
              fits.stream()
                  .mapToDouble(f -> of(f).clearest(outputs, List.of(name)))
                  .max()
                  .orElse(0);
      return caption.top(variables, room, "coefficient", "the clearest", inTurns(clarity));
    }
    if (!named && variables.size() < readable.effects().size()) {
      caption.add("Coefficients that the penalty set to zero are left out.");
    }
    List<Variables> own = fits.stream().map(fit -> new Variables(List.of(fit))).toList();
    ToDoubleFunction<String> size =
        name ->
            IntStream.range(0, fits.size())
                .mapToDouble(
                    g ->
                        own.get(g)
                            .effect(name)
                            .map(effect -> of(fits.get(g)).weight(outputs, effect))
                            .orElse(0.0))
                .sum();
    return caption.top(variables, room, "coefficient", "the largest effects", inTurns(size));
  }

  /** Puts each feature's best before any one's second, lest its categories take all the room. */
  private ToDoubleFunction<String> inTurns(ToDoubleFunction<String> score) {
    Map<String, Integer> seen = new HashMap<>();
    Map<String, Double> turns = new HashMap<>();
    List<String> ranked = ModelParts.ranked(variables, score);
    for (String name : ranked) {
      turns.put(
          name,
          -seen.merge(feature(name), 1, Integer::sum) - (double) turns.size() / ranked.size());
    }
    return name -> turns.getOrDefault(name, Double.NaN);
  }

  /** The feature that the variable is an effect of, or else the variable itself. */
  String feature(String variable) {
    return readable.effect(variable).map(effect -> effect.feature().name()).orElse(variable);
  }

  /** Every measure at as many levels as keep the outputs to {@code most}, and two at least. */
  List<Output> outputs(int most, Caption caption) {
    int room = Math.max(2, most / measures.size());
    // An odd number of levels keeps the middle one.
    int shown = levels.size() > room && room > 2 && room % 2 == 0 ? room - 1 : room;
    return Measures.outputs(caption.levels(levels, shown), measures);
  }

  /** The figure, titled such as "Coefficients across levels"; a single group is named. */
  Figure figure(String arrangement, List<Panel> panels, Caption caption) {
    for (GroupFit fit : model.fits()) {
      if (!Collections.disjoint(new FitTerms(fit).splineLabels(), variables)) {
        caption.add("A smooth curve's coefficients mean nothing one by one: see its curve.");
      }
      for (Fact.Derived made : fit.facts().all(Fact.Derived.class)) {
        caption.add(
            "%s follows %s, so their coefficients cannot be read one by one: see the curve.",
            Words.quote(made.feature()), made.description());
      }
      if (fit.facts().all(Fact.Effect.class).stream()
          .anyMatch(effect -> variables.contains(effect.variable()))) {
        caption.add(
            "An average effect is one that differs from case to case, averaged over the rows.");
      }
    }
    caption.explainGaps(model, model.fits());
    boolean named = spec().group() != null && fits.size() == 1;
    boolean treatment =
        model.fits().stream()
            .anyMatch(
                fit -> TreatmentEffect.label(fit).map(List::of).equals(Optional.of(variables)));
    String title =
        differences
            ? "Differences between the groups' coefficients"
            : (treatment ? "The treatment's effect" : "Coefficients") + arrangement;
    return caption.figure(
        title + (named ? ": " + fits.get(0).group() : ""), panels, spec().confidence());
  }

  /**
   * The axis that holds the variables' series, their rule, and the average unless it is far out.
   */
  Axis axis(List<String> shown, List<Series> series, Optional<Series> average) {
    return Ranges.whole(
        unit(shown), series, average, isLevel(shown) ? new double[0] : new double[1]);
  }

  /** Zero matters for a slope or a difference, but would only squeeze an intercept's axis. */
  List<Double> rules(List<String> shown) {
    return isLevel(shown) ? List.of() : List.of(0.0);
  }

  /** The label of the axis of values. */
  String unit(List<String> shown) {
    if (isLevel(shown)) {
      return spec().target();
    }
    List<Link> links =
        fits.stream()
            .filter(GroupFit::fitted)
            .flatMap(fit -> shown.stream().map(of(fit)::link))
            .distinct()
            .toList();
    String percent =
        links.stream().allMatch(link -> link == Link.IDENTITY)
            ? ""
            : links.size() == 1 ? ", %" : ", in % for groups on the log scale";
    return (differences ? "Difference in " : "Change in ") + spec().target() + percent;
  }

  private boolean isLevel(List<String> shown) {
    return !differences && shown.equals(List.of(Term.INTERCEPT));
  }

  private FitEstimates of(GroupFit fit) {
    return estimates.computeIfAbsent(fit, each -> new FitEstimates(model, each));
  }

  List<String> variables() {
    return variables;
  }

  ModelSpec spec() {
    return model.spec();
  }

  List<Measure> measures() {
    return measures;
  }

  List<TailLevel> levels() {
    return levels;
  }
}
