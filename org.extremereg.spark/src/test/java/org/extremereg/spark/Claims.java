package org.extremereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileInference;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallInference;
import org.extremereg.core.shortfall.ShortfallLearner;

/** Simulated claims with a category, a weight and missing cells, as a table and as a DataFrame. */
final class Claims {
  /** More than core would collect and fit in memory. */
  static final int MANY = 120_000;

  private static final List<String> REGIONS = List.of("north", "South", "west");

  private Claims() {}

  static Table table(int rows) {
    List<Row> all = IntStream.range(0, rows).mapToObj(Claims::row).toList();
    return Table.of(
        numbers(all, "claim", 0),
        numbers(all, "age", 1),
        TextColumn.of("region", all.stream().map(row -> row.getString(2)).toList()),
        numbers(all, "exposure", 3));
  }

  static Dataset<Row> frame(SparkSession spark, int rows, int partitions) {
    return spark.createDataFrame(
        new JavaSparkContext(spark.sparkContext())
            .parallelize(IntStream.range(0, rows).boxed().toList(), partitions)
            .map(Claims::row),
        StructType.fromDDL("claim double, age double, region string, exposure double"));
  }

  /** The coefficients that the analysis finds in memory, without the costly rest. */
  static TailModel inMemory(Analysis analysis) {
    return new Analysis(
            analysis.learner() instanceof ShortfallLearner shortfall
                ? shortfall.withInference(ShortfallInference.NONE)
                : ((QuantileLearner) analysis.learner()).withInference(QuantileInference.NONE),
            analysis.options().withFolds(0))
        .fit(table(MANY), Execution.sequential());
  }

  /** The optimum is unique, so two exact fits may differ only by rounding. */
  static void assertSameCoefficients(TailModel actual, TailModel expected) {
    Table one = ResultTable.COEFFICIENTS.of(actual);
    Table other = ResultTable.COEFFICIENTS.of(expected);
    assertThat(one.column("Variable").asCategories().categories())
        .isEqualTo(other.column("Variable").asCategories().categories());
    assertThat(one.numbers("Coeff."))
        .doesNotContain(Double.NaN)
        .containsExactly(other.numbers("Coeff."), within(1e-9));
  }

  private static Row row(int index) {
    SplittableRandom random = new SplittableRandom(index).split();
    double age = random.nextDouble(18, 80);
    int region = random.nextInt(REGIONS.size());
    double claim = age / 10 + region + (1 + age / 40) * random.nextExponential();
    return RowFactory.create(
        claim,
        index % 101 == 7 ? null : age,
        index % 103 == 9 ? null : REGIONS.get(region),
        random.nextDouble(0.1, 1));
  }

  private static NumberColumn numbers(List<Row> rows, String name, int k) {
    return new NumberColumn(
        name,
        rows.stream()
            .mapToDouble(row -> row.isNullAt(k) ? Double.NaN : row.getDouble(k))
            .toArray());
  }
}
