package org.extremereg.core.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.data.CategoryIndex;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * Applies a model to a table, whole or in batches, and counts what needs a warning. The new columns
 * are a prediction for each {@link Output}; then, if asked for, each one's lower and upper bound,
 * the chances of passing a threshold and the cost of a layer; then a note that says why a row has a
 * missing prediction, or what was filled in for it; and last the digest of the model's training
 * table, and which of the row's features lie outside their training range. For use from one thread.
 *
 * <p>With a lag, a row's prediction comes from the features that many periods earlier in its
 * series, so it lines up with the row's actual value. The same columns then follow once more,
 * before the note, with the forecast that is made from the row's own features: in the last rows,
 * these are the forecasts beyond the table's end.
 */
public final class Predictor {
  public static final String COLUMN_NAME_HELP =
      "A name for the predictions that stays the same when the target or the level changes, as in a loop. If the model has several measures or levels, those follow in brackets. The scorer and the backtest find only automatic names by themselves.";

  /**
   * The column that repeats the model's {@link TailModel#digest}, for the scorer and the backtest.
   */
  public static final String TRAINING_TABLE = "Training table";

  /** Trees keep so many rows in the processor's cache. */
  private static final int BATCH_ROWS = 2048;

  private final ModelSpec spec;
  private final ModelColumns columns;
  private final String digest;
  private final Schema added;
  private final List<String> inputs;
  private final List<Output> outputs;
  private final boolean intervals;
  private final MissingCodes codes;
  private final CategoryIndex groups;
  private final List<FitScorer> scorers;
  private final Ordering ordering;
  private final TextFeatures texts;
  private final List<Chance> asked;
  private final @Nullable Layer layer;
  private final List<String> thresholds;
  private final TextFeatures thresholdTexts;
  private long unscored;
  private long filled;
  private long reordered;
  private String firstReason = "";
  private List<Message> orderWarnings = List.of();

  /** Prepares for tables with the given columns, or refuses them if a feature is absent. */
  public Predictor(TailModel model, Schema input, boolean intervals) {
    this(model, input, intervals, "");
  }

  /** Calls the predictions by a name of the caller's, unless that is blank. */
  public Predictor(TailModel model, Schema input, boolean intervals, String columnName) {
    this(model, input, PredictOptions.DEFAULTS.withIntervals(intervals).withColumnName(columnName));
  }

  /** Also refuses a chance that this kind of model cannot give. */
  public Predictor(TailModel model, Schema input, PredictOptions options) {
    this(model, input.withUntypedText(), options, TextFeatures.of(model));
  }

  private Predictor(TailModel model, Schema input, PredictOptions options, TextFeatures texts) {
    this.texts = texts;
    this.spec = options.applyTo(model.spec());
    this.columns = new ModelColumns(spec);
    this.digest = model.digest();
    this.added = newColumns(spec, input, options);
    this.asked = Chance.asked(spec, input, options);
    this.layer = options.layerOf(spec);
    this.thresholds = thresholdColumns(asked).toList();
    this.thresholdTexts = TextFeatures.ofNumbers(thresholds, model.settings());
    this.inputs = inputColumns(spec, input);
    this.outputs = Output.of(spec);
    this.intervals = options.bounds(spec);
    this.codes = MissingCodes.in(model.settings());
    this.groups = new CategoryIndex(model.fits().stream().map(GroupFit::group).toList());
    this.scorers =
        model.fits().stream().map(fit -> new FitScorer(fit, outputs, intervals)).toList();
    this.ordering = new Ordering(outputs);
  }

  /**
   * Applies one group's fit to each row's own {@linkplain GroupFit#prepared prepared} features,
   * whatever the model's groups and lag.
   */
  public static Predictor ofFit(ModelSpec spec, GroupFit fit, Schema input, boolean intervals) {
    GroupFit direct =
        fit.withFeatures(fit.features().stream().map(feature -> feature.withSource(null)).toList());
    List<ColumnSpec> features = direct.features().stream().map(Feature::column).toList();
    ModelSpec plain =
        new ModelSpec(
            spec.method(),
            spec.target(),
            features,
            null,
            spec.levels(),
            spec.measures(),
            spec.confidence(),
            null);
    return new Predictor(
        new TailModel(plain, Map.of(), List.of(direct), List.of(), List.of(), ""),
        input,
        PredictOptions.DEFAULTS.withIntervals(intervals),
        TextFeatures.none());
  }

