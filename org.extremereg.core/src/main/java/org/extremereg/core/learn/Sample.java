package org.extremereg.core.learn;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.DesignBuilder;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Source;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.estimate.AverageEffects;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LevelChecks;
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
 * @param penalties the {@link Penalty} of each level that has one
 * @param groupings columns of the table that are no features: beside a focus, the unpooled
 *     categories of each feature that has too many for a coefficient each
 */
public record Sample(
    Table table,
    Table arranged,
    ModelSpec spec,
    FitOptions options,
    Shape shape,
    Map<TailLevel, Double> penalties,
    List<Grouping> groupings) {
  /**
   * The table's {@code column} holds every category of the {@code feature}, which may be pooled or
   * left out.
   */
  public record Grouping(String feature, String column) implements Serializable {}

  public double[] target() {
    return table.numbers(spec.target());
  }

  public RawColumns features() {
    return new RawColumns(spec.featureNames().stream().map(table::column).toList(), table.rows());
  }

  /** Every group has the same seed, so that its fit equals the fit to its rows alone. */
  public long seed() {
    return options.values().seed();
  }

  /** This sample with a column replaced or added. */
  public Sample with(Column column) {
    return new Sample(table.with(column), arranged, spec, options, shape, penalties, groupings);
  }

  /** The given rows of the table, as if no other had been there. */
  public Sample select(int[] rows) {
    Table some = table.select(rows);
    return new Sample(some, some, spec, options, shape, penalties, groupings);
  }

  /**
   * The given rows of the table. Their design warns of no column, since what they lack, the table
   * need not.
   */
  public Sample within(int[] rows) {
    return new Sample(
        table.select(rows), arranged.keep(List.of()), spec, options, shape, penalties, groupings);
  }

  /** With this column added, as if the user had chosen it as the cluster column. */
  public Sample withClusters(TextColumn clusters) {
    FitOptions clustered = options.withCluster(clusters.name());
    return new Sample(table.with(clusters), arranged, spec, clustered, shape, penalties, groupings);
  }

  public Sample withOptions(FitOptions options) {
    return new Sample(table, arranged, spec, options, shape, penalties, groupings);
  }

  public Sample withShape(Shape shape) {
    return new Sample(table, arranged, spec, options, shape, penalties, groupings);
  }

  public Sample withPenalties(Map<TailLevel, Double> penalties) {
    return new Sample(table, arranged, spec, options, shape, Map.copyOf(penalties), groupings);
  }

  /** The table must hold them. */
  public Sample withFeatures(List<ColumnSpec> features) {
    return new Sample(
        table, arranged, spec.withFeatures(features), options, shape, penalties, groupings);
  }

  /** The features in focus, by their exact names. */
  public List<String> focus() {
    return options.values().focus().stream()
        .map(name -> table.column(name).name())
        .distinct()
        .toList();
  }

  public Sample withLevels(List<TailLevel> levels) {
    return new Sample(
        table, arranged, spec.withLevels(levels), options, shape, penalties, groupings);
  }

  /** Null when every row counts the same. */
  public double @Nullable [] weights() {
    return options.weights() == null ? null : table.numbers(options.weights());
  }

  public LevelChecks levelChecks() {
    return LevelChecks.of(spec.target(), target());
  }

  /** The design of all features, facing the upper tail, with the weights and the clusters. */
  public Diagnosed<Design> design(Execution execution) {
    return design(spec.featureNames(), execution);
  }

  /** The design of the given columns. */
  public Diagnosed<Design> design(List<String> features, Execution execution) {
    return designOf(features.stream().map(table::column).toList(), execution);
  }

  /** The design of columns that are named as features, but need not be the table's own. */
  public Diagnosed<Design> designOf(List<Column> columns, Execution execution) {
    List<Message> warnings = new ArrayList<>();
    Design plain =
        DesignBuilder.build(
            new NumberColumn(spec.target(), target()),
            columns,
            shape,
            this::isAsked,
            warnings::add,
            execution);
    RawColumns raw = new RawColumns(columns, table.rows());
    Design design =
        plain.withWeights(weights()).withEffects(AverageEffect.all(plain.terms(), raw, weights()));
    Diagnostics found = Diagnostics.of(warnings);
    ClusterCheck check = ClusterCheck.of(this).orElse(null);
    if (check != null) {
      design = design.withClusters(check.clusters());
      found = found.plus(check.diagnostics(this, columns));
    }
    return new Diagnosed<>(
        AverageEffects.areAllListed(this) ? design.averagedOver(raw, table.rows()) : design, found);
  }

  /** Whether a term is the user's, rather than one that filling, a date or the search has added. */
  private boolean isAsked(Expression term) {
    if (!term.plain()) {
      return !shape.held() || options.values().terms().columns().containsAll(term.features());
    }
    return arranged.schema().names().containsAll(term.features())
        && !(term instanceof Expression.Indicator dummy
            && dummy.category().equals(Source.Pooled.MISSING));
  }

  /**
   * The design of a penalised fit to some of the rows, in which the {@code free} features go
   * unpenalised.
   */
  public SparseDesign sparseDesign(Table rows, Set<String> free) {
    List<Column> features = spec.featureNames().stream().map(rows::column).toList();
    double[] weights = options.weights() == null ? null : rows.numbers(options.weights());
    return SparseDesign.of(
            new NumberColumn(spec.target(), rows.numbers(spec.target())),
            features,
            shape,
            weights,
            free)
        .withBaselines(features, free);
  }

  public static void requireVariation(String target, double[] values) {
    if (Units.of(target, values).isConstant()) {
      throw new InputException(
          Message.stop(
                  "The target %s has the same value in every usable row, so it has no tail.",
                  Words.quote(target))
              .withRemedy("Choose a column that varies."));
    }
  }
}
