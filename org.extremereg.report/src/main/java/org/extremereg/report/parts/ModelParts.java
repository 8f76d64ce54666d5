package org.extremereg.report.parts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Source;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Finds the part of a model that the user named, or refuses with a list of what there is. */
public final class ModelParts {
  /** Lets a level such as 0.5^(1/10) be named by the digits that a report shows. */
  private static final double LEVEL_TOLERANCE = 1e-3;

  private ModelParts() {}

  /** A raw feature, or a calendar part of one. */
  public static String feature(ModelSpec spec, String name) {
    List<String> names = new ArrayList<>(spec.featureNames());
    for (ColumnSpec column : spec.features()) {
      if (column.type() == ColumnType.DATE) {
        Stream.of(Source.Calendar.Part.values())
            .map(part -> column.name() + " " + Words.option(part))
            .filter(part -> !names.contains(part))
            .forEach(names::add);
      }
    }
    return find(names, name).orElseThrow(() -> absent("feature", name, names));
  }

  public static void checkGroup(ModelSpec spec, @Nullable String group) {
    if (group != null && spec.group() == null) {
      throw new InputException(
          "The group "
              + Words.quote(group)
              + " is chosen, but the model has no group column. Leave the group empty.");
    }
  }

  /** The fit of the named group, which must have been fitted. */
  public static GroupFit group(List<GroupFit> fits, String name) {
    List<String> names = fits.stream().map(GroupFit::group).toList();
    GroupFit fit =
        fits.get(names.indexOf(find(names, name).orElseThrow(() -> absent("group", name, names))));
    if (!fit.fitted()) {
      throw new InputException(
          "The group " + Words.quote(fit.group()) + " was not fitted. " + fit.failure());
    }
    return fit;
  }

  public static void checkMeasure(List<Measure> measures, @Nullable Measure measure) {
    if (measure != null && !measures.contains(measure)) {
      throw absent("measure", measure.label(), measures.stream().map(Measure::label).toList());
    }
  }

  public static TailLevel level(ModelSpec spec, double level) {
    List<String> levels = spec.levels().stream().map(each -> Words.exact(each.level())).toList();
    double tolerance = LEVEL_TOLERANCE * Math.min(level, 1 - level);
    return spec.levels().stream()
        .min(Comparator.comparingDouble(each -> Math.abs(each.level() - level)))
        .filter(nearest -> Math.abs(nearest.level() - level) <= tolerance)
        .orElseThrow(() -> absent("level", Words.exact(level), levels));
  }

  /** The name itself, or the only one that differs from it in spaces or letter case. */
  public static Optional<String> find(List<String> names, String name) {
    return new Schema(names.stream().map(ColumnSpec::text).toList())
        .find(name)
        .map(ColumnSpec::name);
  }

  public static InputException absent(String kind, String name, List<String> present) {
    String remedy =
        present.isEmpty() ? "Leave the " + kind + " empty" : "Choose among: " + Words.list(present);
    return new InputException(
        Words.format("The model has no %s %s. %s.", kind, Words.quote(name), remedy));
  }

  /** The quantile or shortfall of all the group's rows together, if the model has it. */
  public static OptionalDouble overall(GroupFit fit, Output output) {
    return fit.facts().all(Fact.Overall.class).stream()
        .filter(fact -> Measures.is(output, fact.measure(), fact.level()))
        .mapToDouble(Fact.Overall::value)
        .findFirst();
  }

  public static List<CurvePoint> curve(GroupFit fit, Output output) {
    return fit.curve().stream()
        .filter(point -> new Output(point.measure(), point.level()).equals(output))
        .toList();
  }

  /** The facts of one kind from all the fits. */
  public static <F extends Fact> Stream<F> facts(List<GroupFit> fits, Class<F> kind) {
    return fits.stream().flatMap(fit -> fit.facts().all(kind).stream());
  }

