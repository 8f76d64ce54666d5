package org.extremereg.spark;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.rand;
import static org.apache.spark.sql.functions.randn;

import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;

/**
 * Passes, bytes and time of fits to simulated Parquet files. Arguments: a new folder, then sizes.
 */
public final class SparkBenchmark {
  private static final int FEATURES = 10;
  private static final double LEVEL = 0.95;

  /** About 90 MB: near the 128 MB into which Spark cuts files. */
  private static final long ROWS_A_FILE = 1_000_000;

  private SparkBenchmark() {}

  public static void main(String[] args) throws TimeoutException {
    if (args.length < 2) {
      throw new IllegalArgumentException("Give a new folder for the data, then numbers of rows.");
    }
    SparkSession spark = SparkSession.builder().getOrCreate();
    System.out.println(
        "| Rows | Fit | Partitions | Passes | To the driver, MB | Time, s | CPU to read, s | CPU of the passes, s | Largest error of a slope |");
    System.out.println("|---|---|---|---|---|---|---|---|---|");
    for (int k = 1; k < args.length; k++) {
      String folder = args[0] + "/" + k;
      simulate(spark, Long.parseLong(args[k])).write().parquet(folder);
      for (Learner learner :
          List.of(QuantileLearner.withDefaults(), ShortfallLearner.withDefaults())) {
        System.out.println(measure(spark.read().parquet(folder), learner));
      }
    }
    spark.stop();
  }

  /** Uniform features, each with slope 1 at every level, and normal errors. */
  private static Dataset<Row> simulate(SparkSession spark, long rows) {
    Dataset<Row> frame = spark.range(0, rows, 1, (int) Math.max(2, rows / ROWS_A_FILE)).toDF();
    Column y = lit(0.0);
    for (int k = 1; k <= FEATURES; k++) {
      // Spark adds the partition's number to a seed, so neighbouring seeds would share streams.
      frame = frame.withColumn("x" + k, rand((long) k << Integer.SIZE));
      y = y.plus(frame.col("x" + k));
    }
    return frame.withColumn("y", y.plus(randn(0))).drop("id");
  }

  private static String measure(Dataset<Row> frame, Learner learner) throws TimeoutException {
    Analysis analysis = new Analysis(learner, Textbook.of("y").withLevels(Levels.of(LEVEL)));
    Execution execution = Execution.of(0, Monitor.NONE);
    TaskClock tasks = new TaskClock(frame.sparkSession().sparkContext());
    long start = System.nanoTime();
    try (FramePartitions rows = FramePartitions.of(frame, analysis, execution)) {
      double reading = tasks.lap();
      TailModel model = analysis.fit(rows, execution);
      long end = System.nanoTime();
      return Words.format(
          "| %,d | %s | %d | %d | %.1f | %.0f | %.1f | %.1f | %.4f |",
          rows.rows(),
          Words.option(learner.method()),
          frame.javaRDD().getNumPartitions(),
          rows.passes(),
          (double) rows.bytesToDriver() / 1e6,
          (double) (end - start) / 1e9,
          reading,
          tasks.lap(),
          largestError(model));
    }
  }

  private static double largestError(TailModel model) {
    Table table = ResultTable.COEFFICIENTS.of(model);
    return IntStream.range(0, table.rows())
        .filter(row -> table.column("Variable").text(row).matches("x\\d+"))
        .mapToDouble(row -> Math.abs(table.numbers("Coeff.")[row] - 1))
        .max()
        .orElseThrow();
  }

  /** The CPU time of the executors' tasks, which other work on the machine hardly moves. */
  private static final class TaskClock extends SparkListener {
    private final SparkContext spark;
    private final AtomicLong nanos = new AtomicLong();

    TaskClock(SparkContext spark) throws TimeoutException {
      this.spark = spark;
      spark.listenerBus().waitUntilEmpty();
      spark.addSparkListener(this);
    }

    @Override
    public void onStageCompleted(SparkListenerStageCompleted stage) {
      nanos.addAndGet(stage.stageInfo().taskMetrics().executorCpuTime());
    }

    /** The seconds since the last lap. */
    double lap() throws TimeoutException {
      spark.listenerBus().waitUntilEmpty();
      return (double) nanos.getAndSet(0) / 1e9;
    }
  }
}
