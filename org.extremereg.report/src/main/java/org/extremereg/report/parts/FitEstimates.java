package org.extremereg.report.parts;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Scale;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;

/** A fit's coefficients and equations, looked up by what they estimate. */
public final class FitEstimates {
  /** A curve's size is taken at so many steps across its range. */
  private static final int STEPS = 20;

  private record Key(Output output, String variable) {}

  private final GroupFit fit;
  private final Map<Key, Interval> coefficients = new HashMap<>();
  private final Set<String> inTargetUnits = new HashSet<>();
  private final Set<Key> shrunk = new HashSet<>();
  private final Map<Output, Optional<Contrasts>> contrasts = new HashMap<>();
  private final CaseProfile central;

  /** A difference between groups has no equation, and is on the scale of the groups' own. */
  private final Link usualLink;

  public FitEstimates(TailModel model, GroupFit fit) {
    this.fit = fit;
    this.usualLink =
        Stream.concat(Stream.of(fit), model.fits().stream())
            .flatMap(ModelParts::links)
            .findFirst()
            .orElse(Link.IDENTITY);
    this.central = CaseProfile.central(fit);
    for (Coefficient c : fit.coefficients()) {
      Key key = new Key(new Output(c.measure(), c.level()), c.variable());
      coefficients.put(key, new Interval(c.estimate(), c.lower(), c.upper()));
      if (c.scale() == Scale.TARGET) {
        inTargetUnits.add(c.variable());
      }
      if (c.shrunk()) {
        shrunk.add(key);
      }
    }
  }

  /** As in the coefficient table, on its row's scale. */
  public Interval coefficient(Output output, String variable) {
    return coefficients.getOrDefault(new Key(output, variable), Interval.MISSING);
  }

  public Link link() {
    return usualLink;
  }

  /** That of one row: an average effect is in the target's units whatever the equation's link. */
  public Link link(String variable) {
    return inTargetUnits.contains(variable) ? Link.IDENTITY : usualLink;
  }

  /** Whether a penalty shrank any of the coefficients. */
  public boolean shrunk() {
    return !shrunk.isEmpty();
  }

  public boolean shrunk(Output output, FeatureEffect effect) {
    return shrunk.contains(new Key(output, effect.variable()));
  }

  /** Whether a penalty has left nothing of the effect at any of the outputs. */
  public boolean vanishes(List<Output> outputs, FeatureEffect effect) {
    return shrunk()
        && outputs.stream()
            .map(output -> change(output, effect).value())
            .allMatch(
                value -> value.missing() || (value.estimate() == 0 && Double.isNaN(value.lower())));
  }

  /** What ranks an effect: its clarity, or its size where a penalty has left no intervals. */
  public double weight(List<Output> outputs, FeatureEffect effect) {
    return outputs.stream()
        .mapToDouble(output -> shrunk() ? size(output, effect) : clarity(output, effect))
        .filter(Double::isFinite)
        .sum();
  }

  /**
   * How far the feature moves a central case's prediction from its lowest to its highest, on the
   * link's scale.
   */
  public double size(Output output, Feature feature) {
    Feature.Range range = feature.range();
    double[] values =
        range == null
            ? IntStream.range(0, feature.categories().size()).asDoubleStream().toArray()
            : IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> range.low() + (range.high() - range.low()) * i / STEPS)
                .toArray();
    return size(output, central.along(feature, values));
  }

  private double size(Output output, FeatureEffect effect) {
    if (effect.category() == null) {
      return size(output, effect.feature());
    }
    FeatureEffect.Move move = effect.from(central);
    return size(output, List.of(move.from(), move.to()));
  }

  private double size(Output output, List<CaseProfile> profiles) {
    Optional<Contrasts> equation = contrasts(output);
    if (equation.isEmpty() || profiles.isEmpty()) {
      return Double.NaN;
    }
    DoubleSummaryStatistics rises =
        profiles.stream()
            .mapToDouble(at -> equation.get().rise(profiles.get(0), at))
            .summaryStatistics();
    return rises.getMax() - rises.getMin();
  }

  private Optional<Contrasts> contrasts(Output output) {
    return contrasts.computeIfAbsent(output, key -> Contrasts.of(fit, key));
  }

  /** The change that goes with {@code factor} units of the variable. */
  public Change change(Output output, String variable, double factor) {
    return Change.of(
        ModelParts.map(coefficient(output, variable), value -> factor * value), link(variable));
  }

  /** The change that goes with the effect's step; missing if the output was not estimated. */
  public Change change(Output output, FeatureEffect effect) {
    return switch (effect.kind()) {
      case PLAIN, RATIO, AVERAGE -> change(output, effect.variable(), effect.factor());
      case CENTRAL_RATIO, JOINT -> change(output, effect.from(central));
    };
  }

  public Change change(Output output, FeatureEffect.Move move) {
    return contrasts(output)
        .map(equation -> equation.between(move.from(), move.to()))
        .orElse(Change.of(Interval.MISSING, link()));
  }

  /** How clearly the effect differs from none, judged on the link's scale where it can be. */
  public double clarity(Output output, FeatureEffect effect) {
    return ModelParts.clarity(
        effect.central() ? change(output, effect).value() : coefficient(output, effect.variable()));
  }

  /** The greatest clarity among these coefficients. */
  public double clearest(List<Output> outputs, List<String> variables) {
    return outputs.stream()
        .flatMap(output -> variables.stream().map(variable -> coefficient(output, variable)))
        .mapToDouble(ModelParts::clarity)
        .max()
        .orElse(0);
  }

  /** What a model without features predicts, with its intercept's interval around that. */
  public Interval constant(Output output) {
    Interval fitted = coefficient(output, Term.INTERCEPT);
    Bounds bounds = ModelParts.equation(fit, output).map(Equation::bounds).orElse(Bounds.NONE);
    double shift =
        contrasts(output)
            .map(equation -> link().apply(equation.value(central)) - fitted.estimate())
            .orElse(0.0);
    return ModelParts.map(fitted, value -> bounds.hold(link().invert(value + shift)));
  }

  /** The prediction where every term is zero, in the target's units. */
  public Interval intercept(Output output) {
    return ModelParts.map(coefficient(output, Term.INTERCEPT), link()::invert);
  }
}
