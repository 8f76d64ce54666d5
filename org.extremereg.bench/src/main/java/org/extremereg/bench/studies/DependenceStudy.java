package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Default intervals for a feature without an effect, when the rows depend on one another. */
@Command(name = "dependence", description = "Coverage of default intervals with dependent rows.")
public final class DependenceStudy extends Study {
  private static final double LEVEL = 0.9;
  private static final double MILLIS_PER_DAY = 86_400_000;

  @Option(names = "--case", description = "Only the tables whose name holds this text.")
  String only = "";

  private record Case(String name, Function<SplittableRandom, Table> draw) {}

  /** What one table gave; no rows if it stopped. */
  private record Outcome(boolean found, List<Coefficient> rows) {}

  public DependenceStudy() {
    super(300);
  }

  private static List<Case> cases() {
    return List.of(
        new Case("200 days, autocorrelation 0.9", random -> series(200, 0.9, random)),
        new Case("500 days, autocorrelation 0.9", random -> series(500, 0.9, random)),
        new Case("2,000 days, autocorrelation 0.9", random -> series(2_000, 0.9, random)),
        new Case("500 days, autocorrelation 0.5", random -> series(500, 0.5, random)),
        new Case("60 subjects of 12 visits", random -> panel(60, 12, 1, 0, random)),
        new Case("15 subjects of 30 visits", random -> panel(15, 30, 1, 0, random)),
        new Case("50 subjects and 20 days, both", random -> panel(50, 20, 1, 1, random)),
        new Case("500 days, independent", random -> series(500, 0, random)),
        new Case("60 subjects, independent", random -> panel(60, 12, 0, 0, random)),
        new Case("300 days of a random walk", random -> series(300, 1, random)));
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table =
        new MarkdownTable("Rows", "Stopped", "Found dependent", "Quantile", "Shortfall");
    List<Case> cases = cases();
    for (Case one : cases.stream().filter(one -> one.name().contains(only)).toList()) {
      List<Outcome> all = replicate(cases.indexOf(one), random -> fit(one.draw().apply(random)));
      table.add(
          one.name(),
          share(all, outcome -> outcome.rows().isEmpty()),
          share(all, Outcome::found),
          coverage(all, Measure.QUANTILE),
          coverage(all, Measure.EXPECTED_SHORTFALL));
    }
    out.println("How often the 95% interval of x at level 0.9 holds its true effect, 0:\n");
    out.print(table);
  }

  private static Outcome fit(Table table) {
    try {
      FitOptions options = FitOptions.of("y").withLevels(Levels.of(LEVEL)).withFolds(0);
      TailModel model =
          new Analysis(ShortfallLearner.withDefaults(), options).fit(table, Execution.sequential());
      return new Outcome(
          model.messages().stream().anyMatch(m -> m.summary().contains("depend on one another")),
          model.fits().get(0).coefficients().stream()
              .filter(row -> row.variable().equals("average effect of x"))
              .toList());
    } catch (InputException stop) {
      return new Outcome(false, List.of());
    }
  }

  /** Among the tables that gave an interval, and how many those are if some gave none. */
  private static String coverage(List<Outcome> all, Measure measure) {
    List<Coefficient> rows =
        all.stream()
            .flatMap(outcome -> outcome.rows().stream())
            .filter(row -> row.measure() == measure && !Double.isNaN(row.lower()))
            .toList();
    return share(rows, row -> row.lower() <= 0 && row.upper() >= 0)
        + (rows.size() < all.size() ? " of " + rows.size() : "");
  }

  private static <T> String share(List<T> all, Predicate<T> holds) {
    return Words.format("%.1f%%", 100.0 * (double) all.stream().filter(holds).count() / all.size());
  }

  /** The feature and the error have the same autocorrelation; for independent errors, x has 0.9. */
  private static Table series(int days, double rho, SplittableRandom random) {
    return Table.of(
        dates(IntStream.range(0, days)),
        new NumberColumn("x", autoregression(days, rho == 0 ? 0.9 : rho, random)),
        new NumberColumn("y", autoregression(days, rho, random)));
  }

  private static double[] autoregression(int length, double rho, SplittableRandom random) {
    double[] values = new double[length];
    values[0] = random.nextGaussian() / (rho < 1 ? Math.sqrt(1 - rho * rho) : 1);
    for (int t = 1; t < length; t++) {
      values[t] = rho * values[t - 1] + random.nextGaussian();
    }
    return values;
  }

  /** Half of the subjects are treated. With shocks to the days, the feature has them too. */
  private static Table panel(
      int subjects, int days, double ofSubject, double ofDay, SplittableRandom random) {
    double[] levels = autoregression(subjects, 0, random);
    double[] shocks = autoregression(days, 0, random);
    double[] moves = autoregression(days, 0, random);
    double[] id = new double[subjects * days];
    double[] x = new double[id.length];
    double[] y = new double[id.length];
    for (int row = 0; row < id.length; row++) {
      int subject = row / days;
      id[row] = subject + 1;
      x[row] = subject % 2 + ofDay * moves[row % days] / 2;
      y[row] = ofSubject * levels[subject] + ofDay * shocks[row % days] + random.nextGaussian();
    }
    return Table.of(
        new NumberColumn("subject", id),
        dates(IntStream.range(0, id.length).map(row -> row % days)),
        new NumberColumn("x", x),
        new NumberColumn("y", y));
  }

  private static DateColumn dates(IntStream days) {
    return new DateColumn("date", days.mapToDouble(day -> day * MILLIS_PER_DAY).toArray());
  }
}
