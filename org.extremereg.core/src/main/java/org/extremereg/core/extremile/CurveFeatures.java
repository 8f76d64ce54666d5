package org.extremereg.core.extremile;

import java.util.List;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Method;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.smoothing.SortedFeature;
import org.jspecify.annotations.Nullable;

/** The few numeric features that a curve can follow, and the bandwidth that a user may give. */
final class CurveFeatures {
  private CurveFeatures() {}

  /** The named features, or else the first numeric candidate, if there is one. */
  static Diagnosed<List<ColumnSpec>> choose(
      Method method, int most, List<ColumnSpec> candidates, boolean named) {
    if (named) {
      requireUsable(method, most, candidates);
      return Diagnosed.plain(candidates);
    }
    List<ColumnSpec> first =
        candidates.stream().filter(column -> column.type() == ColumnType.NUMBER).limit(1).toList();
    List<String> others =
        candidates.stream()
            .filter(column -> !first.contains(column))
            .map(ColumnSpec::name)
            .toList();
    if (others.isEmpty()) {
      return Diagnosed.plain(first);
    }
    String chosen =
        first.isEmpty()
            ? "No feature is numeric, so the result is for all rows together."
            : "The curves follow the first numeric feature, "
                + Words.quote(first.get(0).name())
                + ".";
    Message leftOut =
        Message.warning("%s Left out: %s.", chosen, Words.list(others))
            .withRemedy(
                "Name the features to choose otherwise; a text column can be the group.%s",
                nominal(candidates).isEmpty() ? "" : forCategories(method));
    return new Diagnosed<>(first, Diagnostics.NONE.with(leftOut));
  }

  static List<SortedFeature> axes(Sample sample) {
    return sample.spec().featureNames().stream()
        .map(name -> new SortedFeature(sample.table().numbers(name)))
        .toList();
  }

  static Diagnostics constants(Sample sample) {
    return Diagnostics.of(
        sample.spec().featureNames().stream()
            .filter(name -> Units.of(name, sample.table().numbers(name)).isConstant())
            .map(
                name ->
                    Message.warning(
                        "%s has a single value, so it explains nothing and the result holds at that value alone.",
                        Words.quote(name)))
            .toList());
  }

  static void requireBandwidth(@Nullable Double bandwidth) {
    if (bandwidth != null && !(bandwidth >= 1e-60 && bandwidth <= 1e60)) {
      throw new InputException(
          Words.format(
              "The bandwidth %s is impossible. Give the window's half-width as a positive number in the feature's units, or leave it automatic.",
              Double.isNaN(bandwidth) ? "NaN" : Words.exact(bandwidth)));
    }
  }

  private static List<String> nominal(List<ColumnSpec> columns) {
    return columns.stream()
        .filter(column -> column.type() != ColumnType.NUMBER)
        .map(ColumnSpec::name)
        .toList();
  }

  private static String forCategories(Method method) {
    return method == Method.EXTRAPOLATE
        ? " For the far tail by category, use the Far Tail Regression Learner, in which the categories share their few extreme rows."
        : "";
  }

  private static void requireUsable(Method method, int most, List<ColumnSpec> features) {
    List<String> nominal = nominal(features);
    if (!nominal.isEmpty()) {
      throw new InputException(
          Words.format(
              "%s needs numeric features, but these are categories: %s. Leave them out, or make one the group column to get a curve for each category.%s",
              method.title(), Words.list(nominal), forCategories(method)));
    }
    if (features.size() > most) {
      throw new InputException(
          Words.format(
              "%s takes at most %s, but %,d are named: %s. Name fewer, or use expected shortfall regression, which takes many.",
              method.title(),
              Words.count(most, "feature"),
              features.size(),
              Words.list(features.stream().map(ColumnSpec::name).toList())));
    }
  }
}
