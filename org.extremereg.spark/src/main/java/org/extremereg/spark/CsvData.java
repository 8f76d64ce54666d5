package org.extremereg.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.extremereg.cli.DataHost;
import org.extremereg.cli.files.PlainCsv;
import org.extremereg.cli.files.columns.FileColumn;
import org.extremereg.cli.files.columns.FileColumns;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.text.CellFormat;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * CSV files that Spark splits into cells. Spark's own guess of the types would turn a column of
 * numbers into categories for one "NA", so the cells are read as the command line reads them.
 */
final class CsvData implements DataHost.Data {
  private final Dataset<Row> cells;
  private final FileColumns columns;
  private final Execution execution;

  CsvData(SparkSession spark, String data, PlainCsv csv, Execution execution) {
    this.cells =
        spark
            .read()
            .option("header", true)
            .option("sep", String.valueOf(csv.delimiter()))
            .option("encoding", csv.encoding())
            .option("escape", "\"")
            .option("mode", "FAILFAST")
            // Each file's names are then compared with the first file's.
            .option("enforceSchema", false)
            .csv(data);
    List<String> names = Stream.of(cells.columns()).map(String::strip).toList();

    this.execution = execution;
    if (names.size() == 1 && names.get(0).matches(".*[,;|\t].*")) {
      throw new InputException(
          "Its one column is " + Words.quote(names.get(0)) + ". Name the --delimiter.");
    }
    int width = names.size();
    JavaRDD<byte[]> counted =
        cells
            .javaRDD()
            .map(row -> IntStream.range(0, width).mapToObj(k -> bare(row.getString(k))).toList())
            .mapPartitions(rows -> List.of(Parcel.of(() -> csv.spellings(rows, width))).iterator());
    List<Spellings[]> parts = new ArrayList<>();
    for (byte[] parcel : Jobs.collect(counted, execution)) {
      parts.add(Parcel.<Spellings[]>open(parcel));
    }
    this.columns = csv.columns(names, parts, execution);
  }

  @Override
  public Schema schema() {
    return columns.schema();
  }

  @Override
  public Fitted fit(Analysis analysis, List<String> labels, Consumer<Message> warn) {
    FileColumns read = columns.withNumbers(analysis.numberColumns()).withLabels(labels);
    read.requireSound(analysis.plan(read.schema()).columns(), warn);
    Dataset<Row> numbered = FrameColumns.numbered(cells);
    Column[] typed =
        read.all().stream()
            .map(
                column ->
                    read(numbered.col(numbered.columns()[column.position()]), column)
                        .as(column.spec().name()))
            .toArray(Column[]::new);
    return FramePartitions.fit(numbered.select(typed), analysis, execution, warn);
  }

  private static Column read(Column cells, FileColumn column) {
    if (column.format() instanceof CellFormat.Labels labels) {
      UDF1<String, String> label = cell -> labels.label(bare(cell));
      return functions.udf(label, DataTypes.StringType).apply(cells);
    }
    CellFormat.Values values = (CellFormat.Values) Objects.requireNonNull(column.format());
    UDF1<String, Double> value = cell -> values.value(bare(cell));
    Column numbers = functions.udf(value, DataTypes.DoubleType).apply(cells);
    return column.spec().type() == ColumnType.DATE
        ? functions.timestamp_millis(numbers.try_cast(DataTypes.LongType))
        : numbers;
  }

  private static String bare(@Nullable String cell) {
    return cell == null ? "" : cell.strip();
  }
}
