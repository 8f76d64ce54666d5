package org.extremereg.core.effect.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.effect.ArmEffects;
import org.extremereg.core.effect.DecidingRow;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.EffectSize;
import org.extremereg.core.effect.weights.Cases;
import org.extremereg.core.effect.weights.Covariate;
import org.extremereg.core.effect.weights.Weighting;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/** The effects of every arm in one group's weighted rows. */
public final class ArmContrasts {
  /** With fewer rows in an arm's tail, an effect gets no interval. */
  public static final double FEWEST_TAIL_ROWS = 5;

  /** With fewer, a level is not on the curve, and no trial is planned that small. */
  static final double FEW_TAIL_ROWS = 10;

  /** So that ten rows at level 0.9 have one in the tail. */
  private static final double ROUNDING = 1e-6;

  private static final List<Double> GRID =
      Stream.concat(
              Stream.of(0.01, 0.025, 0.975, 0.99),
              IntStream.range(1, 20).mapToObj(step -> step / 20.0))
          .sorted()
          .toList();

  private final EffectPlan plan;
  private final Weighting weighting;
  private final long seed;
  private final List<Distribution> arms;
  private final List<Distribution> raw;

  private record Question(Measure measure, TailLevel level) {}

  /** One arm's answer to a question. */
  private record Answer(int arm, Difference difference, double[] direction, double rowsNeeded) {
    double tailRows() {
      return Math.min(difference.arm().tailRows(), difference.control().tailRows());
    }
  }

  public ArmContrasts(EffectPlan plan, Weighting weighting, long seed, Execution execution) {
    this.plan = plan;
    this.weighting = weighting;
    this.seed = seed;
    Cases rows = weighting.cases();
    arms = distributions(weighting, execution);
    raw =
        rows.features().isEmpty() && !rows.hasInstrument()
            ? arms
            : distributions(Weighting.plain(rows.asTreated(), execution), execution);
  }

  /** The rows beyond a quantile, on the side that has fewer. */
  public static double tailRows(double rows, double level) {
    return rows * Math.min(level, 1 - level) + ROUNDING;
  }

  /** The control's first. */
  public List<Distribution> arms() {
    return arms;
  }

