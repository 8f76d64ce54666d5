package org.extremereg.spark;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.learn.LargeAnalysis;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.passes.Pass;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * A DataFrame's rows for a fit in passes. The frame is computed once and its columns are cached
 * until {@link #close}, since a join or a shuffle need not give its rows in the same order twice.
 *
 * <p>All that a task finds is in its result, of which Spark takes one for each partition: a task
 * that is tried again is not counted twice.
 */
final class FramePartitions implements Partitions, AutoCloseable {
  /**
   * The most results that the driver, or any one task, merges. Two rounds serve 4,096 partitions.
   */
  static final int FAN_IN = 16;

  private static final Logger LOG = LoggerFactory.getLogger(FramePartitions.class);

  private final JavaSparkContext spark;
  private final Schema schema;
  private final RowLayout layout;
  private final JavaRDD<byte[]> batches;
  private final List<Stretch> stretches;
  private int passes;
  private long bytesToDriver;

  /** Reads the {@code columns} that passes may ask for; {@code labels} serve as categories. */
  FramePartitions(
      Dataset<?> frame, List<String> columns, Collection<String> labels, Execution execution) {
    if (frame.isStreaming()) {
      throw new InputException(
          "A stream cannot be fitted, since its rows are read several times. Fit a stored table.");
    }
    FrameColumns types = new FrameColumns(frame.schema());
    this.spark = JavaSparkContext.fromSparkContext(frame.sparkSession().sparkContext());
    this.schema = types.schema();
    this.layout = RowLayout.of(types, 0, columns, labels);
    JavaRDD<Row> rows = types.select(frame, 0, columns).javaRDD();
    this.batches =
        pack(rows.getNumPartitions() > 0 ? rows : spark.parallelize(List.of(), 1), layout)
            .setName("ExtremeReg's rows")
            // In the heap, large arrays can take twice what Spark counts, and overflow it.
            .persist(StorageLevel.DISK_ONLY());
    try {
      this.stretches = measure(execution);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Fits the frame; {@code warn} hears of the columns that their type leaves out. */
  static Fitted fit(
      Dataset<?> frame, Analysis analysis, Execution execution, Consumer<Message> warn) {
    Limits.runIn(new Limits.Host("spark-submit, which calls it --driver-memory", () -> {}));
    FrameColumns columns = new FrameColumns(frame.schema());
    columns.explainingAbsence(() -> analysis.plan(columns.schema()));
    if (analysis.options().values().features() == null) {
      columns
          .unusable()
          .forEach(
              reason ->
                  warn.accept(Message.warning("A column is left out.").withDetail("%s", reason)));
    }
    try (FramePartitions rows = of(frame, analysis, execution)) {
      return LargeAnalysis.of(analysis).run(rows, execution);
    }
  }

  /** The columns that the analysis needs. */
  static FramePartitions of(Dataset<?> frame, Analysis analysis, Execution execution) {
    Schema schema = new FrameColumns(frame.schema()).schema();
    List<String> labels = RowLayout.labels(analysis.plan(schema).spec());
    return new FramePartitions(frame, analysis.columnsToLoad(schema), labels, execution);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public long rows() {
    return stretches.stream().mapToLong(Stretch::rows).sum();
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass, Execution execution) {
    PassTask<R> task = new PassTask<>(pass, layout, stretches);
    Broadcast<byte[]> sent = spark.broadcast(Parcel.of(() -> task));
    try {
      JavaRDD<byte[]> results =
          batches.mapPartitionsWithIndex(
              (partition, rows) -> List.of(received(sent).scan(partition, rows)).iterator(), false);
      while (results.getNumPartitions() > FAN_IN) {
        results = mergeNeighbours(results, sent);
      }
      long before = bytesToDriver;
      R result = task.merge(collect(results, execution).iterator());
      LOG.info("Pass {} sent {} bytes to the driver.", ++passes, bytesToDriver - before);
      return result;
    } finally {
      // Not destroyed: the tasks of a cancelled pass may still ask for it.
      sent.unpersist(false);
    }
  }

  int passes() {
    return passes;
  }

  /** The size of all results so far. */
  long bytesToDriver() {
    return bytesToDriver;
  }

  @Override
  public void close() {
    if (!spark.sc().isStopped()) {
      batches.unpersist(false);
    }
  }

  private static JavaRDD<byte[]> pack(JavaRDD<Row> rows, RowLayout layout) {
    return rows.mapPartitions(
        all -> new Batching<>(all, rest -> PackedBatch.pack(layout.table(layout.take(rest)))));
  }

  private List<Stretch> measure(Execution execution) {
    JavaRDD<long[]> counts =
        batches.mapPartitions(
            all -> {
              Stretch stretch = new Stretch.Reader(all).finish();
              return List.of(new long[] {stretch.rows(), stretch.checksum()}).iterator();
            });
    List<long[]> measured = Jobs.collect(counts, execution);
    return measured.stream().map(pair -> new Stretch(pair[0], pair[1])).toList();
  }

  private static PassTask<?> received(Broadcast<byte[]> sent) {
    return Parcel.open(sent.value());
  }

  /** From one result in each partition to one for every {@link #FAN_IN} neighbours. */
  private static JavaRDD<byte[]> mergeNeighbours(JavaRDD<byte[]> results, Broadcast<byte[]> sent) {
    JavaRDD<Tuple2<Integer, byte[]>> numbered =
        results.mapPartitionsWithIndex(
            (partition, result) -> List.of(new Tuple2<>(partition, result.next())).iterator(),
            false);
    return JavaPairRDD.fromJavaRDD(numbered)
        .repartitionAndSortWithinPartitions(new Neighbours(results.getNumPartitions()))
        .values()
        .mapPartitions(
            parcels -> List.of(Parcel.of(() -> received(sent).merge(parcels))).iterator());
  }

  private List<byte[]> collect(JavaRDD<byte[]> results, Execution execution) {
    List<byte[]> parcels = Jobs.collect(results, execution);
    bytesToDriver += parcels.stream().mapToLong(parcel -> parcel.length).sum();
    return parcels;
  }

  private static final class Neighbours extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final int sources;

    Neighbours(int sources) {
      this.sources = sources;
    }

    @Override
    public int numPartitions() {
      return (sources + FAN_IN - 1) / FAN_IN;
    }

    @Override
    public int getPartition(Object source) {
      return (Integer) source / FAN_IN;
    }
  }
}
