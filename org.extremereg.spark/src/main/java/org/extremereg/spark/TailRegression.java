package org.extremereg.spark;

import java.util.function.Consumer;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.TermOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Exact quantile regression, or two-step expected shortfall regression, of a DataFrame. Features
 * are named columns, not a vector: strings and booleans are categories.
 *
 * <pre>{@code
 * TailRegressionModel model = new TailRegression().setLabelCol("claim").setLevels(0.95).fit(claims);
 * }</pre>
 */
public final class TailRegression extends Estimator<TailRegressionModel>
    implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(TailRegression.class);

  private final String uid;

  public TailRegression() {
    this(Identifiable.randomUID("tailRegression"));
  }

  public TailRegression(String uid) {
    this.uid = uid;
    String[] none = {};
    setDefault(labelCol(), "label");
    setDefault(measure(), "quantile");
    setDefault(tail(), Words.option(TailChoice.AUTO));
    setDefault(confidence(), FitOptions.DEFAULT_CONFIDENCE);
    setDefault(nominalCols(), none);
    setDefault(missing(), Words.option(MissingValues.AUTO));
    setDefault(shape(), Words.option(ShapeChoice.AUTO));
    setDefault(focusCols(), none);
    setDefault(missingValueCodes(), "");
    setDefault(dependence(), Words.option(DependenceChoice.AUTO));
    setDefault(seed(), Seeds.DEFAULT);
    setDefault(logCols(), none);
    setDefault(squareCols(), none);
    setDefault(smoothCols(), none);
    setDefault(df(), TermOptions.DEFAULT_DF);
    setDefault(interactions(), none);
    setDefault(baselines(), none);
    setDefault(logTarget(), false);
    setDefault(intervals(), true);
  }

  public static MLReader<TailRegression> read() {
    return new Reader();
  }

  public static TailRegression load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public TailRegression copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  /** Refuses, before any row is read, parameters that do not suit the columns. */
  @Override
  public StructType transformSchema(StructType schema) {
    FrameColumns columns = new FrameColumns(schema);
    Analysis analysis = new ParamAnalysis(this).analysis();
    return columns.explainingAbsence(
        () -> emptyModel().withNewColumns(schema, analysis.plan(columns.schema()).spec()));
  }

  @Override
  public TailRegressionModel fit(Dataset<?> frame) {
    transformSchema(frame.schema());
    Analysis analysis = new ParamAnalysis(this).analysis();
    Execution execution = Execution.of(0, Monitor.NONE);
    TailModel model = FramePartitions.fit(frame, analysis, execution, TailRegression::log).model();
    model.messages().forEach(TailRegression::log);
    return emptyModel().holding(model);
  }

  // Spark finds these methods by reflection, and tells parameters apart by owner and name.

  public Param<String> labelCol() {
    return new Param<>(this, "labelCol", SharedOptions.TARGET_HELP);
  }

  public TailRegression setLabelCol(String value) {
    return with(labelCol(), value);
  }

  public StringArrayParam featureCols() {
    return new StringArrayParam(
        this, "featureCols", "The columns that explain the label. Unless set, all others.");
  }

  public TailRegression setFeatureCols(String... value) {
    return with(featureCols(), value);
  }

  public Param<String> measure() {
    return new Param<>(
        this, "measure", "quantile, or shortfall for the mean beyond the quantile as well.");
  }

  public TailRegression setMeasure(String value) {
    return with(measure(), value);
  }

  public DoubleArrayParam levels() {
    return new DoubleArrayParam(this, "levels", SharedOptions.LEVELS_HELP);
  }

  public TailRegression setLevels(double... value) {
    return with(levels(), value);
  }

  public Param<String> tail() {
    return new Param<>(this, "tail", SharedOptions.TAIL_HELP);
  }

  public TailRegression setTail(String value) {
    return with(tail(), value);
  }

  public DoubleParam confidence() {
    return new DoubleParam(this, "confidence", SharedOptions.CONFIDENCE_HELP);
  }

  public TailRegression setConfidence(double value) {
    return with(confidence(), value);
  }

  public StringArrayParam nominalCols() {
    return new StringArrayParam(this, "nominalCols", SharedOptions.NOMINAL_HELP);
  }

  public TailRegression setNominalCols(String... value) {
    return with(nominalCols(), value);
  }

  public Param<String> weightCol() {
    return new Param<>(this, "weightCol", SharedOptions.WEIGHTS_HELP);
  }

  public TailRegression setWeightCol(String value) {
    return with(weightCol(), value);
  }

  public Param<String> missing() {
    return new Param<>(this, "missing", SharedOptions.FILL_HELP);
  }

  public TailRegression setMissing(String value) {
    return with(missing(), value);
  }

  public Param<String> missingValueCodes() {
    return new Param<>(this, "missingValueCodes", MissingCodes.HELP);
  }

  public TailRegression setMissingValueCodes(String value) {
    return with(missingValueCodes(), value);
  }

  public DoubleParam limit() {
    return new DoubleParam(this, "limit", Censoring.LIMIT_HELP);
  }

  public TailRegression setLimit(double value) {
    return with(limit(), value);
  }

  public Param<String> limitCol() {
    return new Param<>(this, "limitCol", Censoring.LIMIT_COLUMN_HELP);
  }

  public TailRegression setLimitCol(String value) {
    return with(limitCol(), value);
  }

  public Param<String> censoredCol() {
    return new Param<>(this, "censoredCol", Censoring.CENSORED_HELP);
  }

  public TailRegression setCensoredCol(String value) {
    return with(censoredCol(), value);
  }

  public Param<String> dependence() {
    return new Param<>(this, "dependence", DependenceChoice.HELP);
  }

  public TailRegression setDependence(String value) {
    return with(dependence(), value);
  }

  public Param<String> orderCol() {
    return new Param<>(this, "orderCol", DependenceChoice.ORDER_HELP);
  }

  public TailRegression setOrderCol(String value) {
    return with(orderCol(), value);
  }

  public LongParam seed() {
    return new LongParam(this, "seed", SharedOptions.SEED_HELP);
  }

  public TailRegression setSeed(long value) {
    return with(seed(), value);
  }

  public StringArrayParam focusCols() {
    return new StringArrayParam(this, "focusCols", SharedOptions.FOCUS_HELP);
  }

  public TailRegression setFocusCols(String... value) {
    return with(focusCols(), value);
  }

  public Param<String> penalty() {
    return new Param<>(this, "penalty", Penalty.HELP);
  }

  public TailRegression setPenalty(String value) {
    return with(penalty(), value);
  }

  public Param<String> shape() {
    return new Param<>(this, "shape", TermOptions.SHAPE_HELP);
  }

  public TailRegression setShape(String value) {
    return with(shape(), value);
  }

  public StringArrayParam logCols() {
    return new StringArrayParam(this, "logCols", TermOptions.LOG_HELP);
  }

  public TailRegression setLogCols(String... value) {
    return with(logCols(), value);
  }

  public StringArrayParam squareCols() {
    return new StringArrayParam(this, "squareCols", TermOptions.SQUARE_HELP);
  }

  public TailRegression setSquareCols(String... value) {
    return with(squareCols(), value);
  }

  public StringArrayParam smoothCols() {
    return new StringArrayParam(this, "smoothCols", TermOptions.SMOOTH_HELP);
  }

  public TailRegression setSmoothCols(String... value) {
    return with(smoothCols(), value);
  }

  public IntParam df() {
    return new IntParam(this, "df", TermOptions.DF_HELP);
  }

  public TailRegression setDf(int value) {
    return with(df(), value);
  }

  public StringArrayParam interactions() {
    return new StringArrayParam(this, "interactions", TermOptions.INTERACT_HELP + " Each as a:b.");
  }

  public TailRegression setInteractions(String... value) {
    return with(interactions(), value);
  }

  public StringArrayParam baselines() {
    return new StringArrayParam(
        this, "baselines", TermOptions.BASELINE_HELP + " Each as column=category.");
  }

  public TailRegression setBaselines(String... value) {
    return with(baselines(), value);
  }

  public BooleanParam logTarget() {
    return new BooleanParam(this, "logTarget", TermOptions.LOG_TARGET_HELP);
  }

  public TailRegression setLogTarget(boolean value) {
    return with(logTarget(), value);
  }

  public Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", TailRegressionModel.PREDICTION_HELP);
  }

  public TailRegression setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  public BooleanParam intervals() {
    return new BooleanParam(this, "intervals", TailRegressionModel.INTERVALS_HELP);
  }

  public TailRegression setIntervals(boolean value) {
    return with(intervals(), value);
  }

  private static void log(Message message) {
    Consumer<String> log = message.kind() == Message.Kind.NOTE ? LOG::info : LOG::warn;
    log.accept(message.text());
  }

  private TailRegressionModel emptyModel() {
    return copyValues(new TailRegressionModel(uid), ParamMap.empty()).setParent(this);
  }

  private <T> TailRegression with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  private static final class Reader extends MLReader<TailRegression> {
    @Override
    public TailRegression load(String folder) {
      TailRegression stage =
          new DefaultParamsReader<TailRegression>().session(sparkSession()).load(folder);
      // Spark saves the defaults too. Release 1.1 had this one, and fitted straight lines.
      if (stage.getDefault(stage.missing()).contains(Words.option(MissingValues.SKIP))) {
        stage.setDefault(stage.shape(), Words.option(ShapeChoice.LINEAR));
      }
      return stage;
    }
  }
}
