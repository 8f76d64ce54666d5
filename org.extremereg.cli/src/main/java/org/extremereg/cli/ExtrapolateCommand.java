package org.extremereg.cli;

import org.extremereg.core.extremile.ExtremeTailLearner;
import org.extremereg.core.extremile.ExtremeTailOptions;
import org.extremereg.core.extremile.TailLaw;
import org.extremereg.core.learn.Learner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "extrapolate",
    description = "A heavy tail's index, and its risk measures at levels beyond the data.")
final class ExtrapolateCommand extends LearnerCommand {
  @Option(names = "--k", paramLabel = "K", description = ExtremeTailOptions.K_HELP)
  @Nullable Integer k;

  @Option(
      names = "--tail-law",
      paramLabel = "auto|power|shifted",
      description = ExtremeTailOptions.TAIL_LAW_HELP + " Default: auto.")
  TailLaw tailLaw = ExtremeTailOptions.DEFAULTS.tailLaw();

  @Mixin CurveFlags curve = new CurveFlags();

  ExtrapolateCommand() {
    super(ExtremeTailLearner.withDefaults());
  }

  @Override
  Learner learner(NameLists names) {
    ExtremeTailLearner learner =
        ExtremeTailLearner.withDefaults().withGrid(curve.curveGrid()).withTailLaw(tailLaw);
    if (curve.intervalFormula != null) {
      learner = learner.withIntervalFormula(curve.intervalFormula);
    }
    if (k != null) {
      learner = learner.withK(k);
    }
    return curve.bandwidth == null ? learner : learner.withBandwidth(curve.bandwidth);
  }
}
