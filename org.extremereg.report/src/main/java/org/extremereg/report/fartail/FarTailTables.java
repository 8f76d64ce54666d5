package org.extremereg.report.fartail;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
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

  private static final int MOST_PERIODS_ABOVE = 15;

  private final TailModel model;
  private final List<FittedTail> tails;
  private final List<FittedYears> years;
  private final boolean yearsLead;

  public FarTailTables(TailModel model) {
    this.model = model;
    tails = FittedTail.of(model, model.fits());
    years = FittedYears.of(model, model.fits());
    yearsLead = FarTailHeadline.leadsWithYears(model);
  }

  /** The tables that stand above the charts. */
  public List<Listing> answers() {
    if (yearsLead) {
      return filled(Stream.concat(asked(), periodsAbove() ? periods() : Stream.empty()));
    }
    return filled(
        tails.isEmpty() ? Stream.empty() : Stream.of(oldReturnLevels(), values(fitsAbove())));
  }

  /** The tables that stand below them. */
  public List<Listing> details() {
    if (yearsLead) {
      boolean factors = FittedYears.hasFactors(model);
      Stream<Listing> rows =
          tails.isEmpty()
              ? Stream.empty()
              : factors ? Stream.of(values(true), factors()) : Stream.of(values(false));
      return filled(Stream.concat(periodsAbove() ? Stream.empty() : periods(), rows));
    }
    if (tails.isEmpty()) {
      return List.of();
    }
    Stream<Listing> rows = fitsAbove() ? Stream.of(factors()) : Stream.of(values(true), factors());
    return Stream.concat(rows, filled(periods()).stream()).toList();
  }

  /** In the page's order, less the segments of groups that were compared by their years. */
  public List<Listing> forConsole() {
    return filled(
        yearsLead && model.spec().group() != null
            ? Stream.concat(asked(), periods())
            : Stream.concat(answers().stream(), details().stream()));
  }

  /** Whether a page that leads with years shows the fact elsewhere, or has a better one. */
  public static boolean replaces(Fact fact) {
    return fact instanceof Fact.Yearly
        || fact instanceof Fact.ReturnLevel
        || fact instanceof Fact.Overall
        || (fact instanceof Fact.Verdict verdict
            && verdict.outcome() == Fact.Verdict.Outcome.UNDECIDED);
  }

  /** Without groups, the headline holds what was asked. */
  private Stream<Listing> asked() {
    return model.spec().group() == null ? Stream.empty() : new YearlyTables(years).asked();
  }

  private Stream<Listing> periods() {
    return years.isEmpty() ? Stream.empty() : new YearlyTables(years).periods();
  }

  /** The sentences cover neither every group nor many periods. */
  private boolean periodsAbove() {
    return (model.spec().group() != null || model.settings().containsKey("return-periods"))
        && periods().mapToInt(listing -> listing.rows().size()).sum() <= MOST_PERIODS_ABOVE;
  }

  private static List<Listing> filled(Stream<Listing> listings) {
    return listings.filter(listing -> !listing.rows().isEmpty()).toList();
  }

  private boolean fitsAbove() {
    return tails.stream().mapToInt(tail -> 1 + tail.segments(tail.outermost()).size()).sum()
        <= MOST_ROWS_ABOVE;
  }

  private Listing oldReturnLevels() {
    List<List<String>> rows = new ArrayList<>();
    for (FittedTail tail : tails) {
      for (Fact.ReturnLevel level : tail.oldReturnLevels()) {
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
            model.spec().target()
                + (yearsLead ? " of a single row," : "")
                + (segmented ? " by segment" : " at far levels"),
            List.of("Group", "Feature", "Segment"),
            Stream.concat(Stream.of("Rows"), outputs.stream().map(Phrases::label)).toList(),
            rows)
        .noting(
            segmented
                ? "A segment's figures are those of its mean row, so they include the other features that go with it. All rows together mix the segments, and can reach further than most of them. At most 30 segments of a feature are shown."
                : "")
        .noting(
            tails.stream().anyMatch(FittedTail::mayLackMean)
                ? "Where the mean may be infinite, only the quantile is shown."
                : "");
  }

  private static void addValues(
      FittedTail tail, List<Output> outputs, boolean bySegment, List<List<String>> rows) {
    String group = tail.fit().group();
    Predicate<Output> shown = at -> at.measure() == Measure.QUANTILE || !tail.mayLackMean();
    long used = tail.fit().facts().first(Fact.RowsUsed.class).map(Fact.RowsUsed::count).orElse(0L);
    rows.add(
        row(
            List.of(group, "", "All rows together", Words.format("%,d", used)),
            outputs.stream().map(at -> shown.test(at) ? tail.overall(at) : Interval.MISSING)));
    List<List<Fact.SegmentValue>> columns =
        outputs.stream()
            .map(at -> shown.test(at) ? tail.segments(at) : List.<Fact.SegmentValue>of())
            .toList();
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
                step(tail, effect),
                change.percent() ? cell : "",
                change.percent() ? "" : cell));
      }
    }
    return listing(
            "Rating factors", List.of("", "Feature", "Step"), List.of("Factor", "Difference"), rows)
        .noting(
            "Each holds the other features equal, and applies to every measure and level. A feature that says nothing is shrunk to no effect.");
  }

  /** A column of calendar years is read as a number, whose unit is a year. */
  private String step(FittedTail tail, FeatureEffect effect) {
    String step = effect.step(tail.fit());
    boolean calendar =
        years.stream()
            .anyMatch(
                one -> one.risk().time().equals(effect.feature().name()) && !one.span().isEmpty());
    return calendar && step.equals("one more unit") ? "one year later" : step;
  }

  private static List<String> row(List<String> names, Stream<Interval> values) {
    return Stream.concat(names.stream(), values.map(FittedTail::text)).toList();
  }

  /** Leaves out the columns that are empty throughout. */
  static Listing listing(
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