  public List<ArmEffects> compare(Execution execution) {
    List<Question> asked =
        Stream.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL)
            .flatMap(measure -> plan.levels().stream().map(level -> new Question(measure, level)))
            .toList();
    double most = arms.stream().skip(1).mapToDouble(Distribution::effectiveRows).max().orElse(0);
    double rows = Math.min(most, arms.get(0).effectiveRows());
    List<Question> questions = new ArrayList<>(asked);
    GRID.stream()
        .filter(level -> tailRows(rows, level) >= FEW_TAIL_ROWS)
        .filter(level -> plan.levels().stream().noneMatch(own -> own.level() == level))
        .forEach(level -> questions.add(new Question(Measure.QUANTILE, TailChoice.AUTO.at(level))));
    List<List<Answer>> answers =
        execution.map(questions.size(), (k, inner) -> answers(questions.get(k), k < asked.size()));
    List<Answer> banded =
        IntStream.range(0, questions.size())
            .boxed()
            .flatMap(
                k -> {
                  double fewest = k < asked.size() ? FEWEST_TAIL_ROWS : FEW_TAIL_ROWS;
                  return answers.get(k).stream().filter(one -> one.tailRows() >= fewest);
                })
            .toList();
    double each =
        JointBand.confidence(
            banded.stream().map(Answer::direction).toList(), plan.confidence(), seed, execution);
    List<ArmEffects> comparisons = new ArrayList<>();
    for (int arm = 1; arm < arms.size(); arm++) {
      int index = arm;
      List<Effect> effects =
          answers.stream()
              .limit(asked.size())
              .map(all -> effect(all.get(index - 1), each))
              .toList();
      comparisons.add(
          new ArmEffects(
              weighting.cases().arm().categories().get(arm),
              effects,
              banded.stream()
                  .filter(one -> one.arm() == index)
                  .filter(one -> one.difference().arm().measure() == Measure.QUANTILE)
                  .map(one -> effect(one, each))
                  .sorted(Comparator.comparingDouble(effect -> effect.level().level()))
                  .toList(),
              Covariate.of(weighting.cases().features()).stream()
                  .map(covariate -> covariate.balance(weighting, index))
                  .toList(),
              effects.stream()
                  .flatMap(effect -> decidingRow(index, effect, execution.silent()).stream())
                  .toList()));
    }
    return comparisons;
  }

  private static List<Distribution> distributions(Weighting weighting, Execution execution) {
    return execution
        .forValues(weighting.cases().rows())
        .each(
            IntStream.range(0, weighting.cases().arms()).boxed().toList(),
            arm -> new Distribution(weighting, arm));
  }

  private List<Answer> answers(Question question, boolean asked) {
    Scored control = arms.get(0).scored(question.measure(), question.level());
    boolean confounded = !plan.randomised() && !plan.features().isEmpty();
    List<Answer> answers = new ArrayList<>();
    for (int index = 1; index < arms.size(); index++) {
      Scored arm = arms.get(index).scored(question.measure(), question.level());
      double[] errors = arm.less(control, arm.estimate().slope(), control.estimate().slope(), true);
      EffectSize detect = asked ? plan.detect() : null;
      answers.add(
          new Answer(
              index,
              new Difference(
                  confounded ? arm.estimate().pooledWith(control.estimate()) : arm.estimate(),
                  confounded ? control.estimate().pooledWith(arm.estimate()) : control.estimate(),
                  arm.correlation(control)),
              JointBand.direction(errors, Seeds.split(seed, 0)),
              detect == null
                  ? Double.NaN
                  : TrialSize.rowsPerArm(weighting, arm, control, detect, plan)));
    }
    return answers;
  }

  /** {@code band} is the confidence that each interval has in the band; NaN for no band. */
  private Effect effect(Answer answer, double band) {
    Difference difference = answer.difference();
    Measure measure = difference.arm().measure();
    TailLevel level = difference.arm().level();
    double known = answer.tailRows() >= 1 ? 1 : Double.NaN;
    double value = known * difference.value();
    double rawDifference =
        known * (raw.get(answer.arm()).value(measure, level) - raw.get(0).value(measure, level));
    boolean bounded = answer.tailRows() >= FEWEST_TAIL_ROWS;
    Interval bare = new Interval(value, Double.NaN, Double.NaN);
    double units = Math.min(weighting.units(0), weighting.units(answer.arm()));
    Reference reference = Reference.student(Math.max(1, Math.min(units - 1, difference.degrees())));
    double critical = reference.criticalValue(plan.confidence());
    return new Effect(
        measure,
        level,
        known * difference.control().value(),
        known * difference.arm().value(),
        bounded ? difference.interval(critical) : bare,
        bounded ? difference.standardError(critical) : Double.NaN,
        bounded ? reference.pValue(Math.pow(difference.statistic(), 2), 1) : Double.NaN,
        bounded && !Double.isNaN(band) ? difference.interval(reference.criticalValue(band)) : bare,
        bounded ? difference.percent(critical) : Interval.MISSING,
        rawDifference,
        weighting.cases().hasInstrument() ? Double.NaN : rawDifference - value,
        bounded && difference.standardError(critical) > 0 ? answer.rowsNeeded() : Double.NaN);
  }

  /** A row that moves the effect by more than the others' error is over half of its variance. */
  private Optional<DecidingRow> decidingRow(int arm, Effect with, Execution execution) {
    if (with.measure() == Measure.QUANTILE) {
      return Optional.empty();
    }
    Distribution.Contribution largest =
        Stream.of(arms.get(0).largest(with.level()), arms.get(arm).largest(with.level()))
            .max(Comparator.comparingDouble(Distribution.Contribution::size))
            .orElseThrow();
    if (!(largest.size() > with.standardError() / 2)) {
      return Optional.empty();
    }
    int row = largest.row();
    ArmContrasts rest = new ArmContrasts(plan, weighting.without(row, execution), seed, execution);
    Effect without =
        rest.effect(
            rest.answers(new Question(with.measure(), with.level()), true).get(arm - 1),
            Double.NaN);
    Cases rows = weighting.cases();
    return Math.abs(with.effect().estimate() - without.effect().estimate())
            > without.standardError()
        ? Optional.of(
            new DecidingRow(
                (long) rows.sourceRows()[row] + 1,
                rows.arm().text(row),
                rows.target()[row],
                with,
                without))
        : Optional.empty();
  }
}
