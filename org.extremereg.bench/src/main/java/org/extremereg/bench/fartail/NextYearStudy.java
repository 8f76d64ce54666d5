package org.extremereg.bench.fartail;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Events;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import picocli.CommandLine.Command;

/** Each year of a public record against the figures that the years before it gave for it. */
@Command(
    name = "next-year",
    description = "Return levels and totals of public records, out of sample.")
public final class NextYearStudy extends Study {
  /** A public table, and the number of years that its first fit has. */
  private record Source(String table, String time, String target, int first) {}

  private static final List<Source> SOURCES =
      List.of(
          new Source("fraser_daily", "date", "flow", 20),
          new Source("venice", "year", "level", 20),
          new Source("norwegian_fire", "Year", "Loss", 5),
          new Source("danish_fire", "date", "loss", 4));

  /** The chance that the year would pass its own highest value, and its own total. */
  private record Outcome(double highest, double total) {}

  public NextYearStudy() {
    super(1);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table =
        new MarkdownTable(
            "Table", "Years", "Figure", "Above the median", "Above 1 in 10", "Above 1 in 100");
    for (Source source : SOURCES) {
      Table rows = StudyFits.shared(source.table()).keep(List.of(source.time(), source.target()));
      int[] years = years(rows.column(source.time()));
      int[] later = Arrays.stream(years).distinct().sorted().skip(source.first()).toArray();
      List<Outcome> outcomes =
          Execution.of(0, Monitor.NONE)
              .map(later.length, (k, unused) -> outcome(source, rows, years, later[k]));
      add(
          table,
          source,
          "Highest value",
          outcomes.stream().mapToDouble(Outcome::highest).toArray());
      add(
          table,
          source,
          "Total",
          outcomes.stream().mapToDouble(Outcome::total).filter(Double::isFinite).toArray());
    }
    out.println(table);
  }

  private static void add(MarkdownTable table, Source source, String figure, double[] chances) {
    DoubleFunction<String> beyond =
        share -> Long.toString(Arrays.stream(chances).filter(chance -> chance <= share).count());
    if (chances.length > 0) {
      table.add(
          source.table(),
          Integer.toString(chances.length),
          figure,
          beyond.apply(0.5),
          beyond.apply(0.1),
          beyond.apply(0.01));
    }
  }

  private static Outcome outcome(Source source, Table rows, int[] years, int year) {
    double[] values =
        Matrices.select(
            rows.numbers(source.target()),
            IntStream.range(0, years.length).filter(i -> years[i] == year).toArray());
    TailModel model =
        StudyFits.of(
            FarTailLearner.withDefaults().withYear(year).withReturnPeriods(List.of(10.0)),
            rows.select(IntStream.range(0, years.length).filter(i -> years[i] < year).toArray()),
            FitOptions.of(source.target()));
    YearlyRisk risk = model.fits().get(0).facts().first(Fact.Yearly.class).orElseThrow().risk();
    double rate = rate(risk.curve(), Arrays.stream(values).max().orElseThrow());
    return new Outcome(
        risk.events() == Events.ROWS ? -Math.expm1(-rate) : rate,
        risk.totals().isEmpty()
            ? Double.NaN
            : rate(risk.totals().get(0).curve(), Arrays.stream(values).sum()));
  }

  /** One over the return period, between two points of a curve; before its first, infinite. */
  private static double rate(List<YearlyRisk.Point> curve, double value) {
    int next = Bisection.first(curve.size() - 1, k -> curve.get(k).value().estimate() > value);
    if (next == 0) {
      return Double.MAX_VALUE;
    }
    YearlyRisk.Point low = curve.get(next - 1);
    YearlyRisk.Point high = curve.get(next);
    double part =
        (value - low.value().estimate()) / (high.value().estimate() - low.value().estimate());
    return Math.pow(low.years() / high.years(), part) / low.years();
  }

  private static int[] years(Column time) {
    return IntStream.range(0, time.size())
        .map(row -> Integer.parseInt(time.text(row).substring(0, 4)))
        .toArray();
  }
}
