package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.timeseries.TimeSeriesInference;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.core.timeseries.TimeSeriesMeasure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Tables 1 and 2 of Hoga and Schulz (2025): how often a true slope is rejected at 5%. */
@Command(
    name = "timeseries",
    description = "Size of the time series tests, beside Tables 1 and 2 of Hoga and Schulz.")
public final class TimeSeriesStudy extends Study {
  private static final int[] ROWS = {100, 200, 500, 1_000};
  private static final double[] AUTOCORRELATIONS = {0, 0.5, 0.9};
  private static final double[] LEVELS = {0.5, 0.75, 0.9};
  static final double FEATURE_AUTOCORRELATION = 0.8;
  private static final int BOOTSTRAP_REPLICATES = 100;

  /** A column of the paper's tables, with its figures by n, then ρ, then τ. */
  enum Test {
    SN(
        "Table 1, SN: the quantile's slope, self-normalized",
        """
        3.2 3.5 3.6  3.5 3.8 4.0  6.0 6.7 7.9    3.9 3.8 3.9  4.2 4.2 4.3  5.8 6.4 7.3
        4.1 4.4 4.5  4.5 4.2 4.5  5.1 5.7 6.2    4.4 4.5 4.4  4.3 4.4 4.8  4.5 5.0 5.5"""),
    IID(
        "Table 1, IID: the quantile's slope, as if the rows were independent",
        """
        6.8 8.9 13.0  16.2 18.6 19.7  40.6 40.2 41.2    5.9 6.8 9.7  15.8 16.3 17.0  38.7 39.2 38.7
        5.1 5.3 7.0  14.8 14.5 14.0  38.4 37.6 36.1    4.1 5.0 5.9  13.7 13.7 13.0  38.7 36.8 34.6"""),
    HAC(
        "Table 1, HAC: the quantile's slope",
        """
        5.6 6.6 7.1  9.5 10.2 10.8  16.6 17.6 23.4    6.0 6.1 6.4  8.6 8.9 9.9  12.6 13.9 18.4
        6.3 6.2 6.7  7.9 8.2 8.5  10.5 11.0 13.7    5.5 6.0 6.7  7.1 7.4 8.3  9.2 9.3 11.2"""),
    SBB(
        "Table 1, SBB: the quantile's slope, by the smooth block bootstrap",
        """
        3.6 2.0 3.8  10.4 8.4 5.6  23.6 22.4 17.4    1.6 2.4 0.6  7.6 6.0 4.4  24.2 23.0 22.4
        2.2 1.4 1.0  9.8 6.6 5.4  29.0 22.6 18.6    1.4 1.2 1.2  6.8 4.8 5.0  26.2 23.4 20.2"""),
    ES(
        "Table 2: the expected shortfall's slope, self-normalized",
        """
        3.0 3.1 2.5  4.8 4.6 3.5  8.7 9.7 7.2    4.3 3.6 3.1  5.0 4.5 4.6  7.5 8.9 9.2
        4.1 4.3 4.3  5.1 5.6 5.4  7.1 8.3 9.9    4.5 4.3 4.7  4.8 5.5 5.5  5.4 6.7 8.2""");

    private final String title;
    private final String figures;

    Test(String title, String figures) {
      this.title = title;
      this.figures = figures;
    }
  }