  /** The columns of {@code input} that prediction reads; refuses a table that lacks one. */
  public static List<String> inputColumns(ModelSpec spec, Schema input) {
    return new ModelColumns(spec).read(input);
  }

  /** The same, with the columns of thresholds that the options name. */
  public static List<String> inputColumns(ModelSpec spec, Schema input, PredictOptions options) {
    Stream<String> thresholds = thresholdColumns(Chance.asked(spec, input, options));
    return Stream.concat(inputColumns(spec, input).stream(), thresholds).distinct().toList();
  }

  private static Stream<String> thresholdColumns(List<Chance> chances) {
    return chances.stream().flatMap(chance -> Stream.ofNullable(chance.column())).distinct();
  }

  /** The {@link #inputColumns}, and the target if it is there, to draw or score beside them. */
  public static List<String> columnsToLoad(ModelSpec spec, Schema input) {
    Stream<String> target =
        input
            .find(spec.target())
            .filter(
                column ->
                    column.type() == ColumnType.NUMBER || input.untyped().contains(column.name()))
            .map(ColumnSpec::name)
            .stream();
    return Stream.concat(inputColumns(spec, input).stream(), target).distinct().toList();
  }

  /** The columns that prediction appends to {@code input}, under names that it does not have. */
  public static Schema newColumns(ModelSpec spec, Schema input, boolean intervals) {
    return newColumns(spec, input, intervals, "");
  }

  /** The same, with the predictions called by a name of the caller's, unless that is blank. */
  public static Schema newColumns(
      ModelSpec spec, Schema input, boolean intervals, String columnName) {
    return newColumns(
        spec, input, PredictOptions.DEFAULTS.withIntervals(intervals).withColumnName(columnName));
  }

  /** The same, with all that the options ask for. */
  public static Schema newColumns(ModelSpec spec, Schema input, PredictOptions options) {
    inputColumns(spec, input);
    return new ModelColumns(options.applyTo(spec)).added(input, options);
  }

  /** Whether a row's prediction depends on other rows, so that the table must come in one batch. */
  public static boolean needsWholeTable(ModelSpec spec) {
    return new ModelColumns(spec).lagged() != null;
  }

  /** The {@link #newColumns} for a batch, which must hold at least the {@link #inputColumns}. */
  public Table predict(Table batch, Execution execution) {
    int rows = batch.rows();
    int others = ModelColumns.MARKS.size() + asked.size() + (layer == null ? 0 : 1);
    int width = added.columns().size() - others;
    Limits.requireMemory(
        8.0 * rows * (width + 2 * others), "Predicting " + Words.count(rows, "row"));
    Table features =
        codes.apply(
            texts.read(columns.underModelNames(batch.keep(inputs)), execution),
            Stream.concat(spec.featureNames().stream(), Stream.ofNullable(spec.group())).toList());
    columns.requireDates(features);
    Table given = thresholdTexts.read(batch.keep(thresholds), execution);
    Chances chances = new Chances(asked, layer, codes.apply(given, thresholds));
    Timing timing = columns.lagged();
    double[][] values = new double[timing == null ? width : width / 2][rows];
    ScoredRow[] scored = new ScoredRow[rows];
    for (int moved :
        execution.map(
            (rows + BATCH_ROWS - 1) / BATCH_ROWS,
            (k, part) -> scoreRows(features, k * BATCH_ROWS, values, chances, scored))) {
      reordered += moved;
    }
    if (timing != null) {
      return lineUp(values, scored, new Lag(features, timing, spec.group()));
    }
    Arrays.stream(scored).forEach(this::count);
    return toTable(Stream.concat(Stream.of(values), chances.columns().stream()).toList(), scored);
  }

  /** About all batches so far. */
  public List<Message> messages() {
    List<Message> warnings = new ArrayList<>(texts.messages());
    thresholdTexts.messages().stream().filter(m -> !warnings.contains(m)).forEach(warnings::add);
    warnings.addAll(orderWarnings);
    if (unscored > 0) {
      warnings.add(
          Message.warning(
                  "Predictions are missing in %s; the note column says why.",
                  Words.count(unscored, "row"))
              .withDetail("In the first: %s", firstReason));
    }
    if (filled > 0) {
      warnings.add(
          Message.note(
              "A missing cell or a rare or new category was filled in for %s; the note column says which.",
              Words.count(filled, "row")));
    }
    if (reordered > 0) {
      warnings.add(
          Message.note(
              "Predictions were put in order in %s, where the levels crossed or a shortfall fell on the wrong side of its quantile.",
              Words.count(reordered, "row")));
    }
    return warnings;
  }

