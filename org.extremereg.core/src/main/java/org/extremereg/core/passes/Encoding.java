package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Units;

/**
 * Makes a piece of the design from usable rows.
 *
 * @param categories all those of each nominal feature, the reference first
 */
record Encoding(
    Map<String, List<String>> categories,
    List<Term> terms,
    List<Units> termUnits,
    Units targetUnits,
    Link link)
    implements Serializable {
  /** No terms, and the target as it is. */
  static Encoding raw(Map<String, List<String>> categories) {
    return new Encoding(categories, List.of(), List.of(), new Units(0, 1), Link.IDENTITY);
  }

  /** With only these columns of the design, of which the first is the intercept. */
  Encoding keeping(int[] columns) {
    return new Encoding(
        categories,
        Arrays.stream(columns).skip(1).mapToObj(j -> terms.get(j - 1)).toList(),
        Arrays.stream(columns).skip(1).mapToObj(j -> termUnits.get(j - 1)).toList(),
        targetUnits,
        link);
  }

  /** The rows with every nominal feature coded by all its categories, present or not. */
  Table recoded(Table rows) {
    return new Table(
        rows.columns().stream()
            .map(column -> column instanceof TextColumn text ? recoded(text) : column)
            .toList(),
        rows.rows());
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
    double[] linked =
        link == Link.IDENTITY ? target : Arrays.stream(target).map(link::apply).toArray();
    double[] scaled = targetUnits.standardise(linked);
    double[] own = weights == null ? null : recoded.numbers(weights);
    return new Design(
        columns, terms, termUnits, scaled, targetUnits, own, null, link, List.of(), null);
  }

  private TextColumn recoded(TextColumn column) {
    List<String> all = Objects.requireNonNull(categories.get(column.name()));
    int[] codeOf = column.categories().stream().mapToInt(all::indexOf).toArray();
    if (Arrays.stream(codeOf).anyMatch(code -> code < 0)) {
      throw PassScheduler.changed();
    }
    int[] codes = new int[column.size()];
    Arrays.setAll(codes, row -> codeOf[column.codes()[row]]);
    return new TextColumn(column.name(), codes, all);
  }
}