  @Option(
      names = "--tests",
      split = ",",
      paramLabel = "TEST",
      description = "Among ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Test> tests = List.of(Test.values());

  @Option(names = "--as-printed", description = "Gives x innovations of variance 1, not 0.36.")
  private boolean asPrinted;

  public TimeSeriesStudy() {
    super(2_000);
  }

  @Override
  protected void print(PrintWriter out) {
    for (Test test : tests) {
      int count = test == Test.SBB ? Math.max(1, replications() / 5) : replications();
      out.println("### " + test.title + "\n");
      out.println(
          Words.format(
              "Rejections of the true value at a nominal 5%%, in percent of %,d samples; the paper's figure in brackets.\n",
              count));
      out.println(table(test, count));
      out.flush();
    }
  }

  private MarkdownTable table(Test test, int count) {
    MarkdownTable table = new MarkdownTable("n", "ρ", "τ = 0.5", "τ = 0.75", "τ = 0.9");
    List<String> paper = List.of(test.figures.split("\\s+", -1));
    int cell = 0;
    for (int rows : ROWS) {
      for (double rho : AUTOCORRELATIONS) {
        List<String> line = new ArrayList<>(List.of(Words.exact(rows), Words.exact(rho)));
        for (double level : LEVELS) {
          List<Interval> slopes =
              replicate(
                  cell, count, random -> slope(test, sample(rows, rho, asPrinted, random), level));
          line.add(rejections(slopes, truth(test, level)) + " (" + paper.get(cell++) + ")");
        }
        table.add(line);
      }
    }
    return table;
  }

  static String rejections(List<Interval> slopes, double truth) {
    long rejected = slopes.stream().filter(c -> truth < c.lower() || truth > c.upper()).count();
    long bare = slopes.stream().filter(c -> Double.isNaN(c.lower())).count();
    String share =
        Words.format("%.1f", 100.0 * (double) rejected / (double) (slopes.size() - bare));
    return bare == 0 ? share : share + ", " + bare + " without an interval";
  }

  /**
   * y = x + (2 + x/2)e, where x and e are standard normal autoregressions. As the paper prints it,
   * x has the variance 2.8. The scale is then negative in 0.8% of rows, the quantiles are not
   * linear, and its own figures at τ = 0.9 do not come out.
   */
  static Table sample(int rows, double rho, boolean asPrinted, SplittableRandom random) {
    double[] x = new double[rows];
    double[] y = new double[rows];
    double innovation = Math.sqrt(1 - FEATURE_AUTOCORRELATION * FEATURE_AUTOCORRELATION);
    double spread = asPrinted ? 1 / innovation : 1;
    double feature = spread * random.nextGaussian();
    double error = random.nextGaussian();
    for (int t = 0; t < rows; t++) {
      feature = FEATURE_AUTOCORRELATION * feature + spread * innovation * random.nextGaussian();
      error = rho * error + Math.sqrt(1 - rho * rho) * random.nextGaussian();
      x[t] = feature;
      y[t] = feature + (2 + 0.5 * feature) * error;
    }
    return Table.of(new NumberColumn("x", x), new NumberColumn("y", y));
  }

  static double truth(Test test, double level) {
    double z = StandardNormal.quantile(level);
    return 1 + 0.5 * (test == Test.ES ? StandardNormal.density(z) / (1 - level) : z);
  }

  static Interval slope(Test test, Table sample, double level) {
    return test == Test.IID
        ? LocalSparsity.slope(sample.numbers("x"), sample.numbers("y"), level)
        : slope(learner(test), sample, level);
  }

  static TimeSeriesLearner learner(Test test) {
    TimeSeriesLearner quantile =
        TimeSeriesLearner.withDefaults().withMeasure(TimeSeriesMeasure.QUANTILE);
    return switch (test) {
      case SN -> quantile;
      case IID -> throw new IllegalArgumentException("IID is quantreg's rule, not the learner's.");
      case HAC -> quantile.withInference(TimeSeriesInference.HAC);
      case SBB ->
          quantile
              .withInference(TimeSeriesInference.BLOCK_BOOTSTRAP)
              .withReplicates(BOOTSTRAP_REPLICATES);
      case ES -> quantile.withMeasure(TimeSeriesMeasure.SHORTFALL);
    };
  }

  /** The last coefficient: the shortfall's slope if it is estimated, otherwise the quantile's. */
  static Interval slope(Learner learner, Table sample, double level) {
    Analysis analysis =
        new Analysis(learner, Textbook.of("y").withLevels(Levels.of(level)).withFolds(0));
    List<Coefficient> all =
        analysis.fit(sample, Execution.sequential()).fits().get(0).coefficients();
    Coefficient slope = all.get(all.size() - 1);
    return new Interval(slope.estimate(), slope.lower(), slope.upper());
  }
}
