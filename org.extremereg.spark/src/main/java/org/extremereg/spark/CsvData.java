package org.extremereg.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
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
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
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
  private final List<String> names;
  private final PlainCsv csv;
  private final List<CsvColumnCounts> census;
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
    this.names = Stream.of(cells.columns()).map(String::strip).toList();
    this.csv = csv;
    this.execution = execution;
    if (names.size() == 1 && names.get(0).matches(".*[,;|\t].*")) {
      throw new InputException(
          "Its one column is " + Words.quote(names.get(0)) + ". Name the --delimiter.");
    }
    this.census = takeCensus(cells.javaRDD(), names.size(), csv, execution);
  }

  @Override
  public Schema schema() {
    return schema(List.of());
  }

  @Override
  public Fitted fit(Analysis analysis, List<String> labels, Consumer<Message> warn) {
    Schema schema =
        schema(
            labels.stream()
                .flatMap(label -> schema().find(label).stream())
                .map(ColumnSpec::name)
                .toList());
    List<String> used = analysis.plan(schema).columns();
    Dataset<Row> numbered = FrameColumns.numbered(cells);
    Column[] typed = new Column[names.size()];
    for (int k = 0; k < typed.length; k++) {
      ColumnSpec column = schema.columns().get(k);
      String stray = census.get(k).firstStray();
      if (column.type() == ColumnType.NUMBER && used.contains(column.name()) && !stray.isEmpty()) {
        throw new InputException(
            Words.format(
                "The column %s holds %s among numbers. Correct the cell, list its text under --na, give --decimal, or name the column under --nominal.",
                Words.quote(column.name()), Words.quote(stray)));
      }
      typed[k] = read(numbered.col(numbered.columns()[k]), column.type(), csv).as(column.name());
    }
    return FramePartitions.fit(numbered.select(typed), analysis, execution, warn);
  }

  private Schema schema(List<String> labels) {
    return new Schema(
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    new ColumnSpec(names.get(k), census.get(k).type(labels.contains(names.get(k)))))
            .toList());
  }

  private static List<CsvColumnCounts> takeCensus(
      JavaRDD<Row> rows, int width, PlainCsv csv, Execution execution) {
    JavaRDD<byte[]> counted =
        rows.mapPartitions(part -> List.of(Parcel.of(() -> count(part, width, csv))).iterator());
    List<CsvColumnCounts> total = List.of(count(Collections.emptyIterator(), width, csv));
    for (byte[] parcel : Jobs.collect(counted, execution)) {
      CsvColumnCounts[] later = Parcel.open(parcel);
      for (int k = 0; k < width; k++) {
        total.get(k).merge(later[k]);
      }
    }
    return total;
  }

  private static CsvColumnCounts[] count(Iterator<Row> rows, int width, PlainCsv csv) {
    CsvColumnCounts[] columns =
        Stream.generate(CsvColumnCounts::new).limit(width).toArray(CsvColumnCounts[]::new);
    rows.forEachRemaining(
        row -> {
          for (int k = 0; k < width; k++) {
            columns[k].add(bare(row.getString(k)), csv);
          }
        });
    return columns;
  }

  private static Column read(Column cells, ColumnType type, PlainCsv csv) {
    UDF1<String, String> category = cell -> csv.category(bare(cell));
    UDF1<String, Double> number =
        cell -> {
          double value = csv.number(bare(cell));
          return csv.isMissing(value) ? Double.NaN : value;
        };
    UDF1<String, Double> millis = cell -> csv.date(bare(cell));
    return switch (type) {
      case TEXT -> functions.udf(category, DataTypes.StringType).apply(cells);
      case NUMBER -> functions.udf(number, DataTypes.DoubleType).apply(cells);
      case DATE ->
          functions.timestamp_millis(
              functions
                  .udf(millis, DataTypes.DoubleType)
                  .apply(cells)
                  .try_cast(DataTypes.LongType));
    };
  }

  private static String bare(@Nullable String cell) {
    return cell == null ? "" : cell.strip();
  }
}
