package org.extremereg.core.selfcheck;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;

/**
 * Judges a fit by its forecasts for held-out rows.
 *
 * @param tests the rows for the tests table
 * @param gross whether a miss spoils the forecasts, of all rows or of some
 */
public record SelfCheck(
    Fact.Verdict verdict, List<Fact> facts, List<TestResult> tests, boolean gross) {
  /**
   * The chance that a right model has any miss that seems beyond chance, shared among all the
   * tests.
   */
  private static final double FALSE_ALARMS = 0.01;

  /** A loss this much above that without features matters. */
  private static final double MATERIAL_SKILL = -0.05;

  /** Checks each output that has forecasts; an extremile only where the model has no quantile. */
  public static SelfCheck of(
      HeldOutRows rows, ModelSpec spec, Remedies remedies, Execution execution) {
    List<Output> outputs =
        Output.of(spec).stream()
            .filter(
                output ->
                    checks(output, spec) && rows.forecasts().keySet().containsAll(needs(output)))
            .toList();
    double strictness = FALSE_ALARMS / Math.max(1, outputs.size() * (2 + rows.features().size()));
    Execution.Job<Optional<OutputCheck>> checkOne =
        (k, inner) -> {
          HeldOutRows known = rows.having(needs(outputs.get(k)));
          return known.count() > 1
              ? Optional.of(new OutputCheck(known, outputs.get(k), strictness, spec.confidence()))
              : Optional.empty();
        };
    List<OutputCheck> checks =
        execution.map(outputs.size(), checkOne).stream().flatMap(Optional::stream).toList();
    return new SelfCheck(
        verdict(checks, !rows.features().isEmpty(), spec.confidence(), remedies),
        checks.stream().flatMap(OutputCheck::facts).toList(),
        checks.stream().flatMap(check -> check.tests().stream()).toList(),
        checks.stream()
            .flatMap(check -> check.misses().stream())
            .anyMatch(OutputCheck.Miss::gross));
  }

  /** The flow variables of a model that is not yet fitted, with their types. */
  public static Map<String, Object> placeholders() {
    return variables("off", "", Double.NaN, Double.NaN);
  }

  /**
   * The worst outcome among the groups (passed, undecided, missed, or off), its verdict, and that
   * group's lowest skill and the exceedance rate that is farthest from its level.
   */
  public static Map<String, Object> variables(TailModel model) {
    Optional<Facts> worst =
        model.fits().stream()
            .map(GroupFit::facts)
            .filter(facts -> facts.first(Fact.Verdict.class).isPresent())
            .max(
                Comparator.comparing(
                    facts -> facts.first(Fact.Verdict.class).orElseThrow().outcome()));
    if (worst.isEmpty()) {
      return placeholders();
    }
    Fact.Verdict verdict = worst.get().first(Fact.Verdict.class).orElseThrow();
    List<Fact.HeldOut> outputs = worst.get().all(Fact.HeldOut.class);
    return variables(
        Words.option(verdict.outcome()),
        verdict.text(),
        outputs.stream()
            .filter(o -> o.measure() != Measure.EXPECTED_SHORTFALL)
            .max(Comparator.comparingDouble(o -> Math.abs(o.observed() / o.expected() - 1)))
            .map(Fact.HeldOut::observed)
            .orElse(Double.NaN),
        outputs.stream().mapToDouble(Fact.HeldOut::skill).min().orElse(Double.NaN));
  }

  private static Map<String, Object> variables(
      String outcome, String text, double rate, double skill) {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put("self_check", outcome);
    variables.put("self_check_missed", outcome.equals(Words.option(Fact.Verdict.Outcome.MISSED)));
    variables.put("self_check_verdict", text);
    variables.put("held_out_exceedance_rate", rate);
    variables.put("held_out_skill", skill);
    return variables;
  }

  /** Two significant digits, or whole percents. */
  static String percent(double share) {
    double unit =
        share <= 0 || share >= 0.1 ? 0.01 : Math.pow(10, Math.floor(Math.log10(share)) - 1);
    return Words.percent(Math.rint(share / unit) * unit);
  }

  private static boolean checks(Output output, ModelSpec spec) {
    return output.measure() == Measure.QUANTILE
        || output.measure() == Measure.EXPECTED_SHORTFALL
        || (output.measure() == Measure.EXTREMILE && spec.measures().get(0) == Measure.EXTREMILE);
  }

  private static List<Output> needs(Output output) {
    return output.measure() == Measure.EXPECTED_SHORTFALL
        ? List.of(new Output(Measure.QUANTILE, output.level()), output)
        : List.of(output);
  }

  private static Fact.Verdict verdict(
      List<OutputCheck> checks, boolean hasFeatures, double confidence, Remedies remedies) {
    Optional<String> miss = worstMiss(checks, remedies);
    if (miss.isPresent()) {
      return new Fact.Verdict(
          Fact.Verdict.Outcome.MISSED, "The model misses its self-check. " + miss.get());
    }
    List<OutputCheck> decisive = checks.stream().filter(OutputCheck::decisive).toList();
    if (decisive.isEmpty()) {
      return new Fact.Verdict(
          Fact.Verdict.Outcome.UNDECIDED,
          "The self-check cannot tell whether the model holds: too few held-out rows lie in the tail.");
    }
    List<String> untested =
        checks.stream()
            .filter(check -> !check.decisive())
            .map(check -> name(check.output()))
            .toList();
    return new Fact.Verdict(
        Fact.Verdict.Outcome.PASSED,
        "The model passes its self-check: on rows that it was not fitted to, no clear miss shows"
            + (hasFeatures ? ", overall or along any feature. " + worth(decisive, confidence) : ".")
            + (untested.isEmpty()
                ? ""
                : " The rows are too few to check "
                    + (untested.size() > 2 ? "every level" : String.join(" or ", untested))
                    + "."));
  }

  private static Optional<String> worstMiss(List<OutputCheck> checks, Remedies remedies) {
    List<OutputCheck.Miss> found =
        checks.stream()
            .flatMap(check -> check.misses().stream())
            .sorted(
                Comparator.comparing((OutputCheck.Miss miss) -> !miss.gross())
                    .thenComparingDouble(miss -> -miss.statistic()))
            .toList();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    OutputCheck.Miss worst = found.get(0);
    List<String> others =
        found.stream()
            .flatMap(miss -> Stream.ofNullable(miss.feature()))
            .map(Column::name)
            .distinct()
            .skip(worst.feature() == null ? 0 : 1)
            .toList();
    return Optional.of(
        Words.format(
            "For %s, %s.%s %s",
            name(worst.output()),
            worst.sentence(),
            others.isEmpty() ? "" : " It also misses along " + Words.list(others) + ".",
            !worst.gross() && remedies.slight() != null
                ? remedies.slight()
                : worst.feature() == null
                    ? remedies.overall()
                    : worst.feature() instanceof NumberColumn numbers
                        ? remedies.numeric().apply(numbers.name())
                        : remedies.nominal()));
  }

  private static String worth(List<OutputCheck> checks, double confidence) {
    double[] clear =
        checks.stream()
            .map(OutputCheck::skill)
            .filter(skill -> skill.pValue() < 1 - confidence)
            .mapToDouble(Skill::value)
            .toArray();
    if (Arrays.stream(clear).noneMatch(skill -> skill > 0)) {
      double worst = Arrays.stream(clear).min().orElse(0);
      return worst < MATERIAL_SKILL
          ? "But its loss is up to "
              + percent(-worst)
              + " higher than that of a forecast that ignores the features: use fewer features, or more rows."
          : "But it predicts no better than a forecast that ignores the features, beyond chance.";
    }
    DoubleSummaryStatistics skills =
        checks.stream()
            .mapToDouble(check -> check.skill().value())
            .filter(Double::isFinite)
            .summaryStatistics();
    String low = percent(skills.getMin());
    String high = percent(skills.getMax());
    String range =
        skills.getMin() <= 0 ? "up to " + high : low.equals(high) ? high : low + " to " + high;
    return "The features cut the forecast's loss by " + range + ".";
  }

  private static String name(Output output) {
    return "the "
        + output.measure().label().toLowerCase(Locale.ROOT)
        + " at level "
        + Words.exact(output.level().level());
  }
}
