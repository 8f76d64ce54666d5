package org.extremereg.core.learn.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.OpenCases;
import org.extremereg.core.learn.dependence.EventTimes;
import org.extremereg.core.learn.estimate.Assembly;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The shape that is to be fitted.
 *
 * @param sample in that shape, with its penalties
 * @param revisions what a fit has shown to be needed
 */
public record ChosenShape(PreparedRows rows, Sample sample, Diagnostics revisions) {
  /** The share of the work that goes to the shape, before the penalty. */
  private static final double SEARCH_SHARE = 0.6;

  /** What the user asked for, with the scale, the terms and the penalties that the data choose. */
  public static ChosenShape of(PreparedRows rows, Execution execution) {
    return chosen(rows, rows.learner().capabilities().has(Capability.LOG_TARGET), execution);
  }

  public static boolean isSearched(PreparedRows rows) {
    return chooses(rows, Capability.SHAPE_SEARCH);
  }

  /** Another shape, if the fit to this one shows that it will not do. */
  public Optional<ChosenShape> revisedAfter(Fit fit, Execution execution) {
    boolean chosenScale = sample.shape().link() != rows.sample().shape().link();
    // The search judges by quantiles, and a shortfall may have no fit on the scale that suits them.
    // Nor has a quantile of zero a logarithm.
    boolean failed = !fit.point().failures().isEmpty() && !OpenCases.in(sample.table());
    if (chosenScale && (failed || reachesZero(fit))) {
      return Optional.of(chosen(rows, false, execution.silent()));
    }
    // A learner that chooses the log scale by itself answers for the factors that run away on it.
    boolean automatic = chooses(rows, Capability.AUTOMATIC_SHAPE);
    if (!automatic && !rows.learner().capabilities().has(Capability.OWN_LOG_SCALE)) {
      return Optional.empty();
    }
    GroupFit trial =
        new Assembly(sample.spec(), fit.point()).toFit("", rows.features(sample.shape()));
    RunawayFactors factors = new RunawayFactors(sample, trial);
    List<String> blamed = factors.featuresToLog(automatic);
    if (blamed.isEmpty()) {
      return factors
          .warning()
          .filter(absurd -> chosenScale)
          .map(absurd -> chosen(rows, false, execution.silent()));
    }
    ChosenShape revised = this;
    for (String feature : blamed) {
      revised = revised.withLogOf(feature);
    }
    return Optional.of(revised);
  }

  public Diagnostics diagnostics() {
    Diagnostics found =
        isSearched(rows) || (chooses(rows, Capability.AUTOMATIC_SHAPE) && !choices().isEmpty())
            ? revisions.with(new Fact.AutomaticShape(description()))
            : revisions;
    return sample.shape().link() == Link.LOG
        ? found.with(
            "Scale of the coefficients", "the logarithm of " + Words.quote(sample.spec().target()))
        : found;
  }

  private static boolean reachesZero(Fit fit) {
    return new Facts(fit.point().diagnostics().facts())
        .all(Fact.Bounded.class).stream().anyMatch(bound -> bound.value() == 0);
  }

  private static boolean chooses(PreparedRows rows, Capability capability) {
    return rows.learner().capabilities().chooses(capability, rows.sample().options());
  }

  private static ChosenShape chosen(PreparedRows rows, boolean mayLogTarget, Execution execution) {
    Sample shaped = rows.sample();
    if (isSearched(rows)) {
      shaped =
          ShapeSearch.choose(
              rows, mayLogTarget, execution.phase("Choosing the shape", 0, SEARCH_SHARE));
    } else if (chooses(rows, Capability.OWN_LOG_SCALE)) {
      shaped = withLogarithms(rows, execution);
    }
    // Factors multiply, so that a value beyond the range would run away.
    if (shaped.shape().link() == Link.LOG && isSearched(rows)) {
      shaped = shaped.withShape(shaped.shape().withHeld(true));
    }
    return new ChosenShape(
        rows,
        new PenaltyChoice(rows)
            .of(shaped, execution.phase("Choosing the penalty", SEARCH_SHARE, 1)),
        Diagnostics.NONE);
  }

  /**
   * For a learner whose features act as factors: the logarithm of each skewed one that it suits.
   */
  private static Sample withLogarithms(PreparedRows rows, Execution execution) {
    Sample sample = rows.sample();
    if (EventTimes.in(sample.table())
        .filter(time -> sample.spec().featureNames().equals(List.of(time.name())))
        .isPresent()) {
      // A trend alone is there to be followed into the next years.
      return sample;
    }
    Shape held = sample.shape().withHeld(true);
    return sample.withShape(
        ShapeSearch.logScale(rows)
            .filter(logged -> !sample.spec().features().isEmpty())
            .map(
                logged ->
                    new Proposals(rows, false, execution)
                        .from(logged, false)
                        .get(0)
                        .shape()
                        .withLink(held.link())
                        .withFloor(0))
            .orElse(held));
  }

  private ChosenShape withLogOf(String feature) {
    double low = Objects.requireNonNull(rows.features(sample.shape()).apply(feature).range()).low();
    Sample logged =
        sample.withShape(
            Curve.logarithm(sample.table().numbers(feature), low).in(sample.shape(), feature));
    if (chooses(rows, Capability.AUTOMATIC_SHAPE)) {
      return new ChosenShape(rows, logged, revisions);
    }
    return new ChosenShape(
        rows,
        logged,
        revisions.with(
            Message.note(
                "The logarithm of %s was taken, since a factor for each unit of it gave its largest values absurd predictions.",
                Words.quote(feature))));
  }

  private String description() {
    List<String> choices = choices();
    return choices.isEmpty()
        ? "No curve predicted held-out rows clearly better than straight lines"
        : "The data chose " + String.join("; ", choices);
  }

  private List<String> choices() {
    Shape shape = sample.shape();
    Sample asked = rows.sample();
    List<String> curved =
        sample.spec().featureNames().stream()
            .filter(name -> shape.curves(name) && !asked.shape().curves(name))
            .toList();
    List<String> logged =
        curved.stream().filter(name -> !shape.smooth().containsKey(name)).toList();
    List<String> smooth = curved.stream().filter(shape.smooth()::containsKey).toList();
    List<String> parts =
        sample.spec().featureNames().stream()
            .filter(name -> !asked.spec().featureNames().contains(name))
            .toList();
    List<String> choices = new ArrayList<>();
    List<String> logs =
        Stream.concat(
                Stream.of(sample.spec().target())
                    .filter(target -> shape.link() != asked.shape().link()),
                logged.stream())
            .toList();
    Stream.of(
            Map.entry("the logarithm of ", logs),
            Map.entry("a smooth curve in ", smooth),
            Map.entry("effects of ", parts))
        .filter(kind -> !kind.getValue().isEmpty())
        .forEach(kind -> choices.add(kind.getKey() + Words.list(kind.getValue())));
    List<String> pairs =
        shape.interactions().stream()
            .filter(pair -> !asked.shape().interactions().contains(pair))
            .map(pair -> String.join(":", pair))
            .toList();
    if (!pairs.isEmpty()) {
      choices.add(
          (pairs.size() == 1 ? "the interaction " : "the interactions ") + Words.list(pairs));
    }
    if (!sample.penalties().isEmpty()
        && rows.learner().capabilities().penalty(sample.options()).isAutomatic()) {
      choices.add("a penalty that shrinks the coefficients");
    }
    return choices;
  }
}
