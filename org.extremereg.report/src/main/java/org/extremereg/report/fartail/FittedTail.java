package org.extremereg.report.fartail;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** One tail of one group's far tail regression, with its facts looked up. */
record FittedTail(TailModel model, GroupFit fit, Fact.FarTail law) {
  /** None unless the model is a far tail regression. */
  static List<FittedTail> of(TailModel model, List<GroupFit> fits) {
    List<FittedTail> tails = new ArrayList<>();
    for (GroupFit fit : fits) {
      fit.facts()
          .all(Fact.FarTail.class)
          .forEach(law -> tails.add(new FittedTail(model, fit, law)));
    }
    return tails;
  }

  ModelSpec spec() {
    return model.spec();
  }

  /** The quantile at the furthest level that was fitted. */
  Output outermost() {
    List<TailLevel> levels =
        fit.equations().stream()
            .map(Equation::level)
            .filter(at -> at.tail() == law.tail())
            .toList();
    return new Output(Measure.QUANTILE, ModelParts.mostExtreme(levels));
  }

  /** The value of all rows together. */
  Interval overall(Output output) {
    return fit.facts().all(Fact.FarValue.class).stream()
        .filter(value -> Measures.is(output, value.measure(), value.level()))
        .map(Fact.FarValue::value)
        .findFirst()
        .orElse(Interval.MISSING);
  }

  List<Fact.SegmentValue> segments(Output output) {
    return fit.facts().all(Fact.SegmentValue.class).stream()
        .filter(value -> Measures.is(output, value.measure(), value.level()))
        .toList();
  }

  /** Those of a model of format version 2, which has no other yearly figures. */
  List<Fact.ReturnLevel> oldReturnLevels() {
    return fit.facts().all(Fact.ReturnLevel.class).stream()
        .filter(level -> level.tail() == law.tail() && !Double.isNaN(law.rowsPerYear()))
        .toList();
  }

  /** Whether the shape may reach 1, from which shortfalls and extremiles are infinite. */
  boolean mayLackMean() {
    Interval shortfall = overall(new Output(Measure.EXPECTED_SHORTFALL, outermost().level()));
    return law.shape().upper() >= 1 && !Double.isFinite(shortfall.upper() - shortfall.lower());
  }

  /** The amount above which its quantiles describe the claims; empty if no deductible hid any. */
  OptionalDouble lowestDeductible() {
    return fit.facts().all(Fact.Figure.class).stream()
        .filter(figure -> figure.name().equals("Lowest deductible"))
        .mapToDouble(Fact.Figure::value)
        .findFirst();
  }

  Link link() {
    return ModelParts.equation(fit, outermost()).orElseThrow().link();
  }

  /** An effect as the factor on the target's size; as a difference, if the model has no factors. */
  Interval factor(Change change) {
    Interval value = change.value();
    return switch (link()) {
      case IDENTITY -> value;
      case LOG -> ModelParts.map(value, percent -> 1 + percent / 100);
      case NEGATIVE_LOG ->
          new Interval(
              1 - value.estimate() / 100, 1 - value.upper() / 100, 1 - value.lower() / 100);
    };
  }

  /** What tells it from the model's other tails; empty if there are none. */
  String name() {
    return name(fit, law.tail(), Fact.FarTail.class);
  }

  /** The fit has one fact of this {@code kind} for each of its tails. */
  static String name(GroupFit fit, Tail tail, Class<? extends Fact> kind) {
    boolean bothTails = fit.facts().all(kind).size() > 1;
    return Stream.of(fit.group(), bothTails ? Words.option(tail) + " tail" : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Such as "1 in 200". */
  static String odds(TailLevel level) {
    return "1 in " + Phrases.number(1 / level.share(), Double.NaN);
  }

  /** As {@link Phrases#interval}, for an interval that may have no outer bound. */
  static String text(Interval value) {
    if (value.missing()) {
      return "";
    }
    if (Double.isNaN(value.lower()) == Double.isNaN(value.upper())) {
      return Phrases.interval(value);
    }
    boolean floor = Double.isNaN(value.upper());
    double bound = floor ? value.lower() : value.upper();
    double reach = Math.abs(value.estimate() - bound);
    return Words.format(
        "%s (%s or %s)",
        Phrases.number(value.estimate(), reach),
        Phrases.number(bound, reach),
        floor ? "more" : "less");
  }
}
