package org.extremereg.bench.fartail;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whether truncated claims give the factors and the quantiles of complete ones. */
@Command(name = "deductibles", description = "Bias and coverage of far tails under deductibles.")
public final class DeductibleStudy extends Study {
  enum Part {
    SIMULATED,
    REAL
  }

  /** How policies get their deductibles. */
  enum Terms {
    RANDOM("At random", 0, 0),
    ONE("One for all", 0, 0),
    BLANK("A quarter blank", 0.5, 0),
    CORRELATED("Higher for larger risks", 0.5, 0),
    FEATURE("A feature, of 1.09", 0.5, Math.log(1.09)),
    STRONG("A feature, of 1.5", 0.5, Math.log(1.5)),
    CUT_OFF("With limits, open claims and weights", 0.5, 0),
    POLICIES("Five claims a policy", 0.5, 0),
    HIGH("A feature, of 1.5, that hides most claims", 0.5, Math.log(1.5));

    final String title;

    /** The chance that the deductible follows x. */
    final double tie;

    /** The logarithm of the factor of each doubling. */
    final double effect;

    Terms(String title, double tie, double effect) {
      this.title = title;
      this.tie = tie;
      this.effect = effect;
    }

    double deductible(int step) {
      return this == ONE
          ? 1
          : this == BLANK && step == 0 ? 0 : Math.scalb(this == HIGH ? 1 : 0.25, step);
    }

    double scale(int x, int step) {
      return Math.exp(SLOPE * (x - 1.5) + effect * (step - 1.5));
    }
  }

  private static final double LEVEL = 0.995;
  private static final int ROWS = 3_000;
  private static final int STEPS = 4;
  private static final double SLOPE = 0.3;

  /** Of the lognormal claims, and of the part that a policy's claims share. */
  private static final double DEVIATION = 1.3;

  private static final double SHARED = 0.6;

  /** The form that the automatic shape gives the age of a motorcycle. */
  private static final String LOG_AGE = "log(vehicle_age + 3)";

  private static final FarTailLearner LEARNER = FarTailLearner.withDefaults();

