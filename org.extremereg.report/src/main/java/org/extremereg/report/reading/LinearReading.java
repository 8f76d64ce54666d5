package org.extremereg.report.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.FeatureEffect;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.RankedEffects;

/** One group's equations in words. */
final class LinearReading {
  private static final int MOST_CONTROLS = 4;
  private static final int MOST_COURSES = 3;
  private static final int MOST_QUANTILES = 2;
  private static final int FEW_EFFECTS = 12;
  private static final String NEXT = "the next period";

  private final ModelSpec spec;
  private final GroupFit fit;
  private final List<Output> outputs;

  /** A time series' quantiles beside those, which are read only where an effect is clear. */
  private final List<Output> quantiles;

  private final Sentences sentences;
  private final FitTerms terms;
  private final FitEstimates estimates;

  LinearReading(TailModel model, GroupFit fit, List<Output> outputs, Sentences sentences) {
    this.spec = model.spec();
    this.fit = fit;
    this.outputs = outputs;
    this.quantiles =
        ModelParts.fittedLevels(model).stream()
            .map(level -> new Output(Measure.QUANTILE, level))
            .filter(quantile -> spec.timing() != null && !outputs.contains(quantile))
            .toList();
    this.sentences = sentences;
    this.terms = new FitTerms(fit);
    this.estimates = new FitEstimates(model, fit);
  }

  /**
   * At most {@code most} effects, each at every output; then the curves' courses and the forecasts.
   */
  void write(int most) {
    List<FeatureEffect> effects = terms.effects();
    if (effects.isEmpty()) {
      outputs.forEach(this::value);
    } else {
      sentences.note(
          "Each figure "
              + (terms.free().size() > 1 ? "holds the other features equal, and " : "")
              + "shows association, which need not be cause and effect.");
    }
    RankedEffects ranked =
        RankedEffects.of(
            terms, estimates, Stream.concat(outputs.stream(), clearQuantiles(effects)).toList());
    if (!ranked.focus().isEmpty()) {
      focus(ranked, most);
    } else if (estimates.shrunk()) {
      largest(ranked, most);
    } else {
      clearest(ranked.others(), most);
    }
    fit.facts().all(Fact.Derived.class).forEach(made -> sentences.note(Phrases.movesAlong(made)));
    outputs.stream().map(Output::level).distinct().forEach(this::nextPeriod);
  }

  private void focus(RankedEffects ranked, int most) {
    List<FeatureEffect> clearest =
        ModelParts.ranked(
            ranked.focus(),
            effect ->
                outputs.stream().mapToDouble(output -> estimates.clarity(output, effect)).sum());
    List<FeatureEffect> read =
        RankedEffects.spread(clearest, Math.max(most, features(clearest).size()));
    read(
        ranked.focus().stream().filter(read::contains).toList(), ranked.focus().size(), "clearest");
    courses(most, terms::inFocus);
    List<Feature> controls = features(ranked.others().stream().filter(this::mayMatter).toList());
    if (controls.size() > MOST_CONTROLS && spec.group() == null) {
      sentences.add(
          fit,
          "of the controls, %s have the %s effects.",
          Phrases.names(controls.subList(0, MOST_CONTROLS)),
          estimates.shrunk() ? "largest" : "clearest");
    }
  }

  /** Without intervals nothing can be called clear or unclear. */
  private void largest(RankedEffects ranked, int most) {
    List<FeatureEffect> read = RankedEffects.spread(ranked.others(), most);
    read(read, ranked.others().size(), "largest");
    List<Feature> named = features(read);
    courses(most, named::contains);
    List<Feature> kept = features(ranked.others());
    List<Feature> rest = kept.stream().filter(feature -> !named.contains(feature)).toList();
    if (spec.group() == null && !rest.isEmpty()) {
      sentences.add(
          fit, "next in size %s %s.", rest.size() == 1 ? "is" : "are", Phrases.names(rest));
    }
    if (ranked.others().isEmpty()) {
      sentences.add(
          fit,
          "the penalty shrank every effect to zero: no feature helped to predict held-out rows.");
      outputs.forEach(this::value);
    }
  }

  private void clearest(List<FeatureEffect> ranked, int most) {
    List<FeatureEffect> clear = ranked.stream().filter(this::mayMatter).toList();
    List<FeatureEffect> read =
        RankedEffects.spread(clear.isEmpty() ? ranked : clear, clear.isEmpty() ? 1 : most);
    // Of a few effects the reader expects the order of the columns; of many, the clearest first.
    List<FeatureEffect> order = ranked.size() > FEW_EFFECTS ? ranked : terms.effects();
    read(order.stream().filter(read::contains).toList(), ranked.size(), "clearest");
    courses(most, feature -> true);
    alsoClear(clear, read);
    withoutClearEffect(
        (clear.isEmpty() ? read : clear).stream().map(FeatureEffect::feature).toList());
  }

  private void read(List<FeatureEffect> effects, int of, String which) {
    for (FeatureEffect effect : effects) {
      List<Output> clear = Rows.spanning(clearQuantiles(List.of(effect)).toList(), MOST_QUANTILES);
      if (clear.isEmpty() || changes(effect).anyMatch(Change::clear)) {
        outputs.forEach(output -> effect(effect, output));
      }
      clear.forEach(output -> effect(effect, output));
    }
    if (effects.size() < of) {
      sentences.note("These are the " + which + " effects; the tables hold them all.");
    }
    pointToPopulation(effects);
  }

