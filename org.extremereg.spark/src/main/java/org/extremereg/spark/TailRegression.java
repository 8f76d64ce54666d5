package org.extremereg.spark;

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
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.MissingValues;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.TermOptions;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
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
  private final Param<String> labelCol;
  private final StringArrayParam featureCols;
  private final Param<String> measure;
  private final DoubleArrayParam levels;
  private final Param<String> tail;
  private final DoubleParam confidence;
  private final StringArrayParam nominalCols;
  private final Param<String> weightCol;
  private final Param<String> missing;
  private final Param<String> missingValueCodes;
  private final LongParam seed;
  private final StringArrayParam logCols;
  private final StringArrayParam squareCols;
  private final StringArrayParam smoothCols;
  private final IntParam df;
  private final StringArrayParam interactions;
  private final StringArrayParam baselines;
  private final BooleanParam logTarget;
  private final Param<String> predictionCol;
  private final BooleanParam intervals;

  public TailRegression() {
    this(Identifiable.randomUID("tailRegression"));
  }

  public TailRegression(String uid) {
    this.uid = uid;
    labelCol = new Param<>(this, "labelCol", SharedOptions.TARGET_HELP);
    featureCols =
        new StringArrayParam(
            this, "featureCols", "The columns that explain the label. Unless set, all others.");
    measure =
        new Param<>(
            this, "measure", "quantile, or shortfall for the mean beyond the quantile as well.");
    levels = new DoubleArrayParam(this, "levels", SharedOptions.LEVELS_HELP);
    tail = new Param<>(this, "tail", SharedOptions.TAIL_HELP);
    confidence = new DoubleParam(this, "confidence", SharedOptions.CONFIDENCE_HELP);
    nominalCols = new StringArrayParam(this, "nominalCols", SharedOptions.NOMINAL_HELP);
    weightCol = new Param<>(this, "weightCol", SharedOptions.WEIGHTS_HELP);
    missing = new Param<>(this, "missing", SharedOptions.MISSING_HELP);
    missingValueCodes = new Param<>(this, "missingValueCodes", MissingCodes.HELP);
    seed = new LongParam(this, "seed", SharedOptions.SEED_HELP);
    logCols = new StringArrayParam(this, "logCols", TermOptions.LOG_HELP);
    squareCols = new StringArrayParam(this, "squareCols", TermOptions.SQUARE_HELP);
    smoothCols = new StringArrayParam(this, "smoothCols", TermOptions.SMOOTH_HELP);
    df = new IntParam(this, "df", TermOptions.DF_HELP);
    interactions =
        new StringArrayParam(this, "interactions", TermOptions.INTERACT_HELP + " Each as a:b.");
    baselines =
        new StringArrayParam(
            this, "baselines", TermOptions.BASELINE_HELP + " Each as column=category.");
    logTarget = new BooleanParam(this, "logTarget", TermOptions.LOG_TARGET_HELP);
    predictionCol = new Param<>(this, "predictionCol", TailRegressionModel.PREDICTION_HELP);
    intervals = new BooleanParam(this, "intervals", TailRegressionModel.INTERVALS_HELP);
    String[] none = {};
    setDefault(labelCol, "label");
    setDefault(measure, "quantile");
    setDefault(tail, Words.option(TailChoice.AUTO));
    setDefault(confidence, FitOptions.DEFAULT_CONFIDENCE);
    setDefault(nominalCols, none);
    setDefault(missing, Words.option(MissingValues.SKIP));
    setDefault(missingValueCodes, "");
    setDefault(seed, Seeds.DEFAULT);
    setDefault(logCols, none);
    setDefault(squareCols, none);
    setDefault(smoothCols, none);
    setDefault(df, TermOptions.DEFAULT_DF);
    setDefault(interactions, none);
    setDefault(baselines, none);
    setDefault(logTarget, false);
    setDefault(intervals, true);
  }

  public static MLReader<TailRegression> read() {
    return new DefaultParamsReader<>();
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
    TailModel model =
        FramePartitions.fit(frame, analysis, execution, message -> LOG.warn(message.text()))
            .model();
    model.warnings().forEach(LOG::warn);
    return emptyModel().holding(model);
  }

  public Param<String> labelCol() {
    return labelCol;
  }

  public TailRegression setLabelCol(String value) {
    return with(labelCol, value);
  }

  public StringArrayParam featureCols() {
    return featureCols;
  }

  public TailRegression setFeatureCols(String... value) {
    return with(featureCols, value);
  }

  public Param<String> measure() {
    return measure;
  }

  public TailRegression setMeasure(String value) {
    return with(measure, value);
  }

  public DoubleArrayParam levels() {
    return levels;
  }

  public TailRegression setLevels(double... value) {
    return with(levels, value);
  }

  public Param<String> tail() {
    return tail;
  }

  public TailRegression setTail(String value) {
    return with(tail, value);
  }

  public DoubleParam confidence() {
    return confidence;
  }

  public TailRegression setConfidence(double value) {
    return with(confidence, value);
  }

  public StringArrayParam nominalCols() {
    return nominalCols;
  }

  public TailRegression setNominalCols(String... value) {
    return with(nominalCols, value);
  }

  public Param<String> weightCol() {
    return weightCol;
  }

  public TailRegression setWeightCol(String value) {
    return with(weightCol, value);
  }

  public Param<String> missing() {
    return missing;
  }

  public TailRegression setMissing(String value) {
    return with(missing, value);
  }

  public Param<String> missingValueCodes() {
    return missingValueCodes;
  }

  public TailRegression setMissingValueCodes(String value) {
    return with(missingValueCodes, value);
  }

  public LongParam seed() {
    return seed;
  }

  public TailRegression setSeed(long value) {
    return with(seed, value);
  }

  public StringArrayParam logCols() {
    return logCols;
  }

  public TailRegression setLogCols(String... value) {
    return with(logCols, value);
  }

  public StringArrayParam squareCols() {
    return squareCols;
  }

  public TailRegression setSquareCols(String... value) {
    return with(squareCols, value);
  }

  public StringArrayParam smoothCols() {
    return smoothCols;
  }

  public TailRegression setSmoothCols(String... value) {
    return with(smoothCols, value);
  }

  public IntParam df() {
    return df;
  }

  public TailRegression setDf(int value) {
    return with(df, value);
  }

  public StringArrayParam interactions() {
    return interactions;
  }

  public TailRegression setInteractions(String... value) {
    return with(interactions, value);
  }

  public StringArrayParam baselines() {
    return baselines;
  }

  public TailRegression setBaselines(String... value) {
    return with(baselines, value);
  }

  public BooleanParam logTarget() {
    return logTarget;
  }

  public TailRegression setLogTarget(boolean value) {
    return with(logTarget, value);
  }

  public Param<String> predictionCol() {
    return predictionCol;
  }

  public TailRegression setPredictionCol(String value) {
    return with(predictionCol, value);
  }

  public BooleanParam intervals() {
    return intervals;
  }

  public TailRegression setIntervals(boolean value) {
    return with(intervals, value);
  }

  private TailRegressionModel emptyModel() {
    return copyValues(new TailRegressionModel(uid), ParamMap.empty()).setParent(this);
  }

  private <T> TailRegression with(Param<T> param, T value) {
    set(param, value);
    return this;
  }
}
