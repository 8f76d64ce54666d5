package org.extremereg.core.fartail;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.PolicyTerms;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.numeric.Bisection;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The claims that pass their deductibles. Some smaller ones may have been recorded too, but nothing
 * says how many were not.
 *
 * @param whole with those smaller ones
 * @param rows the positions in it of the {@code sample}'s
 * @param amounts each row's deductible, raised to the lowest that enough rows have; both arrays are
 *     empty if the table has no deductibles
 */
record Deductibles(Sample whole, Sample sample, int[] rows, double[] amounts) {
  /** A product limit that starts from fewer rows can lose all its mass by chance. */
  private static final int FEWEST_ROWS = 30;

  /** Two columns with this correlation differ by rounding alone. */
  private static final double SAME = 0.9999;

  static Deductibles none(Sample whole) {
    return new Deductibles(whole, whole, new int[0], new double[0]);
  }

  static Deductibles of(Sample whole) {
    double[] given = PolicyTerms.deductibles(whole.table());
    if (given.length == 0) {
      return none(whole);
    }
    int side = whole.spec().levels().get(0).tail().sign();
    double[] claims = Arrays.stream(whole.target()).map(value -> side * value).toArray();
    int[] passing = IntStream.range(0, given.length).filter(i -> claims[i] > given[i]).toArray();
    double[] starts = Arrays.stream(passing).mapToDouble(i -> given[i]).sorted().toArray();
    double[] ends = Arrays.stream(passing).mapToDouble(i -> claims[i]).sorted().toArray();
    double lowest =
        Arrays.stream(starts)
            .filter(
                d -> Bisection.countUpTo(starts, d) - Bisection.countUpTo(ends, d) >= FEWEST_ROWS)
            .findFirst()
            .orElseThrow(() -> tooFew(whole));
    int[] rows = Arrays.stream(passing).filter(i -> claims[i] > lowest).toArray();
    return new Deductibles(
        whole,
        rows.length == claims.length ? whole : whole.within(rows),
        rows,
        Arrays.stream(rows).mapToDouble(i -> Math.max(lowest, given[i])).toArray());
  }

  private static InputException tooFew(Sample whole) {
    return new InputException(
        Message.stop(
                "Too few values of %s pass their deductibles: a far tail needs %d that pass the same amount.",
                Words.quote(whole.spec().target()), FEWEST_ROWS)
            .withRemedy("Use more rows, and check %s.", Words.setting("Deductible")));
  }

  /**
   * The features that are the deductible itself, as a number in any unit, its logarithm or a
   * category.
   */
  List<String> ownFeatures() {
    double[] given = PolicyTerms.deductibles(sample.table());
    return sample.spec().featureNames().stream()
        .filter(name -> follows(sample.table().column(name), given))
        .toList();
  }

  private static boolean follows(Column feature, double[] given) {
    double[] values =
        feature instanceof TextColumn text
            ? IntStream.range(0, given.length)
                .mapToDouble(row -> Spelling.number(text.text(row)))
                .toArray()
            : ((NumberColumn) feature).values();
    int[] known =
        IntStream.range(0, given.length)
            .filter(i -> given[i] > 0 && Double.isFinite(values[i]))
            .toArray();
    double[] plain = Matrices.select(given, known);
    // Any dummy that goes with one of two deductibles would pass for them.
    return Arrays.stream(plain).distinct().limit(3).count() == 3
        && Stream.of(plain, Arrays.stream(plain).map(Math::log).toArray())
            .anyMatch(
                form ->
                    new PearsonsCorrelation().correlation(form, Matrices.select(values, known))
                        > SAME);
  }

  Diagnostics diagnostics() {
    if (rows.length == 0) {
      return Diagnostics.NONE;
    }
    double lowest = Arrays.stream(amounts).min().orElseThrow();
    String target = Words.quote(whole.spec().target());
    Message meaning =
        lowest == 0
            ? Message.note("The results describe %s before any deductible.", target)
            : Message.note(
                "The quantiles and predictions describe the values of %s above %s, as if every row had that deductible.",
                target, Words.exact(lowest));
    if (lowest > 0 && !whole.spec().features().isEmpty()) {
      meaning =
          meaning.withDetail(
              "The coefficients are the factors before any deductible; predictions differ by less, since larger claims also pass it more often.");
    }
    Diagnostics found =
        Diagnostics.NONE
            .with("Lowest deductible", lowest)
            .with("Rows above their deductible", rows.length)
            .with(
                meaning.withDetail(
                    "The self-check takes the rows whose own deductible hides few of those values."));
    int dropped = whole.table().rows() - rows.length;
    return dropped == 0
        ? found
        : found.with(
            Message.warning(
                    "Left out %s in which %s does not pass %s.",
                    Words.count(dropped, "row"),
                    target,
                    Arrays.stream(PolicyTerms.deductibles(whole.table())).anyMatch(d -> d < lowest)
                        ? "its deductible, or the lowest that " + FEWEST_ROWS + " rows share"
                        : "its deductible")
                .withDetail("Nothing says how many others like them went unrecorded.")
                .withRemedy("If none did, clear %s.", Words.setting("Deductible")));
  }
}
