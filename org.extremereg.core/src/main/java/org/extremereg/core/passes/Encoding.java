package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Units;

/**
 * Makes a piece of the design from usable rows.
 *
 * @param features as all the rows show them
 */
record Encoding(
    List<Feature> features,
    List<Term> terms,
    List<Units> termUnits,
    Units targetUnits,
    Link link,
    double floor)
    implements Serializable {
  /** No terms, and the target as it is. */
  static Encoding raw(List<Feature> features) {
    return new Encoding(features, List.of(), List.of(), new Units(0, 1), Link.IDENTITY, 0);
  }

  /** With only these columns of the design, of which the first is the intercept. */
  Encoding keeping(int[] columns) {
    return new Encoding(
        features,
        Arrays.stream(columns).skip(1).mapToObj(j -> terms.get(j - 1)).toList(),
        Arrays.stream(columns).skip(1).mapToObj(j -> termUnits.get(j - 1)).toList(),
        targetUnits,
        link,
        floor);
  }

  /** The rows with their features filled, pooled and made from dates. */
  Table prepared(Table raw) {
    Table table = raw;
    for (Feature feature : features) {
      table = feature.source() == null ? table : table.with(feature.in(raw));
    }
    return table;
  }

  /** The target on the link's scale. */
  static double[] linked(double[] target, Link link, double floor) {
    return link == Link.IDENTITY
        ? target
        : Arrays.stream(target).map(y -> link.apply(y == 0 ? floor : y)).toArray();
  }

  /** The rows with every nominal feature coded by all its categories, present or not. */
  Table recoded(Table rows) {
    Table table = rows;
    for (Feature feature : features) {
      table =
          feature.nominal()
              ? table.with(
                  recoded(rows.column(feature.name()).asCategories(), feature.categories()))
              : table;
    }
    return table;
  }

  Design design(Table recoded, RowFilter filter) {
    RawColumns raw = new RawColumns(recoded.columns(), recoded.rows());
    double[][] columns = new double[terms.size() + 1][];
    columns[0] = new double[recoded.rows()];
    Arrays.fill(columns[0], 1);
    for (int j = 0; j < terms.size(); j++) {
      columns[j + 1] = termUnits.get(j).standardise(raw.values(terms.get(j).expression()));
    }
    double[] target = recoded.numbers(filter.target());
    String weights = filter.weights();
    double[] scaled = targetUnits.standardise(linked(target, link, floor));
    double[] own = weights == null ? null : recoded.numbers(weights);
    return new Design(
        columns, terms, termUnits, scaled, targetUnits, own, null, link, List.of(), null);
  }

  private static TextColumn recoded(TextColumn column, List<String> all) {
    int[] codeOf = column.categories().stream().mapToInt(all::indexOf).toArray();
    if (Arrays.stream(codeOf).anyMatch(code -> code < 0) || column.nextMissing(0) < column.size()) {
      throw PassScheduler.changed();
    }
    int[] codes = new int[column.size()];
    Arrays.setAll(codes, row -> codeOf[column.codes()[row]]);
    return new TextColumn(column.name(), codes, all);
  }
}
