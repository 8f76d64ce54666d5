package org.extremereg.core.predict;

/**
 * What scoring found out about a row, besides its predictions.
 *
 * @param reason why any predictions are missing, or ""
 * @param filled which cells were filled in, or ""
 * @param outside the features whose values lie outside their training range, or ""
 */
record ScoredRow(String reason, String filled, String outside) {
  static ScoredRow unscored(String reason) {
    return new ScoredRow(reason, "", "");
  }

  ScoredRow withReason(String reason) {
    return new ScoredRow(reason, filled, outside);
  }

  String note() {
    return reason.isEmpty() ? filled : reason;
  }
}
