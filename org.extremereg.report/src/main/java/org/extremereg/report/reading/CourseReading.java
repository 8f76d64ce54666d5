package org.extremereg.report.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.CaseProfile;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.Contrasts;
import org.extremereg.report.parts.FeatureEffect;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** What an average effect hides: where a curve turns, and how an effect differs by category. */
record CourseReading(
    ModelSpec spec, GroupFit fit, FitEstimates estimates, Output output, Sentences sentences) {
  /** Places a turn to a hundredth of the feature's range, which is finer than it is known. */
  private static final int STEPS = 100;

  /** More figures than this are not taken in from one sentence. */
  private static final int MOST_CATEGORIES = 4;

  /**
   * A sentence or two for each of the {@code most} curved or interacted features that matter most.
   */
  void write(int most, Predicate<Feature> among) {
    FitTerms terms = new FitTerms(fit);
    List<FeatureEffect> curved =
        terms.effects().stream()
            .filter(effect -> effect.kind() == FeatureEffect.Kind.AVERAGE || effect.central())
            .filter(effect -> among.test(effect.feature()))
            .filter(effect -> speaksForItsFeature(effect) && !terms.splitsAnother(effect.feature()))
            .filter(effect -> !terms.isEntangled(effect.feature()))
            .toList();
    Optional<Contrasts> equation = Contrasts.of(fit, output);
    if (equation.isPresent()) {
      List<Feature> told = new ArrayList<>();
      for (FeatureEffect effect : ModelParts.top(curved, most, each -> -pValue(each))) {
        // An interaction that nobody asked for, or one of two categories, is told from one side
        // only.
        boolean once = effect.feature().nominal() || ModelParts.shapeWasChosen(List.of(fit));
        boolean repeats = once && told.containsAll(terms.partners(effect.feature()));
        write(effect, terms, equation.get(), !repeats);
        told.add(effect.feature());
      }
    }
  }

  /** Of a nominal feature's effects, the first stands for all. */
  private static boolean speaksForItsFeature(FeatureEffect effect) {
    Feature feature = effect.feature();
    return !feature.nominal() || feature.categories().get(1).equals(effect.category());
  }

  private void write(
      FeatureEffect effect, FitTerms terms, Contrasts contrasts, boolean interactions) {
    Feature feature = effect.feature();
    String name = Phrases.lagged(Words.quote(feature.name()), spec);
    String subject = sentences.subject(fit, output);
    if (pValue(effect) >= 1 - spec.confidence()) {
      // Several groups fill the reading without such sentences; the tests table has their tests.
      // Beside a clear average effect, the sentence would seem to take it back.
      if (spec.group() == null && !estimates.change(output, effect).clear()) {
        sentences.add(
            fit, "taken as a whole, %s has no clear effect on %s%s.", name, subject, test(effect));
      }
      return;
    }
    List<Feature> partners = terms.partners(feature);
    // Without intervals a turn cannot be told from chance, and the chart shows the curve.
    if (terms.curved(feature) && !ModelParts.isShrunk(fit)) {
      List<String> held = CaseProfile.central(fit).settings(partners);
      sentences.add(
          fit,
          "along %s%s, %s %s%s.",
          name,
          held.isEmpty() ? "" : ", with " + Phrases.some(held),
          subject,
          course(feature, contrasts),
          test(effect));
    }
    if (interactions && !partners.isEmpty()) {
      sentences.add(
          fit,
          "the effect of %s on %s may differ with %s%s%s.",
          name,
          subject,
          Phrases.names(partners),
          byPartner(effect, partners, contrasts),
          terms.curved(feature) ? "" : test(effect));
    }
  }

  /** A turn is named only if it clearly differs from both ends. One on a bound has no place. */
  private String course(Feature feature, Contrasts contrasts) {
    Feature.Range range = Objects.requireNonNull(feature.range());
    double span = range.high() - range.low();
    CaseProfile central = CaseProfile.central(fit);
    List<CaseProfile> path =
        IntStream.rangeClosed(0, STEPS)
            .mapToObj(i -> central.with(feature, range.low() + span * i / STEPS))
            .toList();
    CaseProfile start = path.get(0);
    CaseProfile end = path.get(STEPS);
    Predicate<CaseProfile> turns =
        at -> contrasts.between(start, at).clear() && contrasts.between(at, end).clear();
    Function<CaseProfile, String> near =
        at -> " near " + Phrases.place(feature, at.value(feature), span);
    CaseProfile peak = Collections.max(path, Comparator.comparingDouble(contrasts::value));
    CaseProfile trough = Collections.min(path, Comparator.comparingDouble(contrasts::value));
    String top = contrasts.bounded(peak) ? "its cap" : "a peak" + near.apply(peak);
    String bottom = contrasts.bounded(trough) ? "its floor" : "a trough" + near.apply(trough);
    if (turns.test(peak)) {
      return "rises to " + top + ", and " + (turns.test(trough) ? "has " + bottom : "then falls");
    }
    if (turns.test(trough)) {
      return "falls to " + bottom + ", and then rises";
    }
    Change across = contrasts.between(start, end);
    return across.clear()
        ? "follows a curve that " + (across.falls() ? "falls" : "rises") + " overall"
        : "follows a curve";
  }

  /** The step's effect in each category of a single partner, or at both ends of its range. */
  private String byPartner(FeatureEffect effect, List<Feature> partners, Contrasts contrasts) {
    Feature partner = partners.get(0);
    if (partners.size() > 1 || partner.categories().size() > MOST_CATEGORIES) {
      return "";
    }
    Feature.Range range = partner.range();
    DoubleStream values =
        range == null
            ? IntStream.range(0, partner.categories().size()).asDoubleStream()
            : ends(range);
    CaseProfile central = CaseProfile.central(fit);
    List<String> changes = new ArrayList<>();
    for (double value : values.toArray()) {
      FeatureEffect.Move move = effect.from(central.with(partner, value));
      Change change = contrasts.between(move.from(), move.to());
      Change told = estimates.shrunk(output, effect) ? change.rough() : change;
      changes.add(told.signed() + " where " + Phrases.setting(partner, value));
    }
    return ": " + effect.moveWords(effect.from(central)) + " gives " + Phrases.and(changes);
  }

  /** Under a chosen shape, halfway to the ends: its curves say little at the last few rows. */
  private DoubleStream ends(Feature.Range range) {
    if (!ModelParts.shapeWasChosen(List.of(fit))) {
      return DoubleStream.of(range.low(), range.high());
    }
    double low = (range.low() + range.typical()) / 2;
    double high = (range.typical() + range.high()) / 2;
    boolean whole =
        DoubleStream.of(range.low(), range.typical(), range.high())
            .allMatch(value -> value % 1 == 0);
    return whole ? DoubleStream.of(Math.floor(low), Math.ceil(high)) : DoubleStream.of(low, high);
  }

  private String test(FeatureEffect effect) {
    double pValue = pValue(effect);
    return Double.isNaN(pValue)
        ? ""
        : " (test of the whole term: p-value " + Words.pValue(pValue) + ")";
  }

  /** NaN without a test, or where hand-made columns, which the test leaves out, belong to it. */
  private double pValue(FeatureEffect effect) {
    return fit.facts().all(Fact.Effect.class).stream()
        .filter(fact -> fact.variable().equals(effect.variable()))
        .flatMap(fact -> fit.tests().stream().filter(test -> test.test().equals(fact.test())))
        .filter(test -> Measures.is(output, test.measure(), test.level()))
        .mapToDouble(TestResult::pValue)
        .findFirst()
        .orElse(Double.NaN);
  }
}
