package org.extremereg.report.pmml;

import java.util.List;
import java.util.Set;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.design.Feature;
import org.extremereg.core.run.Words;

/** The features as PMML's input fields. */
final class PmmlFields {
  private PmmlFields() {}

  static XmlElement dataField(Feature feature) {
    if (!feature.nominal()) {
      return numberField("DataField", feature.name());
    }
    return XmlElement.of("DataField", "name", feature.name(), "optype", "categorical")
        .and("dataType", dataType(feature.categories()))
        .holding(feature.categories().stream().map(name -> XmlElement.of("Value", "value", name)));
  }

  static XmlElement numberField(String tag, String name) {
    return XmlElement.of(tag, "name", name, "optype", "continuous", "dataType", "double");
  }

  static XmlElement miningField(Feature feature) {
    XmlElement field = XmlElement.of("MiningField", "name", feature.name());
    Feature.Range range = feature.range();
    if (range == null || !range.held()) {
      return field;
    }
    return field
        .and("outliers", "asExtremeValues", "lowValue", XmlElement.number(range.low()))
        .and("highValue", XmlElement.number(range.high()));
  }

  /**
   * A model spells as "true" and "4" what its training file may spell as TRUE and 4.0. With these
   * types an engine compares the values, not their spellings.
   */
  private static String dataType(List<String> categories) {
    if (Set.of("true", "false").containsAll(categories)) {
      return "boolean";
    }
    boolean numbers =
        categories.stream()
            .allMatch(category -> Words.exact(Spelling.number(category)).equals(category));
    return numbers ? "double" : "string";
  }
}
