package org.extremereg.core.learn.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Source;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Role;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.model.ModelSpec;

/**
 * How one group's raw columns become the complete features that a learner takes.
 *
 * @param features in the order of the design; one without a source is its raw column
 * @param calendar the parts of dates, which enter only where the search for a shape finds a gain
 */
public record Preparation(
    List<Feature> features, List<Feature> calendar, List<Sample.Grouping> groupings)
    implements Serializable {

  /** Those that may be filled or pooled: not in focus, and with no other part in the fit. */
  static List<String> ordinaryFeatures(Learner learner, FitOptions options, ModelSpec spec) {
    Set<String> special =
        Stream.of(
                options.values().focus().stream(),
                Stream.of(spec.target()),
                learner.capabilities().roles().stream().map(Role::column))
            .flatMap(names -> names)
            .flatMap(name -> new Schema(spec.features()).find(name).stream())
            .map(ColumnSpec::name)
            .collect(Collectors.toSet());
    return spec.featureNames().stream().filter(name -> !special.contains(name)).toList();
  }

  /** The rows with every prepared column, in place of its namesake or after the others. */
  public Table apply(Table rows) {
    Map<String, Column> columns = new LinkedHashMap<>();
    rows.columns().forEach(column -> columns.put(column.name(), column));
    all()
        .filter(feature -> feature.source() != null)
        .forEach(feature -> columns.put(feature.name(), feature.in(rows)));
    for (Sample.Grouping grouping : groupings) {
      TextColumn all = rows.column(grouping.feature()).asCategories();
      List<String> names = new ArrayList<>(all.categories());
      names.add(Schema.uniqueName(Source.Pooled.MISSING, names));
      int[] codes =
          Arrays.stream(all.codes()).map(code -> code < 0 ? names.size() - 1 : code).toArray();
      columns.put(grouping.column(), TextColumn.ofCodes(grouping.column(), codes, names));
    }
    return new Table(List.copyOf(columns.values()), rows.rows());
  }

  /** The prepared features, as a sample's spec lists them. */
  public static List<ColumnSpec> columns(List<Feature> features) {
    return features.stream()
        .map(f -> f.nominal() ? ColumnSpec.text(f.name()) : ColumnSpec.number(f.name()))
        .toList();
  }

  /** A prepared column's description, with the way to read it from raw rows. */
  Feature sourced(Feature seen, Shape shape) {
    Source source =
        all()
            .filter(f -> f.name().equals(seen.name()))
            .findFirst()
            .map(Feature::source)
            .orElse(null);
    Feature.Range range = seen.range();
    // New rows usually lie after the last date, and a straight trend goes on there.
    if (source instanceof Source.Trend && range != null && !shape.curves(seen.name())) {
      range = new Feature.Range(range.low(), range.typical(), range.high(), false);
    }
    return new Feature(seen.name(), seen.categories(), range, source);
  }

  private Stream<Feature> all() {
    return Stream.concat(features.stream(), calendar.stream());
  }
}
