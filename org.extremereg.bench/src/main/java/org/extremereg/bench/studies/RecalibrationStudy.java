package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A right straight model with normal errors, whose coverage of new rows has a closed form. */
@Command(
    name = "recalibration",
    description = "How often the default fit is recalibrated, and what its 90%% range then holds.")
public final class RecalibrationStudy extends Study {
  private static final int NEW_ROWS = 2_000;

  @Option(
      names = "--sizes",
      split = ",",
      description = "Rows x features. Default: ${DEFAULT-VALUE}.")
  private List<String> sizes = List.of("200x3", "500x5", "2000x10", "500x20", "2000x80");

  /** The shares of new rows in the range, and the upper shortfall's excess over the true one. */
  private record Outcome(boolean moved, double fitted, double covered, double shortfallBias) {}

  public RecalibrationStudy() {
    super(200);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable result =
        new MarkdownTable(
            "Rows x features",
            "Recalibrated",
            "Held as fitted",
            "Held",
            "Shortfall's bias, in noise deviations");
    for (String size : sizes) {
      int[] parts = Pattern.compile("x").splitAsStream(size).mapToInt(Integer::parseInt).toArray();
      List<Outcome> outcomes =
          replicate(size.hashCode(), random -> run(parts[0], parts[1], random));
      result.add(
          size,
          Words.format("%.1f", 100 * mean(outcomes, outcome -> outcome.moved() ? 1 : 0)),
          Words.format("%.1f", 100 * mean(outcomes, Outcome::fitted)),
          Words.format("%.1f", 100 * mean(outcomes, Outcome::covered)),
          Words.format("%.2f", mean(outcomes, Outcome::shortfallBias)));
    }
    out.printf("In %%, at levels 0.05 and 0.95, %d samples.%n%n%s", replications(), result);
  }

  private static Outcome run(int rows, int features, SplittableRandom random) {
    Table fresh = draw(NEW_ROWS, features, random);
    TailModel model =
        new Analysis(
                ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE),
                FitOptions.of("y").withLevels(Levels.of(0.05, 0.95)).withSeed(random.nextLong()))
            .fit(draw(rows, features, random), Execution.sequential());
    Table predicted =
        new Predictor(model, fresh.schema(), false).predict(fresh, Execution.sequential());
    double[] low = predicted.numbers("Quantile 0.05 (y)");
    double[] high = predicted.numbers("Quantile 0.95 (y)");
    double[] shortfall = predicted.numbers("Expected shortfall 0.95 (y)");
    double[] centre = fresh.numbers("x0");
    double lowShift = shift(model, 0.05);
    double highShift = shift(model, 0.95);
    double trueShortfall = StandardNormal.density(StandardNormal.quantile(0.95)) / 0.05;
    return new Outcome(
        lowShift != 0 || highShift != 0,
        meanOfRows(
            i ->
                StandardNormal.cdf(high[i] - highShift - centre[i])
                    - StandardNormal.cdf(low[i] - lowShift - centre[i])),
        meanOfRows(
            i -> StandardNormal.cdf(high[i] - centre[i]) - StandardNormal.cdf(low[i] - centre[i])),
        meanOfRows(i -> shortfall[i] - centre[i] - trueShortfall));
  }

  private static double shift(TailModel model, double level) {
    return model.fits().get(0).facts().all(Fact.Figure.class).stream()
        .filter(fact -> fact.level() == level && fact.name().equals("Quantile recalibrated by"))
        .mapToDouble(Fact.Figure::value)
        .sum();
  }

  /** Only the first feature has an effect. */
  private static Table draw(int rows, int features, SplittableRandom random) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < features; j++) {
      columns.add(
          new NumberColumn(
              "x" + j, DoubleStream.generate(random::nextGaussian).limit(rows).toArray()));
    }
    double[] first = ((NumberColumn) columns.get(0)).values();
    columns.add(
        new NumberColumn("y", Arrays.stream(first).map(x -> x + random.nextGaussian()).toArray()));
    return new Table(columns, rows);
  }

  private static double meanOfRows(IntToDoubleFunction value) {
    return IntStream.range(0, NEW_ROWS).mapToDouble(value).sum() / NEW_ROWS;
  }

  private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
    return outcomes.stream().mapToDouble(value).average().orElseThrow();
  }
}
