package org.extremereg.report.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Note;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Text;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Phrases;

/** The result tables, rounded for reading. */
public final class Listings {
  // Together these bound a page's size; the result tables hold everything.
  public static final int MOST_ROWS = 500;
  private static final int LONGEST_CELL = 600;

  private Listings() {}

  /** A model's tables; {@code ownEffects}, if there are any, replace the usual table of effects. */
  public static List<Listing> of(TailModel model, List<Listing> ownEffects, Execution execution) {
    List<Listing> listings = new ArrayList<>();
    ValueTable.of(model, execution).ifPresent(listings::add);
    listings.addAll(
        switch (model.spec().method().form()) {
          case EQUATIONS -> ownEffects.isEmpty() ? List.of(EffectTable.of(model)) : ownEffects;
          case TREATMENT_EFFECTS -> List.of(EffectTable.ofTreatment(model));
          case CURVES, EXTRAPOLATED_CURVES -> List.of();
        });
    Stream.of(
            ResultTable.COEFFICIENTS,
            ResultTable.TESTS,
            ResultTable.CURVE,
            ResultTable.STABILITY,
            ResultTable.SUMMARY)
        .filter(model.spec().method().tables()::contains)
        .forEach(table -> listings.add(of(table, model)));
    listings.removeIf(listing -> listing.rows().isEmpty());
    Column keys = TextColumn.of("Setting", List.copyOf(model.settings().keySet()));
    Column choices = TextColumn.of("Choice", List.copyOf(model.settings().values()));
    listings.add(of("Settings", Table.of(keys, choices)));
    return listings;
  }

  /** Leaves out the columns that are empty throughout. */
  public static Listing of(String title, Table table) {
    int rows = Math.min(table.rows(), MOST_ROWS);
    List<Column> columns =
        table.columns().stream()
            .filter(column -> !IntStream.range(0, rows).allMatch(column::isMissing))
            .toList();
    return new Listing(
        title,
        columns.stream()
            .map(c -> new Listing.Heading(c.name(), c instanceof NumberColumn))
            .toList(),
        IntStream.range(0, rows)
            .mapToObj(row -> columns.stream().map(column -> cell(column, row)).toList())
            .toList(),
        rows == table.rows()
            ? ""
            : Words.format(
                "The first %d of %s. The node's output table and the CSV file hold them all.",
                rows, Words.count(table.rows(), "row")));
  }

  /** Without groups, the page already starts with every warning. */
  private static Table summary(TailModel model) {
    boolean grouped = model.spec().group() != null;
    TableBuilder table = new TableBuilder(ResultTable.SUMMARY.schema(model.spec()));
    for (GroupFit fit : model.results()) {
      for (Fact fact : (grouped ? fit.facts() : fit.facts().without(Fact.Warning.class)).all()) {
        for (Note row : fact.rows()) {
          String value = fact.holdsNames() ? row.value() : rounded(row.value());
          table.add(
              grouped
                  ? List.of(fit.group(), row.level(), row.name(), value, Double.NaN)
                  : List.of(row.level(), row.name(), value, Double.NaN));
        }
      }
    }
    return withoutNumbers(table.build());
  }

  /** A page shows each value of a summary once. */
  public static Table withoutNumbers(Table summary) {
    List<String> names = summary.schema().names();
    return summary.keep(names.subList(0, names.size() - 1));
  }

  /** Counts stay as they are. */
  private static String rounded(String value) {
    double number = Spelling.number(value);
    return Double.isFinite(number) && number != Math.rint(number)
        ? Phrases.number(number, Double.NaN)
        : value;
  }

  private static Listing of(ResultTable table, TailModel model) {
    return switch (table) {
      case COEFFICIENTS -> coefficients(model);
      case TESTS -> of("Tests", table.of(model));
      case CURVE -> of("Curve", table.of(model));
      case STABILITY -> of("Stability in k", table.of(model));
      case SUMMARY -> of("Summary", summary(model));
    };
  }

  private static Listing coefficients(TailModel model) {
    Set<String> splines =
        model.fits().stream()
            .flatMap(fit -> new FitTerms(fit).splineLabels().stream())
            .collect(Collectors.toSet());
    List<Coefficient> rows =
        model.results().stream().flatMap(fit -> fit.coefficients().stream()).toList();
    int[] readable =
        IntStream.range(0, rows.size())
            .filter(row -> !splines.contains(rows.get(row).variable()))
            .toArray();
    boolean logged =
        model.fits().stream().anyMatch(fit -> new FitEstimates(model, fit).link() != Link.IDENTITY);
    return of("Coefficients", ResultTable.COEFFICIENTS.of(model).select(readable))
        .noting(logged ? "Coefficients are on the scale of the target's logarithm." : "")
        .noting(
            splines.isEmpty()
                ? ""
                : "Those of smooth curves mean nothing one by one, and stand only in the node's output table and the CSV file.");
  }

  private static String cell(Column column, int row) {
    if (!(column instanceof NumberColumn numbers)) {
      return Text.shortened(column.text(row), LONGEST_CELL);
    }
    double value = numbers.values()[row];
    if (column.name().equals("Level") && value > 0 && value < 1) {
      return Phrases.level(value);
    }
    if (column.name().equals("P-value") && Double.isFinite(value)) {
      return Words.pValue(value);
    }
    return Phrases.number(value, Double.NaN);
  }
}
