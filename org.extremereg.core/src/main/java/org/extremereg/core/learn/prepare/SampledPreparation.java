package org.extremereg.core.learn.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.DesignRules;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.plan.TermPlan;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.ColumnStatistics;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Chooses the {@link Preparation} of rows that are not in memory. The choices are made on their
 * sample, padded with the categories that it holds too seldom, so that the first pass's counts
 * decide which are rare and which is the baseline.
 */
record SampledPreparation(Analysis analysis, LargeData data) {

  Diagnosed<Preparation> make() {
    ModelSpec spec = data.plan().spec();
    Diagnosed<Preparation> made =
        Preparation.of(padded(), data.filling(), analysis.learner(), analysis.options(), spec);
    List<Feature> features = made.value().features();
    features.stream()
        .filter(feature -> feature.nominal() && hasTooManyCategories(feature))
        .findFirst()
        .ifPresent(this::refuseCategories);
    made.value().groupings().forEach(grouping -> requireThickTails(grouping.feature(), features));
    // The filled rows are counted anew, in all the rows.
    Stream<Message> others =
        made.diagnostics().messages().stream()
            .filter(message -> !message.summary().startsWith("Missing cells"));
    Stream<Message> uncounted =
        data.filter().nominal().stream()
            .filter(name -> column(name).uncounted())
            .map(
                name ->
                    Message.warning(
                            "%s has too many categories to count, so it was pooled by a sample of %s.",
                            Words.quote(name), Words.count(data.checked().table().rows(), "row"))
                        .withDetail("The number of its pooled categories is the sample's."));
    return new Diagnosed<>(
        new Preparation(features, made.value().calendar(), List.of()),
        filled(features).plus(Diagnostics.of(Stream.concat(others, uncounted).toList())));
  }

  private Table padded() {
    Table sample = data.checked().table();
    Map<String, List<String>> lacking = new HashMap<>();
    data.filter()
        .nominal()
        .forEach(name -> lacking.put(name, lacking(sample.column(name).asCategories())));
    int rows =
        sample.rows()
            + lacking.values().stream()
                .mapToInt(List::size)
                .reduce(DesignRules.FEW_ROWS, Math::max);
    TermPlan terms =
        new TermPlan(analysis.learner(), analysis.options().values().terms(), data.plan().spec());
    return Table.of(
        sample.columns().stream()
            .map(
                column ->
                    lacking.containsKey(column.name())
                        ? terms.ordered(
                            padded(column.asCategories(), lacking.get(column.name()), rows))
                        : padded(column, rows))
            .toList());
  }

  /** The cells that bring each category up to its own count, or to one that is not rare. */
  private List<String> lacking(TextColumn sample) {
    ColumnStatistics whole = column(sample.name());
    Map<String, Long> counts = new HashMap<>(whole.categories());
    counts.put("", whole.gaps());
    counts.replaceAll((category, rows) -> Math.min(rows, Pooling.RARE_ROWS));
    IntStream.range(0, sample.size())
        .forEach(row -> counts.merge(sample.text(row), -1L, Long::sum));
    List<String> cells = new ArrayList<>();
    counts.forEach((category, rows) -> LongStream.range(0, rows).forEach(k -> cells.add(category)));
    // The most frequent category is to lead, also where the sample has more of another.
    String mode = mostFrequent(sample);
    int lead = Arrays.stream(sample.counts()).reduce(Pooling.RARE_ROWS, Math::max) + 1;
    long has =
        IntStream.range(0, sample.size()).filter(row -> sample.text(row).equals(mode)).count();
    cells.addAll(Collections.nCopies(allRare(sample) ? 0 : (int) Math.max(0, lead - has), mode));
    return cells;
  }

  /** The rest are cells of a kind that is frequent anyway. */
  private TextColumn padded(TextColumn sample, List<String> lacking, int rows) {
    List<String> cells =
        new ArrayList<>(IntStream.range(0, sample.size()).mapToObj(sample::text).toList());
    cells.addAll(lacking);
    boolean mostlyGaps = allRare(sample) && column(sample.name()).gaps() >= Pooling.RARE_ROWS;
    cells.addAll(Collections.nCopies(rows - cells.size(), mostlyGaps ? "" : mostFrequent(sample)));
    return TextColumn.of(sample.name(), cells);
  }

  private boolean allRare(TextColumn sample) {
    return LongStream.concat(
            Arrays.stream(sample.counts()).asLongStream(),
            column(sample.name()).categories().values().stream().mapToLong(rows -> rows))
        .allMatch(rows -> rows < Pooling.RARE_ROWS);
  }

  /** Among equals, the earliest. */
  private String mostFrequent(TextColumn sample) {
    Map<String, Long> counts = column(sample.name()).categories();
    List<String> sorted =
        (counts.isEmpty()
                ? sample.withMostFrequentFirst()
                : TextColumn.of(sample.name(), List.copyOf(counts.keySet())))
            .categories();
    return sorted.stream()
        .max(Comparator.comparing(category -> counts.getOrDefault(category, 0L)))
        .orElse("");
  }

  /** Values from all along the column, which leave its median as it is. */
  private Column padded(Column sample, int rows) {
    int size = sample.size();
    int[] present = IntStream.range(0, size).filter(row -> !sample.isMissing(row)).toArray();
    boolean empty =
        present.length == 0
            || data.statistics().used() - column(sample.name()).gaps() < DesignRules.FEW_ROWS;
    return sample.select(
        IntStream.range(0, rows)
            .map(
                row ->
                    row < size
                        ? row
                        : empty
                            ? -1
                            : present[(int) ((long) (row - size) * present.length / (rows - size))])
            .toArray());
  }

  private boolean hasTooManyCategories(Feature feature) {
    ColumnStatistics whole = column(feature.name());
    TextColumn sample = data.checked().table().column(feature.name()).asCategories();
    if (!(feature.source() instanceof Source.Pooled pooled && pooled.other() != null)) {
      return whole.uncounted() || whole.categories().size() > Limits.CATEGORIES;
    }
    // What recurs in a sample is seldom rare in all the rows.
    long recurring =
        whole.uncounted() ? Arrays.stream(sample.counts()).filter(rows -> rows > 1).count() : 0;
    return Math.max(recurring, feature.categories().size()) > Limits.CATEGORIES
        || (allRare(sample) && whole.gaps() < Pooling.RARE_ROWS);
  }

  private void refuseCategories(Feature feature) {
    String name = Words.quote(feature.name());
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

  private Diagnostics filled(List<Feature> features) {
    List<String> names =
        features.stream()
            .map(feature -> feature.column().name())
            .distinct()
            .filter(name -> column(name).gaps() > 0)
            .toList();
    if (names.isEmpty()) {
      return Diagnostics.NONE;
    }
    long rows = data.filledRows(Set.copyOf(names));
    return Diagnostics.NONE
        .with(
            Message.note(
                    "Missing cells of %s were filled in %s.",
                    Words.list(names), Words.count(rows, "row"))
                .withDetail(
                    "A number became its median in a sample of the rows, with an indicator if the sample has %d gaps, and a missing category is a category.",
                    DesignRules.FEW_ROWS))
        .with("Rows with filled cells", (double) rows);
  }

  private ColumnStatistics column(String name) {
    return data.statistics().column(name);
  }
}