  @Option(
      names = "--parts",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Part> parts = List.of(Part.values());

  @Option(
      names = "--terms",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Terms> terms = List.of(Terms.values());

  public DeductibleStudy() {
    super(100);
  }

  @Override
  protected void print(PrintWriter out) {
    for (Part part : parts) {
      out.println(part == Part.REAL ? real() : simulated());
      out.flush();
    }
  }

  private String simulated() {
    MarkdownTable table =
        new MarkdownTable(
            "Deductibles",
            "Claims",
            "Factor",
            "Least risk",
            "Greatest risk",
            "All rows",
            "Factor, ignoring them",
            "All rows, ignoring them");
    for (Terms kind : terms) {
      for (boolean heavy : kind == Terms.POLICIES ? List.of(false) : List.of(false, true)) {
        List<List<Interval>> fits =
            replicate(
                2 * List.of(Terms.values()).indexOf(kind) + (heavy ? 1 : 0),
                random -> estimates(kind, draw(kind, heavy, random)));
        double factor = Math.exp(kind.effect == 0 ? SLOPE : kind.effect);
        double all = truth(kind, heavy, -1);
        double[] truths = {
          factor, truth(kind, heavy, 0), truth(kind, heavy, STEPS - 1), all, factor, all
        };
        List<String> row = new ArrayList<>(List.of(kind.title, heavy ? "Pareto" : "Lognormal"));
        for (int k = 0; k < truths.length; k++) {
          int at = k;
          List<Interval> found = fits.stream().map(fit -> fit.get(at)).toList();
          row.add(
              Words.format(
                  "%+.0f / %s",
                  100 * (median(found) / truths[k] - 1), StudyFits.coverage(found, truths[k])));
        }
        table.add(row);
      }
    }
    return Words.format(
        "Median error / coverage, in percent, of the %s quantile: %,d recorded claims, %,d replications.%n%n%s",
        Words.exact(LEVEL), ROWS, replications(), table);
  }

  private static Table draw(Terms kind, boolean heavy, SplittableRandom random) {
    List<double[]> rows = new ArrayList<>();
    for (int policy = 0; rows.size() < ROWS; policy++) {
      int x = random.nextInt(STEPS);
      int step = random.nextDouble() < kind.tie ? x : random.nextInt(STEPS);
      double shared = kind == Terms.POLICIES ? SHARED : 0;
      double own = shared * random.nextGaussian();
      for (int claim = 0; claim < (shared > 0 ? 5 : 1); claim++) {
        double error =
            heavy
                ? 2 * (1 / Math.sqrt(1 - random.nextDouble()) - 1)
                : Math.exp(
                    own
                        + Math.sqrt(DEVIATION * DEVIATION - shared * shared)
                            * random.nextGaussian());
        double y = kind.scale(x, step) * error;
        double deductible = kind.deductible(step);
        double cut =
            kind == Terms.CUT_OFF
                ? Math.min(deductible + 40 * random.nextExponential(), 25 * (1 + x))
                : y;
        double weight = kind == Terms.CUT_OFF ? 1 + random.nextInt(3) : 1;
        if (y > deductible) {
          rows.add(
              new double[] {
                Math.min(y, cut),
                x,
                step,
                deductible == 0 ? Double.NaN : deductible,
                y > cut ? 1 : 0,
                weight,
                policy
              });
        }
      }
    }
    List<String> names = List.of("y", "x", "doublings", "d", "open", "w", "policy");
    return Table.of(
        IntStream.range(0, names.size())
            .mapToObj(
                j ->
                    (Column)
                        new NumberColumn(
                            names.get(j), rows.stream().mapToDouble(row -> row[j]).toArray()))
            .toList());
  }

  private static List<Interval> estimates(Terms kind, Table claims) {
    String rated = kind.effect == 0 ? "x" : "doublings";
    FitOptions options =
        Textbook.of("y").withFeatures(kind.effect == 0 ? List.of("x") : List.of("x", rated));
    if (kind == Terms.CUT_OFF) {
      options = options.withCensored("open").withWeights("w");
    } else if (kind == Terms.POLICIES) {
      options = options.withCluster("policy");
    }
    TailModel model = StudyFits.of(LEARNER.withDeductibleColumn("d"), claims, options);
    TailModel plain = StudyFits.of(LEARNER, claims, options);
    double[] ends = {0, STEPS - 1};
    List<Interval> rows =
        StudyFits.predictions(
            model, Table.of(new NumberColumn("x", ends), new NumberColumn("doublings", ends)), 0);
    return List.of(
        factor(model, rated),
        rows.get(0),
        rows.get(1),
        together(model),
        factor(plain, rated),
        together(plain));
  }

  /** The quantile above the lowest deductible where x and the step are {@code only}, or of all. */
  private static double truth(Terms kind, boolean heavy, int only) {
    DoubleUnaryOperator beyond =
        value -> {
          double sum = 0;
          for (int x = 0; x < STEPS; x++) {
            for (int step = 0; step < STEPS; step++) {
              double share = (1 - kind.tie) / STEPS + (step == x ? kind.tie : 0);
              double error = value / kind.scale(x, step);
              double chance =
                  heavy
                      ? Math.pow(1 + error / 2, -2)
                      : StandardNormal.cdf(-Math.log(error) / DEVIATION);
              sum += only < 0 || (x == only && step == only) ? share * chance : 0;
            }
          }
          return sum;
        };
    double wanted = (1 - LEVEL) * beyond.applyAsDouble(kind.deductible(0));
    return 0.01 * Bisection.first(1_000_000, k -> beyond.applyAsDouble(0.01 * k) < wanted);
  }

  private String real() {
    MarkdownTable table =
        new MarkdownTable(
            "Table", "Figure", "Complete", "Truncated", "Covered, %", "Ignoring them");
    compare(table, "auto_claims", "PAID", "AGE");
    compare(table, "ohlsson_claims", "claim_cost", "vehicle_age");
    compare(table, "ohlsson_claims", "claim_cost", LOG_AGE);
    compare(table, "cps1988", "wage", "education");
    compare(table, "danish_fire", "loss", "");
    wisconsin(table);
    return Words.format(
        "Medians of %,d artificial truncations, against the fit to the whole table.%n%n%s",
        replications(), table);
  }

  /** Deductibles lie at the target's 10th, 40th and 70th percentile, and rise with the feature. */
  private void compare(MarkdownTable table, String name, String target, String feature) {
    List<String> features = feature.isEmpty() ? List.of() : List.of(feature);
    Table read = StudyFits.shared(name);
    Table all =
        feature.equals(LOG_AGE)
            ? read.with(
                new NumberColumn(
                    LOG_AGE,
                    Arrays.stream(read.numbers("vehicle_age"))
                        .map(age -> Math.log(age + 3))
                        .toArray()))
            : read;
    double[] y = all.numbers(target);
    double[] sorted = Arrays.stream(y).sorted().toArray();
    double[] x = feature.isEmpty() ? new double[y.length] : all.numbers(feature);
    double mean = Arrays.stream(x).average().orElseThrow();
    FitOptions options = Textbook.of(target).withFeatures(features);
    double lowest = sorted[y.length / 10];
    TailModel complete = StudyFits.of(LEARNER, all, options);
    TailModel above = StudyFits.of(LEARNER, passing(all, y, i -> lowest), options);
    List<List<TailModel>> fits =
        replicate(
            100 + name.length(),
            random -> {
              double[] d = new double[y.length];
              Arrays.setAll(
                  d,
                  i ->
                      sorted[
                          (1
                                  + 3
                                      * (random.nextInt(2)
                                          + (random.nextDouble() < (x[i] > mean ? 0.8 : 0.2)
                                              ? 1
                                              : 0)))
                              * y.length
                              / 10]);
              Table seen = passing(all.with(new NumberColumn("d", d)), y, i -> d[i]);
              return List.of(
                  StudyFits.of(LEARNER.withDeductibleColumn("d"), seen, options),
                  StudyFits.of(LEARNER, seen, options));
            });
    table.add(row(name, "Quantile of all rows", together(above), fits, DeductibleStudy::together));
    for (String rated : features) {
      table.add(
          row(
              name,
              "Factor of " + rated,
              factor(complete, rated),
              fits,
              fit -> factor(fit, rated)));
    }
  }

  /** The fund also recorded claims below their deductibles, which are dropped here. */
  private static void wisconsin(MarkdownTable table) {
    Table read = StudyFits.shared("wisconsin_claims");
    double[] d = read.numbers("Deduct");
    Table all =
        read.with(
            new NumberColumn(
                "doublings", Arrays.stream(d).map(v -> Math.log(v) / Math.log(2)).toArray()));
    Table seen = passing(all, all.numbers("Claim"), i -> d[i]);
    FitOptions options =
        Textbook.of("Claim").withFeatures(List.of("doublings")).withCluster("PolicyNum");
    List<TailModel> fits =
        List.of(
            StudyFits.of(LEARNER.withDeductibleColumn("Deduct"), seen, options),
            StudyFits.of(LEARNER, seen, options));
    Function<TailModel, Interval> factor = fit -> factor(fit, "doublings");
    table.add(
        row(
            "wisconsin_claims",
            "Factor of a doubled deductible",
            factor.apply(StudyFits.of(LEARNER, all, options)),
            List.of(fits),
            factor));
  }

  private static List<String> row(
      String name,
      String figure,
      Interval complete,
      List<List<TailModel>> fits,
      Function<TailModel, Interval> of) {
    List<Interval> truncated = fits.stream().map(fit -> of.apply(fit.get(0))).toList();
    return List.of(
        name,
        figure,
        Words.rounded(complete.estimate()),
        Words.rounded(median(truncated)),
        StudyFits.coverage(truncated, complete.estimate()),
        Words.rounded(median(fits.stream().map(fit -> of.apply(fit.get(1))).toList())));
  }

  private static Table passing(Table all, double[] y, IntToDoubleFunction deductible) {
    return all.select(
        IntStream.range(0, y.length).filter(i -> y[i] > deductible.applyAsDouble(i)).toArray());
  }

  private static Interval factor(TailModel model, String feature) {
    Coefficient row =
        model.fits().get(0).coefficients().stream()
            .filter(c -> c.variable().equals(feature))
            .findFirst()
            .orElseThrow();
    return new Interval(Math.exp(row.estimate()), Math.exp(row.lower()), Math.exp(row.upper()));
  }

  private static Interval together(TailModel model) {
    return model.fits().get(0).facts().first(Fact.FarValue.class).orElseThrow().value();
  }

  private static double median(List<Interval> found) {
    return found.stream().mapToDouble(Interval::estimate).sorted().toArray()[found.size() / 2];
  }
}
