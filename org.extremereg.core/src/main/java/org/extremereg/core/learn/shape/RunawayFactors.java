package org.extremereg.core.learn.shape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.numeric.Spread;
import org.extremereg.core.predict.Output;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * On a log scale each unit of a feature multiplies the prediction, so a few far-out values, such as
 * the largest sums insured, can get absurd ones. Too few rows have them for a rate to show it.
 */
public record RunawayFactors(Sample sample, GroupFit fit) {
  /** A row's factor is absurd if it takes a usual outcome so many times past the largest of all. */
  private static final double BEYOND_THE_RECORD = 10;

  /** Where the shape is ours to choose, a logarithm is taken long before that. */
  private static final double WORTH_A_LOGARITHM = 1.5;

  /** So many robust deviations above its middle, a value is one that a logarithm brings in. */
  private static final double FAR = 5;

  /** Enough for the order of magnitude of a median. */
  private static final int USUAL_ROWS = 255;

  /** A row at one end of a feature, so many robust deviations above its middle. */
  private record Outlier(String feature, int row, double distance, boolean positive) {}

  public Optional<Message> warning() {
    return farthest().map(this::warning);
  }

  /**
   * The straight lines to blame. Unless the shape is {@code automatic}, only the farthest, if it is
   * above zero.
   */
  List<String> featuresToLog(boolean automatic) {
    Predicate<String> straight = feature -> !sample.shape().curves(feature);
    Stream<Outlier> ends =
        automatic
            ? blamed(WORTH_A_LOGARITHM, straight).filter(end -> end.distance() > FAR)
            : farthest().filter(Outlier::positive).stream();
    return ends.map(Outlier::feature).filter(straight).toList();
  }

  private Optional<Outlier> farthest() {
    return blamed(BEYOND_THE_RECORD, feature -> true)
        .max(Comparator.comparingDouble(end -> Math.abs(end.distance())));
  }

  private Stream<Outlier> blamed(double beyondTheRecord, Predicate<String> suspect) {
    if (fit.equations().stream()
        .allMatch(equation -> equation.gap() || equation.link() == Link.IDENTITY)) {
      return Stream.empty();
    }
    double[] target = sample.target();
    double record = Extremes.of(target).farthestFrom(0);
    int[] nonZero = IntStream.range(0, target.length).filter(row -> target[row] != 0).toArray();
    int[] some =
        Arrays.stream(Rows.evenly(nonZero.length, USUAL_ROWS)).map(k -> nonZero[k]).toArray();
    double usualTarget = usualSize(Matrices.select(target, some));
    // A far level lies beyond the outcomes in every row, which is no fault.
    double[] limits =
        predictions(some).stream()
            .mapToDouble(
                usual -> beyondTheRecord * record * Math.max(1, usualSize(usual) / usualTarget))
            .toArray();
    return fit.features().stream()
        .filter(feature -> !feature.nominal() && suspect.test(feature.name()))
        .flatMap(this::ends)
        .filter(end -> exceeds(end.row(), limits));
  }

  private Stream<Outlier> ends(Feature feature) {
    double[] values = sample.table().numbers(feature.name());
    double[] some = Matrices.select(values, Rows.evenly(values.length, USUAL_ROWS));
    double middle = new Median().evaluate(some);
    double spread = Spread.of(some).robust();
    Extremes extremes = Extremes.of(values);
    return Stream.of(extremes.low(), extremes.high())
        .map(
            end ->
                new Outlier(
                    feature.name(),
                    IntStream.range(0, values.length)
                        .filter(row -> values[row] == end)
                        .findFirst()
                        .orElseThrow(),
                    (end - middle) / spread,
                    extremes.low() > 0));
  }

  /** A prediction that overflows is missing, and exceeds any limit. */
  private boolean exceeds(int row, double[] limits) {
    List<double[]> own = predictions(new int[] {row});
    return IntStream.range(0, limits.length)
        .anyMatch(k -> limits[k] > 0 && !(Math.abs(own.get(k)[0]) <= limits[k]));
  }

  private List<double[]> predictions(int[] rows) {
    Table some = sample.table().select(rows);
    Table predicted =
        Predictor.ofFit(sample.spec(), fit, some.schema(), false)
            .predict(some, Execution.sequential());
    return predicted.schema().names().stream()
        .limit(Output.of(sample.spec()).size())
        .map(predicted::numbers)
        .toList();
  }

  /** The median size of the values that have one; NaN if none has. */
  private static double usualSize(double[] values) {
    return new Median()
        .evaluate(Arrays.stream(values).map(Math::abs).filter(size -> size > 0).toArray());
  }

  private Message warning(Outlier end) {
    boolean logged = sample.shape().log().contains(end.feature());
    return Message.warning(
            "Each unit of %s multiplies the predictions, which run away at its far values: at %s they are far beyond the largest size of %s in the table, %s.",
            Words.quote(end.feature()),
            sample.table().column(end.feature()).text(end.row()),
            Words.quote(sample.spec().target()),
            Words.rounded(Extremes.of(sample.target()).farthestFrom(0)))
        .withRemedy(
            end.positive() && !logged
                ? "Choose that feature under %s."
                : "Choose that feature under %s, or leave it or its farthest rows out.",
            Words.setting(end.positive() && !logged ? "Log" : "Smooth"));
  }
}
