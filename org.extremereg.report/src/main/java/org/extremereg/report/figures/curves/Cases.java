package org.extremereg.report.figures.curves;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.CategoryIndex;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.Timing;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Thinning;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;

/**
 * One group's outcomes, each with the row that holds its features: with a lag, an earlier one.
 *
 * @param sources the row of each case's features
 * @param rows the row of each outcome
 * @param outcomes NaN where the target is missing, or is not in the table
 * @param times the time of each outcome
 * @param samples those made so far, by feature
 */
record Cases(
    Table table,
    int[] sources,
    int[] rows,
    double[] outcomes,
    Column times,
    Map<String, double[]> samples) {
  static final Cases NONE =
      new Cases(
          Table.of(), new int[0], new int[0], new double[0], new NumberColumn("", new double[0]));

  /** Typical values come from a sample of this size, which places a median well enough. */
  private static final int SAMPLE = 20_000;

  Cases(Table table, int[] sources, int[] rows, double[] outcomes, Column times) {
    this(table, sources, rows, outcomes, times, new HashMap<>());
  }

  /** Splits a table into the cases of each fit. */
  static Function<GroupFit, Cases> byGroup(TailModel model, Table raw) {
    ModelSpec spec = model.spec();
    List<String> read =
        Stream.concat(Stream.of(spec.target()), spec.featureNames().stream()).toList();
    Table table = MissingCodes.in(model.settings()).apply(raw, read);
    Timing timing = spec.timing();
    String column = timing == null ? null : timing.order();
    TimeOrder order =
        TimeOrder.of(
            table, column != null && table.schema().find(column).isPresent() ? column : null);

    if (spec.group() == null) {
      return fit -> of(spec, table, order);
    }
    TextColumn groups = table.column(spec.group()).asCategories();
    int[][] rows = groups.rowsByCategory();
    return fit ->
        ModelParts.find(groups.categories(), fit.group())
            .map(name -> order.among(rows[groups.categories().indexOf(name)]))
            .map(among -> of(spec, table, among))
            .orElse(NONE);
  }

  /** The lag is taken within each unit of a panel, whose cases follow one another. */
  private static Cases of(ModelSpec spec, Table table, TimeOrder order) {
    String target = spec.target();
    Timing timing = spec.timing();
    int lag = timing == null ? 0 : timing.lag();
    String panel = timing == null ? null : timing.panel();
    int[] rows = order.rows();
    int[][] series =
        panel == null || table.schema().find(panel).isEmpty()
            ? new int[][] {IntStream.range(0, rows.length).toArray()}
            : table.column(panel).select(rows).asCategories().rowsByCategory();
    int[] later =
        Arrays.stream(series).flatMapToInt(unit -> Arrays.stream(unit).skip(lag)).toArray();
    int[] sources =
        Arrays.stream(series)
            .flatMapToInt(unit -> Arrays.stream(unit).limit(Math.max(0, unit.length - lag)))
            .map(i -> rows[i])
            .toArray();
    int[] own = Arrays.stream(later).map(i -> rows[i]).toArray();
    double[] outcomes = new double[later.length];
    Arrays.fill(outcomes, Double.NaN);
    if (hasNumbers(table, target)) {
      double[] values = table.numbers(target);
      Arrays.setAll(outcomes, i -> finite(values[own[i]]));
    }
    return new Cases(table, sources, own, outcomes, order.times().select(later));
  }

  /** The cases of the {@code most} units of a panel that have the longest series, by name. */
  Map<String, Cases> units(String panel, int most, Caption caption) {
    if (table.schema().find(panel).isEmpty()) {
      return Map.of("", this);
    }
    TextColumn names = table.column(panel).select(sources).asCategories();
    List<int[]> all =
        Arrays.stream(names.rowsByCategory()).filter(unit -> unit.length > 0).toList();
    Map<String, Cases> units = new LinkedHashMap<>();
    for (int[] unit :
        caption.top(all, most, "unit", "those with the longest series", unit -> unit.length)) {
      units.put(panel + " = " + names.text(unit[0]), select(unit));
    }
    return units;
  }

  Cases select(int[] cases) {
    return new Cases(
        table,
        Arrays.stream(cases).map(i -> sources[i]).toArray(),
        Arrays.stream(cases).map(i -> rows[i]).toArray(),
        Matrices.select(outcomes, cases),
        times.select(cases));
  }

  int size() {
    return sources.length;
  }

  /** Each case's value as the fit reads it, or the number of its category; NaN if it has none. */
  double[] values(Feature feature) {
    if (size() == 0) {
      return new double[0];
    }
    Column prepared = feature.in(Table.of(cells(feature)));
    if (!feature.nominal()) {
      return Arrays.stream(((NumberColumn) prepared).values()).map(Cases::finite).toArray();
    }
    TextColumn column = prepared.asCategories();
    CategoryIndex index = new CategoryIndex(feature.categories());
    int[] known = column.categories().stream().mapToInt(name -> index.find(name)).toArray();
    return Arrays.stream(column.codes())
        .mapToDouble(code -> code < 0 || known[code] < 0 ? Double.NaN : known[code])
        .toArray();
  }

  /**
   * The same without the numbers that were filled in, which no case has and a chart must not show.
   */
  double[] observed(Feature feature) {
    double[] values = values(feature);
    if (size() > 0 && !feature.nominal() && !FitTerms.marksGaps(feature)) {
      Column cells = cells(feature);
      Arrays.setAll(values, i -> cells.isMissing(i) ? Double.NaN : values[i]);
    }
    return values;
  }

  private Column cells(Feature feature) {
    return table.column(feature.column().name()).select(sources);
  }

  /** The {@link #observed} values of a random sample of the cases, ascending. */
  double[] sample(Feature feature) {
    if (size() == 0) {
      return new double[0];
    }
    return samples.computeIfAbsent(
        feature.name(),
        name ->
            Arrays.stream(select(Thinning.sample(size(), SAMPLE)).observed(feature))
                .filter(Double::isFinite)
                .sorted()
                .toArray());
  }

  /** The median, which is always a value that occurs, or the commonest category; NaN if none. */
  double typical(Feature feature) {
    double[] sample = sample(feature);
    if (sample.length == 0) {
      return feature.source() instanceof Source.Filled filled ? filled.fill() : Double.NaN;
    }
    if (!feature.nominal()) {
      return sample[(sample.length - 1) / 2];
    }
    return commonest(feature, 1, new Caption())[0];
  }

  /** The numbers of the {@code most} commonest categories, ascending. */
  double[] commonest(Feature feature, int most, Caption caption) {
    int[] counts = new int[feature.categories().size()];
    Arrays.stream(sample(feature)).forEach(code -> counts[(int) code]++);
    List<Integer> codes = IntStream.range(0, counts.length).boxed().toList();
    return caption.top(codes, most, "value", "the commonest", code -> counts[code]).stream()
        .mapToDouble(code -> code)
        .toArray();
  }

  static boolean hasNumbers(Table table, String column) {
    return table.schema().find(column).filter(c -> c.type() == ColumnType.NUMBER).isPresent();
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
