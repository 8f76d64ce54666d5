package org.extremereg.core.learn.validate;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.Capabilities;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.learn.shape.RunawayFactors;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.selfcheck.Remedies;
import org.extremereg.core.selfcheck.SelfCheck;

/** The checks of a finished fit: its features, its overall figures, and its held-out rows. */
public record Validation(PreparedRows rows, Sample sample, Estimates estimates) {
  /** So many levels, evenly spread, stand for a longer list. */
  public static final int MOST_LEVELS = 9;

  static final String HOLDING_OUT = "Checking the fit on held-out rows";

  /** The fit, recalibrated where it needs that, with what the checks found. */
  public Diagnosed<GroupFit> of(GroupFit fit, Execution execution) {
    execution.phase("Checking the fit", 0, 1);
    List<TailLevel> levels = estimates.fitted(sample.spec().levels());
    List<TailLevel> some = Rows.spanning(levels, MOST_LEVELS);
    List<String> treatments =
        new Facts(estimates.diagnostics().facts())
            .all(Fact.Treatment.class).stream().map(Fact.Treatment::variable).toList();
    Diagnostics found =
        (fit.interval() != null
                ? Diagnostics.NONE
                : HandMadeColumns.find(sample, fit.features(), treatments, isShaped(), execution))
            .with(new RunawayFactors(sample, fit).warning())
            .plus(rows.describe(fit, some, execution));
    SharedOptions options = sample.options().values();
    if (options.folds() == 0) {
      return new Diagnosed<>(fit, found);
    }

    HeldOutFit heldOut =
        HeldOutFit.of(
            new HoldOut(rows.learner(), sample.withLevels(levels), estimates.checkInputs(), fit),
            some,
            rows.usedRows(),
            execution.phase(HOLDING_OUT, 0, 0.9));
    SelfCheck check =
        SelfCheck.of(
            heldOut.rows(),
            sample.spec().withLevels(some),
            remedies(),
            execution.phase(HOLDING_OUT, 0.9, 1));
    return new Diagnosed<>(
        heldOut.fit().value(), found.plus(heldOut.fit().diagnostics()).plus(diagnostics(check)));
  }

  /** A more flexible shape, if the {@code checked} fit's was chosen and has a gross miss. */
  public Optional<Shape> mendedShape(Diagnosed<GroupFit> checked, Execution execution) {
    Facts found = new Facts(checked.diagnostics().facts());
    List<String> warnings = Message.warnings(checked.diagnostics().messages());
    if (!isShaped()
        || found
            .first(Fact.Verdict.class)
            .filter(verdict -> warnings.contains(verdict.text()))
            .isEmpty()) {
      return Optional.empty();
    }
    Sample some =
        sample.withLevels(Rows.spanning(estimates.fitted(sample.spec().levels()), MOST_LEVELS));
    HoldOut holdOut = new HoldOut(rows.learner(), some, estimates.checkInputs(), checked.value());
    return new MissedCurve(holdOut, rows.usedRows(), remedies()).mend(found, execution);
  }

  private Diagnostics diagnostics(SelfCheck check) {
    Diagnostics found =
        Diagnostics.NONE.with(check.verdict()).plus(Diagnostics.ofFacts(check.facts()));
    if (check.verdict().outcome() == Fact.Verdict.Outcome.MISSED) {
      // Enough rows show a small miss in any model. Only lines that the user set answer for one.
      boolean asked = rows.learner().capabilities().has(Capability.SHAPE_SEARCH) && !isShaped();
      Message.Kind kind = check.gross() || asked ? Message.Kind.WARNING : Message.Kind.NOTE;
      found = found.with(Message.of(kind, check.verdict().text()));
    }
    return found.plus(
        sample.spec().method().tables().contains(ResultTable.TESTS)
            ? new Diagnostics(List.of(), check.tests(), List.of())
            : Diagnostics.ofFacts(check.tests().stream().map(this::inSummary).toList()));
  }

  /** For a model that has no table of tests. */
  private Fact inSummary(TestResult test) {
    String name =
        test.measure() == sample.spec().measures().get(0)
            ? test.test()
            : test.test() + " (" + test.measure().label().toLowerCase(Locale.ROOT) + ")";
    boolean calibration = !Double.isNaN(test.degreesOfFreedom()) || Double.isNaN(test.statistic());
    return calibration
        ? new Fact.Remark(test.level(), name, test.verdict())
        : new Fact.Figure(test.level(), name, test.statistic());
  }

  /** Whether curves and interactions were searched for. */
  private boolean isShaped() {
    return rows.learner().capabilities().chooses(Capability.SHAPE_SEARCH, sample.options());
  }

  private Remedies remedies() {
    SharedOptions options = sample.options().values();
    String fewer = "Use fewer features, more rows or a level nearer 0.5";
    if (sample.spec().method().isCurve()) {
      String curve =
          "Try a smaller value under "
              + Words.setting("Bandwidth")
              + ", or a quantile regression with an automatic shape.";
      return new Remedies(feature -> curve, curve, fewer + ".");
    }
    String separately = "fit its categories separately with " + Words.setting("Group");
    Capabilities capabilities = rows.learner().capabilities();
    if (isShaped() || !sample.spec().method().isLinear()) {
      String lacking = "If those cases matter, add a feature that explains how they differ";
      return new Remedies(
          feature -> lacking + ", or fit them on their own.",
          lacking + ", or " + separately + ".",
          "Use more rows, or a level nearer 0.5.",
          "The miss is too small to spoil the predictions, even for those rows.");
    }
    if (capabilities.has(Capability.SHAPE_SEARCH)) {
      String automatic = "Choose the automatic shape (auto) under " + Words.setting("Shape");
      return new Remedies(
          feature -> automatic + ".",
          automatic + ", or " + separately + ".",
          fewer
              + (capabilities.has(Capability.RECALIBRATION) && !options.recalibrate()
                  ? ", or turn on " + Words.setting("Recalibrate") + "."
                  : "."));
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
