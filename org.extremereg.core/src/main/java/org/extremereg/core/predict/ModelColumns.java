package org.extremereg.core.predict;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** The columns that prediction reads, with their checks, and the names of those that it adds. */
record ModelColumns(ModelSpec spec) {
  /** The columns that follow the numbers. */
  static final List<String> MARKS =
      List.of("Prediction note", Predictor.TRAINING_TABLE, "Outside training range");

  /** Null unless a row's prediction comes from an earlier row's features. */
  @Nullable Timing lagged() {
    Timing timing = spec.timing();
    return timing != null && timing.lag() > 0 ? timing : null;
  }

  /** Refuses a table that lacks one. */
  List<String> read(Schema input) {
    Stream<ColumnSpec> features =
        spec.features().stream()
            .map(
                f ->
                    f.type() == ColumnType.NUMBER
                        ? input.requireNumber(f.name(), "feature")
                        : input.require(f.name(), "feature"));
    Stream<ColumnSpec> group =
        Stream.ofNullable(spec.group()).map(name -> input.require(name, "group"));
    Stream<ColumnSpec> order = orderColumns(input).map(name -> input.require(name, "order"));
    return Stream.of(features, group, order)
        .flatMap(c -> c)
        .map(ColumnSpec::name)
        .distinct()
        .toList();
  }

  /** Under names that {@code input} does not have. */
  Schema added(Schema input, PredictOptions options) {
    boolean intervals = options.bounds(spec);
    List<String> outputs = Output.columns(spec, options.columnName());
    List<String> names = numberColumns(outputs, "", intervals);
    Timing timing = lagged();
    if (timing != null) {
      names.addAll(
          numberColumns(outputs, " " + Words.count(timing.lag(), "period") + " ahead", intervals));
    }
    Chance.asked(spec, input, options)
        .forEach(chance -> names.add(options.column(chance.label(), spec.target())));
    Layer layer = options.layerOf(spec);
    if (layer != null) {
      names.add(options.column("Layer " + layer.label(), spec.target()));
    }
    Set<String> taken = new HashSet<>(input.names());
    List<ColumnSpec> columns = new ArrayList<>();
    for (String name : names) {
      String unique = Schema.uniqueName(name, taken);
      taken.add(unique);
      columns.add(ColumnSpec.number(unique));
    }
    MARKS.forEach(name -> columns.add(ColumnSpec.text(Schema.uniqueName(name, taken))));
    return new Schema(columns);
  }

  /** The columns that are read, spelt as the model spells them. */
  Table underModelNames(Table table) {
    Stream<String> names =
        Stream.of(
                spec.featureNames().stream(),
                Stream.ofNullable(spec.group()),
                orderColumns(table.schema()))
            .flatMap(n -> n);
    return new Table(
        names.distinct().map(name -> table.column(name).renamed(name)).toList(), table.rows());
  }

  /** A column with no value at all may have come as any type. */
  void requireDates(Table features) {
    for (ColumnSpec feature : spec.features()) {
      Column column = features.column(feature.name());
      if (feature.type() != ColumnType.DATE || column instanceof DateColumn) {
        continue;
      }
      for (int row = 0; row < column.size(); row++) {
        if (!column.isMissing(row)) {
          throw new InputException(
              Message.stop(
                      "The feature column %s must hold dates, but has %s.",
                      Words.quote(feature.name()), Words.quote(column.text(row)))
                  .withRemedy("Write its dates as in 2024-03-31, or convert it to dates."));
        }
      }
    }
  }

  private Stream<String> orderColumns(Schema input) {
    Timing timing = lagged();
    return timing == null
        ? Stream.empty()
        : Stream.concat(
            Stream.of(timing.order(), timing.panel()).filter(Objects::nonNull),
            TimeParts.beside(input, timing.order()).stream());
  }

  private static List<String> numberColumns(
      List<String> outputs, String suffix, boolean intervals) {
    List<String> estimates = outputs.stream().map(name -> name + suffix).toList();
    List<String> names = new ArrayList<>(estimates);
    if (intervals) {
      estimates.forEach(
          name -> names.addAll(List.of(name + " lower bound", name + " upper bound")));
    }
    return names;
  }
}
