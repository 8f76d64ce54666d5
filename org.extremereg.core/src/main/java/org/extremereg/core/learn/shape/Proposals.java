package org.extremereg.core.learn.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Source;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.censored.OpenShape;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * Proposes curves, calendar parts and interactions from the centre and the spread of the target,
 * which show them far more clearly than a thin tail does. What the user asked for stays.
 */
final class Proposals {
  /** The splines that are tried, by their number of columns. */
  private static final List<Integer> FLEXIBILITIES = List.of(1, 2, 3, 5, 8, 12);

  private static final int MOST_ROWS = 20_000;

  /** With fewer rows for each feature, or category, least squares would fit the noise. */
  private static final int ROWS_PER_COLUMN = 5;

  private final Sample sample;
  private final Function<String, Feature> described;
  private final Table table;
  private final double[] weights;
  private final List<Candidate> candidates = new ArrayList<>();
  private final Execution execution;

  /**
   * @param curves that of each option of a numeric feature whose curve is open; otherwise empty
   * @param optional whether its first option is to stay out
   */
  private record Candidate(
      ColumnSpec column, List<Backfitting.Option> options, List<Curve> curves, boolean optional) {}

  /** With {@code splines} off, a feature is a line or a logarithm. */
  Proposals(PreparedRows rows, boolean splines, Execution execution) {
    this.execution = execution;
    sample = OpenShape.reweighted(rows.sample());
    described = rows.features(sample.shape());
    int all = sample.table().rows();
    table =
        all <= MOST_ROWS
            ? sample.table()
            : sample
                .table()
                .select(
                    Rows.choose(all, MOST_ROWS, Seeds.stream(sample.seed(), ShapeTrial.STREAM)));
    String weighted = sample.options().weights();
    double[] own =
        weighted == null
            ? DoubleStream.generate(() -> 1).limit(table.rows()).toArray()
            : table.numbers(weighted);
    weights = Matrices.scaled(own, own.length / Arrays.stream(own).sum());
    if (sample.spec().features().size() * ROWS_PER_COLUMN > table.rows()) {
      return;
    }

    execution
        .each(
            sample.spec().features(),
            column ->
                column.type() == ColumnType.TEXT
                    ? categories(column, false)
                    : numbers(column, splines))
        .forEach(candidate -> candidate.ifPresent(candidates::add));
    rows.optionalFeatures().forEach(column -> categories(column, true).ifPresent(candidates::add));
  }

  /**
   * The sample in the shape that is proposed on the start's link, and then with its interactions
   * too.
   */
  List<Sample> from(Shape start, boolean interactions) {
    List<List<Backfitting.Option>> options = candidates.stream().map(Candidate::options).toList();
    double[] target =
        start.linked(
            new NumberColumn(sample.spec().target(), table.numbers(sample.spec().target())));
    Backfitting centre = new Backfitting(options, target, weights, execution);
    int[] chosen = IntStream.range(0, options.size()).map(centre::chosen).toArray();
    List<Backfitting.Pair> pairs =
        interactions ? centre.interactions(j -> partner(j, chosen[j])) : List.of();
    Backfitting spread = new Backfitting(options, centre.spreads(), weights, execution);
    Sample additive = sample.withShape(start);
    for (int j = 0; j < chosen.length; j++) {
      int feature = j;
      // An interaction was judged on the centre's curve, and grows with it.
      boolean settled =
          pairs.stream().anyMatch(pair -> pair.first() == feature || pair.second() == feature)
              && !candidates.get(j).optional();
      additive =
          with(
              additive,
              j,
              settled || (chosen[j] > 0 && width(j, chosen[j]) >= width(j, spread.chosen(j)))
                  ? chosen[j]
                  : spread.chosen(j));
    }
    Sample interacted = additive;
    for (Backfitting.Pair pair : pairs) {
      for (int j : new int[] {pair.first(), pair.second()}) {
        interacted = candidates.get(j).optional() ? with(interacted, j, 1) : interacted;
      }
      List<String> names =
          List.of(
              candidates.get(pair.first()).column().name(),
              candidates.get(pair.second()).column().name());
      if (start.interactions().stream().noneMatch(asked -> asked.containsAll(names))) {
        interacted =
            interacted.withShape(interacted.shape().withInteraction(names.get(0), names.get(1)));
      }
    }
    return pairs.isEmpty() ? List.of(additive) : List.of(additive, interacted);
  }

