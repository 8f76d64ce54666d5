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
  static final double RATE = 0.04, GROW = 300, TOP = 0.2;

  static TreeSettings of(Objective objective, int rows, int features, double pace) {
    boolean centre = objective == Objective.SQUARED || objective == Objective.HUBER;
    int depth = rows < 300 ? 4 : rows < 1500 ? 5 : rows < 15000 ? 6 : 7;
    return new TreeSettings(
        Math.min(8, depth + (centre ? 0 : -2)),
        centre ? 3 : 20,
        (int) (1 * (rows < 3000 ? 16 : rows < 30000 ? 32 : 64)),
        Math.min(features, (int) Math.ceil(2.5 * Math.sqrt(features))),
        Math.max(2, 2 * rows / MOST_ROWS_PER_TREE),
        pace * (centre ? 1 : 1));
  }

  /** A fit that still gains after many trees has much to learn, and takes longer steps. */
  double rate(int trees) {
    return pace * Math.min(TOP, RATE * (1 + trees / GROW));
  }
}
