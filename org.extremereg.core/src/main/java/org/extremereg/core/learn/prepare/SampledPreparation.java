package org.extremereg.core.learn.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.plan.TermPlan;
import org.extremereg.core.passes.ColumnStatistics;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Chooses the {@link Preparation} of rows that are not in memory, on their sample. The first pass's
 * counts decide which categories are rare and which is the baseline.
 */
record SampledPreparation(Analysis analysis, LargeData data) implements RowTotals {
  Diagnosed<Preparation> make() {
    Diagnosed<Preparation> made =
        new FeatureMaker(
                data.checked().table(),
                this,
                data.filling(),
                analysis.learner(),
                analysis.options(),
                data.plan().spec())
            .all();
    List<Feature> features = made.value().features();
    List<String> uncounted =
        data.filter().nominal().stream().filter(name -> column(name).uncounted()).toList();
    Stream.concat(
            features.stream().filter(this::hasTooManyCategories).map(Feature::name),
            uncounted.stream().filter(this::hasTooManyThatRecur))
        .findFirst()
        .ifPresent(this::refuseCategories);
    made.value().groupings().forEach(grouping -> requireThickTails(grouping.feature(), features));
    List<Message> notes =
        uncounted.stream()
            .map(
                name ->
                    Message.note(
                            "%s has too many categories to count, so it was pooled by a sample of %s.",
                            Words.quote(name), Words.count(data.checked().table().rows(), "row"))
                        .withDetail("The number of its pooled categories is the sample's."))
            .toList();
    return new Diagnosed<>(
        new Preparation(features, made.value().calendar(), List.of()),
        made.diagnostics().plus(Diagnostics.of(notes)));
  }

  @Override
  public CategoryCounts categories(String name) {
    TermPlan terms =
        new TermPlan(analysis.learner(), analysis.options().values().terms(), data.plan().spec());
    ColumnStatistics whole = column(name);
    if (whole.uncounted()) {
      return CategoryCounts.of(terms.ordered(sampled(name)));
    }
    Map<String, Long> rows = whole.categories();
    List<String> all = terms.ordered(TextColumn.of(name, List.copyOf(rows.keySet()))).categories();
    return new CategoryCounts(
        all,
        all.stream().mapToLong(category -> rows.getOrDefault(category, 0L)).toArray(),
        whole.gaps());
  }

  @Override
  public boolean hasGaps(String name) {
    return column(name).gaps() > 0;
  }

  @Override
  public long rowsWithGaps(Set<String> columns) {
    return data.filledRows(columns);
  }

  private boolean hasTooManyCategories(Feature feature) {
    boolean pools = feature.source() instanceof Source.Pooled pooled && pooled.other() != null;
    return feature.categories().size() > Limits.CATEGORIES
        || (feature.nominal() && !pools && column(feature.name()).uncounted());
  }

  /** What recurs in a sample is seldom rare in all the rows. */
  private boolean hasTooManyThatRecur(String name) {
    return Arrays.stream(sampled(name).counts()).filter(rows -> rows > 1).count()
        > Limits.CATEGORIES;
  }

  private void refuseCategories(String feature) {
    String name = Words.quote(feature);
    String remedy = "Merge rare categories or leave it out.";
    throw analysis.learner().capabilities().penalty(analysis.options()).equals(Penalty.NONE)
        ? new InputException(
            Message.stop(
                    "The feature %s has more categories than the limit of %,d.",
                    name, Limits.CATEGORIES)
                .withRemedy("%s", remedy))
        : new PenaltyNeeded(
            name + " has too many categories for a coefficient each", remedy, false);
  }

  /** Groups that are small in the sample may be large enough for a coefficient each. */
  private void requireThickTails(String name, List<Feature> features) {
    ColumnStatistics whole = column(name);
    if (whole.uncounted()
        || features.stream().noneMatch(feature -> feature.name().equals(name))
        || !data.hasTailFor(whole.categories().size())) {
      throw new PenaltyNeeded(
          Words.format(
              "beside a focus, the categories of %s are too small for a coefficient each",
              Words.quote(name)),
          "Leave that column out.",
          true);
    }
  }

  private TextColumn sampled(String name) {
    return data.checked().table().column(name).asCategories();
  }

  private ColumnStatistics column(String name) {
    return data.statistics().column(name);
  }
}
