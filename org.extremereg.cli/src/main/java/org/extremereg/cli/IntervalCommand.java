package org.extremereg.cli;

import org.extremereg.core.interval.IntervalLearner;
import org.extremereg.core.learn.Learner;
import picocli.CommandLine.Command;

@Command(
    name = "interval",
    description = "A range for every new case, and the chance of passing a value.")
final class IntervalCommand extends LearnerCommand {
  IntervalCommand() {
    super(IntervalLearner.withDefaults());
  }

  @Override
  Learner learner(NameLists names) {
    return IntervalLearner.withDefaults();
  }
}
