package org.extremereg.bench.fartail;

import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.linearextremile.LinearExtremileLearner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** y = x + d + (1 + x)·ε, with x uniform and d a fair dummy; and samples from real tables. */
@Command(name = "linear-extremile", description = "Coverage and bias of linear extremiles.")
public final class LinearExtremileStudy extends Study {
  enum Part {
    COVERAGE,
    BIAS,
    REAL,
    SPEED
  }

  /** {@code idle} counts further features, which have no effect. */
  private record Cell(ErrorLaw law, int rows, double level, int idle) {}

  private static final List<Cell> COVERAGE_CELLS =
      List.of(
          new Cell(ErrorLaw.GAMMA, 500, 0.1, 0),
          new Cell(ErrorLaw.GAMMA, 500, 0.9, 0),
          new Cell(ErrorLaw.GAMMA, 2_000, 0.98, 0),
          new Cell(ErrorLaw.LOGNORMAL, 500, 0.1, 0),
          new Cell(ErrorLaw.LOGNORMAL, 500, 0.9, 0),
          new Cell(ErrorLaw.LOGNORMAL, 2_000, 0.98, 0),
          new Cell(ErrorLaw.BURR, 1_000, 0.9, 0));

  private static final List<Cell> BIAS_CELLS =
      List.of(
          new Cell(ErrorLaw.GAMMA, 500, 0.95, 0),
          new Cell(ErrorLaw.GAMMA, 500, 0.98, 0),
          new Cell(ErrorLaw.GAMMA, 500, 0.995, 0),
          new Cell(ErrorLaw.GAMMA, 500, 0.8, 7),
          new Cell(ErrorLaw.GAMMA, 500, 0.95, 7));

  private static final int REAL_ROWS = 1_000;
  private static final LinearExtremileLearner LEARNER = LinearExtremileLearner.withDefaults();

  @Option(
      names = "--parts",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Part> parts = List.of(Part.values());

  public LinearExtremileStudy() {
    super(400);
  }

  @Override
  protected void print(PrintWriter out) {
    for (Part part : parts) {
      out.println(
          switch (part) {
            case COVERAGE -> simulated(COVERAGE_CELLS, 0);
            case BIAS -> simulated(BIAS_CELLS, 20);
            case REAL -> real();
            case SPEED -> StudyFits.timing(LEARNER);
          });
      out.flush();
    }
  }

  private String simulated(List<Cell> cells, int firstStream) {
    MarkdownTable table =
        new MarkdownTable("Errors", "Rows", "Level", "Coefficients", "Coverage", "Bias", "Warned");
    for (Cell cell : cells) {
      double error = cell.law().extremile(cell.level());
      double[] truth = {error, 1 + error, 1};
      List<TailModel> models =
          replicate(
              firstStream + cells.indexOf(cell),
              random -> StudyFits.of(LEARNER, draw(cell, random), "y", cell.level()));
      DoubleSummaryStatistics misses = new DoubleSummaryStatistics();
      DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
      for (TailModel model : models) {
        // At the mean of the features, each of which is ½.
        double centre =
            model.fits().get(0).coefficients().stream()
                .mapToDouble(c -> c.estimate() * (c.variable().equals(Term.INTERCEPT) ? 1 : 0.5))
                .sum();
        misses.accept(centre - (1 + 1.5 * error));
        squares.accept(Math.pow(centre - (1 + 1.5 * error), 2));
      }
      table.add(
          cell.law().title(),
          Words.format("%,d", cell.rows()),
          Words.exact(cell.level()),
          Integer.toString(truth.length + cell.idle()),
          coverage(models, truth),
          Words.format(
              "%.2f",
              misses.getAverage()
                  / Math.sqrt(squares.getAverage() - Math.pow(misses.getAverage(), 2))),
          models.get(0).warnings().stream().anyMatch(warning -> warning.contains("biased"))
              ? "yes"
              : "no");
    }
    return Words.format(
        "Coverage in percent (intercept / x / d), and the bias at the mean features in standard errors; %,d replications.%n%n%s",
        replications(), table);
  }

  private static Table draw(Cell cell, SplittableRandom random) {
    double[] x = random.doubles(cell.rows()).toArray();
    double[] d = random.ints(cell.rows(), 0, 2).asDoubleStream().toArray();
    double[] y =
        IntStream.range(0, cell.rows())
            .mapToDouble(i -> x[i] + d[i] + (1 + x[i]) * cell.law().draw(random))
            .toArray();
    Table table =
        Table.of(new NumberColumn("y", y), new NumberColumn("x", x), new NumberColumn("d", d));
    for (int j = 0; j < cell.idle(); j++) {
      table = table.with(new NumberColumn("idle " + j, random.doubles(cell.rows()).toArray()));
    }
    return table;
  }

  private String real() {
    MarkdownTable table = new MarkdownTable("Target", "Level", "Coverage");
    Table wages =
        StudyFits.shared("cps1988").keep(List.of("wage", "education", "experience", "smsa"));
    int stream = 40;
    for (boolean logged : List.of(false, true)) {
      for (double level : List.of(0.1, 0.9)) {
        FitOptions options = Textbook.of("wage").withLevels(Levels.of(level)).withLogTarget(logged);
        double[] truth =
            StudyFits.of(LEARNER, wages, options).fits().get(0).coefficients().stream()
                .mapToDouble(Coefficient::estimate)
                .toArray();
        List<TailModel> models =
            replicate(
                stream++,
                random ->
                    StudyFits.of(
                        LEARNER,
                        wages.select(random.ints(REAL_ROWS, 0, wages.rows()).toArray()),
                        options));
        table.add(logged ? "Logarithm" : "Plain", Words.exact(level), coverage(models, truth));
      }
    }
    return Words.format(
        "Coverage of the coefficients of all of cps1988 from %,d rows; %,d replications.%n%n%s",
        REAL_ROWS, replications(), table);
  }

  private static String coverage(List<TailModel> models, double[] truth) {
    return IntStream.range(0, truth.length)
        .mapToObj(
            j ->
                StudyFits.coverage(
                    models.stream()
                        .map(model -> model.fits().get(0).coefficients().get(j))
                        .map(c -> new Interval(c.estimate(), c.lower(), c.upper()))
                        .toList(),
                    truth[j]))
        .collect(Collectors.joining(" / "));
  }
}
