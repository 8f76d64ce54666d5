package org.extremereg.core.learn.validate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Source;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.run.Execution;
import org.extremereg.core.selfcheck.HeldOutRows;
import org.extremereg.core.selfcheck.Remedies;
import org.extremereg.core.selfcheck.SelfCheck;

/**
 * Mends a chosen shape that misses its self-check grossly along a numeric feature. The search
 * proposes curves from the centre and the spread, so it can overlook one that the quantiles need.
 *
 * @param holdOut at the levels that the self-check takes
 */
record MissedCurve(HoldOut holdOut, long rowsFitted, Remedies remedies) {
  /** The splines that are tried, by their number of columns. */
  private static final List<Integer> FLEXIBILITIES = List.of(4, 8, 12);

  /** The least flexible shape that has no gross miss and loses no more on held-out rows. */
  Optional<Shape> mend(Facts found, Execution execution) {
    return found.all(Fact.Calibration.class).stream()
        .filter(along -> along.missed() && isOpen(along.feature()))
        .min(Comparator.comparingDouble(Fact.Calibration::pValue))
        .stream()
        .flatMap(along -> curved(along.feature()))
        .filter(curved -> mends(curved, skill(found), execution))
        .map(Sample::shape)
        .findFirst();
  }

  /** A curve that the user set stays, and so does a trend, which must hold after the last date. */
  private boolean isOpen(String name) {
    return !holdOut.sample().options().values().terms().columns().contains(name)
        && holdOut.fit().features().stream()
            .anyMatch(
                f ->
                    f.name().equals(name) && !f.nominal() && !(f.source() instanceof Source.Trend));
  }

  private Stream<Sample> curved(String feature) {
    Sample sample = holdOut.sample();
    Shape shape = sample.shape().withHeld(true);
    int most = Collections.max(FLEXIBILITIES);
    long values =
        Arrays.stream(sample.table().numbers(feature)).distinct().limit(most + 1L).count();
    return FLEXIBILITIES.stream()
        .map(columns -> (int) Math.min(columns, values - 1))
        .distinct()
        .filter(columns -> columns > shape.smooth().getOrDefault(feature, 1))
        .map(
            columns ->
                sample.withShape(shape.withCurve(feature, shape.log().contains(feature), columns)));
  }

  private boolean mends(Sample curved, double skill, Execution execution) {
    HoldOut trial = new HoldOut(holdOut.learner(), curved, holdOut.inputs(), holdOut.fit());
    HeldOutRows rows = HeldOutFit.of(trial, curved.spec().levels(), rowsFitted, execution).rows();
    SelfCheck check = SelfCheck.of(rows, curved.spec(), remedies, execution);
    return !check.gross() && skill(new Facts(check.facts())) > skill;
  }

  /** Summed, so that a level which the trial cannot fit counts against it. */
  private static double skill(Facts facts) {
    return facts.all(Fact.HeldOut.class).stream()
        .mapToDouble(Fact.HeldOut::skill)
        .filter(Double::isFinite)
        .sum();
  }
}
