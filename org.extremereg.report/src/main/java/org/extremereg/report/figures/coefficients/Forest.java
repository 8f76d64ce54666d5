package org.extremereg.report.figures.coefficients;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.predict.Output;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.Phrases;

/** A row for each coefficient, with its intervals. */
final class Forest {
  // What one figure can hold and still be read; the caption says what is left out.
  private static final int MOST_ROWS = 60;
  private static final int MOST_GROUPS = 4;
  private static final int MOST_OUTPUTS = 4;

  /** A coefficient this many times smaller than the largest would be a dot on its axis. */
  private static final double SCALE_GAP = 15;

  private static final int MOST_SCALES = 3;

  private final ChosenCoefficients estimates;
  private final Caption caption = new Caption();
  private final List<GroupFit> fits;
  private final List<Output> outputs;

  Forest(ChosenCoefficients estimates) {
    this.estimates = estimates;
    this.fits = estimates.fits(MOST_GROUPS, caption);
    this.outputs = estimates.outputs(MOST_OUTPUTS, caption);
  }

  Figure figure() {
    List<String> variables = estimates.variables(MOST_ROWS, caption);
    // Percentages never share an axis with the target's own units.
    Map<String, List<String>> byUnit =
        variables.stream()
            .collect(
                Collectors.groupingBy(
                    name ->
                        name.equals(Term.INTERCEPT)
                            ? estimates.unit(variables)
                            : estimates.unit(List.of(name)),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Panel> panels =
        byUnit.values().stream()
            .flatMap(alike -> byScale(alike).stream())
            .map(this::panel)
            .toList();
    if (panels.size() > 1) {
      caption.add(
          "Coefficients of very different sizes, or in different units, have axes of their own.");
    }
    return estimates.figure("", panels, caption);
  }

  private List<List<String>> byScale(List<String> variables) {
    List<List<String>> scales = new ArrayList<>();
    // The categories of a feature are compared with one another, so they stay on one axis.
    Map<String, Double> widest = new HashMap<>();
    variables.forEach(name -> widest.merge(estimates.feature(name), extent(name), Math::max));
    ToDoubleFunction<String> extent = name -> widest.getOrDefault(estimates.feature(name), 0.0);
    List<String> rest = variables;
    while (!rest.isEmpty()) {
      double largest = rest.stream().mapToDouble(extent).max().orElse(0);
      double least = scales.size() + 1 < MOST_SCALES ? largest / SCALE_GAP : 0;
      Predicate<String> small =
          name -> extent.applyAsDouble(name) > 0 && extent.applyAsDouble(name) < least;
      scales.add(rest.stream().filter(small.negate()).toList());
      rest = rest.stream().filter(small).toList();
    }
    return scales;
  }

  /** The farthest that its estimates and intervals reach from zero. */
  private double extent(String variable) {
    return series(List.of(variable)).stream()
        .map(Series::points)
        .flatMapToDouble(
            points -> DoubleStream.of(points.y()[0], points.lower()[0], points.upper()[0]))
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  private Panel panel(List<String> variables) {
    List<Series> own = series(variables);
    double[] rows = IntStream.range(0, variables.size()).asDoubleStream().toArray();
    Optional<Series> average = estimates.average(Series.Shape.WHISKERS, rows, variables, caption);
    List<Series> series =
        Whiskers.sideBySide(Stream.concat(own.stream(), average.stream()).toList());
    Axis names = Axis.of("", variables.stream().map(estimates::name).toList());
    Axis values = estimates.axis(variables, own, average);
    return new Panel("", names, values, true, series, estimates.rules(variables));
  }

  private List<Series> series(List<String> variables) {
    Palette palette = Palette.of(outputs);
    List<Series> series = new ArrayList<>();
    for (int g = 0; g < fits.size(); g++) {
      GroupFit fit = fits.get(g);
      for (Output output : outputs) {
        series.add(
            Whiskers.of(
                (fits.size() > 1 ? fit.group() + ": " : "") + Phrases.label(output),
                fits.size() > 1
                    ? Palette.style(g, fits.size(), outputs.indexOf(output))
                    : palette.style(output),
                variables.stream().map(v -> estimates.at(fit, output, v)).toList()));
      }
    }
    return series;
  }
}
