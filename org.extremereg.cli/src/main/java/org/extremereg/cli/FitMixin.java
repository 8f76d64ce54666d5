package org.extremereg.cli;

import java.util.stream.Stream;
import org.extremereg.core.check.Counts;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.TermOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A group of flags that some learners take, and that sets its own options. */
interface FitMixin {
  /** {@code names} splits a flag's list of columns. */
  FitOptions applyTo(FitOptions options, NameLists names);

  /** The flags that a learner can obey if it has the capability. */
  static Stream<FitMixin> of(Capability capability) {
    return switch (capability) {
      case TERMS -> Stream.of(new TermFlags());
      case WEIGHTS_AND_CLUSTERS -> Stream.of(new WeightFlags());
      case LOG_TARGET -> Stream.of(new LogTargetFlag());
      case AUTOMATIC_SHAPE -> Stream.of(new ShapeFlag());
      case PENALTY -> Stream.of(new PenaltyFlag());
      case RECALIBRATION -> Stream.of(new RecalibrateFlag());
      case BOUNDS -> Stream.of(new LimitFlag());
      case OPEN_CASES -> Stream.of(new CensoredFlag());
      case DEPENDENCE -> Stream.of(new DependenceFlags());
      case SHAPE_SEARCH, YEARS, OWN_LOG_SCALE -> Stream.empty();
    };
  }

  final class WeightFlags implements FitMixin {
    @Option(names = "--weights", paramLabel = "COLUMN", description = SharedOptions.WEIGHTS_HELP)
    @Nullable String weights;

    @Option(names = "--counts", paramLabel = "COLUMN", description = Counts.HELP)
    @Nullable String counts;

    @Option(names = "--cluster", paramLabel = "COLUMN", description = SharedOptions.CLUSTER_HELP)
    @Nullable String cluster;

    @Override
    public FitOptions applyTo(FitOptions options, NameLists names) {
      return options.withWeights(weights).withCounts(counts).withCluster(cluster);
    }
  }

  final class LogTargetFlag implements FitMixin {
    @Option(names = "--log-target", description = TermOptions.LOG_TARGET_HELP)
    boolean logTarget;

    @Override
    public FitOptions applyTo(FitOptions options, NameLists names) {
      return options.withLogTarget(logTarget);
    }
  }

  final class ShapeFlag implements FitMixin {
    @Option(
        names = "--shape",
        paramLabel = "auto|linear",
        description = {TermOptions.SHAPE_HELP, BaseCommand.DEFAULT})
    ShapeChoice shape = TermOptions.DEFAULTS.shape();

    @Override
    public FitOptions applyTo(FitOptions options, NameLists names) {
      return options.withShape(shape);
    }
  }

  final class PenaltyFlag implements FitMixin {
    @Option(names = "--penalty", paramLabel = "auto|none|VALUE", description = Penalty.HELP)
    @Nullable String penalty;

    @Override
    public FitOptions applyTo(FitOptions options, NameLists names) {
      return options.withPenalty(penalty == null ? null : Penalty.parse(penalty));
    }
  }

  final class RecalibrateFlag implements FitMixin {
    @Option(names = "--recalibrate", description = SharedOptions.RECALIBRATE_HELP)
    boolean recalibrate;

    @Override
    public FitOptions applyTo(FitOptions options, NameLists names) {
      return options.withRecalibrate(recalibrate);
    }
  }

  final class LimitFlag implements FitMixin {
    @Option(
        names = "--limit",
        paramLabel = "VALUE|COLUMN",
        description = {Censoring.LIMIT_HELP, "Or: " + Censoring.LIMIT_COLUMN_HELP})
    @Nullable String limit;

    @Override
    public FitOptions applyTo(FitOptions options, NameLists names) {
      return options.withLimit(names.value(limit)).withLimitColumn(names.column(limit));
    }
  }

  final class CensoredFlag implements FitMixin {
    @Option(names = "--censored", paramLabel = "COLUMN", description = Censoring.CENSORED_HELP)
    @Nullable String censored;

    @Override
    public FitOptions applyTo(FitOptions options, NameLists names) {
      return options.withCensored(censored);
    }
  }

  final class DependenceFlags implements FitMixin {
    @Option(
        names = "--dependence",
        paramLabel = "auto|none",
        description = {DependenceChoice.HELP, BaseCommand.DEFAULT})
    DependenceChoice dependence = DependenceChoice.AUTO;

    @Option(names = "--order", paramLabel = "COLUMN", description = DependenceChoice.ORDER_HELP)
    @Nullable String order;

    @Override
    public FitOptions applyTo(FitOptions options, NameLists names) {
      return options.withDependence(dependence).withOrder(order);
    }
  }
}