  /** Whether any point of its curves is missing or doubtful. */
  public static boolean hasDoubts(GroupFit fit) {
    return fit.curve().stream().anyMatch(point -> !point.reason().isEmpty());
  }

  public static Optional<Equation> equation(GroupFit fit, Output output) {
    return fit.equations().stream()
        .filter(equation -> new Output(equation.measure(), equation.level()).equals(output))
        .findFirst();
  }

  /** The scales on which the fit's coefficients stand. A gap has no rows among them. */
  public static Stream<Link> links(GroupFit fit) {
    return fit.equations().stream().filter(equation -> !equation.gap()).map(Equation::link);
  }

  /** The model's levels, less those that no group could fit. */
  public static List<TailLevel> fittedLevels(TailModel model) {
    Predicate<TailLevel> anyGroup =
        level ->
            model.fits().stream().anyMatch(fit -> fit.fitted() && failure(fit, level).isEmpty());
    List<TailLevel> fitted = model.spec().levels().stream().filter(anyGroup).toList();
    return fitted.isEmpty() ? model.spec().levels() : fitted;
  }

  /** Why a group has no estimates at the level. */
  public static Optional<String> failure(GroupFit fit, TailLevel level) {
    return fit.facts().all(Fact.LevelNotFitted.class).stream()
        .filter(failed -> failed.level() == level.level())
        .map(Fact.LevelNotFitted::reason)
        .findFirst();
  }

  /** Whether a penalty shrank any of its coefficients. */
  public static boolean isShrunk(GroupFit fit) {
    return fit.coefficients().stream().anyMatch(Coefficient::shrunk);
  }

  /** Whether rows sit on a cap or a floor, which was fitted as one. */
  public static boolean isBounded(GroupFit fit) {
    return fit.facts().first(Fact.Bounded.class).isPresent();
  }

  /** Whether some recorded values of the target are not final. */
  public static boolean hasOpenCases(TailModel model) {
    return Stream.of("censored", "limit-column").anyMatch(model.settings()::containsKey);
  }

  /** Whether cross-validation chose the shape of any of the fits. */
  public static boolean shapeWasChosen(List<GroupFit> fits) {
    return facts(fits, Fact.AutomaticShape.class).findAny().isPresent();
  }

  /** The level farthest out; of two that are equally far, the upper. */
  public static TailLevel mostExtreme(List<TailLevel> levels) {
    return Collections.min(
        levels,
        Comparator.comparingDouble(TailLevel::share).thenComparingDouble(at -> -at.level()));
  }

  /** The {@code most} items that score highest, in their own order. NaN scores lowest. */
  public static <T> List<T> top(List<T> items, int most, ToDoubleFunction<T> score) {
    if (items.size() <= most) {
      return items;
    }
    double[] scores =
        items.stream()
            .mapToDouble(score)
            .map(value -> Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value)
            .toArray();
    return IntStream.range(0, items.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -scores[i]))
        .limit(most)
        .sorted()
        .map(items::get)
        .toList();
  }

  /** The items from the highest score down. */
  public static <T> List<T> ranked(List<T> items, ToDoubleFunction<T> score) {
    double[] negated = items.stream().mapToDouble(item -> -score.applyAsDouble(item)).toArray();
    return IntStream.range(0, negated.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> negated[i]))
        .map(items::get)
        .toList();
  }

  /** How far an estimate is from zero for the width of its interval on that side. */
  public static double clarity(Interval value) {
    double reach = value.estimate() - (value.estimate() < 0 ? value.upper() : value.lower());
    double ratio = Math.abs(value.estimate() / reach);
    return Double.isNaN(ratio) ? 0 : ratio;
  }

  /** An interval through an increasing function. */
  public static Interval map(Interval value, DoubleUnaryOperator increasing) {
    return new Interval(
        increasing.applyAsDouble(value.estimate()),
        increasing.applyAsDouble(value.lower()),
        increasing.applyAsDouble(value.upper()));
  }
}
