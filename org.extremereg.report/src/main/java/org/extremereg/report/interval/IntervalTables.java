package org.extremereg.report.interval;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.interval.IntervalFindings.Coverage;
import org.extremereg.core.model.interval.IntervalFindings.Importance;
import org.extremereg.core.model.interval.IntervalFindings.Rival;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;
import org.extremereg.report.parts.Phrases;

/** The tables of an interval model, for its page and for the console. */
public final class IntervalTables {
  private static final int MOST_GROUPS = 60;

  private IntervalTables() {}

  /** How the range did in each group; empty without groups, where the verdict says it all. */
  public static Optional<Listing> groups(TailModel model) {
    String group = model.spec().group();
    if (group == null) {
      return Optional.empty();
    }
    List<FittedRange> ranges = FittedRange.all(model);
    boolean later = ranges.stream().anyMatch(range -> range.findings().heldLater() != null);
    List<String> names = new ArrayList<>(List.of("Group", "Rows", "Held", "Mean width"));
    if (later) {
      names.addAll(List.of("Held later", "Width later"));
    }
    names.addAll(List.of("Width without features", "Loss below linear", "Main feature"));
    List<List<String>> rows = ranges.stream().limit(MOST_GROUPS).map(r -> row(r, later)).toList();
    return Optional.of(
        Listing.of(
                "The " + ranges.get(0).name() + " on unseen rows, by " + group,
                names,
                j -> j > 0 && j < names.size() - 1,
                rows)
            .noting(
                "\"Loss below linear\" is the share of a linear quantile regression's loss that this model saves.")
            .noting(cut(rows.size(), ranges.size(), "group", "summary")));
  }

  private static List<String> row(FittedRange range, boolean withLater) {
    Coverage held = range.findings().held();
    Coverage later = range.findings().heldLater();
    Rival linear = range.findings().linear();
    List<String> row = new ArrayList<>();
    row.add(range.fit().group());
    row.add(Words.format("%,d", held.rows()));
    row.add(range.percent(held.inside()));
    row.add(Phrases.roughly(held.width()));
    if (withLater) {
      row.add(later == null ? "" : range.percent(later.inside().estimate()));
      row.add(later == null ? "" : Phrases.roughly(later.width()));
    }
    row.add(Phrases.roughly(held.plainWidth()));
    row.add(linear == null ? "" : FittedRange.change(linear.saved()));
    row.add(
        range.useful(Importance::tails).stream().map(Importance::feature).findFirst().orElse(""));
    return row;
  }

  /** The features that matter most for the ends, in at most so many rows. */
  public static Listing importance(TailModel model, int mostRows) {
    boolean grouped = model.spec().group() != null;
    List<FittedRange> ranges = FittedRange.all(model);
    List<List<String>> rows = new ArrayList<>();
    for (FittedRange range : ranges.subList(0, Math.min(mostRows, ranges.size()))) {
      range.findings().importance().stream()
          .limit(Math.max(1, mostRows / ranges.size()))
          .map(
              each ->
                  List.of(
                      range.fit().group(),
                      each.feature(),
                      FittedRange.change(each.lower()),
                      FittedRange.change(each.centre()),
                      FittedRange.change(each.upper())))
          .forEach(row -> rows.add(row.subList(grouped ? 0 : 1, row.size())));
    }
    List<String> all = List.of("Group", "Feature", "Lower end", "Median", "Upper end");
    List<String> names = all.subList(grouped ? 0 : 1, all.size());
    int count = ranges.stream().mapToInt(range -> range.findings().importance().size()).sum();
    return Listing.of("Importance", names, j -> j >= names.size() - 3, rows)
        .noting("By how much the loss on unseen rows grows when the feature's values are shuffled.")
        .noting(cut(rows.size(), count, "row", "importance"));
  }

  private static String cut(int shown, int count, String noun, String table) {
    return shown == count
        ? ""
        : Words.format(
            "Showing %d of %s; the %s table holds them all.",
            shown, Words.count(count, noun), table);
  }
}
