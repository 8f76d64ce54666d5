package org.extremereg.core.timeseries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.data.time.TimeOrder;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.prepare.CompleteRows;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Puts a series in time order, with each target beside the features of an earlier period. The rows
 * of a panel go period by period, and within a period unit by unit.
 */
record SeriesLayout(ModelSpec spec, Timing timing) {
  /** From here, self-normalized 95% intervals cover over 90% in ./bench timeseries-panel. */
  private static final int FEW_PERIODS = 20;

  static SeriesLayout of(ModelSpec spec) {
    return new SeriesLayout(spec, Objects.requireNonNull(spec.timing()));
  }

  /** Each unit's series by the unit's name; a single series has the empty name. */
  private Map<String, TimeOrder> series(Table table) {
    TimeOrder order = TimeOrder.of(table, timing.order());
    if (timing.panel() == null) {
      return Map.of("", order.among(order.listedRows()));
    }
    TextColumn units = table.column(timing.panel()).asCategories();
    List<TimeOrder> split = order.split(units);
    Map<String, TimeOrder> series = new LinkedHashMap<>();
    IntStream.range(0, split.size())
        .forEach(k -> series.put(units.categories().get(k), split.get(k)));
    return series;
  }

  /** Each unit that has rows. A cell that the fit would fill still counts as missing. */
  List<Series> series(Table table, GroupFit fit) {
    Column target = table.column(spec.target());
    List<Column> features =
        fit.features().stream().map(f -> f.column().name()).distinct().map(table::column).toList();
    return series(table).entrySet().stream()
        .filter(unit -> unit.getValue().rows().length > 0)
        .map(unit -> Series.of(unit.getKey(), unit.getValue(), target, features))
        .toList();
  }

  /** Lags before any row is skipped, so that a missing cell never shifts the periods. */
  Diagnosed<Table> arrange(Table table) {
    Map<String, TimeOrder> series = series(table);
    Diagnostics found = describe(series);
    int lag = timing.lag();
    int[] later = join(series, order -> Arrays.stream(order.rows()).skip(lag));
    int[] earlier =
        join(series, unit -> Arrays.stream(unit.rows(), 0, Math.max(0, unit.rows().length - lag)));
    // Rows with no time or unit go last, to be skipped and counted with the other incomplete rows.
    int[] unplaced = unplaced(table);
    if (lag > 0) {
      found = found.with("Rows lost to the lag", table.rows() - unplaced.length - later.length);
    }
    Table arranged = table.select(concat(later, unplaced));
    for (String feature : lag > 0 ? spec.featureNames() : List.<String>of()) {
      arranged =
          arranged.with(
              table.column(feature).select(concat(earlier, unplaced)).renamed(columnOf(feature)));
    }
    if (timing.panel() == null) {
      List<Message> gaps = TimeOrder.gapWarnings(new CompleteRows(arranged).positions());
      return new Diagnosed<>(arranged, found.plus(Diagnostics.of(gaps)));
    }
    double[] times =
        series.values().stream()
            .flatMapToDouble(
                order -> Arrays.stream(order.rows()).skip(lag).mapToDouble(order::timeOf))
            .toArray();
    return new Diagnosed<>(byPeriod(arranged, times), found);
  }

  /** The features of arranged rows, under their own names. */
  List<Column> features(Sample sample) {
    return spec.featureNames().stream()
        .map(feature -> sample.table().column(columnOf(feature)).renamed(feature))
        .toList();
  }

  Diagnosed<Periods> periods(Sample sample) {
    if (timing.panel() == null) {
      return Diagnosed.plain(Periods.ofRows(sample.table().rows()));
    }
    Periods periods = Periods.ofTimes(sample.table().numbers(unusedName("Period")));
    Diagnostics found = Diagnostics.NONE.with("Periods", periods.count());
    if (periods.count() < FEW_PERIODS) {
      found =
          found.with(
              Message.warning("The panel has only %s.", Words.count(periods.count(), "period"))
                  .withDetail(
                      "Its intervals rest on the periods, however many units there are, and are too narrow with fewer than %d.",
                      FEW_PERIODS)
                  .withRemedy(
                      "For a short panel, use the quantile or shortfall learner with %s as the cluster.",
                      Words.quote(timing.panel())));
    }
    return new Diagnosed<>(periods, found);
  }

  private Diagnostics describe(Map<String, TimeOrder> series) {
    int longest = series.values().stream().mapToInt(unit -> unit.rows().length).max().orElse(0);
    if (timing.lag() > 0 && timing.lag() >= longest) {
      throw new InputException(
          Words.format(
              "Too few rows: a lag of %s leaves none of the %,d. Use a shorter lag or more rows.",
              Words.count(timing.lag(), "period"), longest));
    }
    String order = Objects.requireNonNullElse(timing.order(), "as in the table, earliest first");
    Diagnostics found =
        Diagnostics.of(firstWarnings(series)).with("Order", order).with("Lag", timing.lag());
    return timing.panel() == null
        ? found
        : found.with("Panel", timing.panel()).with("Units", series.size());
  }

  /** Those of the first unit that has any. */
  private static List<Message> firstWarnings(Map<String, TimeOrder> series) {
    for (Map.Entry<String, TimeOrder> unit : series.entrySet()) {
      List<Message> warnings = unit.getValue().warnings();
      if (!warnings.isEmpty()) {
        String prefix = unit.getKey().isEmpty() ? "" : "In " + Words.quote(unit.getKey()) + ": ";
        return warnings.stream().map(warning -> warning.withPrefix(prefix)).toList();
      }
    }
    return List.of();
  }

  /** Sorts the rows that have a time by it, and keeps it in a column of its own. */
  private Table byPeriod(Table byUnit, double[] times) {
    int[] rows =
        concat(Rows.ascending(times), IntStream.range(times.length, byUnit.rows()).toArray());
    return byUnit
        .with(new NumberColumn(unusedName("Period"), Arrays.copyOf(times, rows.length)))
        .select(rows);
  }

  private int[] unplaced(Table table) {
    List<Column> keys =
        Stream.concat(
                Stream.ofNullable(timing.order()).map(order -> TimeParts.joined(table, order)),
                Stream.ofNullable(timing.panel()).map(table::column))
            .toList();
    return IntStream.range(0, table.rows())
        .filter(row -> keys.stream().anyMatch(key -> key.isMissing(row)))
        .toArray();
  }

  /** The target and the order column stay as they are, so their lags need names of their own. */
  private String columnOf(String feature) {
    return timing.lag() > 0 && (feature.equals(spec.target()) || feature.equals(timing.order()))
        ? unusedName(feature + " (lagged)")
        : feature;
  }

  private String unusedName(String name) {
    List<String> taken = new ArrayList<>(spec.featureNames());
    Stream.of(spec.target(), timing.order(), timing.panel(), spec.group())
        .filter(Objects::nonNull)
        .forEach(taken::add);
    return Schema.uniqueName(name, taken);
  }

  private static int[] join(Map<String, TimeOrder> series, Function<TimeOrder, IntStream> rows) {
    return series.values().stream().flatMapToInt(rows).toArray();
  }

  private static int[] concat(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
