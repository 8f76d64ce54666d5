package org.extremereg.bench.fartail;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The far tail regression's intervals on simulated tails, and its forecasts on real claims. */
@Command(
    name = "fartail-regression",
    description = "Coverage and held-out loss of the far tail regression.")
public final class FarTailRegressionStudy extends Study {
  enum Part {
    COVERAGE,
    HELD_OUT,
    SMALL,
    SPEED
  }

  private static final double LEVEL = 0.995;
  private static final double[] LEVELS = {LEVEL, 0.999};
  private static final int ROWS = 2_000;
  private static final int SMALL_ROWS = 400;

  /** Each split is fitted twice, once from each half. */
  private static final int REPLICATIONS_PER_SPLIT = 20;

  private static final List<String> TABLES =
      List.of(
          "auto_claims:PAID",
          "car_claims:claimcst0",
          "ohlsson_claims:claim_cost",
          "cps1988:wage",
          "nmes1988:visits",
          "pension401k:net_tfa");

  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();

  @Option(
      names = "--parts",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Part> parts = List.of(Part.values());

  /** The exceedance rate and pinball loss on one held-out half, and the featureless tail's loss. */
  private record Half(double rate, double loss, double featureless) {}

  public FarTailRegressionStudy() {
    super(200);
  }

  @Override
  protected void print(PrintWriter out) {
    for (Part part : parts) {
      out.println(
          switch (part) {
            case COVERAGE -> coverage();
            case HELD_OUT -> heldOut();
            case SMALL -> small();
            case SPEED -> StudyFits.timing(LEARNER);
          });
      out.flush();
    }
  }

  private String coverage() {
    MarkdownTable table =
        new MarkdownTable("Errors", "Level", "No features", "Usual row", "Rare row");
    for (ErrorLaw law : ErrorLaw.values()) {
      List<List<List<Interval>>> fits =
          replicate(List.of(ErrorLaw.values()).indexOf(law), random -> intervals(law, random));
      for (int k = 0; k < LEVELS.length; k++) {
        double[] truths = {
          law.quantile(LEVELS[k]), law.shortfall(LEVELS[k]), law.extremile(LEVELS[k])
        };
        List<String> row = new ArrayList<>(List.of(law.title(), Words.exact(LEVELS[k])));
        for (int place = 0; place < 3; place++) {
          List<String> cell = new ArrayList<>();
          for (int measure = 0; measure < truths.length; measure++) {
            int output = k * truths.length + measure;
            int at = place;
            double scale = place == 0 ? 1 : Portfolio.probeScale(place - 1);
            cell.add(
                StudyFits.coverage(
                    fits.stream().map(fit -> fit.get(output).get(at)).toList(),
                    scale * truths[measure]));
          }
          row.add(String.join(" / ", cell));
        }
        table.add(row);
      }
    }
    return Words.format(
        "Coverage in percent (quantile / shortfall / extremile), %,d rows, %,d replications.%n%n%s",
        ROWS, replications(), table);
  }

  /** For each output: without features, and at the two probes. */
  private static List<List<Interval>> intervals(ErrorLaw law, SplittableRandom random) {
    Table plain =
        Table.of(
            new NumberColumn(
                "y", DoubleStream.generate(() -> law.draw(random)).limit(ROWS).toArray()));
    TailModel bare = StudyFits.of(LEARNER, plain, "y", LEVELS);
    TailModel rated = StudyFits.of(LEARNER, Portfolio.draw(ROWS, law, random), "y", LEVELS);
    return IntStream.range(0, Output.of(bare.spec()).size())
        .mapToObj(
            k ->
                Stream.concat(
                        StudyFits.predictions(bare, Portfolio.probes(), k).stream().limit(1),
                        StudyFits.predictions(rated, Portfolio.probes(), k).stream())
                    .toList())
        .toList();
  }

  private String heldOut() {
    MarkdownTable table =
        new MarkdownTable("Table", "Exceeded, %", "Pinball over featureless", "Worst half");
    int splits = Math.max(1, replications() / REPLICATIONS_PER_SPLIT);
    for (String name : TABLES) {
      Table rows = StudyFits.shared(name.substring(0, name.indexOf(':')));
      String target = name.substring(name.indexOf(':') + 1);
      table.add(
          row(
              name,
              replicate(
                  10 + TABLES.indexOf(name), splits, random -> halves(rows, target, random))));
    }
    table.add(
        row(
            "Simulated",
            replicate(
                20,
                splits,
                random ->
                    halves(Portfolio.draw(2 * ROWS, ErrorLaw.LOGNORMAL, random), "y", random))));
    return Words.format(
        "The %s quantile on %d held-out halves.%n%n%s", Words.exact(LEVEL), 2 * splits, table);
  }

  private static List<String> row(String name, List<List<Half>> splits) {
    List<Half> halves = splits.stream().flatMap(List::stream).toList();
    return List.of(
        name,
        Words.format("%.2f", 100 * halves.stream().mapToDouble(Half::rate).average().orElseThrow()),
        Words.format(
            "%.3f",
            halves.stream().mapToDouble(Half::loss).sum()
                / halves.stream().mapToDouble(Half::featureless).sum()),
        Words.format(
            "%.2f",
            halves.stream()
                .mapToDouble(half -> half.loss() / half.featureless())
                .max()
                .orElseThrow()));
  }

  private static List<Half> halves(Table rows, String target, SplittableRandom random) {
    int[] order = StudyFits.shuffled(rows.rows(), random);
    Table first = rows.select(Arrays.copyOf(order, order.length / 2));
    Table second = rows.select(Arrays.copyOfRange(order, order.length / 2, order.length));
    return List.of(half(first, second, target), half(second, first, target));
  }

  /** A row of an unseen category has no forecast, and counts for neither model. */
  private static Half half(Table training, Table test, String target) {
    List<Interval> rated =
        StudyFits.predictions(StudyFits.of(LEARNER, training, target, LEVEL), test, 0);
    double bare =
        StudyFits.predictions(
                StudyFits.of(LEARNER, training.keep(List.of(target)), target, LEVEL), test, 0)
            .get(0)
            .estimate();
    double[] y = test.numbers(target);
    int[] known = IntStream.range(0, y.length).filter(i -> !rated.get(i).missing()).toArray();
    DoubleUnaryOperator pinball = error -> Math.max(LEVEL * error, (LEVEL - 1) * error);
    return new Half(
        (double) Arrays.stream(known).filter(i -> y[i] > rated.get(i).estimate()).count()
            / known.length,
        Arrays.stream(known).mapToDouble(i -> y[i] - rated.get(i).estimate()).map(pinball).sum(),
        Arrays.stream(known).mapToDouble(i -> y[i] - bare).map(pinball).sum());
  }

  private String small() {
    Table claims = StudyFits.shared("car_claims").keep(List.of("claimcst0"));
    double truth =
        Benchmark.of(TailChoice.AUTO.at(LEVEL), claims.numbers("claimcst0"), null).shortfall();
    double[] estimates =
        replicate(
                30,
                random -> {
                  Table some =
                      claims.select(
                          Arrays.copyOf(StudyFits.shuffled(claims.rows(), random), SMALL_ROWS));
                  Interval value =
                      StudyFits.predictions(
                              StudyFits.of(LEARNER, some, "claimcst0", LEVEL), some, 1)
                          .get(0);
                  return value.missing() ? Double.POSITIVE_INFINITY : value.estimate();
                })
            .stream()
            .mapToDouble(value -> value)
            .sorted()
            .toArray();
    return Words.format(
        "The shortfall at %s from %d claims of car_claims: median %,.0f, quartiles %,.0f and %,.0f; the whole table's is %,.0f.%n",
        Words.exact(LEVEL),
        SMALL_ROWS,
        estimates[estimates.length / 2],
        estimates[estimates.length / 4],
        estimates[3 * estimates.length / 4],
        truth);
  }
}
