package org.extremereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TailRegressionTest extends OnSpark {
  private static final Execution PLAIN = Execution.sequential();
  private static final int FEW = 500;

  @Test
  void fitsInPassesWhatMemoryFits() {
    TailRegressionModel model =
        claims()
            .setShape("linear")
            .setMissing("skip")
            .setLevels(0.1, 0.95)
            .setFeatureCols("age", "region")
            .fit(Claims.frame(spark, Claims.MANY, 19));
    FitOptions options =
        Textbook.of("claim")
            .withLevels(Levels.of(0.1, 0.95))
            .withFeatures(List.of("age", "region"));
    Claims.assertSameCoefficients(
        model.model(), Claims.inMemory(new Analysis(QuantileLearner.withDefaults(), options)));
    assertThat(model.table(ResultTable.SUMMARY).collectAsList())
        .anyMatch(row -> row.getAs("Name").equals("Passes over the rows"));
  }

  @Test
  void everyParameterReachesTheAnalysisAlsoAfterSaving(@TempDir Path folder) throws IOException {
    claims()
        .setFeatureCols("a", "b", "c", "d")
        .setMeasure("shortfall")
        .setLevels(0.2)
        .setTail("upper")
        .setConfidence(0.9)
        .setNominalCols("d")
        .setWeightCol("w")
        .setMissing("fail")
        .setMissingValueCodes("-99")
        .setLimit(1000)
        .setCensoredCol("open")
        .setDependence("none")
        .setOrderCol("day")
        .setSeed(5)
        .setShape("linear")
        .setFocusCols("b")
        .setPenalty("0.01")
        .setLogCols("a")
        .setSquareCols("b")
        .setSmoothCols("c")
        .setDf(5)
        .setInteractions("a:d")
        .setBaselines("d=2")
        .setLogTarget(true)
        .save(folder.resolve("stage").toString());
    Analysis analysis =
        new ParamAnalysis(TailRegression.load(folder.resolve("stage").toString())).analysis();

    assertThat(analysis.learner()).isInstanceOf(ShortfallLearner.class);
    assertThat(analysis.options().values())
        .usingRecursiveComparison()
        .isEqualTo(
            Textbook.of("claim")
                .withFeatures(List.of("a", "b", "c", "d"))
                .withLevels(Levels.of(0.2))
                .withTail(TailChoice.UPPER)
                .withConfidence(0.9)
                .withNominal(List.of("d"))
                .withWeights("w")
                .withMissing(MissingValues.FAIL)
                .withMissingValueCodes("-99")
                .withLimit(1000.0)
                .withCensored("open")
                .withDependence(DependenceChoice.NONE)
                .withOrder("day")
                .withSeed(5)
                .withFocus(List.of("b"))
                .withPenalty(new Penalty(0.01))
                .withLog(List.of("a"))
                .withSquare(List.of("b"))
                .withSmooth(List.of("c"))
                .withDf(5)
                .withInteraction("a", "d")
                .withBaseline("d", "2")
                .withLogTarget(true)
                .values());
  }

  @Test
  void theDefaultsAreThoseOfCoreUnlessRelease11SavedTheEstimator(@TempDir Path folder)
      throws IOException {
    claims().write().overwrite().save(folder.toString());
    assertThat(loadedOptions(folder))
        .usingRecursiveComparison()
        .isEqualTo(FitOptions.of("claim").values());
    assertThat(loadedOptions(Path.of("src/test/resources/estimator-1.1")))
        .usingRecursiveComparison()
        .isEqualTo(Textbook.of("claim").values());
  }

  @Test
  void aSavedPipelinePredictsAsThePredictorDoes(@TempDir Path folder) throws IOException {
    TailRegression stage =
        claims().setMeasure("shortfall").setLevels(0.9).setPredictionCol("prediction");
    Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {stage});
    pipeline.fit(dated(FEW, 2)).write().overwrite().save(folder.toString());
    // More rows than one batch holds, and a column that core cannot read.
    int rows = 10_000;
    Dataset<Row> input = dated(rows, 1).withColumn("tags", functions.array(functions.lit("a")));
    Dataset<Row> output = PipelineModel.load(folder.toString()).transform(input);

    Table claims = Claims.table(rows);
    double[] exposure = claims.numbers("exposure");
    Table table =
        claims
            .with(
                new DateColumn(
                    "day",
                    Arrays.stream(exposure)
                        .map(e -> 86_400_000 * Math.floor(1e4 * e * e))
                        .toArray()))
            .with(
                new DateColumn(
                    "time",
                    Arrays.stream(exposure)
                        .map(e -> e < 0.2 ? Double.NaN : 1000 * Math.floor(1e9 * e * e * e))
                        .toArray()));
    assertThat(savedModel(folder).spec().featureNames()).contains("day", "time");
    Table expected = new Predictor(savedModel(folder), table.schema(), true).predict(table, PLAIN);
    assertThat(output.schema()).isEqualTo(pipeline.transformSchema(input.schema()));
    assertThat(output.columns())
        .startsWith("claim", "age", "region", "exposure", "day", "time", "tags", "prediction")
        .endsWith(expected.schema().names().stream().skip(1).toArray(String[]::new));
    List<Row> actual = output.collectAsList();
    assertThat(actual).hasSize(rows);
    for (int row = 0; row < rows; row++) {
      Row found = actual.get(row);
      assertThat(found.getDouble(0)).isEqualTo(table.numbers("claim")[row]);
      for (int k = 0; k < expected.columns().size(); k++) {
        Object cell = found.get(7 + k);
        assertThat(cell instanceof Double number ? Words.exact(number) : Objects.toString(cell, ""))
            .isEqualTo(expected.columns().get(k).text(row));
      }
    }
    assertThat(actual.get(0).getList(6)).containsExactly("a");
    assertThat(actual).noneMatch(row -> row.getAs("prediction") == null);
    assertThat(actual.get(7).<String>getAs("Prediction note")).contains("\"age\"");
  }

  @Test
  void aCopyTakesExtraParametersAndKeepsTheModel() {
    Analysis analysis = new Analysis(QuantileLearner.withDefaults(), Textbook.of("claim"));
    TailRegressionModel model = TailRegressionModel.of(analysis.fit(Claims.table(FEW), PLAIN));
    StructType input = Claims.frame(spark, 1, 1).schema();
    TailRegressionModel copy = model.copy(new ParamMap().put(model.intervals(), false));
    assertThat(model.transformSchema(input).fieldNames()).anyMatch(name -> name.endsWith("bound"));
    assertThat(copy.transformSchema(input).fieldNames()).noneMatch(name -> name.endsWith("bound"));
    assertThatThrownBy(() -> copy.transformSchema(StructType.fromDDL("age array<int>")))
        .hasMessageContaining("\"age\" has the type array<int>");
    assertThatThrownBy(() -> copy.setPredictionCol("Age").transformSchema(input))
        .hasMessageContaining("predictionCol");
  }

  @Test
  void slipsAreRefusedByNameBeforeAnyRowIsRead() {
    StructType schema =
        new VectorAssembler()
            .setInputCols(new String[] {"age"})
            .setOutputCol("features")
            .transformSchema(Claims.frame(spark, 1, 1).schema());
    Map.of(
            claims().setFeatureCols("features"),
            "name the columns that it was assembled from",
            claims().setLabelCol("region"),
            "\"region\" holds text",
            claims().setMeasure("mean"),
            "measure takes one of",
            claims().setInteractions("age"),
            "interactions takes pairs",
            claims().setPenalty("some"),
            "Give auto, none",
            claims().setLevels(95),
            "95")
        .forEach(
            (stage, words) ->
                assertThatThrownBy(() -> stage.transformSchema(schema))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(words));
  }

  /** With a date, and a timestamp that has gaps. */
  private Dataset<Row> dated(int rows, int partitions) {
    return Claims.frame(spark, rows, partitions)
        .selectExpr(
            "*",
            "date_from_unix_date(int(1e4 * exposure * exposure)) as day",
            "if(exposure < 0.2, null, timestamp_seconds(floor(1e9 * exposure * exposure * exposure))) as time");
  }

  private static SharedOptions loadedOptions(Path folder) {
    return new ParamAnalysis(TailRegression.load(folder.toString())).analysis().options().values();
  }

  private static TailRegression claims() {
    return new TailRegression().setLabelCol("claim");
  }

  private static TailModel savedModel(Path pipeline) throws IOException {
    try (Stream<Path> files = Files.walk(pipeline);
        InputStream in =
            Files.newInputStream(
                files.filter(file -> file.endsWith("model.json")).findAny().orElseThrow())) {
      return ModelJson.read(in);
    }
  }
}
