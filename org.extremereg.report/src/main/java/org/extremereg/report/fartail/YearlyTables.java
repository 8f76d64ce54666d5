package org.extremereg.report.fartail;

import static org.extremereg.report.fartail.FittedTail.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.report.content.Listing;
import org.extremereg.report.parts.Phrases;

/** The tables of the yearly figures. One that does not apply has no rows. */
record YearlyTables(List<FittedYears> all) {
  /** Of the layer and the value that were asked about. */
  Stream<Listing> asked() {
    return Stream.of(layers(), passages());
  }

  /** By return period. */
  Stream<Listing> periods() {
    return Stream.of(totals(), returnLevels());
  }

  private Listing layers() {
    return table(
        "Yearly cost of the layer",
        List.of("Layer"),
        List.of("Expected", "After limits", "On record"),
        one ->
            one.layers().stream()
                .limit(1)
                .map(
                    cost ->
                        List.of(
                            YearlyPhrases.layer(cost.layer()),
                            text(cost.cost()),
                            one.layers().size() > 1 ? text(one.layers().get(1).cost()) : "",
                            YearlyPhrases.recorded(cost))));
  }

  private Listing passages() {
    return table(
        "Chance of passing a value",
        List.of("Value"),
        List.of("Chance in a year", "How often"),
        one ->
            one.risk().passages().stream()
                .map(
                    passage ->
                        List.of(
                            Phrases.side(one.risk().tail())
                                + " "
                                + YearlyPhrases.amount(passage.value()),
                            YearlyPhrases.chance(passage.chance()),
                            YearlyPhrases.often(passage.years()))));
  }

  private Listing returnLevels() {
    boolean totals = all.stream().anyMatch(one -> one.total(false).isPresent());
    return table(
        totals ? "A single event, by return period" : "Return levels",
        List.of(),
        List.of("Once in so many years", all.get(0).target()),
        one -> one.levels().stream().map(at -> List.of(FittedYears.period(at), text(at.value()))));
  }

  private Listing totals() {
    boolean shortfalls =
        all.stream()
            .flatMap(one -> one.risk().totals().stream())
            .anyMatch(total -> !total.shortfalls().isEmpty());
    return table(
            "A year's total, by return period",
            List.of("Limits"),
            List.of("Once in so many years", "Total", "Shortfall"),
            one -> one.risk().totals().stream().flatMap(total -> rows(one, total)))
        .noting(shortfalls ? "The shortfall is the average of the years beyond that total." : "");
  }

  private static Stream<List<String>> rows(FittedYears one, YearlyRisk.Total total) {
    String limits = one.risk().totals().size() == 1 ? "" : total.afterLimits() ? "After" : "Before";
    List<List<String>> rows = new ArrayList<>();
    if (!total.mean().missing()) {
      rows.add(List.of(limits, "Average year", text(total.mean()), ""));
    }
    for (YearlyRisk.Point at : total.levels()) {
      String shortfall = text(FittedYears.at(total.shortfalls(), at.years()));
      rows.add(List.of(limits, FittedYears.period(at), text(at.value()), shortfall));
    }
    return rows.stream();
  }

  /** Each row starts with its tail's name, and with the year that it is for. */
  private Listing table(
      String title,
      List<String> names,
      List<String> numbers,
      Function<FittedYears, Stream<List<String>>> rowsOf) {
    boolean dated = all.stream().anyMatch(one -> !one.year().isEmpty());
    List<List<String>> rows = new ArrayList<>();
    for (FittedYears one : all) {
      String year = dated && one.year().isEmpty() ? "any" : one.year();
      rowsOf
          .apply(one)
          .forEach(
              row -> rows.add(Stream.concat(Stream.of(one.name(), year), row.stream()).toList()));
    }
    return FarTailTables.listing(
        title,
        Stream.concat(
                Stream.of(Objects.toString(all.get(0).model().spec().group(), ""), "Year"),
                names.stream())
            .toList(),
        numbers,
        rows);
  }
}
