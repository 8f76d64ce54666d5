package org.extremereg.core.predict;

import org.extremereg.core.data.Layer;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of the predictor. A blank text asks for nothing.
 *
 * @param intervals whether each prediction gets its lower and upper bound
 * @param columnName {@value Predictor#COLUMN_NAME_HELP}
 * @param above {@value #ABOVE_HELP}
 * @param below {@value #BELOW_HELP}
 * @param levels {@value #LEVELS_HELP}
 * @param layer {@value #LAYER_HELP}
 */
public record PredictOptions(
    boolean intervals, String columnName, String above, String below, String levels, String layer) {
  public static final String ABOVE_HELP =
      "Adds the chance that the target is greater than this number, or than each row's value in this column. It needs a prediction interval model, or for rare values a far tail model.";

  public static final String BELOW_HELP =
      "Adds the chance that the target is less than this number, or than each row's value in this column. It needs a prediction interval model, or for rare values a far tail model.";

  public static final String LEVELS_HELP =
      "Other levels than those that the model was made with, such as 0.01, 0.99. It needs a prediction interval model.";

  public static final String LAYER_HELP =
      "Adds each row's expected cost of a layer, given by its two ends: 10000:30000 pays what the target has above 10,000, up to 20,000. It needs a far tail or prediction interval model.";

  public static final PredictOptions DEFAULTS = new PredictOptions(true, "", "", "", "", "");

  public PredictOptions withIntervals(boolean intervals) {
    return new PredictOptions(intervals, columnName, above, below, levels, layer);
  }

  public PredictOptions withColumnName(String columnName) {
    return new PredictOptions(intervals, columnName, above, below, levels, layer);
  }

  public PredictOptions withAbove(String above) {
    return new PredictOptions(intervals, columnName, above, below, levels, layer);
  }

  public PredictOptions withBelow(String below) {
    return new PredictOptions(intervals, columnName, above, below, levels, layer);
  }

  public PredictOptions withLevels(String levels) {
    return new PredictOptions(intervals, columnName, above, below, levels, layer);
  }

  public PredictOptions withLayer(String layer) {
    return new PredictOptions(intervals, columnName, above, below, levels, layer);
  }

  /** Null if none is asked for; refuses a model that has no distribution. */
  @Nullable Layer layerOf(ModelSpec spec) {
    if (layer.isBlank()) {
      return null;
    }
    Chance.requireLaw(spec.method(), "cost of a layer", "Layer");
    return Layer.parse(layer);
  }

  /** Such as "Layer 10 to 30 (y)", or under a name of the caller's "Risk (Layer 10 to 30)". */
  String column(String label, String target) {
    return columnName.isBlank()
        ? label + " (" + target + ")"
        : columnName.strip() + " (" + label + ")";
  }

  /** The spec with the levels that are to be predicted. */
  public ModelSpec applyTo(ModelSpec spec) {
    if (levels.isBlank()) {
      return spec;
    }
    if (spec.method() != Method.INTERVAL) {
      throw new InputException(
          Message.stop(
                  "This model (%s) predicts only the levels that it was fitted at.",
                  spec.method().title())
              .withRemedy(
                  "Clear %s, or fit the Prediction Interval Learner (the command \"interval\").",
                  Words.setting("Levels")));
    }
    return spec.withLevels(
        Levels.parse(levels, TailChoice.AUTO).values().stream().map(TailChoice.AUTO::at).toList());
  }

  /** An interval model has no bounds for its quantiles: they are themselves the bounds of a row. */
  boolean bounds(ModelSpec spec) {
    return intervals && spec.method() != Method.INTERVAL;
  }
}
