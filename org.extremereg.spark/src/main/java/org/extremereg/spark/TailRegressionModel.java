package org.extremereg.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Predictor;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/**
 * A fitted model as a Transformer, which appends the columns of the predictor node. Its saved
 * folder holds a {@code model.json} that the command line and KNIME read.
 */
public final class TailRegressionModel extends Model<TailRegressionModel> implements MLWritable {
  static final String PREDICTION_HELP =
      "A name for the first prediction, in place of the one that gives its measure and level.";
  static final String INTERVALS_HELP = "Whether predictions come with lower and upper bounds.";

  private static final long serialVersionUID = 1L;
  private static final String MODEL_FILE = "model.json";

  private final String uid;

  /** The saved form, which unlike the model can be sent to executors. */
  private byte[] json = {};

  /** For Spark's reader, which makes a stage before it fills it. */
  public TailRegressionModel(String uid) {
    this.uid = uid;
    setDefault(intervals(), true);
  }

  /** Applies a model that was fitted elsewhere, by any learner. */
  public static TailRegressionModel of(TailModel model) {
    return new TailRegressionModel(Identifiable.randomUID("tailRegression")).holding(model);
  }

  public static MLReader<TailRegressionModel> read() {
    return new Reader();
  }

  public static TailRegressionModel load(String path) {
    return read().load(path);
  }

  /** The model with all its results. */
  public TailModel model() {
    return parse(json);
  }

  /** One of the model's tables, such as its coefficients, under the usual column names. */
  public Dataset<Row> table(ResultTable which) {
    Table table = which.of(model());
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      rows.add(Appender.row(Row.empty(), 0, table, row));
    }
    return SparkSession.active().createDataFrame(rows, append(new StructType(), table.schema()));
  }

  public Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", PREDICTION_HELP);
  }

  public TailRegressionModel setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  public BooleanParam intervals() {
    return new BooleanParam(this, "intervals", INTERVALS_HELP);
  }

  public TailRegressionModel setIntervals(boolean value) {
    set(intervals(), value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public TailRegressionModel copy(ParamMap extra) {
    TailRegressionModel copy = copyValues(new TailRegressionModel(uid), extra);
    copy.json = json;
    return copy.setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new Writer();
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return new FrameColumns(schema).explainingAbsence(() -> withNewColumns(schema, model().spec()));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> frame) {
    StructType output = transformSchema(frame.schema());
    FrameColumns columns = new FrameColumns(frame.schema());
    ModelSpec spec = model().spec();
    List<String> read = Predictor.inputColumns(spec, columns.schema());
    int kept = frame.schema().size();
    RowLayout layout = RowLayout.of(columns, kept, read, RowLayout.labels(spec));
    return columns
        .select(frame, kept, read)
        .mapPartitions(new Appender(json, layout, withIntervals()), Encoders.row(output));
  }

  TailRegressionModel holding(TailModel model) {
    json = toJson(model);
    return this;
  }

  static byte[] toJson(TailModel model) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ModelJson.write(model, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static TailModel parse(byte[] json) {
    try {
      return ModelJson.read(new ByteArrayInputStream(json));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  StructType withNewColumns(StructType input, ModelSpec spec) {
    if (Predictor.needsWholeTable(spec)) {
      throw new InputException(
          "This model has a lag, so it needs the rows in their order in time. Apply it in KNIME or on the command line.");
    }
    Schema usable = new FrameColumns(input).schema();
    List<ColumnSpec> added =
        new ArrayList<>(Predictor.newColumns(spec, usable, withIntervals()).columns());
    if (isSet(predictionCol())) {
      String name = getOrDefault(predictionCol());
      if (Arrays.stream(input.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
        throw new InputException(
            "There is a column " + Words.quote(name) + " already. Choose another predictionCol.");
      }
      added.set(0, ColumnSpec.number(name));
    }
    return append(input, new Schema(added));
  }

  private boolean withIntervals() {
    return (boolean) getOrDefault(intervals());
  }

  private static StructType append(StructType input, Schema added) {
    StructType output = input;
    for (ColumnSpec column : added.columns()) {
      output =
          output.add(
              Schema.uniqueName(column.name(), List.of(output.fieldNames())),
              column.type() == ColumnType.TEXT ? DataTypes.StringType : DataTypes.DoubleType);
    }
    return output;
  }

  private final class Writer extends MLWriter {
    @Override
    public void saveImpl(String folder) {
      new DefaultParamsWriter(TailRegressionModel.this).session(sparkSession()).saveImpl(folder);
      Path file = new Path(folder, MODEL_FILE);
      try (OutputStream out = file.getFileSystem(sc().hadoopConfiguration()).create(file)) {
        out.write(json);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final class Reader extends MLReader<TailRegressionModel> {
    @Override
    public TailRegressionModel load(String folder) {
      TailRegressionModel stage =
          new DefaultParamsReader<TailRegressionModel>().session(sparkSession()).load(folder);
      Path file = new Path(folder, MODEL_FILE);
      try (InputStream in = file.getFileSystem(sc().hadoopConfiguration()).open(file)) {
        return stage.holding(ModelJson.read(in));
      } catch (IOException e) {
        throw new InputException(
            "Cannot read the model " + Words.quote(file.toString()) + ". " + e.getMessage(), e);
      }
    }
  }
}
