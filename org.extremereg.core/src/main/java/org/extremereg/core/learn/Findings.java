package org.extremereg.core.learn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Feature;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.inference.Wald;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.CurvePoint;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.StabilityPoint;
import org.extremereg.core.model.Surface;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Collects what a learner finds in one group. For use from one thread. */
public final class Findings {
  private static final String UNUSABLE = "Unusable replicates";

  private static final int FEW_TAIL_ROWS = (int) TailReference.FEW_ROWS;

  /** A fitted quantile takes about one tail row for each coefficient; this leaves two more. */
  private static final int FEW_TAIL_ROWS_PER_COEFFICIENT = 3;

  private final ModelSpec spec;
  private final List<Equation> equations = new ArrayList<>();
  private final List<Surface> surfaces = new ArrayList<>();
  private final List<Coefficient> coefficients = new ArrayList<>();
  private final List<CurvePoint> curve = new ArrayList<>();
  private final List<StabilityPoint> stability = new ArrayList<>();
  private final Set<Fact> facts = new LinkedHashSet<>();
  private final List<TestResult> tests = new ArrayList<>();
  private final Set<Message> warnings = new LinkedHashSet<>();
  private final List<Message> obstacles = new ArrayList<>();

  private final CheckInputs checkInputs = new CheckInputs();
  private @Nullable TailLevel emptyTail;

  Findings(ModelSpec spec) {
    this.spec = spec;
  }

  /** A new start for a fit, with what was found before any estimate. */
  Findings copyOfPreliminaries() {
    Findings copy = new Findings(spec);
    copy.facts.addAll(facts);
    copy.warnings.addAll(warnings);
    copy.obstacles.addAll(obstacles);
    return copy;
  }

  /** Where a learner leaves what the self-check cannot find by refitting it. */
  public CheckInputs checkInputs() {
    return checkInputs;
  }

  /** Adds a warning, once however often it is given. */
  public void warn(Message warning) {
    warnings.add(warning);
  }

  /** Adds a warning that may be why the fit fails, and that its refusal must therefore repeat. */
  void warnOfObstacle(Message warning) {
    warn(warning);
    obstacles.add(warning);
  }

  List<Message> obstacles() {
    return List.copyOf(obstacles);
  }

  /** Adds a row to the summary that holds for every level. */
  public void note(String name, String value) {
    add(new Fact.Remark(Double.NaN, name, value));
  }

  public void note(String name, double value) {
    add(new Fact.Figure(Double.NaN, name, value));
  }

  public void note(TailLevel level, String name, String value) {
    add(new Fact.Remark(level.level(), name, value));
  }

  public void note(TailLevel level, String name, double value) {
    add(new Fact.Figure(level.level(), name, value));
  }

  /** Notes the rows strictly beyond the quantile: a warning if they are few, an error if none. */
  public void tailRows(TailLevel level, long count, int coefficientCount) {
    if (count == 0) {
      emptyTail = level;
      throw new InputException(
          Words.format(
              "No row of %s lies beyond the quantile at level %s, so its %s tail cannot be estimated. Use a level nearer 0.5, more rows or fewer features.",
              Words.quote(spec.target()), Words.exact(level.level()), Words.option(level.tail())));
    }
    note(level, "Rows in the tail", (double) count);
    if (count < Math.max(FEW_TAIL_ROWS, FEW_TAIL_ROWS_PER_COEFFICIENT * (long) coefficientCount)) {
      warn(
          Message.warning(
                  "The tail at level %s holds only %s for %s, so the result is unreliable.",
                  Words.exact(level.level()),
                  Words.count(count, "row"),
                  Words.count(coefficientCount, "coefficient"))
              .withRemedy("Use a level nearer 0.5, more rows or fewer features."));
    }
  }

  /** Notes a bootstrap's size, and warns of replicates that could not be used. */
  public void bootstrap(Replicates replicates) {
    noteBootstrap(Double.NaN, replicates);
  }

  /** The same for one level's own replicates, unless it repeats what was noted for all levels. */
  public void bootstrap(TailLevel level, Replicates replicates) {
    if (!facts.contains(new Fact.Figure(Double.NaN, UNUSABLE, replicates.unusable()))) {
      noteBootstrap(level.level(), replicates);
    }
  }

  private void noteBootstrap(double level, Replicates replicates) {
    int total = replicates.draws().size() + replicates.unusable();
    note("Bootstrap replicates", total);
    add(new Fact.Figure(level, UNUSABLE, replicates.unusable()));
    if (replicates.unusable() > 0) {
      warn(
          Message.warning(
                  "%,d of %,d bootstrap replicates were unusable, usually for lack of a rare category or of rows in the tail.",
                  replicates.unusable(), total)
              .withDetail(
                  "%s",
                  replicates.suffice()
                      ? "The intervals rest on the others."
                      : "Too few remain for intervals: merge rare categories."));
    }
  }

  /** Adds an estimate made on {@code design} to the coefficient table and to what is predicted. */
  public void addLinear(Measure measure, TailLevel level, Design design, Estimate estimate) {
    addLinear(measure, level, design, estimate, 0);
  }

  /**
   * The same, with the predictions' intervals moved by {@code intervalShift} on the link's scale.
   */
  public void addLinear(
      Measure measure, TailLevel level, Design design, Estimate estimate, double intervalShift) {
    addCoefficients(measure, level, design, estimate);
    LinearResults results = new LinearResults(measure, level, design, estimate);
    equations.add(results.equation(spec.confidence()).withIntervalShift(intervalShift));
    Set<String> tested = new HashSet<>();
    for (AverageEffect effect : design.effects()) {
      String feature = effect.of().feature();
      String test = "Whole term: " + feature;
      add(new Fact.Effect(feature, effect.of().category(), effect.label(), test));
      if (estimate.covariance() != null && tested.add(feature)) {
        addTest(
            measure,
            level.level(),
            test,
            results.testZero(design.columnsReading(feature)),
            Words.quote(feature) + " has an effect");
      }
    }
  }

