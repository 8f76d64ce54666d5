package org.extremereg.core.learn.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Scale;
import org.extremereg.core.model.Surface;
import org.extremereg.core.model.interval.IntervalFit;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The last stage: puts a sample's estimates and diagnostics into the form that a model stores. */
public record Assembly(ModelSpec spec, Estimates estimates) {
  /** A fit whose every row is missing, with the reason in its summary. */
  public static GroupFit failed(ModelSpec spec, String group, Message reason) {
    Assembly missing =
        new Assembly(
            spec,
            Estimates.of(
                spec.levels().stream().map(level -> new LevelFit.NotFitted(level, reason)).toList(),
                Diagnostics.NONE));
    return new GroupFit(
        group,
        reason.text(),
        List.of(),
        List.of(),
        List.of(),
        null,
        missing.coefficients(),
        missing.curve(),
        List.of(),
        new Facts(Diagnostics.NONE.with("Not fitted", reason.text()).facts()),
        List.of());
  }

  /** The learner's, each fit's own, and the reason of each level that has no fit. */
  public Diagnostics diagnostics() {
    Diagnostics own = Diagnostics.join(linear().map(LinearFit::diagnostics));
    Diagnostics all =
        Diagnostics.join(
            Stream.concat(
                Stream.of(estimates.diagnostics(), own), failures().map(Assembly::explained)));
    // A test across levels or features follows those of the single fits.
    return new Diagnostics(
        all.facts(),
        own.plus(estimates.diagnostics()).tests(),
        Repeats.mergedOverLevels(all.messages()));
  }

  /** Without its diagnostics; {@code feature} describes a column that the fit reads. */
  public GroupFit toFit(String group, Function<String, Feature> feature) {
    List<Equation> equations = linear().flatMap(fit -> Stream.ofNullable(fit.equation())).toList();
    List<Surface> surfaces = curves().flatMap(fit -> Stream.ofNullable(fit.surface())).toList();
    IntervalFit interval =
        estimates.all(LevelFit.Distribution.class).stream()
            .findFirst()
            .map(LevelFit.Distribution::fit)
            .orElse(null);
    Stream<String> read =
        surfaces.isEmpty() && interval == null
            ? equations.stream()
                .flatMap(equation -> equation.terms().stream())
                .flatMap(term -> term.expression().features().stream())
            : spec.featureNames().stream();
    return new GroupFit(
        group,
        "",
        read.distinct().map(feature).toList(),
        equations,
        surfaces,
        interval,
        coefficients(),
        curve(),
        curves().flatMap(fit -> fit.stability().stream()).toList(),
        new Facts(List.of()),
        List.of());
  }

  /** The fit with its summary and its tests. */
  public static GroupFit withDiagnostics(GroupFit fit, Diagnostics found) {
    Stream<Fact> messages = found.messages().stream().map(Assembly::inSummary);
    return new GroupFit(
        fit.group(),
        fit.failure(),
        fit.features(),
        fit.equations(),
        fit.surfaces(),
        fit.interval(),
        fit.coefficients(),
        fit.curve(),
        fit.stability(),
        new Facts(Stream.concat(found.facts().stream(), messages).toList()),
        found.tests());
  }

  private static Fact inSummary(Message message) {
    return message.kind() == Message.Kind.NOTE
        ? new Fact.Remark(Double.NaN, "Note", message.text())
        : new Fact.Warning(message.text());
  }

  private static Diagnostics explained(LevelFit.NotFitted failure) {
    double level = failure.level().level();
    return Diagnostics.NONE
        .with(new Fact.LevelNotFitted(level, failure.reason().text()))
        .with(
            Message.warning("Level %s was not fitted.", Words.exact(level))
                .because(failure.reason()));
  }

  /** A level that failed has the others' rows, with missing values. */
  private List<Coefficient> coefficients() {
    List<Coefficient> fitted = linear().flatMap(fit -> fit.coefficients().stream()).toList();
    if (estimates.failures().isEmpty() || !spec.method().isLinear()) {
      return fitted;
    }
    List<Coefficient> rows = new ArrayList<>(fitted);
    for (Measure measure : measures()) {
      Map<String, Scale> variables = new LinkedHashMap<>();
      fitted.stream()
          .filter(row -> row.measure() == measure)
          .forEach(row -> variables.putIfAbsent(row.variable(), row.scale()));
      if (variables.isEmpty()) {
        variables.put("", Scale.NONE);
      }
      variables.forEach(
          (variable, scale) ->
              failures()
                  .forEach(
                      failure ->
                          rows.add(
                              Coefficient.bare(
                                  measure, failure.level(), variable, Double.NaN, scale))));
    }
    rows.sort(Comparator.comparingDouble(row -> row.level().level()));
    return rows;
  }

  private List<CurvePoint> curve() {
    List<Double> nowhere = Collections.nCopies(spec.features().size(), Double.NaN);
    Stream<CurvePoint> missing =
        failures()
            .filter(failure -> spec.method().isCurve())
            .flatMap(
                failure ->
                    measures().stream()
                        .map(
                            measure ->
                                new CurvePoint(
                                    measure,
                                    failure.level(),
                                    nowhere,
                                    Interval.MISSING,
                                    Double.NaN,
                                    Double.NaN,
                                    failure.reason().text())));
    return Stream.concat(curves().flatMap(fit -> fit.points().stream()), missing).toList();
  }

  private List<Measure> measures() {
    return spec.measures().stream().filter(Measure::hasLevel).toList();
  }

  private Stream<LinearFit> linear() {
    return estimates.all(LinearFit.class).stream();
  }

  private Stream<LevelFit.Curve> curves() {
    return estimates.all(LevelFit.Curve.class).stream();
  }

  private Stream<LevelFit.NotFitted> failures() {
    return estimates.failures().stream();
  }
}
