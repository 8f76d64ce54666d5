package org.extremereg.core.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Seeds;

/**
 * Estimates the losses that a position would have had before its listing, or in a gap: its
 * regression on the positions with longer histories, plus its own residuals in turn, with either
 * sign. So a new position neither shortens the book's history nor counts as riskless in it.
 */
final class Backfill {
  /** A regressor of which the other leaves less of the squares adds only noise. */
  private static final double DISTINCT = 0.01;

  private static final double DECAY = 0.94;

  /** The part of a position's own volatility that does not follow the others'. */
  private static final double STEADY = 0.25;

  /** A storm widens no residual beyond so many times their mean size: a jump is not multiplied. */
  private static final double WIDEST = 6;

  /** The older positions' losses, and the sums of their returns and of those returns' sizes. */
  private final double[] book;

  private final double[] returns;
  private final double[] sizes;
  private int older;

  private Backfill(int periods) {
    this.book = new double[periods];
    this.returns = new double[periods];
    this.sizes = new double[periods];
  }

  /**
   * Each line's losses from {@code from} up to {@code to}, filled from the periods before {@code
   * origin} alone. A line stays at 0 after its last price until then, which may be a holiday.
   */
  static double[][] losses(List<Book.Line> lines, int from, int origin, int to) {
    double[][] losses = new double[lines.size()][];
    SortedMap<Integer, List<Integer>> byHoles = new TreeMap<>();
    for (int i = 0; i < losses.length; i++) {
      Book.Line line = lines.get(i);
      losses[i] = Arrays.copyOfRange(line.losses(), from, to);
      int settled = line.priced().previousSetBit(origin - 1) + 1 - from;
      int holes = 0;
      for (int t = 0; t < losses[i].length; t++) {
        if (Double.isNaN(losses[i][t])) {
          holes += t < settled ? 1 : 0;
          losses[i][t] = t < settled ? Double.NaN : 0;
        }
      }
      if (settled > 0) {
        byHoles.computeIfAbsent(holes, count -> new ArrayList<>()).add(i);
      }
    }
    Backfill fill = new Backfill(origin - from);
    // Lines that were listed together draw the same periods' residuals, and so stay correlated.
    byHoles.forEach(
        (holes, cohort) -> {
          if (holes > 0) {
            cohort.forEach(i -> fill.fill(losses[i], lines.get(i).value(), holes));
          }
          cohort.forEach(i -> fill.add(losses[i], lines.get(i).value()));
        });
    return losses;
  }

  private void add(double[] losses, double value) {
    older++;
    for (int t = 0; t < book.length; t++) {
      book[t] += losses[t];
      returns[t] += losses[t] / value;
      sizes[t] += Math.abs(losses[t] / value);
    }
  }

  /** The older book keeps the whole's variance right, and the mean return carries a crash. */
  private void fill(double[] losses, double value, int cohort) {
    int[] known = IntStream.range(0, book.length).filter(t -> !Double.isNaN(losses[t])).toArray();
    double[] fitted;
    if (known.length < Book.FEWEST_RETURNS) {
      fitted = Matrices.scaled(returns, value / Math.max(1, older));
    } else {
      double[] own = Matrices.select(losses, known);
      double[] first = Matrices.select(returns, known);
      double[] whole = Matrices.select(book, known);
      double[] rest = Matrices.sum(book, Matrices.scaled(returns, -through(whole, first)));
      double[] second = Matrices.select(rest, known);
      boolean distinct = Matrices.dot(second, second) > DISTINCT * Matrices.dot(whole, whole);
      fitted =
          Matrices.sum(
              Matrices.scaled(returns, through(own, first)),
              Matrices.scaled(rest, distinct ? through(own, second) : 0));
    }
    double[] storm = storm();
    double widest =
        WIDEST
            * Arrays.stream(known)
                .mapToDouble(t -> Math.abs(losses[t] - fitted[t]))
                .average()
                .orElse(0);
    for (int t = 0; t < book.length; t++) {
      if (Double.isNaN(losses[t])) {
        double residual = 0;
        if (known.length > 0) {
          int donor = known[t % known.length];
          residual = losses[donor] - fitted[donor];
          residual *=
              Math.min(
                  storm[t] / storm[donor],
                  residual == 0 ? 1 : Math.max(1, widest / Math.abs(residual)));
        }
        // A few residuals have a mean by chance, which must not become years of drift.
        losses[t] = fitted[t] + (Seeds.uniform(cohort, t) < 0.5 ? residual : -residual);
      }
    }
  }

  /** The older positions' volatility, with which a position's own moves widen. */
  private double[] storm() {
    double usual = Contributions.mean(sizes);
    double[] storm = new double[sizes.length];
    double recent = usual;
    for (int t = 0; t < storm.length; t++) {
      recent = DECAY * recent + (1 - DECAY) * sizes[t];
      storm[t] = usual > 0 ? STEADY * usual + (1 - STEADY) * recent : 1;
    }
    return storm;
  }

  /** The slope of a line through the origin. */
  private static double through(double[] y, double[] x) {
    double squares = Matrices.dot(x, x);
    return squares > 0 ? Matrices.dot(x, y) / squares : 0;
  }
}
