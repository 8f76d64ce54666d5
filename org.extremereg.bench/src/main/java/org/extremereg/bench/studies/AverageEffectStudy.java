package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.AverageEffectRows;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The average effects' default intervals on samples from real tables, where each sample chooses its
 * own shape. The truth is the default fit to the whole table.
 */
@Command(
    name = "average-effects",
    description = "Coverage of the average effects under the automatic shape, on real tables.")
public final class AverageEffectStudy extends Study {
  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Holds the tables. Default: ../shared/data.")
  private Path data = Path.of(System.getProperty("extremereg.root", ".")).resolve("../shared/data");

  @Option(names = "--tables", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  private List<String> tables =
      List.of("cps1988", "pension401k", "nmes1988", "wage2015", "natality2022");

  @Option(names = "--rows", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  private List<Integer> sizes = List.of(500, 2_000);

  @Option(names = "--shortfall", description = "The shortfall learner in place of the quantile's.")
  private boolean shortfall;

  @Option(names = "--each", description = "A row for each effect, in the runs that chose a shape.")
  private boolean each;

  /** A sample's row for one of the whole table's. */
  private record Trial(Coefficient truth, Coefficient found, boolean shaped) {
    boolean covers() {
      return found.lower() <= truth.estimate() && truth.estimate() <= found.upper();
    }

    double miss() {
      return found.estimate() - truth.estimate();
    }
  }

  public AverageEffectStudy() {
    super(100);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable summary =
        new MarkdownTable(
            "Table",
            "Rows",
            "Shape chosen",
            "Coverage then",
            "Worst effect",
            "In all runs",
            "No interval");
    MarkdownTable detail =
        new MarkdownTable(
            "Table",
            "Rows",
            "Effect",
            "Truth",
            "Coverage",
            "Bias / median error",
            "Spread / median error");
    Learner learner =
        shortfall
            ? ShortfallLearner.withDefaults().withReplicates(FEW_REPLICATES)
            : QuantileLearner.withDefaults().withReplicates(FEW_REPLICATES);
    Learner bare =
        shortfall
            ? ShortfallLearner.withDefaults().withInference(ShortfallInference.NONE)
            : QuantileLearner.withDefaults().withInference(QuantileInference.NONE);
    for (String name : tables) {
      RealTable table = RealCoverageStudy.named(RealTable.values(), RealTable::title, name);
      Table whole = table.read(data);
      FitOptions defaults =
          FitOptions.of(table.target()).withFeatures(table.features()).withFolds(0);
      GroupFit truth = fit(bare, defaults, whole);
      FitOptions options = withBaselines(defaults, truth);
      for (int rows : sizes) {
        List<Trial> all =
            replicate(
                    Objects.hash(name, rows),
                    random ->
                        trials(
                            truth,
                            fit(
                                learner,
                                options.withSeed(random.nextLong()),
                                table.sample(whole, rows, false, random))))
                .stream()
                .flatMap(List::stream)
                .toList();
        List<Trial> bounded =
            all.stream().filter(trial -> !Double.isNaN(trial.found().lower())).toList();
        List<Trial> shaped = bounded.stream().filter(Trial::shaped).toList();
        Collection<List<Trial>> effects =
            shaped.stream()
                .collect(
                    Collectors.groupingBy(Trial::truth, LinkedHashMap::new, Collectors.toList()))
                .values();
        String size = Words.format("%,d", rows);
        summary.add(
            name,
            size,
            printed(percent(all, Trial::shaped)),
            printed(percent(shaped, Trial::covers)),
            printed(
                effects.stream()
                    .mapToDouble(own -> percent(own, Trial::covers))
                    .min()
                    .orElse(Double.NaN)),
            printed(percent(bounded, Trial::covers)),
            printed(100 - 100.0 * bounded.size() / all.size()));
        effects.forEach(own -> detail.add(row(name, size, own)));
      }
    }
    out.printf(
        "Coverage of 95%% intervals in %%, %d samples.%n%n%s",
        replications(), each ? detail + "\n" + summary : summary);
  }

  private static List<String> row(String table, String size, List<Trial> trials) {
    Coefficient truth = trials.get(0).truth();
    double bias = mean(trials, Trial::miss);
    double[] errors =
        trials.stream().mapToDouble(trial -> trial.found().standardError()).sorted().toArray();
    double error = errors[errors.length / 2];
    return List.of(
        table,
        size,
        Words.format(
            "%s %s: %s",
            truth.measure().label(), Words.exact(truth.level().level()), truth.variable()),
        Words.rounded(truth.estimate()),
        printed(percent(trials, Trial::covers)),
        printed(bias / error),
        printed(Math.sqrt(mean(trials, trial -> Math.pow(trial.miss() - bias, 2))) / error));
  }

  /** The most frequent category of a sample need not be the whole table's. */
  private static FitOptions withBaselines(FitOptions defaults, GroupFit truth) {
    FitOptions options = defaults;
    for (Feature feature : truth.features()) {
      if (feature.nominal()) {
        options = options.withBaseline(feature.name(), feature.categories().get(0));
      }
    }
    return options;
  }

  private static List<Trial> trials(GroupFit truth, GroupFit fit) {
    boolean shaped =
        fit.equations().stream()
            .anyMatch(
                e ->
                    e.link() != Link.IDENTITY
                        || !AverageEffect.curvedFeatures(e.terms()).isEmpty());
    List<Trial> trials = new ArrayList<>();
    for (Equation equation : truth.equations()) {
      for (Coefficient wanted : AverageEffectRows.of(truth, equation).values()) {
        fit.coefficients().stream()
            .filter(
                row ->
                    row.measure() == wanted.measure()
                        && row.level().equals(wanted.level())
                        && row.variable().equals(wanted.variable()))
            .forEach(row -> trials.add(new Trial(wanted, row, shaped)));
      }
    }
    return trials;
  }

  private static GroupFit fit(Learner learner, FitOptions options, Table table) {
    return new Analysis(learner, options).fit(table, Execution.sequential()).fits().get(0);
  }

  private static double mean(List<Trial> trials, ToDoubleFunction<Trial> value) {
    return trials.stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  private static double percent(List<Trial> trials, Predicate<Trial> counts) {
    return mean(trials, trial -> counts.test(trial) ? 100 : 0);
  }

  private static String printed(double value) {
    return Double.isNaN(value) ? "" : Words.format("%.1f", value);
  }
}
