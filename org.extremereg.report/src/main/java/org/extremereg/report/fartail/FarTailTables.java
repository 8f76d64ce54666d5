package org.extremereg.report.fartail;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.FeatureEffect;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.tables.Listings;

/** The tables of a far tail regression's page. For another kind of model there are none. */
public final class FarTailTables {
  /** Wider tables would not fit the page. */
  private static final int MOST_OUTPUTS = 4;

  /** A longer table would push the charts out of sight, and stands below them. */
  private static final int MOST_ROWS_ABOVE = 45;

  private final TailModel model;
  private final List<FittedTail> tails;

  public FarTailTables(TailModel model) {
    this.model = model;
    this.tails = FittedTail.of(model, model.fits());
  }

  /** The tables that stand above the charts. */
  public List<Listing> answers() {
    return tails.isEmpty()
        ? List.of()
        : Stream.of(returnLevels(), values(fitsAbove()))
            .filter(listing -> !listing.rows().isEmpty())
            .toList();
  }

  /** The tables that stand below them. */
  public List<Listing> details() {
    return tails.isEmpty()
        ? List.of()
        : fitsAbove() ? List.of(factors()) : List.of(values(true), factors());
  }

  private boolean fitsAbove() {
    return tails.stream().mapToInt(tail -> 1 + tail.segments(tail.outermost()).size()).sum()
        <= MOST_ROWS_ABOVE;
  }

  private Listing returnLevels() {
    List<List<String>> rows = new ArrayList<>();
    for (FittedTail tail : tails) {
      for (Fact.ReturnLevel level : tail.returnLevels()) {
        String years = Phrases.number(level.years(), Double.NaN);
        rows.add(List.of(tail.name(), years, FittedTail.text(level.value())));
      }
    }
    return listing(
        "Passed once in so many years", List.of(""), List.of("Years", model.spec().target()), rows);
  }

  private Listing values(boolean bySegment) {
    List<Output> outputs = outputs();
    List<List<String>> rows = new ArrayList<>();
    for (GroupFit fit : model.fits()) {
      FittedTail.of(model, List.of(fit)).stream()
          .findFirst()
          .ifPresent(tail -> addValues(tail, outputs, bySegment, rows));
    }
    boolean segmented = bySegment && !model.spec().features().isEmpty();
    return listing(
            model.spec().target() + (segmented ? " by segment" : " at far levels"),
            List.of("Group", "Feature", "Segment"),
            Stream.concat(Stream.of("Rows"), outputs.stream().map(Phrases::label)).toList(),
            rows)
        .noting(
            segmented
                ? "A segment's figures are those of its mean row, so they include the other features that go with it. All rows together mix the segments, and can reach further than most of them. At most 30 segments of a feature are shown."
                : "");
  }

  private static void addValues(
      FittedTail tail, List<Output> outputs, boolean bySegment, List<List<String>> rows) {
    String group = tail.fit().group();
    long used = tail.fit().facts().first(Fact.RowsUsed.class).map(Fact.RowsUsed::count).orElse(0L);
    rows.add(
        row(
            List.of(group, "", "All rows together", Words.format("%,d", used)),
            outputs.stream().map(tail::overall)));
    List<List<Fact.SegmentValue>> columns = outputs.stream().map(tail::segments).toList();
    List<Fact.SegmentValue> segments =
        bySegment ? Collections.max(columns, Comparator.comparingInt(List::size)) : List.of();
    for (int k = 0; k < segments.size(); k++) {
      int index = k;
      Fact.SegmentValue segment = segments.get(k);
      String count = Words.format("%,d", segment.count());
      rows.add(
          row(
              List.of(group, segment.feature(), segment.segment(), count),
              columns.stream()
                  .map(all -> all.isEmpty() ? Interval.MISSING : all.get(index).value())));
    }
  }

  /** Every measure if there is room, and otherwise fewer, at the levels that have segments. */
  private List<Output> outputs() {
    List<TailLevel> levels = Rows.spanning(ModelParts.fittedLevels(model), MOST_OUTPUTS);
    List<Measure> all = Measures.ordered(model.spec());
    List<Measure> measures = all.subList(0, Math.min(all.size(), MOST_OUTPUTS / levels.size()));
    return Measures.outputs(levels, measures);
  }

  private Listing factors() {
    List<List<String>> rows = new ArrayList<>();
    for (FittedTail tail : tails) {
      FitEstimates estimates = new FitEstimates(model, tail.fit());
      FitTerms terms = new FitTerms(tail.fit());
      List<FeatureEffect> focusFirst = new ArrayList<>(terms.effects());
      focusFirst.sort(Comparator.comparing(effect -> !terms.inFocus(effect.feature())));
      for (FeatureEffect effect : focusFirst) {
        Change change = estimates.change(tail.outermost(), effect);
        String cell = FittedTail.text(tail.factor(change));
        rows.add(
            List.of(
                tail.name(),
                effect.feature().name(),
                effect.step(tail.fit()),
                change.percent() ? cell : "",
                change.percent() ? "" : cell));
      }
    }
    return listing(
            "Rating factors", List.of("", "Feature", "Step"), List.of("Factor", "Difference"), rows)
        .noting(
            "Each holds the other features equal, and applies to every measure and level. A feature that says nothing is shrunk to no effect.");
  }

  private static List<String> row(List<String> names, Stream<Interval> values) {
    return Stream.concat(names.stream(), values.map(FittedTail::text)).toList();
  }

  /** Leaves out the columns that are empty throughout. */
  private static Listing listing(
      String title, List<String> names, List<String> numbers, List<List<String>> rows) {
    List<String> headings = Stream.concat(names.stream(), numbers.stream()).toList();
    List<List<String>> shown = rows.subList(0, Math.min(rows.size(), Listings.MOST_ROWS));
    List<Integer> kept =
        IntStream.range(0, headings.size())
            .filter(j -> shown.stream().anyMatch(row -> !row.get(j).isEmpty()))
            .boxed()
            .toList();
    List<String> columns = kept.stream().map(headings::get).toList();
    List<List<String>> cells =
        shown.stream().map(row -> kept.stream().map(row::get).toList()).toList();
    String note =
        Words.format("The first %d of %s.", shown.size(), Words.count(rows.size(), "row"));
    return Listing.of(title, columns, j -> kept.get(j) >= names.size(), cells)
        .noting(shown.size() == rows.size() ? "" : note);
  }
}
