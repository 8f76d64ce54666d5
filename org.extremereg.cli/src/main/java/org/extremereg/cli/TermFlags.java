package org.extremereg.cli;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.TermOptions;
import picocli.CommandLine.Option;

/** For learners whose models are made of terms. */
final class TermFlags implements FitMixin {
  @Option(names = "--focus", paramLabel = "A,B", description = SharedOptions.FOCUS_HELP)
  List<String> focus = new ArrayList<>();

  @Option(names = "--log", paramLabel = "A,B", description = TermOptions.LOG_HELP)
  List<String> log = new ArrayList<>();

  @Option(names = "--square", paramLabel = "A,B", description = TermOptions.SQUARE_HELP)
  List<String> square = new ArrayList<>();

  @Option(names = "--smooth", paramLabel = "A,B", description = TermOptions.SMOOTH_HELP)
  List<String> smooth = new ArrayList<>();

  @Option(
      names = "--df",
      paramLabel = "N",
      description = {TermOptions.DF_HELP, BaseCommand.DEFAULT})
  int df = TermOptions.DEFAULT_DF;

  @Option(names = "--interact", paramLabel = "A:B,A:C", description = TermOptions.INTERACT_HELP)
  List<String> interact = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "COLUMN=CATEGORY",
      description = TermOptions.BASELINE_HELP)
  List<String> baseline = new ArrayList<>();

  @Override
  public FitOptions applyTo(FitOptions shared, NameLists names) {
    FitOptions options =
        shared
            .withFocus(names.split(focus))
            .withLog(names.split(log))
            .withSquare(names.split(square))
            .withSmooth(names.split(smooth))
            .withDf(df);
    for (List<String> pair :
        names.pairs(interact, ':', "--interact takes pairs of columns, such as age:sex")) {
      options = options.withInteraction(pair.get(0), pair.get(1));
    }
    for (List<String> pair :
        names.pairs(
            baseline, '=', "--baseline takes a column and a category, such as region=west")) {
      options = options.withBaseline(pair.get(0), pair.get(1));
    }
    return options;
  }
}
