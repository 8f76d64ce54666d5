package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.util.MathArrays;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.extremile.CurveGrid;
import org.extremereg.core.extremile.ExtremeTailLearner;
import org.extremereg.core.extremile.TailLaw;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The Extreme Tail Learner's default beside the paper's power law, on tails of many kinds. */
@Command(
    name = "tail-laws",
    description = "Error and coverage of the extrapolation, by the law of the tail.")
public final class TailLawStudy extends Study {
  private static final double BEYOND = 0.001;

  /** The held-out rows still have a quantile here. */
  private static final double HELD_OUT_LEVEL = 0.995;

  private static final int TRAINING_ROWS = 500;

  /** A law by its quantile, as a function of the share above it. */
  private record Law(String title, DoubleUnaryOperator beyond) {
    /** The midpoint rule in t, where the share is p t⁴. */
    double shortfall() {
      return IntStream.range(0, 200)
          .mapToDouble(i -> (i + 0.5) / 200)
          .map(t -> 4 * t * t * t * beyond.applyAsDouble(BEYOND * Math.pow(t, 4)))
          .average()
          .orElseThrow();
    }
  }

  private static final List<Law> LAWS =
      List.of(
          new Law("Pareto", u -> Math.pow(u, -0.5)),
          new Law("Pareto − 1", u -> Math.pow(u, -0.25) - 1),
          new Law("Pareto + 5", u -> Math.pow(u, -0.5) + 5),
          new Law("Burr", u -> Math.pow(Math.pow(u, -0.5) - 1, 2.0 / 3)),
          new Law("Lognormal", u -> Math.exp(-StandardNormal.quantile(u))),
          new Law("Gamma", TailLawStudy::gamma),
          new Law("Student", TailLawStudy::student));

  @Option(names = "--rows", split = ",", paramLabel = "N", description = "Default: 500,5000.")
  private int[] sizes = {500, 5_000};

  @Option(names = "--feature", description = "The scale is 1 + x, and the estimate is at x = 0.5.")
  private boolean feature;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "In place of the laws: fits to 500 of its rows, against the others.")
  private @Nullable Path path;

  @Option(names = "--target", description = "For --table.")
  private String target = "";

  public TailLawStudy() {
    super(200);
  }

  @Override
  protected void print(PrintWriter out) {
    out.println(
        Words.format(
            "The power law / the default, in %,d samples. A missing interval is a miss.\n",
            replications()));
    out.println(path == null ? simulated() : heldOut(path));
  }

  private MarkdownTable simulated() {
    MarkdownTable table =
        new MarkdownTable(
            "Tail", "Rows", "Measure at 0.999", "Median ratio", "Median error, %", "Coverage, %");
    for (int rows : sizes) {
      for (Law law : LAWS) {
        List<List<CurveSample>> samples =
            replicate(
                rows + LAWS.indexOf(law), random -> both(draw(law, rows, random), 1 - BEYOND));
        for (Measure measure : List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL)) {
          double truth =
              (feature ? 1.5 : 1)
                  * (measure == Measure.QUANTILE
                      ? law.beyond().applyAsDouble(BEYOND)
                      : law.shortfall());
          List<List<Interval>> ratios =
              samples.stream().map(fits -> ratios(fits, measure, truth)).toList();
          table.add(
              law.title(),
              Words.format("%,d", rows),
              measure.label(),
              ratio(ratios),
              error(ratios),
              coverage(ratios));
        }
      }
    }
    return table;
  }

  private MarkdownTable heldOut(Path file) {
    double[] all = DataFile.read(file, new ReadFlags(), warning -> {}).original().numbers(target);
    List<List<Interval>> ratios =
        replicate(
            0,
            random -> {
              int[] order = MathArrays.natural(all.length);
              MathArrays.shuffle(order, new Well19937c(random.nextLong()));
              double[] y = Matrices.select(all, order);
              double held =
                  new Percentile(100 * HELD_OUT_LEVEL)
                      .evaluate(y, TRAINING_ROWS, y.length - TRAINING_ROWS);
              Table training = Table.of(new NumberColumn("y", Arrays.copyOf(y, TRAINING_ROWS)));
              return ratios(both(training, HELD_OUT_LEVEL), Measure.QUANTILE, held);
            });
    MarkdownTable table =
        new MarkdownTable(
            "Median ratio to the held-out 0.995 quantile", "Median error, %", "Coverage, %");
    table.add(ratio(ratios), error(ratios), coverage(ratios));
    return table;
  }

  private Table draw(Law law, int rows, SplittableRandom random) {
    DoubleUnaryOperator y = x -> (1 + x) * law.beyond().applyAsDouble(1 - random.nextDouble());
    return feature
        ? CurveSample.draw(rows, random, y)
        : Table.of(new NumberColumn("y", Arrays.stream(new double[rows]).map(y).toArray()));
  }

  private static List<CurveSample> both(Table table, double level) {
    CurveGrid grid = table.schema().names().size() > 1 ? CurveGrid.at(0.5) : CurveGrid.automatic();
    return Stream.of(TailLaw.POWER, TailLaw.AUTO)
        .map(law -> ExtremeTailLearner.withDefaults().withGrid(grid).withTailLaw(law))
        .map(learner -> CurveSample.fit(learner, table, level))
        .toList();
  }

  private static List<Interval> ratios(List<CurveSample> fits, Measure measure, double truth) {
    return fits.stream()
        .flatMap(fit -> fit.curve().stream().filter(point -> point.measure() == measure))
        .map(CurvePoint::value)
        .map(
            value ->
                new Interval(
                    value.estimate() / truth, value.lower() / truth, value.upper() / truth))
        .toList();
  }

  private static String ratio(List<List<Interval>> ratios) {
    return each("%.2f", ratios, some -> median(some, ratio -> ratio));
  }

  private static String error(List<List<Interval>> ratios) {
    return each("%.0f", ratios, some -> 100 * median(some, ratio -> Math.abs(ratio - 1)));
  }

  private static String coverage(List<List<Interval>> ratios) {
    return each(
        "%.0f",
        ratios,
        some -> 100.0 * some.filter(r -> r.lower() <= 1 && 1 <= r.upper()).count() / ratios.size());
  }

  private static String each(
      String pattern, List<List<Interval>> ratios, Function<Stream<Interval>, Double> figure) {
    return Words.format(
        pattern + " / " + pattern,
        figure.apply(ratios.stream().map(pair -> pair.get(0))),
        figure.apply(ratios.stream().map(pair -> pair.get(1))));
  }

  private static double median(Stream<Interval> ratios, DoubleUnaryOperator of) {
    return new Median().evaluate(ratios.mapToDouble(Interval::estimate).map(of).toArray());
  }

  /** Shape 2: the share beyond y is (1 + y)e⁻ʸ. */
  private static double gamma(double beyond) {
    double y = 2 - Math.log(beyond);
    for (int step = 0; step < 12; step++) {
      y += (Math.log1p(y) - y - Math.log(beyond)) * (1 + y) / y;
    }
    return y;
  }

  /** Four degrees of freedom, for which the quantile has a closed form. */
  private static double student(double beyond) {
    double root = Math.sqrt(4 * beyond * (1 - beyond));
    return Math.signum(0.5 - beyond) * 2 * Math.sqrt(Math.cos(Math.acos(root) / 3) / root - 1);
  }
}
