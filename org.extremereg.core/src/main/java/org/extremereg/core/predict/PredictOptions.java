package org.extremereg.core.predict;

/**
 * What is asked of the predictor. A blank text asks for nothing.
 *
 * @param intervals whether each prediction gets its lower and upper bound
 * @param columnName {@value Predictor#COLUMN_NAME_HELP}
 * @param above {@value #ABOVE_HELP}
 * @param below {@value #BELOW_HELP}
 */
public record PredictOptions(boolean intervals, String columnName, String above, String below) {
  public static final String ABOVE_HELP =
      "Adds the chance that the target is greater than this number, or than each row's value in this column. It needs a prediction interval model or a far tail model.";

  public static final String BELOW_HELP =
      "Adds the chance that the target is less than this number, or than each row's value in this column. It needs a prediction interval model or a far tail model.";

  public static final PredictOptions DEFAULTS = new PredictOptions(true, "", "", "");

  public PredictOptions withIntervals(boolean intervals) {
    return new PredictOptions(intervals, columnName, above, below);
  }

  public PredictOptions withColumnName(String columnName) {
    return new PredictOptions(intervals, columnName, above, below);
  }

  public PredictOptions withAbove(String above) {
    return new PredictOptions(intervals, columnName, above, below);
  }

  public PredictOptions withBelow(String below) {
    return new PredictOptions(intervals, columnName, above, below);
  }
}
