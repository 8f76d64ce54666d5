package org.extremereg.report.fan;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;

/** A fan with a row for each horizon. */
public final class FanTable {
  private FanTable() {}

  /** One for each series that is shown. */
  public static List<Listing> of(TailModel model) {
    List<Listing> tables =
        new ArrayList<>(SeriesFan.shown(model).stream().map(FanTable::of).toList());
    int all = SeriesFan.all(model).size();
    if (all > tables.size()) {
      String note =
          Words.format(
              "These are %d of %,d series. The fan's table holds them all.", tables.size(), all);
      tables.add(tables.remove(tables.size() - 1).noting(note));
    }
    return tables;
  }

  private static Listing of(SeriesFan one) {
    List<String> names =
        new ArrayList<>(List.of("Horizon", one.fan().average() ? "Average up to" : "Period"));
    one.levels().forEach(level -> names.add(SeriesFan.levelName(level)));
    if (one.hasChance()) {
      names.add("Chance " + one.below());
    }
    List<List<String>> rows = new ArrayList<>();
    for (FanPoint point : one.points()) {
      List<String> row = new ArrayList<>(List.of("" + point.horizon(), point.period()));
      row.addAll(one.quantiles(point));
      if (one.hasChance()) {
        row.add(SeriesFan.chance(point.chance()));
      }
      rows.add(row);
    }
    String title =
        "Forecasts from "
            + one.named(one.fan().origin())
            + (one.name().isEmpty() ? "" : ": " + one.name());
    return Listing.of(title, names, column -> column != 1, rows);
  }
}
