package org.extremereg.core.learn.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Shape;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Fact;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;

/**
 * Chooses the target's scale, and then a curve for each numeric feature in turn, by
 * cross-validation. What the user asked for stays. A more flexible shape must lead the simpler one
 * by a margin, as in the one-standard-error rule of Breiman, Friedman, Olshen and Stone (1984,
 * section 3.4.3).
 *
 * <p>The margins were chosen on straight simulated data and on the tables that the manual names.
 */
final class ShapeSearch {
  /** The splines that are tried, by their number of columns. */
  private static final List<Integer> FLEXIBILITIES = List.of(2, 3, 5, 8);

  /** The spline that tells whether a feature or a scale is worth a closer look. */
  private static final int PROBE = 3;

  /** With more features than this, one that the probe does not improve is left straight at once. */
  private static final int FEW_FEATURES = 4;

  /** The lead, in standard errors, for a feature to leave its straight line. */
  private static final double CURVE_MARGIN = 0.5;

  /** The lead for a curve to grow more flexible, which does little harm where it is not needed. */
  private static final double FLEXIBILITY_MARGIN = 0.2;

  /**
   * The chance of leaving straight lines that are true, which is shared among the features and the
   * target's scale. It leaves room below one in ten for the several curves that each feature is
   * given.
   */
  private static final double FALSE_CURVES = 0.06;

  /**
   * A target above zero has no quantile below it: lines that give one must lead its logarithm by
   * this.
   */
  private static final double NEGATIVE_MARGIN = 1;

  /**
   * Rows times numeric features squared: a search then takes seconds, whatever the table's size.
   */
  private static final int AFFORDABLE_WORK = 400_000;

  private static final int MOST_ROWS = 10_000;
  private static final int FEWEST_ROWS = 3_000;

  private final Sample sample;
  private final Predicate<String> positive;
  private final List<String> free;
  private final ShapeTrial trial;
  private final Execution execution;
  private final Map<Shape, Optional<ShapeTrial.Score>> scores = new HashMap<>();

  private ShapeSearch(Sample sample, Predicate<String> positive, Execution execution) {
    this.sample = sample;
    this.positive = positive;
    this.execution = execution;
    free =
        sample.spec().features().stream()
            .filter(
                feature ->
                    feature.type() == ColumnType.NUMBER && !sample.shape().curves(feature.name()))
            .map(ColumnSpec::name)
            .filter(name -> mostColumns(sample.table(), name) > 1)
            .toList();
    trial =
        new ShapeTrial(
            sample,
            Math.max(
                FEWEST_ROWS,
                Math.min(MOST_ROWS, AFFORDABLE_WORK / Math.max(1, free.size() * free.size()))));
  }

  /** The sample in the chosen shape; {@code positive} tells of a column in all the table's rows. */
  static Diagnosed<Sample> choose(
      Sample sample, boolean mayLogTarget, Predicate<String> positive, Execution execution) {

    boolean logs =
        mayLogTarget
            && sample.shape().link() == Link.IDENTITY
            && positive.test(sample.spec().target())
            && !sample.spec().features().isEmpty();
    Shape shape = new ShapeSearch(sample, positive, execution).best(logs);
    return new Diagnosed<>(
        sample.withShape(shape),
        Diagnostics.NONE.with(new Fact.AutomaticShape(describe(shape, sample))));
  }

  private Shape best(boolean mayLogTarget) {
    Shape asked = sample.shape();
    ShapeTrial.Score straight = score(asked).orElse(null);
    if (straight == null) {
      return asked;
    }
    Shape start = asked.withHeld(true);
    if (mayLogTarget && prefersLog(probe(start), probe(start.withLink(Link.LOG)))) {
      start = start.withLink(Link.LOG);
    }
    ShapeTrial.Score best = score(start).orElse(straight);
    for (int k = 0; k < free.size(); k++) {
      execution.step("Choosing the shape", k, free.size());
      best = improve(best, free.get(k));
    }
    if (mayLogTarget) {
      best = onBetterScale(best);
    }
    Shape found = best.shape();
    double margin =
        found.link() != asked.link() && !straight.positive()
            ? -NEGATIVE_MARGIN
            : StandardNormal.quantile(
                1 - FALSE_CURVES / Math.max(1, free.size() + (mayLogTarget ? 1 : 0)));
    return !found.equals(asked.withHeld(true)) && trial.lead(best, straight) > margin
        ? found
        : asked;
  }

