package org.extremereg.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.passes.Pass;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.junit.jupiter.api.Test;

/** A master, two workers and two executor processes. */
class ExecutorProcessesTest extends OnSpark {
  private static final Execution PLAIN = Execution.sequential();

  @Override
  SparkSession.Builder configure(SparkSession.Builder builder) throws IOException {
    // A worker wants this folder, but the executors take the tests' class path.
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    return builder
        .master("local-cluster[2,1,512]")
        .config("spark.executor.memory", "512m")
        .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
        .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        .config("spark.cores.max", 2)
        .config("spark.scheduler.minRegisteredResourcesRatio", 1)
        .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "3min");
  }

  @Test
  void giveTheModelOfMemoryAlsoWhenATaskFailsInEveryPass() throws TimeoutException {
    Set<String> executors = ConcurrentHashMap.newKeySet();
    AtomicInteger failures = new AtomicInteger();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd task) {
                executors.add(task.taskInfo().executorId());
                failures.addAndGet(task.taskInfo().failed() ? 1 : 0);
              }
            });
    Analysis analysis =
        new Analysis(
            ShortfallLearner.withDefaults(),
            Textbook.of("claim").withLevels(Levels.of(0.9)).withWeights("exposure"));

    try (FramePartitions rows =
        FramePartitions.of(Claims.frame(spark, Claims.MANY, 5), analysis, PLAIN)) {
      TailModel smooth = analysis.fit(rows, PLAIN);
      int passes = rows.passes();
      TailModel retried = analysis.fit(new Faltering(rows), PLAIN);
      spark.sparkContext().listenerBus().waitUntilEmpty();

      assertThat(executors).hasSize(2).doesNotContain("driver");
      assertThat(failures.get()).isEqualTo(passes).isGreaterThan(1);
      assertThat(TailRegressionModel.toJson(retried)).isEqualTo(TailRegressionModel.toJson(smooth));
      Claims.assertSameCoefficients(smooth, Claims.inMemory(analysis));
    }
  }

  private record Faltering(Partitions source) implements Partitions {
    @Override
    public Schema schema() {
      return source.schema();
    }

    @Override
    public long rows() {
      return source.rows();
    }

    @Override
    public <R extends Serializable> R run(Pass<R> pass, Execution execution) {
      return source.run(new FailingOnce<>(pass), execution);
    }
  }

  /** Fails on one partition, after all its rows have been counted. */
  private record FailingOnce<R extends Serializable>(Pass<R> pass) implements Pass<R> {
    @Override
    public List<String> columns() {
      return pass.columns();
    }

    @Override
    public R scan(long firstRow, Iterator<Table> batches) {
      R result = pass.scan(firstRow, batches);
      if (TaskContext.get().partitionId() == 2 && TaskContext.get().attemptNumber() == 0) {
        throw new IllegalStateException("The test lets this task fail.");
      }
      return result;
    }

    @Override
    public R merge(R earlier, R later) {
      return pass.merge(earlier, later);
    }
  }
}
