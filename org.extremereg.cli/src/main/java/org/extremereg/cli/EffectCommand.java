package org.extremereg.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.cli.files.layout.KnownColumns;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.TailEffect;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.report.Views;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Listing;
import org.extremereg.report.effect.EffectReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "effect",
    description = "What an experiment does to the tail, and how large the next must be.")
final class EffectCommand extends BaseCommand {
  private static final int ROWS_SHOWN = 40;

  @Parameters(index = "0", paramLabel = "DATA", description = DATA_HELP)
  String data = "";

  @Option(
      names = "--target",
      required = true,
      paramLabel = "Y",
      description = TailEffect.TARGET_HELP)
  String target = "";

  @Option(
      names = "--treatment",
      required = true,
      paramLabel = "T",
      description = TailEffect.TREATMENT_HELP)
  String treatment = "";

  @Option(names = "--control", paramLabel = "VALUE", description = TailEffect.CONTROL_HELP)
  @Nullable String control;

  @Option(names = "--randomised", description = TailEffect.RANDOMISED_HELP)
  boolean randomised;

  @Option(names = "--instrument", paramLabel = "Z", description = TailEffect.INSTRUMENT_HELP)
  @Nullable String instrument;

  @Option(
      names = "--features",
      paramLabel = "A,B",
      description = {TailEffect.FEATURES_HELP, "Default: none."})
  String features = "";

  @Option(names = "--nominal", paramLabel = "A,B", description = SharedOptions.NOMINAL_HELP)
  String nominal = "";

  @Option(
      names = "--levels",
      paramLabel = "0.05,0.95",
      description = {SharedOptions.LEVELS_HELP, DEFAULT})
  String levels = TailEffect.DEFAULT_LEVELS.text();

  @Option(names = "--weights", paramLabel = "COLUMN", description = SharedOptions.WEIGHTS_HELP)
  @Nullable String weights;

  @Option(names = "--cluster", paramLabel = "COLUMN", description = TailEffect.CLUSTER_HELP)
  @Nullable String cluster;

  @Option(names = "--detect", paramLabel = "10%|VALUE", description = TailEffect.DETECT_HELP)
  @Nullable String detect;

  @Option(
      names = "--power",
      paramLabel = "0.9",
      description = {TailEffect.POWER_HELP, DEFAULT})
  String power = Words.exact(TailEffect.DEFAULT_POWER);

  @Mixin AnalysisFlags flags = new AnalysisFlags();
  @Mixin FitMixin.DependenceFlags dependence = new FitMixin.DependenceFlags();
  @Mixin ReadFlags readFlags = new ReadFlags();

  @Override
  void run(Console console) {
    Execution execution = Execution.of(flags.threads, console);
    TailEffect checked = withoutColumns();
    readFlags.expect(KnownColumns.ofTarget(target));
    DataFile file =
        readData(data, readFlags, execution, console::warn)
            .withNumbers(given(target, weights))
            .withCensored(target, Expected.NUMBERS)
            .withLabels(given(treatment, instrument, flags.group, cluster));
    NameLists names = new NameLists(file.schema());
    List<String> named = names.split(features);
    TailEffect analysis = checked.withFeatures(named).withNominal(names.split(nominal));
    analysis.plan(file.schema());
    List<String> used = new ArrayList<>(named);
    used.addAll(given(target, treatment, instrument, flags.group, weights, cluster));
    Table table = file.table(file.schema().exactNames(used), console::warn);
    EffectResult result = analysis.run(file.schema(), table, execution);
    print(result, console);
    result.messages().forEach(console::warn);
    if (out != null) {
      write(
          new OutputFiles()
              .addCsv("effects.csv", result.effects())
              .addCsv("summary.csv", result.summary())
              .addCsv("balance.csv", result.balance())
              .addText("report.html", Views.effects(result).html()),
          out,
          console);
    }
  }

  /** Made first, so that a slip in a flag is refused before a large file is read. */
  private TailEffect withoutColumns() {
    return flags
        .applyTo(TailEffect.of(target, treatment))
        .withControl(control)
        .withRandomised(randomised)
        .withInstrument(instrument)
        .withLevels(Levels.parse(levels, flags.tail))
        .withWeights(weights)
        .withCluster(cluster)
        .withDependence(dependence.dependence)
        .withOrder(dependence.order)
        .withDetect(detect == null ? null : EffectSize.parse(detect))
        .withPower(Levels.parseShare(power, "power"));
  }

  private static List<String> given(@Nullable String... names) {
    return Stream.of(names).filter(Objects::nonNull).toList();
  }

  private static void print(EffectResult result, Console console) {
    EffectReport report = new EffectReport(result);
    Content page = report.content();
    console.print(page.title());
    console.print(page.subtitle());
    console.section(page.headline().sentence());
    page.headline().reasons().forEach(console::print);
    console.print("");
    Listing effects = report.effects();
    TextTable.print(effects, ROWS_SHOWN, console);
    console.print("  " + effects.note());
    console.print("");
    page.reading().forEach(console::print);
  }
}