  /** Adds an estimate made on {@code design} to the coefficient table alone. */
  public void addCoefficients(Measure measure, TailLevel level, Design design, Estimate estimate) {
    LinearResults results = new LinearResults(measure, level, design, estimate);
    List<Coefficient> rows =
        Stream.concat(
                IntStream.range(0, design.width())
                    .mapToObj(j -> results.coefficient(j, spec.confidence())),
                design.effects().stream().map(effect -> results.effect(effect, spec.confidence())))
            .toList();
    if (!rows.stream().allMatch(row -> Double.isFinite(row.estimate()))) {
      throw new IllegalStateException("An estimator returned a coefficient that is not finite.");
    }
    coefficients.addAll(rows);
    List<String> bare =
        rows.stream().filter(row -> Double.isNaN(row.lower())).map(Coefficient::variable).toList();
    if (estimate.covariance() != null && !bare.isEmpty()) {
      warn(
          Message.warning(
                  "%s at level %s: no interval for %s, since the estimate shows no variation.",
                  measure.label(), Words.exact(level.level()), Words.list(bare))
              .withDetail("The target has too many ties there, or too few rows."));
    }
  }

  /** Tests the hypothesis, unless it is empty. */
  public void test(
      Measure measure, TailLevel level, Design design, Estimate estimate, Hypothesis hypothesis) {
    if (hypothesis.size() > 0) {
      Wald wald = new LinearResults(measure, level, design, estimate).test(hypothesis);
      addTest(measure, level.level(), hypothesis.name(), wald, hypothesis.alternative());
    }
  }

  /** Adds a test, whose verdict says whether there is evidence that {@code alternative} holds. */
  public void addTest(Measure measure, double level, String name, Wald wald, String alternative) {
    add(TestResult.of(measure, level, name, wald, spec.confidence(), alternative));
  }

  /** Adds a fact, once however often it is given. */
  public void add(Fact fact) {
    facts.add(fact);
  }

  public void add(TestResult test) {
    tests.add(test);
  }

  public void add(CurvePoint point) {
    curve.add(point);
  }

  public void add(StabilityPoint point) {
    stability.add(point);
  }

  /** Adds a surface to what is predicted. It has an axis for each of the spec's features. */
  public void add(Surface surface) {
    surfaces.add(surface);
  }

  /** The level at which {@link #tailRows} refused, if it did. */
  Optional<TailLevel> emptyTail() {
    return Optional.ofNullable(emptyTail);
  }

  Facts facts() {
    return new Facts(List.copyOf(facts));
  }

  List<Message> warnings() {
    return List.copyOf(warnings);
  }

  /** Lists a level that could not be fitted, with missing estimates and the reason. */
  void addMissing(TailLevel level, String reason) {
    add(new Fact.LevelNotFitted(level.level(), reason));
    warn(
        Message.warning("Level %s was not fitted.", Words.exact(level.level()))
            .withDetail("%s", reason));
    addMissingRows(level, reason);
    coefficients.sort(Comparator.comparingDouble(row -> row.level().level()));
  }

  private void addMissingRows(TailLevel level, String reason) {
    List<Double> nowhere = Collections.nCopies(spec.features().size(), Double.NaN);
    for (Measure measure : spec.measures().stream().filter(Measure::hasLevel).toList()) {
      if (spec.method().isLinear()) {
        List<String> variables =
            coefficients.stream()
                .filter(row -> row.measure() == measure)
                .map(Coefficient::variable)
                .distinct()
                .toList();
        (variables.isEmpty() ? List.of("") : variables)
            .forEach(
                variable ->
                    coefficients.add(Coefficient.bare(measure, level, variable, Double.NaN)));
      } else {
        add(
            new CurvePoint(
                measure, level, nowhere, Interval.MISSING, Double.NaN, Double.NaN, reason));
      }
    }
  }

  /** The features that what is predicted reads. */
  List<String> featuresRead() {
    return surfaces.isEmpty()
        ? equations.stream()
            .flatMap(e -> e.terms().stream())
            .flatMap(term -> term.expression().features().stream())
            .distinct()
            .toList()
        : spec.featureNames();
  }

  GroupFit toFit(String group, Sample sample) {
    return toFit(group, featuresRead().stream().map(sample::feature).toList());
  }

  /** Takes the {@link #featuresRead}. */
  GroupFit toFit(String group, List<Feature> features) {
    List<Fact> found = new ArrayList<>(facts);
    warnings.forEach(warning -> found.add(new Fact.Warning(warning.text())));
    return new GroupFit(
        group,
        "",
        features,
        equations,
        surfaces,
        coefficients,
        curve,
        stability,
        new Facts(found),
        tests);
  }

  /** A fit whose every row is missing, with the reason in its summary. */
  static GroupFit failed(ModelSpec spec, String group, String reason) {
    Findings missing = new Findings(spec);
    spec.levels().forEach(level -> missing.addMissingRows(level, reason));
    Facts summary = new Facts(List.of(new Fact.Remark(Double.NaN, "Not fitted", reason)));
    return new GroupFit(
        group,
        reason,
        List.of(),
        List.of(),
        List.of(),
        missing.coefficients,
        missing.curve,
        List.of(),
        summary,
        List.of());
  }
}