  private int width(int feature, int option) {
    return candidates.get(feature).options().get(option).factor().width();
  }

  /** A focus keeps one effect for all rows, and a trend must hold beyond the last of them. */
  private Optional<Factor> partner(int feature, int option) {
    Candidate candidate = candidates.get(feature);
    String name = candidate.column().name();
    return sample.focus().contains(name) || isTrend(name)
        ? Optional.empty()
        : Optional.of(candidate.options().get(candidate.optional() ? 1 : option).factor());
  }

  private Sample with(Sample shaped, int feature, int option) {
    Candidate candidate = candidates.get(feature);
    if (option == 0) {
      return shaped;
    }
    return candidate.optional()
        ? shaped.withFeatures(
            Stream.concat(shaped.spec().features().stream(), Stream.of(candidate.column()))
                .distinct()
                .toList())
        : shaped.withShape(
            candidate.curves().get(option).in(shaped.shape(), candidate.column().name()));
  }

  private Optional<Candidate> categories(ColumnSpec column, boolean optional) {
    Factor factor = Factor.ofCategories(table.column(column.name()).asCategories());
    Stream<Factor> options =
        optional
            ? Stream.of(new Factor(new int[table.rows()], 1, null), factor)
            : Stream.of(factor);
    return factor.width() == 0 || factor.width() * ROWS_PER_COLUMN > table.rows()
        ? Optional.empty()
        : Optional.of(
            new Candidate(column, options.map(this::option).toList(), List.of(), optional));
  }

  private Optional<Candidate> numbers(ColumnSpec column, boolean splines) {
    String name = column.name();
    double[] values = table.numbers(name);
    BinnedNumbers binned = new BinnedNumbers(values);
    Shape asked = sample.shape();
    Feature.Range range = Objects.requireNonNull(described.apply(name).range());
    double low = range.low();
    if (binned.bins() < 2) {
      return Optional.empty();
    }
    // A trend that could follow the seasons would trade their effects with the months, and lose
    // them after its end.
    double years = range.high() - low;
    double most =
        !splines
            ? 1
            : Math.min(
                binned.bins() - 1,
                isTrend(name) && years > 0.9 ? Math.ceil(years) : Double.MAX_VALUE);
    List<Curve> lines = List.of(Curve.LINE);
    List<Integer> flexibilities =
        FLEXIBILITIES.stream().filter(columns -> columns <= most).toList();
    if (asked.curves(name)) {
      lines = List.of(asked.log().contains(name) && low > 0 ? new Curve(0, 1) : Curve.LINE);
      flexibilities =
          List.of(asked.smooth().getOrDefault(name, asked.square().contains(name) ? 2 : 1));
    } else if (binned.isSkewed() && !isTrend(name)) {
      lines = List.of(Curve.LINE, Curve.logarithm(values, low));
    }
    List<Curve> curves = new ArrayList<>();
    List<Backfitting.Option> options = new ArrayList<>();
    for (Curve line : lines) {
      flexibilities.forEach(columns -> curves.add(line.withColumns(columns)));
      binned.factors(line, flexibilities).forEach(factor -> options.add(option(factor)));
    }
    return Optional.of(new Candidate(column, options, curves, false));
  }

  private boolean isTrend(String feature) {
    return described.apply(feature).source() instanceof Source.Trend;
  }

  private Backfitting.Option option(Factor factor) {
    return new Backfitting.Option(factor, new Smoother(factor, weights));
  }
}
