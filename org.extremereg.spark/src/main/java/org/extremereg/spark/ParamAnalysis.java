package org.extremereg.spark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.jspecify.annotations.Nullable;

/** The analysis that an Estimator's parameters ask for. */
record ParamAnalysis(TailRegression params) {
  private enum Kind {
    QUANTILE,
    SHORTFALL
  }

  Analysis analysis() {
    Learner learner =
        switch (choice(params.measure(), Kind.values())) {
          case QUANTILE -> QuantileLearner.withDefaults();
          case SHORTFALL -> ShortfallLearner.withDefaults();
        };
    return new Analysis(learner, withTerms(options()));
  }

  private FitOptions options() {
    FitOptions options =
        FitOptions.of(value(params.labelCol()))
            .withTail(choice(params.tail(), TailChoice.values()))
            .withConfidence((double) value(params.confidence()))
            .withNominal(List.of(value(params.nominalCols())))
            .withWeights(optional(params.weightCol()))
            .withLimit((Double) optional(params.limit()))
            .withLimitColumn(optional(params.limitCol()))
            .withCensored(optional(params.censoredCol()))
            .withDependence(choice(params.dependence(), DependenceChoice.values()))
            .withOrder(optional(params.orderCol()))
            .withMissing(choice(params.missing(), MissingValues.values()))
            .withMissingValueCodes(value(params.missingValueCodes()))
            .withFocus(List.of(value(params.focusCols())))
            .withPenalty(
                params.isSet(params.penalty()) ? Penalty.parse(value(params.penalty())) : null)
            .withSeed((long) value(params.seed()));
    if (params.isSet(params.levels())) {
      options = options.withLevels(Levels.of(value(params.levels())));
    }
    return params.isSet(params.featureCols())
        ? options.withFeatures(List.of(value(params.featureCols())))
        : options;
  }

  private FitOptions withTerms(FitOptions shared) {
    FitOptions options =
        shared
            .withShape(choice(params.shape(), ShapeChoice.values()))
            .withLog(List.of(value(params.logCols())))
            .withSquare(List.of(value(params.squareCols())))
            .withSmooth(List.of(value(params.smoothCols())))
            .withDf((int) value(params.df()))
            .withLogTarget((boolean) value(params.logTarget()));
    for (String[] pair : pairs(params.interactions(), ":", "age:sex")) {
      options = options.withInteraction(pair[0], pair[1]);
    }
    for (String[] pair : pairs(params.baselines(), "=", "region=west")) {
      options = options.withBaseline(pair[0], pair[1]);
    }
    return options;
  }

  private List<String[]> pairs(Param<String[]> param, String joint, String example) {
    for (String pair : value(param)) {
      if (!pair.contains(joint)) {
        throw refusal(param, pair, "pairs such as " + example);
      }
    }
    return Stream.of(value(param)).map(pair -> pair.split(joint, 2)).toList();
  }

  private <E extends Enum<E>> E choice(Param<String> param, E[] choices) {
    List<String> words = Arrays.stream(choices).map(Words::option).toList();
    int index = words.indexOf(value(param));
    if (index < 0) {
      throw refusal(param, value(param), "one of " + Words.list(words));
    }
    return choices[index];
  }

  private static InputException refusal(Param<?> param, String given, String wanted) {
    return new InputException(
        Words.format(
            "The parameter %s takes %s, but got %s.", param.name(), wanted, Words.quote(given)));
  }

  private <T> @Nullable T optional(Param<T> param) {
    return params.isSet(param) ? value(param) : null;
  }

  private <T> T value(Param<T> param) {
    return params.getOrDefault(param);
  }
}
