package org.extremereg.core.learn;

import java.util.List;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * One group's usable rows, as a learner receives them. Its target is not constant.
 *
 * @param table the complete rows; nominal features are text columns
 * @param arranged the rows before the incomplete ones were skipped
 * @param shape how the target and the features enter a {@link #design}
 */
public record Sample(Table table, Table arranged, ModelSpec spec, FitOptions options, Shape shape) {
  /** Below this, cluster-robust intervals are known to be too narrow. */
  private static final int FEW_CLUSTERS = 30;

  public double[] target() {
    return table.numbers(spec.target());
  }

  /** Every group has the same seed, so that its fit equals the fit to its rows alone. */
  public long seed() {
    return options.values().seed();
  }

  /** This sample with a column replaced or added. */
  public Sample with(Column column) {
    return new Sample(table.with(column), arranged, spec, options, shape);
  }

  /** The given rows of the table, as if no other had been there. */
  Sample select(int[] rows) {
    Table some = table.select(rows);
    return new Sample(some, some, spec, options, shape);
  }

  Sample withShape(Shape shape) {
    return new Sample(table, arranged, spec, options, shape);
  }

  Sample withLevels(List<TailLevel> levels) {
    return new Sample(table, arranged, spec.withLevels(levels), options, shape);
  }

  /** Null when every row counts the same. */
  public double @Nullable [] weights() {
    return options.weights() == null ? null : table.numbers(options.weights());
  }

  Feature feature(String name) {
    return Feature.of(table.column(name), shape.held());
  }

  /** The design of all features, facing the upper tail, with the weights and the clusters. */
  public Design design(Findings findings, Execution execution) {
    return design(spec.featureNames(), findings, execution);
  }

  /** The design of the given columns. */
  public Design design(List<String> features, Findings findings, Execution execution) {
    return designOf(features.stream().map(table::column).toList(), findings, execution);
  }

  /** The design of columns that are named as features, but need not be the table's own. */
  public Design designOf(List<Column> columns, Findings findings, Execution execution) {
    NumberColumn target = new NumberColumn(spec.target(), target());
    Design design = DesignBuilder.build(target, columns, shape, findings::warn, execution);
    return design
        .withWeights(weights())
        .withEffects(
            AverageEffect.all(design.terms(), new RawColumns(columns, table.rows()), weights()))
        .withClusters(clusters(columns, findings));
  }

  private @Nullable Clusters clusters(List<Column> features, Findings findings) {
    String name = options.cluster();
    if (name == null) {
      return null;
    }
    TextColumn column = table.column(name).asCategories();
    int count = column.categories().size();
    if (count < 2) {
      throw new InputException(
          "The cluster column "
              + Words.quote(column.name())
              + " has a single value. Choose a column with many clusters, or none.");
    }
    if (count < FEW_CLUSTERS) {
      findings.warn(
          Message.warning(
              "%s has only %d clusters; with fewer than %d the intervals may be too narrow.",
              Words.quote(column.name()), count, FEW_CLUSTERS));
    }
    findings.note("Clusters", count);
    Clusters clusters = new Clusters(column.codes(), count);
    new ClusterCheck(clusters).warn(features, findings);
    return clusters;
  }
}