  /**
   * The probe may be too stiff to tell the scales apart, so the chosen curves are tried on both.
   */
  private ShapeTrial.Score onBetterScale(ShapeTrial.Score best) {
    Optional<ShapeTrial.Score> plain = score(best.shape().withLink(Link.IDENTITY));
    Optional<ShapeTrial.Score> logged = score(best.shape().withLink(Link.LOG));
    return (prefersLog(plain, logged) ? logged : plain).orElse(best);
  }

  private boolean prefersLog(Optional<ShapeTrial.Score> plain, Optional<ShapeTrial.Score> logged) {
    if (plain.isEmpty() || logged.isEmpty()) {
      return false;
    }
    return trial.lead(logged.get(), plain.get()) > (plain.get().positive() ? 0 : -NEGATIVE_MARGIN);
  }

  /** The best of straight, logged and moderately curved features. */
  private Optional<ShapeTrial.Score> probe(Shape straight) {
    Shape curved = straight;
    Shape logged = straight;
    for (String feature : free) {
      curved =
          curved.withCurve(feature, false, Math.min(PROBE, mostColumns(trial.table(), feature)));
      logged = logged.withCurve(feature, suitsLog(feature), 1);
    }
    return Stream.of(straight, logged, curved)
        .flatMap(shape -> score(shape).stream())
        .min(Comparator.comparingDouble(ShapeTrial.Score::total));
  }

  private ShapeTrial.Score improve(ShapeTrial.Score line, String feature) {
    ShapeTrial.Score best =
        suitsLog(feature)
            ? better(line, line.shape().withCurve(feature, true, 1), CURVE_MARGIN)
            : line;
    boolean logged = best.shape().log().contains(feature);
    int most = mostColumns(trial.table(), feature);
    if (free.size() > FEW_FEATURES) {
      double probed =
          score(line.shape().withCurve(feature, logged, Math.min(PROBE, most)))
              .map(ShapeTrial.Score::total)
              .orElse(Double.POSITIVE_INFINITY);
      if (probed >= best.total()) {
        return best;
      }
    }
    for (int columns : FLEXIBILITIES) {
      double margin =
          best.shape().smooth().containsKey(feature) ? FLEXIBILITY_MARGIN : CURVE_MARGIN;
      best = better(best, line.shape().withCurve(feature, logged, Math.min(columns, most)), margin);
    }
    return best;
  }

  private ShapeTrial.Score better(ShapeTrial.Score holder, Shape challenger, double margin) {
    return score(challenger).filter(score -> trial.lead(score, holder) > margin).orElse(holder);
  }

  private Optional<ShapeTrial.Score> score(Shape shape) {
    return scores.computeIfAbsent(
        shape, unscored -> trial.score(unscored, execution.phase("Choosing the shape", 0, 0)));
  }

  /** Positive and skewed to the right, as amounts and sizes are. */
  private boolean suitsLog(String feature) {
    double[] values = trial.table().numbers(feature).clone();
    Arrays.sort(values);
    double median = values[values.length / 2];
    int outer = values.length / 20;
    return positive.test(feature)
        && values[values.length - 1 - outer] - median > 1.5 * (median - values[outer]);
  }

  /** One fewer than the feature's distinct values, as far as that limits a spline. */
  private static int mostColumns(Table table, String feature) {
    return (int)
            Arrays.stream(table.numbers(feature))
                .distinct()
                .limit(Collections.max(FLEXIBILITIES) + 1L)
                .count()
        - 1;
  }

  private static String describe(Shape shape, Sample sample) {
    List<String> parts = new ArrayList<>();
    if (shape.link() != sample.shape().link()) {
      parts.add("the logarithm of " + Words.quote(sample.spec().target()));
    }
    for (String feature : sample.spec().featureNames()) {
      if (shape.curves(feature) && !sample.shape().curves(feature)) {
        String base =
            (shape.log().contains(feature) ? "the logarithm of " : "") + Words.quote(feature);
        Integer columns = shape.smooth().get(feature);
        parts.add(
            columns == null ? base : "a smooth curve of flexibility " + columns + " in " + base);
      }
    }
    return parts.isEmpty()
        ? "No curve predicted held-out rows clearly better than straight lines"
        : "Cross-validation chose " + String.join("; ", parts);
  }
}