  /** A feature with two values may be a treatment, whose effect on all rows is another figure. */
  private void pointToPopulation(List<FeatureEffect> read) {
    boolean offered = outputs.stream().noneMatch(output -> output.measure() == Measure.EXTREMILE);
    if (offered
        && spec.timing() == null
        && terms.free().size() > 1
        && features(read).stream().anyMatch(FitTerms::hasTwoValues)) {
      sentences.note(
          "For what a treatment or a group does to the tail of the whole population, use Tail Effect Analysis (the command effect).");
    }
  }

  private void courses(int most, Predicate<Feature> among) {
    new CourseReading(spec, fit, estimates, outputs.get(outputs.size() / 2), sentences)
        .write(Math.min(most, MOST_COURSES), among);
  }

  private void value(Output output) {
    Interval value = estimates.constant(output);
    if (!value.missing()) {
      sentences.add(
          fit, Phrases.subject(output, spec.target()) + " is " + Phrases.interval(value) + ".");
    }
  }

  /** Whether at some output its interval leaves out zero, or there is none to judge by. */
  private boolean mayMatter(FeatureEffect effect) {
    return isClear(effect)
        || changes(effect).anyMatch(c -> !c.value().missing() && Double.isNaN(c.value().lower()));
  }

  private boolean isClear(FeatureEffect effect) {
    return changes(effect).anyMatch(Change::clear)
        || clearQuantiles(List.of(effect)).findAny().isPresent();
  }

  private Stream<Output> clearQuantiles(List<FeatureEffect> effects) {
    return quantiles.stream()
        .filter(quantile -> effects.stream().anyMatch(e -> estimates.change(quantile, e).clear()));
  }

  private Stream<Change> changes(FeatureEffect effect) {
    return outputs.stream().map(output -> estimates.change(output, effect));
  }

  /** Without the indicators of missing cells, which a list of names is better without. */
  private static List<Feature> features(List<FeatureEffect> effects) {
    Set<String> seen = new HashSet<>();
    return effects.stream()
        .filter(effect -> !effect.concernsGaps())
        .map(FeatureEffect::feature)
        .filter(feature -> seen.add(feature.name()))
        .toList();
  }

  private void alsoClear(List<FeatureEffect> clear, List<FeatureEffect> read) {
    List<FeatureEffect> shown = clear.stream().filter(this::isClear).toList();
    List<Feature> unnamed = new ArrayList<>(features(shown));
    unnamed.removeAll(features(read));
    if (!unnamed.isEmpty() && spec.group() == null) {
      sentences.add(fit, "an effect also shows for " + Phrases.names(unnamed) + ".");
    }
  }

  /** A curve's average may be nothing and the curve still matter, so its own test speaks for it. */
  private void withoutClearEffect(List<Feature> others) {
    List<Feature> idle =
        terms.free().stream()
            .filter(f -> !others.contains(f) && !terms.nonlinear(f) && !FitTerms.marksGaps(f))
            .toList();
    if (!idle.isEmpty()) {
      sentences.add(
          fit,
          "no clear effect shows for %s%s, though more rows might find one.",
          Phrases.names(idle),
          outputs.size() > 1 ? " at these levels" : "");
    }
  }

  private void effect(FeatureEffect effect, Output output) {
    Change change = estimates.change(output, effect);
    boolean shrunk = estimates.shrunk(output, effect);
    if (change.value().missing() || (shrunk && change.value().estimate() == 0)) {
      return;
    }
    boolean average = effect.kind() == FeatureEffect.Kind.AVERAGE;
    sentences.add(
        fit,
        "%s, %s is %s%s%s.",
        effect.condition(spec, fit),
        sentences.subject(fit, output),
        average ? "on average " : "",
        (shrunk ? change.rough() : change).words(),
        shrunk ? " (shrunk)" : "");
    if (average) {
      sentences.note(
          "\"On average\" marks an effect that differs from case to case, and is averaged over the rows.");
    }
  }

  /** A lagged time series' forecasts beyond its last row: every measure, the quantile first. */
  private void nextPeriod(TailLevel level) {
    fit.facts().all(Fact.NextPeriod.class).stream()
        .filter(next -> next.level() == level.level() && !next.forecast().missing())
        .sorted(Comparator.comparing(Fact.NextPeriod::measure))
        .forEach(
            next ->
                sentences.add(
                    fit,
                    "for %s, %s is forecast at %s.",
                    fit.facts()
                        .first(Fact.ForecastPeriod.class)
                        .map(LinearReading::when)
                        .orElse(NEXT),
                    Phrases.subject(new Output(next.measure(), level), spec.target()),
                    Phrases.interval(next.forecast())));
  }

  private static String when(Fact.ForecastPeriod at) {
    if (at.ahead() == 1) {
      return NEXT;
    }
    String ahead = Words.count(at.ahead(), "period") + " ahead";
    return at.period().isEmpty() ? ahead : at.period() + ", " + ahead;
  }
}
