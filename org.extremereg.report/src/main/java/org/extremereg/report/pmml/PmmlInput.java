package org.extremereg.report.pmml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.run.Words;

/**
 * A raw column as an input field. It fills and holds the feature of its name by itself wherever
 * PMML allows, since KNIME's Regression Predictor reads no derived fields.
 *
 * @param features those that are read from it
 * @param missingCodes the values that stand for a missing cell
 */
record PmmlInput(ColumnSpec column, List<Feature> features, List<String> missingCodes) {
  static List<PmmlInput> of(GroupFit fit, MissingCodes codes) {
    Map<ColumnSpec, List<Feature>> byColumn =
        fit.features().stream()
            .collect(
                Collectors.groupingBy(Feature::column, LinkedHashMap::new, Collectors.toList()));
    return byColumn.entrySet().stream()
        .map(read -> new PmmlInput(read.getKey(), read.getValue(), codes.of(read.getKey().name())))
        .toList();
  }

  /** The column with the values that its cells can hold, which a pool's name is not among. */
  Feature raw() {
    Feature own = own().orElse(features.get(0));
    return new Feature(
        column.name(),
        categories(),
        column.type() == ColumnType.NUMBER ? own.range() : null,
        own.source());
  }

  /** Whether the mining field's own treatment of its cells gives the feature. */
  boolean gives(Feature feature) {
    if (feature.source() instanceof Source.Pooled pooled) {
      List<String> all = feature.categories();
      boolean unseenIsReference = pooled.other() == null || all.indexOf(pooled.other()) <= 0;
      return features.size() == 1 && unseenIsReference && categories().equals(all);
    }
    return feature.source() == null
        || (feature.source() instanceof Source.Filled && features.size() == 1);
  }

  XmlElement dataField() {
    String type = dataType();
    Stream<XmlElement> codes =
        missingCodes.stream()
            .filter(
                code ->
                    type.equals("string")
                        || (type.equals("double") && Double.isFinite(Spelling.number(code))))
            .map(code -> XmlElement.of("Value", "value", code, "property", "missing"));
    String optype = column.type() == ColumnType.NUMBER ? "continuous" : "categorical";
    return XmlElement.of("DataField", "name", column.name(), "optype", optype, "dataType", type)
        .holding(categories().stream().map(name -> XmlElement.of("Value", "value", name)))
        .holding(codes);
  }

  XmlElement miningField() {
    XmlElement field = XmlElement.of("MiningField", "name", column.name());
    Feature feature = own().orElse(null);
    if (feature == null) {
      return field;
    }
    Feature.Range range = feature.range();
    if (range != null && range.held()) {
      field =
          field
              .and("outliers", "asExtremeValues", "lowValue", XmlElement.number(range.low()))
              .and("highValue", XmlElement.number(range.high()));
    }
    Optional<String> fill = fill(feature);
    if (fill.isPresent() && gives(feature)) {
      field = field.and("missingValueReplacement", fill.get());
    }
    return unseen(feature).isPresent() ? field.and("invalidValueTreatment", "asIs") : field;
  }

  /** What a missing cell counts as. */
  static Optional<String> fill(Feature feature) {
    if (feature.source() instanceof Source.Filled filled && !Double.isNaN(filled.fill())) {
      return Optional.of(XmlElement.number(filled.fill()));
    }
    if (feature.source() instanceof Source.Pooled pooled && !pooled.fill().isEmpty()) {
      return Optional.of(pooled.fill())
          .filter(feature.categories()::contains)
          .or(() -> unseen(feature));
    }
    return feature.source() instanceof Source.Calendar ? unseen(feature) : Optional.empty();
  }

  /** What a category that the fit does not have counts as. */
  static Optional<String> unseen(Feature feature) {
    return feature.source() instanceof Source.Nominal nominal
        ? Optional.ofNullable(nominal.other()).filter(feature.categories()::contains)
        : Optional.empty();
  }

  List<String> categories() {
    return own().stream()
        .flatMap(feature -> feature.categories().stream().filter(name -> !isPool(feature, name)))
        .toList();
  }

  /** A cell that holds a pool's name is treated as unseen or missing, and so joins that pool. */
  private static boolean isPool(Feature feature, String category) {
    return feature.source() instanceof Source.Pooled pooled
        && (category.equals(pooled.other()) || category.equals(pooled.fill()))
        && feature.categories().indexOf(category) > 0;
  }

  /** The feature that is the column's own values. */
  private Optional<Feature> own() {
    return features.stream()
        .filter(
            feature ->
                column.type() != ColumnType.DATE && !(feature.source() instanceof Source.Gap))
        .findFirst();
  }

  /**
   * A model spells as "true" and "4" what its training file may spell as TRUE and 4.0. With these
   * types an engine compares the values, not their spellings.
   */
  private String dataType() {
    List<String> categories = categories();
    if (categories.isEmpty()) {
      return column.type() == ColumnType.NUMBER ? "double" : "string";
    }
    if (Set.of("true", "false").containsAll(categories)) {
      return "boolean";
    }
    boolean numbers =
        categories.stream()
            .allMatch(category -> Words.exact(Spelling.number(category)).equals(category));
    return numbers ? "double" : "string";
  }
}
