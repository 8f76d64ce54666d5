package org.extremereg.core.predict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.extremereg.core.data.CategoryIndex;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Source;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.interval.Guess;
import org.extremereg.core.model.interval.IntervalFit;
import org.extremereg.core.model.interval.RowDistribution;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Scores rows with one group's fit. */
final class FitScorer {
  private final List<Feature> features;
  private final List<Source> sources;
  private final List<CategoryIndex> categories;
  private final List<Formula> formulas;
  private final Set<String> logged;
  private final Function<double[], RowLaw> laws;

  private final @Nullable IntervalFit interval;
  private final List<ToDoubleFunction<RowDistribution>> measures;
  private final boolean fitted;
  private final String reasonForGaps;

  FitScorer(GroupFit fit, List<Output> outputs, boolean intervals) {
    features = fit.features();
    laws = MaximaLaw.describes(fit) ? MaximaLaw.of(fit) : FarTailLaw.of(fit);
    interval = fit.interval();
    measures =
        interval == null
            ? List.of()
            : outputs.stream().map(o -> RowDistribution.measure(o.measure(), o.level())).toList();
    fitted = fit.fitted();
    sources = features.stream().map(FitScorer::source).toList();
    categories = features.stream().map(feature -> new CategoryIndex(feature.categories())).toList();
    logged =
        fit.equations().stream()
            .flatMap(e -> e.terms().stream())
            .flatMap(term -> term.expression().positiveFeatures().stream())
            .collect(Collectors.toSet());

    Map<Output, Formula> formulaOf = new HashMap<>();
    fit.equations().stream()
        .filter(e -> !e.gap())
        .forEach(
            e ->
                formulaOf.put(
                    new Output(e.measure(), e.level()), new LinearFormula(e, features, intervals)));
    for (Equation gap : fit.equations().stream().filter(Equation::gap).toList()) {
      Formula quantile =
          Objects.requireNonNull(formulaOf.get(new Output(Measure.QUANTILE, gap.level())));
      formulaOf.put(
          new Output(gap.measure(), gap.level()),
          new GapFormula(
              quantile, new LinearFormula(gap, features, intervals), features, gap.bounds()));
    }
    fit.surfaces()
        .forEach(s -> formulaOf.put(new Output(s.measure(), s.level()), new SurfaceFormula(s)));
    formulas =
        outputs.stream().map(o -> formulaOf.getOrDefault(o, row -> Interval.MISSING)).toList();
    if (!fit.fitted()) {
      reasonForGaps = "The group " + Words.quote(fit.group()) + " was not fitted. " + fit.failure();
    } else if (fit.surfaces().isEmpty() && !formulaOf.keySet().containsAll(outputs)) {
      reasonForGaps = "The model has no estimate of this measure or level; its summary says why.";
    } else if (fit.surfaces().isEmpty()) {
      reasonForGaps = "The features are too large to compute with.";
    } else {
      reasonForGaps = "The row lies outside the curve's data, or where the curve has no estimate.";
    }
  }

  /** Takes each row's predictions, in an array that it may change and must not keep. */
  interface Sink {
    void accept(int row, ScoredRow scored, Interval[] predictions);
  }

