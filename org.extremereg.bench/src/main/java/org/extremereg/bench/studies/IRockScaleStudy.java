package org.extremereg.bench.studies;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.Textbook;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallEstimator;
import org.extremereg.core.shortfall.ShortfallLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The time and memory of one default i-Rock fit, with intervals, at the size of a birth register.
 */
@Command(name = "irock-scale", description = "Times i-Rock on 1.5 million rows with 14 dummies.")
public final class IRockScaleStudy implements Runnable {
  private static final int DUMMIES = 14;

  @Spec private CommandSpec spec;

  @Option(names = "--rows", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int rows = 1_500_000;

  @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
  private int threads;

  @Override
  public void run() {
    Table table = simulate();
    Analysis analysis =
        new Analysis(
            ShortfallLearner.withDefaults().withEstimator(ShortfallEstimator.IROCK),
            Textbook.of("y"));
    long start = System.nanoTime();
    TailModel model = analysis.fit(table, Execution.of(threads, Monitor.NONE));
    double seconds = (System.nanoTime() - start) / 1e9;
    long peak =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getPeakUsage().getUsed())
            .sum();
    MarkdownTable result = new MarkdownTable("Figure", "Value");
    model.fits().get(0).summary().stream()
        .filter(note -> List.of("Rows used", "Bins", "Grid levels").contains(note.name()))
        .forEach(note -> result.add(note.name(), note.value()));
    result.add("Seconds, in a cold JVM", Words.format("%.1f", seconds));
    result.add("Peak heap in MB, garbage included", Long.toString(peak >> 20));
    result.add("Heap limit in MB", Long.toString(Runtime.getRuntime().maxMemory() >> 20));
    spec.commandLine().getOut().print(result);
    spec.commandLine().getOut().flush();
  }

  /** Independent fair dummies are the hardest case: every one of their combinations is a bin. */
  private Table simulate() {
    SplittableRandom random = new SplittableRandom(Seeds.DEFAULT);
    List<NumberColumn> columns = new ArrayList<>();
    for (int j = 0; j < DUMMIES; j++) {
      columns.add(new NumberColumn("d" + j, random.ints(rows, 0, 2).asDoubleStream().toArray()));
    }
    double[] target = new double[rows];
    Arrays.setAll(target, i -> (1 + columns.get(0).values()[i]) * random.nextGaussian());
    columns.forEach(column -> Arrays.setAll(target, i -> target[i] + column.values()[i]));
    columns.add(new NumberColumn("y", target));
    return Table.of(columns);
  }
}
