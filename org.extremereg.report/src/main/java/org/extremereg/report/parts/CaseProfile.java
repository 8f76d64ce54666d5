package org.extremereg.report.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;

/**
 * An imagined case: a value, or a category's number, for each feature of a fit. A hand-made column
 * always follows the features that it is made from, so no profile is one that cannot exist.
 */
public final class CaseProfile {
  private record Follower(int position, ToDoubleFunction<double[]> value) {}

  private final List<Feature> features;
  private final List<Follower> followers;
  private final double[] row;

  private CaseProfile(List<Feature> features, List<Follower> followers, double[] row) {
    this.features = features;
    this.followers = followers;
    this.row = row;
    followers.forEach(follower -> row[follower.position()] = follower.value().applyAsDouble(row));
  }

  public static CaseProfile of(GroupFit fit, ToDoubleFunction<Feature> value) {
    List<Feature> features = fit.features();
    List<Follower> followers = new ArrayList<>();
    for (Fact.Derived made : fit.facts().all(Fact.Derived.class)) {
      followers.add(new Follower(Feature.position(features, made.feature()), made.bind(features)));
    }
    return new CaseProfile(features, followers, features.stream().mapToDouble(value).toArray());
  }

  /** From the model alone: each number at its central value, each category at its reference. */
  public static CaseProfile central(GroupFit fit) {
    return of(fit, feature -> feature.range() == null ? 0 : feature.range().typical());
  }

  /** A feature that is given a value is no longer missing. */
  public CaseProfile with(Feature feature, double value) {
    double[] changed = row.clone();
    for (int j = 0; j < changed.length; j++) {
      if (features.get(j).source() instanceof Source.Gap gap
          && gap.column().equals(feature.column().name())) {
        changed[j] = 0;
      }
    }
    changed[features.indexOf(feature)] = value;
    return new CaseProfile(features, followers, changed);
  }

  /** This case at each of the feature's values. */
  public List<CaseProfile> along(Feature feature, double[] values) {
    return Arrays.stream(values).mapToObj(value -> with(feature, value)).toList();
  }

  public double value(Feature feature) {
    return row[features.indexOf(feature)];
  }

  /** Such as "age = 40", for each of the given features. */
  public List<String> settings(List<Feature> named) {
    return named.stream().map(feature -> Phrases.setting(feature, value(feature))).toList();
  }

  double[] row() {
    return row;
  }
}