  /**
   * Finds the predictions and the chances that can be made. Trees are quicker on many rows at once.
   */
  void score(Table table, int[] rows, Chances chances, Sink sink) {
    List<Column> columns = sources.stream().map(source -> table.column(source.column())).toList();
    double[][] values = new double[rows.length][features.size()];
    ScoredRow[] read = new ScoredRow[rows.length];
    Arrays.setAll(read, i -> read(columns, rows[i], values[i]));
    RowDistribution[] distributions = distributions(columns, rows, values, read);
    Interval[] predictions = new Interval[formulas.size()];
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(predictions, Interval.MISSING);
      String reason = read[i].reason();
      if (reason.isEmpty()) {
        for (int k = 0; k < predictions.length; k++) {
          Interval prediction =
              interval == null
                  ? formulas.get(k).at(values[i])
                  : Interval.around(measures.get(k).applyAsDouble(distributions[i]), Double.NaN);
          if (prediction.missing()) {
            reason = reasonForGaps;
          } else {
            predictions[k] = prediction;
          }
        }
        if (chances.areAsked() && fitted) {
          String unknown =
              chances.fill(
                  rows[i], interval == null ? laws.apply(values[i]) : distributions[i]::beyond);
          reason = (reason + " " + unknown).strip();
        }
      }
      sink.accept(rows[i], read[i].withReason(reason), predictions);
    }
  }

  /** None unless it is an interval model. A row that cannot be read stands in as zeros. */
  private RowDistribution[] distributions(
      List<Column> raw, int[] rows, double[][] values, ScoredRow[] read) {
    if (interval == null) {
      return new RowDistribution[0];
    }
    double[][] columns = new double[features.size()][values.length];
    Guess[] guesses = new Guess[values.length];
    Arrays.fill(guesses, Guess.NONE);
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < columns.length && read[i].reason().isEmpty(); j++) {
        columns[j][i] = values[i][j];
        Feature.Range range = features.get(j).range();
        if (isUnknown(j, raw.get(j), rows[i], values[i][j])) {
          guesses[i] = guesses[i].plus(interval.effects().get(j).unknown());
        } else if (range != null && !range.contains(values[i][j])) {
          guesses[i] = guesses[i].plus(interval.outside(j, range, values[i][j]));
        }
      }
    }
    return interval.at(columns, guesses);
  }

  /** Whether the value only stands in for a missing cell or a new category. */
  private boolean isUnknown(int feature, Column raw, int row, double value) {
    if (sources.get(feature) instanceof Source.Nominal nominal) {
      String read = features.get(feature).categories().get((int) value);
      return read.equals(nominal.other())
          && (raw.isMissing(row)
              || categories.get(feature).find(nominal.category(raw, row)) == CategoryIndex.UNKNOWN);
    }
    return raw.isMissing(row) && !(sources.get(feature) instanceof Source.Gap);
  }

  /** Fills in a value, or a category's code, for each feature. */
  private ScoredRow read(List<Column> columns, int row, double[] values) {
    Set<String> missing = new LinkedHashSet<>();
    Set<String> pooled = new LinkedHashSet<>();
    String outside = "";
    for (int j = 0; j < values.length; j++) {
      Feature feature = features.get(j);
      Source source = sources.get(j);
      Column column = columns.get(j);
      if (source instanceof Source.Numeric numeric) {
        values[j] = numeric.number(column, row);

      } else if (source instanceof Source.Nominal nominal) {
        String category = nominal.category(column, row);
        values[j] = category.isEmpty() ? Double.NaN : categories.get(j).find(category);

        if (values[j] == CategoryIndex.UNKNOWN) {
          String other = nominal.other();
          if (other == null) {
            return ScoredRow.unscored(
                Words.format(
                    "The category %s of %s was not in the training data.",
                    Words.quote(category), Words.quote(feature.name())));
          }
          values[j] = categories.get(j).find(other);
          pooled.add(feature.name());
        }
      }
      if (Double.isNaN(values[j])) {
        return ScoredRow.unscored(Words.quote(column.name()) + " is missing or infinite.");
      }
      if (column.isMissing(row)) {
        missing.add(column.name());
      }
      Feature.Range range = feature.range();
      if (range != null && !range.contains(values[j])) {
        outside += (outside.isEmpty() ? "" : ", ") + feature.name();
        values[j] = range.hold(values[j]);
      }
      if (values[j] <= 0 && logged.contains(feature.name())) {
        return new ScoredRow(
            Words.quote(feature.name())
                + " is zero or negative, and the model takes its logarithm.",
            "",
            outside);
      }
    }
    String filled =
        sentence("Missing, and filled in: ", missing)
            + sentence("A rare or new category, pooled with others: ", pooled);
    return new ScoredRow("", filled.strip(), outside);
  }

  private static String sentence(String opening, Set<String> columns) {
    return columns.isEmpty() ? "" : opening + Words.list(columns) + ". ";
  }

  /** A feature without a source is its raw column, with nothing filled. */
  private static Source source(Feature feature) {
    Source plain =
        feature.nominal()
            ? new Source.Pooled(feature.name(), "", null)
            : new Source.Filled(feature.name(), Double.NaN);
    return Objects.requireNonNullElse(feature.source(), plain);
  }
}
