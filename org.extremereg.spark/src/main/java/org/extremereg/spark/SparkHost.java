package org.extremereg.spark;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.extremereg.cli.DataHost;
import org.extremereg.cli.files.PlainCsv;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** Lets the commands fit the files that Spark reads. */
record SparkHost(Supplier<SparkSession> spark) implements DataHost {
  @Override
  public String program() {
    return "spark-submit extremereg-spark.jar";
  }

  @Override
  public void requireUsable(String folder, String data) {
    files().requireUsable(folder, data);
  }

  @Override
  public Data open(String data, ReadFlags flags, Execution execution) {
    String failure = "Cannot read " + Words.quote(data) + ". ";
    try {
      String head = files().head(data);
      if (head.startsWith("PK\3\4") || head.startsWith("ORC") || head.startsWith("Obj\1")) {
        throw new InputException("It is a workbook, ORC or Avro. Give Parquet or CSV files.");
      }
      if (!head.equals("PAR1")) {
        return new CsvData(spark.get(), data, new PlainCsv(flags), execution);
      }
      if (PlainCsv.isAddressedBy(flags)) {
        throw new InputException(
            "It is Parquet, so the flags for reading text do not apply. Name codes with --missing-value-codes.");
      }
      return new ParquetData(spark.get().read().parquet(data), execution);
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      throw Jobs.whileReading(failure, e);
    }
  }

  @Override
  public List<String> write(OutputFiles results, String folder, String data) {
    return files().write(results, folder, data);
  }

  private ClusterFiles files() {
    return new ClusterFiles(spark.get().sparkContext().hadoopConfiguration());
  }

  private record ParquetData(Dataset<Row> frame, Execution execution) implements Data {
    @Override
    public Schema schema() {
      return new FrameColumns(frame.schema()).schema();
    }

    @Override
    public Fitted fit(Analysis analysis, List<String> labels, Consumer<Message> warn) {
      return FramePartitions.fit(frame, analysis, execution, warn);
    }
  }
}
