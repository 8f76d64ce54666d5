package org.extremereg.report.interval;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.model.interval.IntervalFindings.Importance;
import org.extremereg.core.model.interval.IntervalFindings.Profile;
import org.extremereg.core.model.interval.IntervalFit;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.Trends;

/** One group's interval model, as its sentences, tables and charts ask about it. */
record FittedRange(GroupFit fit, IntervalFit interval) {
  /** A feature that changes the loss by less does nothing that a reader would notice. */
  private static final double LEAST_IMPORTANCE = 0.01;

  /** The fit must have been fitted. */
  static FittedRange of(GroupFit fit) {
    return new FittedRange(fit, Objects.requireNonNull(fit.interval()));
  }

  /** The groups that were fitted; a model has at least one. */
  static List<FittedRange> all(TailModel model) {
    return model.fits().stream().filter(GroupFit::fitted).map(FittedRange::of).toList();
  }

  IntervalFindings findings() {
    return interval.findings();
  }

  /** Such as "90% range". */
  String name() {
    return Phrases.percent(findings().share()) + " range";
  }

  /** A share of the rows, to a hundredth of the share that the range may miss. */
  String percent(double share) {
    return Phrases.number(100 * share, 20 * (1 - findings().share())) + "%";
  }

  /** A change in the loss, as a percentage to one decimal. */
  static String change(double share) {
    return Words.format("%,.1f%%", Math.rint(1000 * share) / 10 + 0.0);
  }

  /** The same, with its interval. */
  static String change(Interval share) {
    return Words.format(
        "%s (%s to %s)", change(share.estimate()), change(share.lower()), change(share.upper()));
  }

  /** Such as "90.0% (88.9% to 91.1%)". */
  String percent(Interval share) {
    return Double.isFinite(share.upper() - share.lower())
        ? Words.format(
            "%s (%s to %s)",
            percent(share.estimate()), percent(share.lower()), percent(share.upper()))
        : percent(share.estimate());
  }

  /**
   * The features that matter by this measure, those that matter most first. Where all together
   * predict nothing, the importance of any one is chance.
   */
  List<Importance> useful(ToDoubleFunction<Importance> measure) {
    boolean helpless =
        fit.facts().all(Fact.HeldOut.class).stream()
                .filter(held -> held.measure() == Measure.QUANTILE)
                .mapToDouble(Fact.HeldOut::skill)
                .max()
                .orElse(1)
            < LEAST_IMPORTANCE;
    return ModelParts.ranked(
        findings().importance().stream()
            .filter(each -> !helpless && measure.applyAsDouble(each) >= LEAST_IMPORTANCE)
            .toList(),
        measure);
  }

  /** The features that matter for the ends or for the median. */
  List<Importance> useful() {
    return useful(each -> Math.max(each.tails(), each.centre()));
  }

  /** Those of the features that matter, as far as they have two points to compare. */
  List<Profile> profiles() {
    List<String> useful = useful().stream().map(Importance::feature).toList();
    return findings().profiles().stream()
        .filter(profile -> useful.contains(profile.feature()) && profile.points().size() > 1)
        .toList();
  }

  Feature feature(Profile profile) {
    return fit.features().get(Feature.position(fit.features(), profile.feature()));
  }

  /** Whether its values are names, which a date's months and hours are not. */
  static boolean hasNames(Feature feature) {
    return feature.nominal() && !(feature.source() instanceof Source.Calendar);
  }

  /** A point's category, date or number. */
  String place(Profile profile, Profile.Point point) {
    Feature feature = feature(profile);
    if (feature.nominal()) {
      return point.label();
    }
    if (FitTerms.marksGaps(feature)) {
      return point.at() == 0 ? "no" : "yes";
    }
    List<Profile.Point> points = profile.points();
    return point.at() == Math.rint(point.at()) && !Trends.is(feature)
        ? Words.exact(point.at())
        : Phrases.place(
            feature, point.at(), (points.get(points.size() - 1).at() - points.get(0).at()) / 10);
  }
}
