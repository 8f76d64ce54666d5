package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.shortfall.ShortfallSetting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The default intervals on samples from real tables, where no line is the truth. One shortfall fit
 * gives both measures, since its quantile rows are the quantile learner's.
 */
@Command(
    name = "real-coverage",
    description = "Coverage of the default intervals on samples from real tables.")
public final class RealCoverageStudy extends Study {
  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Holds the tables. Default: ../shared/data.")
  private Path data = Path.of(System.getProperty("extremereg.root", ".")).resolve("../shared/data");

  @Option(names = "--tables", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  private List<String> tables = List.of("cps1988", "pension401k", "nmes1988", "auto_claims");

  @Option(names = "--rows", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  private List<Integer> sizes = List.of(500, 2_000, 20_000);

  @Option(names = "--levels", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  private List<Double> levels = List.of(0.1, 0.5, 0.9, 0.95);

  @Option(names = "--estimators", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  private List<String> estimators = List.of("two-step");

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "In each bootstrap. Default: ${DEFAULT-VALUE}.")
  private int replicates = FEW_REPLICATES;

  @Option(
      names = "--shuffled",
      description = "Shuffles the targets, and counts the slopes that are significant.")
  private boolean shuffled;

  @Option(
      names = "--equal-slopes",
      description =
          "Shuffles the targets, and tests that the slopes are equal across the default levels.")
  private boolean equalSlopes;

  @Option(names = "--sandwich", description = "Uses the sandwich of large tables at every size.")
  private boolean sandwich;

  @Option(names = "--log-target", description = "Models the logarithm of the target.")
  private boolean logTarget;

  /** One sample's fit. A refused one has no rows and no tests. */
  private record Outcome(List<Coefficient> rows, List<TestResult> tests, boolean warned) {
    static final Outcome REFUSED = new Outcome(List.of(), List.of(), false);
  }

  public RealCoverageStudy() {
    super(300);
  }

  @Override
  protected void print(PrintWriter out) {
    if (equalSlopes) {
      printEqualSlopes(out);
      return;
    }
    String detail = shuffled ? "all at once" : "worst";
    MarkdownTable result =
        new MarkdownTable(
            "Estimator",
            "Table",
            "Rows",
            "Level",
            "Quantile",
            detail,
            "Shortfall",
            detail,
            "True slopes rejected",
            "Warned",
            "Refused");
    for (String estimator : estimators) {
      for (String name : tables) {
        RealTable table = named(RealTable.values(), RealTable::title, name);
        Table whole = table.read(data);
        for (double level : levels) {
          addRows(
              result,
              named(ShortfallEstimator.values(), Words::option, estimator),
              table,
              whole,
              level);
        }
      }
    }
    out.printf(
        "%s in %%, %d samples.%n%n%s",
        shuffled ? "Significant slopes" : "Coverage of 95% intervals", replications(), result);
  }

  private void addRows(
      MarkdownTable result,
      ShortfallEstimator estimator,
      RealTable table,
      Table whole,
      double level) {
    FitOptions options = table.options(level).withLogTarget(logTarget);
    ShortfallLearner chosen =
        ShortfallLearner.withDefaults().withEstimator(estimator).withReplicates(replicates);
    Learner bare = chosen.withInference(ShortfallInference.NONE);
    List<Coefficient> own = fit(bare, options, whole).rows();
    boolean binned = estimator.uses(ShortfallSetting.BINS) && !shuffled;
    for (int rows : sizes) {
      List<Coefficient> truth =
          binned ? fit(new BinnedLimit(chosen.options(), rows), options, whole).rows() : own;
      List<String> hypothesis = shuffled ? table.features() : slopesOfShortfall(truth);
      Learner learner = new BudgetedShortfall(chosen.withTest(hypothesis).options(), !sandwich);
      // A level that the whole table refuses has no truth.
      List<Outcome> tried =
          truth.isEmpty()
              ? List.of(Outcome.REFUSED)
              : replicate(
                  Objects.hash(table.title(), rows, level, shuffled),
                  random ->
                      fit(
                          learner,
                          options.withSeed(random.nextLong()),
                          table.sample(whole, rows, shuffled, random)));
      List<String> cell = List.of(table.title(), Words.format("%,d", rows), Words.exact(level));
      result.add(row(Words.option(estimator), cell, truth, tried, !shuffled));
      if (binned && !own.isEmpty()) {
        result.add(row("the same, for the whole table's bins", cell, own, tried, false));
      }
    }
  }

  private List<String> row(
      String name,
      List<String> cell,
      List<Coefficient> truth,
      List<Outcome> tried,
      boolean tested) {
    List<Outcome> outcomes = tried.stream().filter(outcome -> !outcome.rows().isEmpty()).toList();
    List<String> cells = new ArrayList<>(List.of(name));
    cells.addAll(cell);
    for (Measure measure : List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL)) {
      List<Coefficient> own = truth.stream().filter(row -> row.measure() == measure).toList();
      cells.addAll(shuffled ? significance(measure, outcomes) : coverage(own, outcomes));
    }
    cells.add(tested ? rejections(Measure.EXPECTED_SHORTFALL, outcomes) : "");
    cells.add(Words.format("%.0f", percent(outcomes, Outcome::warned)));
    cells.add(Words.format("%.0f", percent(tried, outcome -> outcome.rows().isEmpty())));
    cells.replaceAll(text -> text.equals("NaN") ? "" : text);
    return cells;
  }

  private static List<String> slopesOfShortfall(List<Coefficient> truth) {
    return truth.stream()
        .filter(row -> isSlope(row, Measure.EXPECTED_SHORTFALL))
        .map(row -> row.variable() + "=" + row.estimate())
        .toList();
  }

  private static boolean isSlope(Coefficient row, Measure measure) {
    return row.measure() == measure && !row.variable().equals(Term.INTERCEPT);
  }

  /** With shuffled targets the slopes are zero, and so the same, at every level. */
  private void printEqualSlopes(PrintWriter out) {
    MarkdownTable result = new MarkdownTable("Table", "Rows", "Rejected");
    Learner learner = QuantileLearner.withDefaults().withReplicates(replicates);
    for (String name : tables) {
      RealTable table = named(RealTable.values(), RealTable::title, name);
      Table whole = table.read(data);
      FitOptions options = table.options(0.5).withLevels(learner.defaultLevels());
      for (int rows : sizes) {
        List<Outcome> outcomes =
            replicate(
                Objects.hash(name, rows),
                random ->
                    fit(
                        learner,
                        options.withSeed(random.nextLong()),
                        table.sample(whole, rows, true, random)));
        result.add(name, Words.format("%,d", rows), rejections(Measure.QUANTILE, outcomes));
      }
    }
    out.printf("Equal slopes rejected in %%, %d samples.%n%n%s", replications(), result);
  }

  /** The mean and the least over the coefficients. A missing interval is a miss. */
  private static List<String> coverage(List<Coefficient> truth, List<Outcome> outcomes) {
    if (truth.isEmpty()) {
      return List.of("", "");
    }
    DoubleSummaryStatistics shares =
        truth.stream()
            .mapToDouble(
                wanted ->
                    percent(
                        outcomes,
                        outcome -> outcome.rows().stream().anyMatch(row -> covers(row, wanted))))
            .summaryStatistics();
    return List.of(
        Words.format("%.1f", shares.getAverage()), Words.format("%.1f", shares.getMin()));
  }

  private static boolean covers(Coefficient row, Coefficient wanted) {
    return row.measure() == wanted.measure()
        && row.variable().equals(wanted.variable())
        && row.lower() <= wanted.estimate()
        && wanted.estimate() <= row.upper();
  }

  /** The share of the slopes, and of the joint tests of them all, with a p-value under 0.05. */
  private static List<String> significance(Measure measure, List<Outcome> outcomes) {
    List<Coefficient> slopes =
        outcomes.stream()
            .flatMap(outcome -> outcome.rows().stream())
            .filter(row -> isSlope(row, measure))
            .toList();
    return List.of(
        Words.format("%.1f", percent(slopes, row -> row.pValue() < 0.05)),
        rejections(measure, outcomes));
  }

  /** Of the one test that each fit makes of the measure. */
  private static String rejections(Measure measure, List<Outcome> outcomes) {
    List<TestResult> tests =
        outcomes.stream()
            .flatMap(outcome -> outcome.tests().stream())
            .filter(test -> test.measure() == measure)
            .toList();
    return Words.format("%.1f", percent(tests, test -> test.pValue() < 0.05));
  }

  private static Outcome fit(Learner learner, FitOptions options, Table table) {
    try {
      TailModel model = new Analysis(learner, options).fit(table, Execution.sequential());
      return new Outcome(
          model.fits().get(0).coefficients(),
          model.fits().get(0).tests(),
          !model.warnings().isEmpty());
    } catch (InputException refusal) {
      return Outcome.REFUSED;
    }
  }

  private static <T> double percent(List<T> items, Predicate<T> counts) {
    return 100.0 * (double) items.stream().filter(counts).count() / items.size();
  }

  static <T> T named(T[] choices, Function<T, String> spelling, String name) {
    return Arrays.stream(choices)
        .filter(choice -> spelling.apply(choice).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Words.format(
                        "%s is not among %s.",
                        Words.quote(name),
                        Words.list(Arrays.stream(choices).map(spelling).toList()))));
  }
}
