package org.extremereg.bench.effect;

import java.nio.file.Path;
import java.util.List;
import org.extremereg.bench.speed.Processes;
import picocli.CommandLine.Option;

/** The flags that choose the tables of a study. */
final class Populations {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Holds the tables. Default: ../shared/data.")
  Path data = Processes.root().resolve("../shared/data");

  @Option(
      names = "--tables",
      split = ",",
      paramLabel = "NAME",
      description = "Of ${COMPLETION-CANDIDATES}. Default: the last five.")
  List<Outcomes> tables = Outcomes.HELD_BACK;
}
