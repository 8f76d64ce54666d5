package org.extremereg.report.tables;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.Note;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Text;
import org.extremereg.report.interval.IntervalTables;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** The result tables, rounded for reading. */
public final class Listings {
  // Together these bound a page's size; the result tables hold everything.
  public static final int MOST_ROWS = 500;
  private static final int LONGEST_CELL = 600;

  private Listings() {}

  /**
   * What stands above the charts: each group's range, or the effects in focus unless the model has
   * tables of its own for them.
   */
  public static List<Listing> answers(TailModel model, List<Listing> ownEffects) {
    if (model.spec().method() == Method.INTERVAL) {
      return IntervalTables.groups(model).stream().toList();
    }
    return model.spec().method().form() == Method.Form.EQUATIONS
            && ownEffects.isEmpty()
            && hasFocus(model)
        ? List.of(EffectTable.ofFocus(model))
        : List.of();
  }

  private static boolean hasFocus(TailModel model) {
    return model.fits().stream().anyMatch(fit -> new FitTerms(fit).hasFocus());
  }

  /** A model's tables; {@code ownEffects}, if there are any, replace the usual table of effects. */
  public static List<Listing> of(TailModel model, List<Listing> ownEffects, Execution execution) {
    List<Listing> listings =
        new ArrayList<>(model.hasFan() ? of(ResultTable.FAN, model) : List.of());
    ValueTable.of(model, execution).ifPresent(listings::add);
    listings.addAll(
        switch (model.spec().method().form()) {
          case EQUATIONS -> ownEffects.isEmpty() ? EffectTable.of(model) : ownEffects;
          case TREATMENT_EFFECTS -> List.of(EffectTable.ofTreatment(model));
          case CURVES, EXTRAPOLATED_CURVES, DISTRIBUTIONS -> List.of();
        });
    Stream.of(
            ResultTable.IMPORTANCE,
            ResultTable.COEFFICIENTS,
            ResultTable.TESTS,
            ResultTable.CURVE,
            ResultTable.STABILITY,
            ResultTable.SUMMARY)
        .filter(model.spec().method().tables()::contains)
        .forEach(table -> listings.addAll(of(table, model)));
    listings.removeIf(listing -> listing.rows().isEmpty());
    listings.add(settings(model));
    return listings;
  }

  /** The tests, the summary less the facts that the page {@code replaces}, and the settings. */
  public static List<Listing> background(TailModel model, Predicate<Fact> replaces) {
    return Stream.of(
            of("Tests", ResultTable.TESTS.of(model)).foldedIf(true),
            of("Summary", summary(model, replaces)).foldedIf(true),
            settings(model))
        .filter(listing -> !listing.rows().isEmpty())
        .toList();
  }

  private static Listing settings(TailModel model) {
    Column keys = TextColumn.of("Setting", List.copyOf(model.settings().keySet()));
    Column choices = TextColumn.of("Choice", List.copyOf(model.settings().values()));
    return of("Settings", Table.of(keys, choices));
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
                rows, Words.count(table.rows(), "row")),
        false);
  }

  /** Without groups, the page already shows every warning and note. */
  private static Table summary(TailModel model, Predicate<Fact> omitted) {
    boolean grouped = model.spec().group() != null;
    TableBuilder table = new TableBuilder(ResultTable.SUMMARY.schema(model.spec()));
    for (GroupFit fit : model.results()) {
      for (Fact fact : (grouped ? fit.facts() : withoutMessages(fit.facts())).all()) {
        for (Note row : omitted.test(fact) ? List.<Note>of() : fact.rows()) {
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

  /** The facts less those that repeat a warning or a note. */
  public static Facts withoutMessages(Facts facts) {
    return new Facts(
        facts.without(Fact.Warning.class).all().stream()
            .filter(fact -> !(fact instanceof Fact.Remark remark && remark.name().equals("Note")))
            .toList());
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

  private static List<Listing> of(ResultTable table, TailModel model) {
    return switch (table) {
      case IMPORTANCE -> List.of(IntervalTables.importance(model, MOST_ROWS).foldedIf(true));
      case COEFFICIENTS -> coefficients(model);
      case TESTS -> List.of(of("Tests", table.of(model)).foldedIf(isWide(model)));
      case CURVE -> List.of(of("Curve", table.of(model)));
      case STABILITY -> List.of(of("Stability in k", table.of(model)));
      case FAN -> List.of(of("The fan in full", table.of(model)));
      case SUMMARY -> List.of(of("Summary", summary(model, fact -> false)).foldedIf(isWide(model)));
    };
  }

  /** Whether most of its tables are about what the reader did not come for. */
  private static boolean isWide(TailModel model) {
    return model.spec().method() == Method.INTERVAL
        || hasFocus(model)
        || model.fits().stream().anyMatch(ModelParts::isShrunk);
  }

  private static List<Listing> coefficients(TailModel model) {
    IdentityHashMap<GroupFit, CoefficientRows> rows = new IdentityHashMap<>();
    Function<GroupFit, CoefficientRows> rowsOf =
        fit -> rows.computeIfAbsent(fit, key -> CoefficientRows.of(model, key));
    List<Link> links =
        model.fits().stream()
            .filter(GroupFit::fitted)
            .map(fit -> new FitEstimates(model, fit).link())
            .distinct()
            .toList();
    boolean splines =
        model.fits().stream().anyMatch(fit -> !new FitTerms(fit).splineLabels().isEmpty());
    boolean shrunk = model.fits().stream().anyMatch(ModelParts::isShrunk);
    return List.of(
        of(
                "Coefficients",
                CoefficientRows.table(model, model.results(), rowsOf.andThen(CoefficientRows::own)))
            .noting(
                links.contains(Link.IDENTITY)
                    ? ""
                    : "Coefficients are on the scale of the target's logarithm.")
            .noting(
                splines
                    ? "Those of smooth curves mean nothing one by one, and stand only in the node's output table and the CSV file."
                    : "")
            .noting(shrunk ? "Those without an interval are shrunk, and zeros are left out." : "")
            .foldedIf(isWide(model)),
        of(
                "Average effects in the units of " + model.spec().target(),
                CoefficientRows.table(
                    model, model.results(), rowsOf.andThen(CoefficientRows::averages)))
            .foldedIf(true));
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
