package org.extremereg.core.boost;

/**
 * How trees are grown. All of it follows from the table's size, so nothing is tuned to a table.
 *
 * @param ridge a leaf is shrunk as if it held so many more rows
 * @param bins a tree tries about so many splits of a feature
 * @param features a tree chooses among so many
 * @param strides a tree's rows are from 1 to so many apart
 * @param pace multiplies the learning rate
 */
record TreeSettings(int depth, double ridge, int bins, int features, int strides, double pace) {
  private static final int MOST_ROWS_PER_TREE = 50_000;

  /** The learning rate starts here, has doubled after so many trees, and stops there. */
  private static final double FIRST_RATE = 0.04;

  private static final double DOUBLING_TREES = 300;
  private static final double LAST_RATE = 0.2;

  /** A spread or a chance is seen through more noise than a mean, and gets smaller trees. */
  static TreeSettings of(Objective objective, int rows, int features, double pace) {
    boolean mean = objective == Objective.SQUARED;
    int depth = rows < 300 ? 4 : rows < 1_500 ? 5 : rows < 15_000 ? 6 : 7;
    return new TreeSettings(
        mean ? depth : depth - 1,
        mean ? 3 : 20,
        rows < 3_000 ? 16 : rows < 30_000 ? 32 : 64,
        Math.min(features, (int) Math.ceil(2.5 * Math.sqrt(features))),
        Math.max(2, 2 * rows / MOST_ROWS_PER_TREE),
        pace);
  }

  /** A fit that still gains after many trees has much to learn, and takes longer steps. */
  double rate(int trees) {
    return pace * Math.min(LAST_RATE, FIRST_RATE * (1 + trees / DOUBLING_TREES));
  }
}
