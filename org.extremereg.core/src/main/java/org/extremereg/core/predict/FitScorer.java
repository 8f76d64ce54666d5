package org.extremereg.core.predict;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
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
import org.extremereg.core.run.Words;

/** Scores rows with one group's fit. */
final class FitScorer {
  private final List<Feature> features;
  private final List<Source> sources;
  private final List<CategoryIndex> categories;
  private final List<Formula> formulas;
  private final Set<String> logged;
  private final Function<double[], RowLaw> laws;

  private final boolean fitted;
  private final String reasonForGaps;

  FitScorer(GroupFit fit, List<Output> outputs, boolean intervals) {
    features = fit.features();
    laws = FarTailLaw.of(fit);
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

  /** Fills in the predictions and the chances that can be made. */
  ScoredRow score(Table table, int row, Interval[] predictions, Chances chances) {
    double[] values = new double[features.size()];
    Set<String> missing = new LinkedHashSet<>();
    Set<String> pooled = new LinkedHashSet<>();
    String outside = "";
    for (int j = 0; j < values.length; j++) {
      Feature feature = features.get(j);
      Source source = sources.get(j);
      Column column = table.column(source.column());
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
    String reason = "";
    for (int k = 0; k < predictions.length; k++) {
      Interval prediction = formulas.get(k).at(values);
      if (prediction.missing()) {
        reason = reasonForGaps;
      } else {
        predictions[k] = prediction;
      }
    }
    if (chances.areAsked() && fitted) {
      String unknown = chances.fill(row, laws.apply(values));
      reason = reason.isEmpty() || unknown.isEmpty() ? reason + unknown : reason + " " + unknown;
    }
    String filled =
        sentence("Missing, and filled in: ", missing)
            + sentence("A rare or new category, pooled with others: ", pooled);
    return new ScoredRow(reason, filled.strip(), outside);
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
