package org.extremereg.report.figures.curves;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.report.parts.CaseProfile;
import org.extremereg.report.parts.Contrasts;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.TreatmentEffect;

/** The features that a view varies unless the user chooses one. */
final class LeadingFeature {
  /** A few levels rank the features as well as ninety-nine would. */
  private static final int EQUATIONS_COMPARED = 3;

  /** A feature's percentiles stand for its distribution. */
  private static final int POINTS = 100;

  private LeadingFeature() {}

  /** A complier model's treatment; a surface's first feature; else the one that matters most. */
  static String feature(ModelSpec spec, GroupFit fit, Cases cases) {
    FitTerms terms = new FitTerms(fit);
    Optional<String> leading =
        switch (spec.method().form()) {
          case TREATMENT_EFFECTS -> TreatmentEffect.feature(fit);
          case CURVES, EXTRAPOLATED_CURVES -> terms.free().stream().map(Feature::name).findFirst();
          case DISTRIBUTIONS -> {
            List<String> subjects = subjects(terms).stream().map(Feature::name).toList();
            yield Objects.requireNonNull(fit.interval()).findings().importance().stream()
                .map(IntervalFindings.Importance::feature)
                .filter(subjects::contains)
                .findFirst();
          }
          case EQUATIONS -> {
            List<Feature> curved = curved(fit, cases);
            // A penalised fit has many features, and its few curves need not be of those that
            // matter.
            boolean straight = curved.isEmpty() || ModelParts.isShrunk(fit);
            yield (straight ? ranked(subjects(terms), fit, cases) : curved)
                .stream().map(Feature::name).findFirst();
          }
        };
    return leading.orElse(spec.featureNames().get(0));
  }

  /**
   * The features that only a chart describes, those that matter most first. A category that
   * interacts with a number is not among them, as it splits that number's chart.
   */
  static List<Feature> curved(GroupFit fit, Cases cases) {
    FitTerms terms = new FitTerms(fit);
    return ranked(
        subjects(terms).stream()
            .filter(f -> terms.nonlinear(f) && (terms.hasFocus() || !terms.splitsAnother(f)))
            .toList(),
        fit,
        cases);
  }

  /** Those in focus if there are any, and never an indicator of missing cells beside others. */
  private static List<Feature> subjects(FitTerms terms) {
    Predicate<Feature> wanted =
        terms.hasFocus() ? terms::inFocus : feature -> !FitTerms.marksGaps(feature);
    List<Feature> subjects = terms.free().stream().filter(wanted).toList();
    return subjects.isEmpty() ? terms.free() : subjects;
  }

  private static List<Feature> ranked(List<Feature> features, GroupFit fit, Cases cases) {
    if (features.size() < 2) {
      return features;
    }
    CaseProfile typical = CaseProfile.of(fit, cases::typical);
    List<Contrasts> equations =
        Rows.spanning(fit.equations(), EQUATIONS_COMPARED).stream()
            .map(equation -> new Contrasts(fit, equation))
            .toList();
    FitTerms terms = new FitTerms(fit);
    return ModelParts.ranked(
        features, f -> terms.isEntangled(f) ? 0 : sway(f, typical, equations, cases));
  }

  /** The standard deviation of the feature's part of the prediction, summed over the equations. */
  private static double sway(
      Feature feature, CaseProfile typical, List<Contrasts> equations, Cases cases) {
    double[] sample = cases.sample(feature);
    List<CaseProfile> profiles =
        IntStream.range(0, sample.length == 0 ? 0 : POINTS)
            .mapToObj(
                i -> typical.with(feature, sample[(int) ((i + 0.5) * sample.length / POINTS)]))
            .toList();
    double sway = 0;
    for (Contrasts equation : equations) {
      double[] heights =
          profiles.stream()
              .mapToDouble(at -> equation.rise(profiles.get(0), at))
              .filter(Double::isFinite)
              .toArray();
      double mean = Arrays.stream(heights).average().orElse(0);
      sway +=
          Math.sqrt(Arrays.stream(heights).map(h -> (h - mean) * (h - mean)).average().orElse(0));
    }
    return sway;
  }
}
