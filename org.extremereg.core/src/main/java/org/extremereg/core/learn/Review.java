package org.extremereg.core.learn;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;
import org.extremereg.core.selfcheck.HeldOutRows;
import org.extremereg.core.selfcheck.Remedies;
import org.extremereg.core.selfcheck.SelfCheck;

/**
 * What is said of every finished fit: the overall figures, its training rows, and its self-check.
 */
record Review(Learner learner, Sample sample, Findings findings) {
  /** So many levels, evenly spread, stand for a longer list. */
  static final int MOST_LEVELS = 9;

  /** Adds to the findings, and returns what recalibration does to the fit. */
  UnaryOperator<GroupFit> run(GroupFit fit, Execution execution) {
    List<String> features = fit.features().stream().map(Feature::name).toList();

    if (!features.isEmpty() && sample.spec().method().isLinear()) {
      List<TailLevel> some = Rows.spanning(fittedLevels(fit), MOST_LEVELS);
      execution
          .forValues((long) sample.table().rows() * some.size())
          .each(some, this::overall)
          .forEach(facts -> facts.forEach(findings::add));
    }
    return selfCheck(fit, execution);
  }

  /** The last part of {@link #run} alone. */
  UnaryOperator<GroupFit> selfCheck(GroupFit fit, Execution execution) {
    SharedOptions options = sample.options().values();
    requireFolds(options);
    if (options.folds() == 0) {
      return UnaryOperator.identity();
    }
    List<TailLevel> levels = fittedLevels(fit);
    List<TailLevel> some = Rows.spanning(levels, MOST_LEVELS);
    List<String> features = fit.features().stream().map(Feature::name).toList();
    Sample refitted = sample.withLevels(options.recalibrate() ? levels : some);
    int width = fit.equations().stream().mapToInt(e -> e.coefficients().size()).max().orElse(1);
    HeldOutRows rows =
        new HoldOut(learner, refitted, findings.checkInputs(), features, width)
            .rows(execution.phase("Checking the fit on held-out rows", 0, 0.9));
    Recalibration recalibration =
        options.recalibrate() ? new Recalibration(rows, refitted, findings) : null;
    add(
        SelfCheck.of(
            recalibration == null ? rows : recalibration.rows(),
            sample.spec().withLevels(some),
            remedies(),
            execution.phase("Checking the fit on held-out rows", 0.9, 1)));
    return recalibration == null ? UnaryOperator.identity() : recalibration::apply;
  }

  static void requireFolds(SharedOptions options) {
    if (options.folds() == 0 && options.recalibrate()) {
      throw new InputException(
          Words.format(
              "Recalibrating needs held-out rows. Raise %s to 2 or more, or turn off %s.",
              Words.setting("Folds"), Words.setting("Recalibrate")));
    }
  }

  private List<Fact.Overall> overall(TailLevel level) {
    if (sample.table().rows() * level.share() < 1) {
      return List.of();
    }
    return overall(sample.spec(), level, Benchmark.of(level, sample.target(), sample.weights()));
  }

  static List<Fact.Overall> overall(ModelSpec spec, TailLevel level, Benchmark overall) {
    return Stream.of(
            new Fact.Overall(Measure.QUANTILE, level.level(), overall.quantile()),
            new Fact.Overall(Measure.EXPECTED_SHORTFALL, level.level(), overall.shortfall()))
        .filter(fact -> spec.measures().contains(fact.measure()))
        .toList();
  }

  private List<TailLevel> fittedLevels(GroupFit fit) {
    Set<Double> failed =
        fit.facts().all(Fact.LevelNotFitted.class).stream()
            .map(Fact.LevelNotFitted::level)
            .collect(Collectors.toSet());
    return sample.spec().levels().stream()
        .filter(level -> !failed.contains(level.level()))
        .toList();
  }

  private void add(SelfCheck check) {
    findings.add(check.verdict());
    check.facts().forEach(findings::add);
    if (check.verdict().outcome() == Fact.Verdict.Outcome.MISSED) {
      findings.warn(Message.of(Message.Kind.WARNING, check.verdict().text()));
    }
    if (sample.spec().method().tables().contains(ResultTable.TESTS)) {
      check.tests().forEach(findings::add);
      return;
    }
    Measure first = sample.spec().measures().get(0);
    for (TestResult test : check.tests()) {
      String name =
          test.measure() == first
              ? test.test()
              : test.test() + " (" + test.measure().label().toLowerCase(Locale.ROOT) + ")";
      boolean calibration =
          !Double.isNaN(test.degreesOfFreedom()) || Double.isNaN(test.statistic());
      findings.add(
          calibration
              ? new Fact.Remark(test.level(), name, test.verdict())
              : new Fact.Figure(test.level(), name, test.statistic()));
    }
  }

  private Remedies remedies() {
    SharedOptions options = sample.options().values();
    String fewer = "Use fewer features, more rows or a level nearer 0.5";
    if (!sample.spec().method().isLinear()) {
      String curve =
          "Try a smaller value under "
              + Words.setting("Bandwidth")
              + ", or a quantile regression with an automatic shape.";
      return new Remedies(feature -> curve, curve, fewer + ".");
    }
    String separately = "fit its categories separately with " + Words.setting("Group");
    if (learner.takesAutomaticShape() && options.terms().shape() == ShapeChoice.LINEAR) {
      String automatic = "Choose the automatic shape (auto) under " + Words.setting("Shape");
      return new Remedies(
          feature -> automatic + ".",
          automatic + ", or " + separately + ".",
          fewer + ", or turn on " + Words.setting("Recalibrate") + ".");
    }
    String interact = "pair it with another feature under " + Words.setting("Interact");
    boolean alone = sample.spec().features().size() == 1;
    return new Remedies(
        feature ->
            "List that feature under "
                + Words.setting("Smooth")
                + (sample.shape().smooth().containsKey(feature) ? " with more flexibility" : "")
                + (alone ? "." : ", or " + interact + "."),
        sample.spec().method().form() == Method.Form.TREATMENT_EFFECTS
            ? "The effect may differ from one kind of case to another: fit them separately with "
                + Words.setting("Group")
                + "."
            : "To mend it, " + (alone ? "" : interact + ", or ") + separately + ".",
        fewer
            + (sample.spec().timing() == null
                ? "."
                : "; the series may also have changed over time."));
  }
}
