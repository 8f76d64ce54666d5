package org.extremereg.core.boost;

import java.util.Arrays;
import java.util.List;

/**
 * One boosted model: a linear part, and the sum of its trees.
 *
 * @param effects for each feature, the slope of its line, or an effect for each category
 * @param ranks for each feature, the bin in which the trees see each category; empty for a number
 * @param unit what the trees' leaves are multiples of
 */
public record Ensemble(
    double intercept,
    List<List<Double>> effects,
    List<List<Integer>> ranks,
    double unit,
    List<Tree> trees) {
  public Ensemble {
    effects = effects.stream().map(List::copyOf).toList();
    ranks = ranks.stream().map(List::copyOf).toList();
    trees = List.copyOf(trees);
  }

  /** The members' mean score for each of the columns' rows. */
  public static double[] mean(List<Ensemble> members, List<BinnedColumn> columns, int rows) {
    double[] scores = new double[rows];
    members.forEach(member -> member.addTo(scores, columns));
    Arrays.setAll(scores, row -> scores[row] / members.size());
    return scores;
  }

  /** With every score times the factor, plus the shift. */
  public Ensemble mapped(double factor, double shift) {
    return new Ensemble(
        factor * intercept + shift,
        effects.stream().map(own -> own.stream().map(effect -> factor * effect).toList()).toList(),
        ranks,
        factor * unit,
        trees);
  }

  private void addTo(double[] scores, List<BinnedColumn> columns) {
    Arrays.setAll(scores, row -> scores[row] + intercept);
    byte[][] bins = new byte[columns.size()][];
    for (int j = 0; j < bins.length; j++) {
      BinnedColumn column = columns.get(j);
      List<Double> own = effects.get(j);
      if (column.binning().nominal()) {
        Arrays.setAll(scores, row -> scores[row] + own.get(column.codes()[row]));
      } else {
        double slope = own.get(0);
        float[] line = column.line();
        for (int row = 0; row < scores.length; row++) {
          scores[row] += slope * line[row];
        }
      }
      bins[j] = column.bins(ranks.get(j));
    }
    byte[] work = new byte[bins.length == 0 ? 0 : bins[0].length];
    trees.forEach(tree -> tree.addTo(scores, unit, bins, work));
  }
}