  /** Moves each forecast from the row of its features to the row that it is for. */
  private Table lineUp(double[][] ahead, ScoredRow[] scoredAhead, Lag lag) {
    orderWarnings = lag.warnings();
    List<double[]> values = new ArrayList<>();
    for (double[] forecasts : ahead) {
      double[] linedUp = new double[forecasts.length];
      Arrays.setAll(linedUp, row -> lag.source(row) < 0 ? Double.NaN : forecasts[lag.source(row)]);
      values.add(linedUp);
    }
    values.addAll(List.of(ahead));
    String[] reasonsAhead =
        Arrays.stream(scoredAhead).map(ScoredRow::reason).toArray(String[]::new);
    ScoredRow[] scored = new ScoredRow[scoredAhead.length];
    for (int row = 0; row < scored.length; row++) {
      String reason = lag.reason(row, reasonsAhead);
      scored[row] =
          lag.source(row) < 0
              ? ScoredRow.unscored(reason)
              : scoredAhead[lag.source(row)].withReason(reason);
      if (!lag.opensSeries(row)) {
        count(scored[row]);
      }
    }
    return toTable(values, scored);
  }

  private void count(ScoredRow row) {
    if (row.reason().isEmpty()) {
      filled += row.filled().isEmpty() ? 0 : 1;
    } else if (unscored++ == 0) {
      firstReason = row.reason();
    }
  }

  private Table toTable(List<double[]> values, ScoredRow[] scored) {
    List<String> names = added.names();
    List<Column> made = new ArrayList<>();
    for (int k = 0; k < values.size(); k++) {
      made.add(new NumberColumn(names.get(k), values.get(k)));
    }

    List<IntFunction<String>> marks =
        List.of(row -> scored[row].note(), row -> digest, row -> scored[row].outside());
    for (IntFunction<String> mark : marks) {
      made.add(
          TextColumn.of(
              names.get(made.size()), IntStream.range(0, scored.length).mapToObj(mark).toList()));
    }
    return Table.of(made);
  }

  /** Scores {@link #BATCH_ROWS} rows; returns how many had to be put in order. */
  private int scoreRows(
      Table table, int first, double[][] values, Chances chances, ScoredRow[] scored) {
    int[] moved = {0};
    int count = outputs.size();
    FitScorer.Sink sink =
        (row, found, predictions) -> {
          scored[row] = found;
          moved[0] += ordering.apply(predictions) ? 1 : 0;
          for (int k = 0; k < count; k++) {
            values[k][row] = predictions[k].estimate();
            if (intervals) {
              values[count + 2 * k][row] = predictions[k].lower();
              values[count + 2 * k + 1][row] = predictions[k].upper();
            }
          }
        };
    Interval[] none = Collections.nCopies(count, Interval.MISSING).toArray(Interval[]::new);
    String group = spec.group();
    int[] fitOf = new int[Math.min(BATCH_ROWS, scored.length - first)];
    for (int i = 0; i < fitOf.length && group != null; i++) {
      String name = table.column(group).text(first + i);
      fitOf[i] = groups.find(name);
      if (fitOf[i] == CategoryIndex.UNKNOWN) {
        sink.accept(first + i, unknownGroup(group, name), none);
      }
    }
    int[][] rows = Rows.byCode(fitOf);
    for (int fit = 0; fit < rows.length; fit++) {
      if (rows[fit].length > 0) {
        scorers
            .get(fit)
            .score(table, Arrays.stream(rows[fit]).map(i -> first + i).toArray(), chances, sink);
      }
    }
    return moved[0];
  }

  private static ScoredRow unknownGroup(String column, String group) {
    return ScoredRow.unscored(
        group.isEmpty()
            ? "The group " + Words.quote(column) + " is missing."
            : Words.format(
                "The group %s of %s was not in the training data.",
                Words.quote(group), Words.quote(column)));
  }

  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages());
  }
}
