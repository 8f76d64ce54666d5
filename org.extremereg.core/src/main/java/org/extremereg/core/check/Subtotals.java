package org.extremereg.core.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a chain of blocks that each end in their sum. Small numbers add up by accident, so the
 * search keeps several chains, and takes the one that chance explains worst.
 */
final class Subtotals {
  /** Between two blocks: a higher total, an average, a count. Each is a further way to match. */
  private static final int MOST_BETWEEN = 3;

  private static final int MOST_CHAINS = 16;

  /** The search ends if this many matches have made no convincing chain. */
  private static final int PATIENCE = 500;

  /** The first block may start in several rows, end in several, and lie at either end. */
  private static final double TRIALS = 100;

  /** A chain that stops short of the table's end has had far more ways to arise. */
  private static final double UNFINISHED = 1e4;

  /**
   * What a link must beat to count for its chain, which is the best of many. Sums of both signs
   * return to the values' range again and again, so they have far more ways to match.
   */
  private static final double WAYS = 4;

  private static final double SIGNED_WAYS = 30;

  /** Sums of both signs never outgrow the values, so a search among them needs a limit. */
  private static final int LONGEST_SIGNED_BLOCK = 10_000;

  /** A higher total is sought among this many subtotals before it. */
  private static final int MOST_NESTED = 1_000;

  /** A block with its total, and the chain before it. */
  private record Link(@Nullable Link before, int from, int total, double chance, double logChain) {}

  /** Where the block after a chain may begin. */
  private static final class Start {
    private final @Nullable Link after;
    private final int row;
    private final double logChain;
    private double sum;
    private int terms;
    private double last;
    private boolean varied;

    Start(@Nullable Link after, int row, double logChain) {
      this.after = after;
      this.row = row;
      this.logChain = logChain;
    }
  }

  private final Profile column;
  private final double[] values;
  private final boolean upwards;
  private final double step;
  private final boolean oneSign;
  private final List<Start> starts = new ArrayList<>();

  private Subtotals(Profile column, boolean upwards) {
    this.column = column;
    this.values = column.values();
    this.upwards = upwards;
    this.step = column.step();
    this.oneSign = column.low() >= 0 || column.high() <= 0;
  }

  /** Subtotals below their blocks, or above them. The column must be complete. */
  static Optional<Suspects> find(Profile column) {

    return Suspects.likeliest(
        List.of(new Subtotals(column, false).search(), new Subtotals(column, true).search()));
  }

  /** Rows are counted in the direction of the search. */
  private int place(int row) {
    return upwards ? values.length - 1 - row : row;
  }

  private double value(int row) {
    return values[place(row)];
  }

  private Optional<Suspects> search() {
    open(null, 0, 0);
    double largest = Math.max(column.high(), -column.low());
    Link best = null;
    int matches = 0;
    for (int row = 0; row < values.length && !starts.isEmpty(); row++) {
      Link link = advance(row);
      if (link != null) {
        open(link, row + 1, link.logChain());
        best = best == null || link.logChain() <= best.logChain() ? link : best;
        if (++matches >= PATIENCE && best.logChain() > Math.log(Suspects.SURE / UNFINISHED)) {
          return Optional.empty();
        }
      }
      if (row % MOST_CHAINS == 0) {
        starts.removeIf(
            start ->
                oneSign
                    ? Math.abs(start.sum) > 2 * largest
                    : start.terms > LONGEST_SIGNED_BLOCK || start.logChain > Math.log(UNFINISHED));
      }
    }
    return best == null ? Optional.empty() : judge(best);
  }

  /** Adds the row to every open block, and returns the best chain that has it as a total. */
  private @Nullable Link advance(int row) {
    double value = value(row);
    Link best = null;
    for (int k = 0; k < starts.size(); k++) {
      Start start = starts.get(k);
      if (start.row > row || value == 0) {
        continue;
      }
      double miss = Math.abs(value - start.sum);
      if (miss < Math.abs(value) / 50 && miss <= Resolution.slack(value, start.terms, step)) {
        // A block of one value proves nothing: rows are repeated, and doses doubled.
        double chance =
            !start.varied
                ? 1
                : Resolution.coincidence(value, start.sum, step, value)
                    * column.shareAsLarge(value)
                    * start.terms
                    * (oneSign ? WAYS : SIGNED_WAYS);
        double logChain = start.logChain + Math.log(chance);
        if (best == null || logChain < best.logChain()) {
          best = new Link(start.after, start.row, row, chance, logChain);
        }
      }
      start.varied |= start.terms > 0 && value != start.last;
      start.last = value;
      start.sum += value;
      start.terms++;
    }
    return best;
  }

  private void open(@Nullable Link after, int row, double logChain) {
    for (int between = 0; between <= MOST_BETWEEN; between++) {
      starts.add(0, new Start(after, row + between, logChain + Math.log(1 + 2.0 * between)));
    }
    if (starts.size() > MOST_CHAINS) {
      starts.sort(Comparator.comparingDouble(start -> start.logChain));
      starts.subList(MOST_CHAINS, starts.size()).clear();
    }
  }

  private Optional<Suspects> judge(Link last) {
    List<Link> chain = new ArrayList<>();
    for (Link link = last; link != null; link = link.before()) {
      chain.add(link);
    }
    Collections.reverse(chain);
    long telling = chain.stream().filter(link -> link.chance() < 1).count();
    // A pattern such as 1, 2, 3, 1, 2, 3 is one coincidence, however often it recurs.
    Set<Double> seen = new HashSet<>();
    double logChance = Math.log(TRIALS);
    int end = 0;
    for (Link link : chain) {
      double chance = link.chance() * (1 + 2.0 * (link.from() - end));
      logChance += Math.log(seen.add(value(link.total())) ? chance : Math.max(1, chance));
      end = link.total() + 1;
    }
    if (seen.size() < 2 || telling < 2 || 2 * telling < chain.size()) {
      return Optional.empty();
    }
    boolean finished = values.length - end <= 3 * MOST_BETWEEN;
    return Optional.of(
        new Suspects(
            rows(chain),
            Math.exp(logChance) * (finished ? 1 : UNFINISHED),
            "are subtotals of the rows "
                + (upwards ? "below" : "above")
                + " them"
                + (finished ? "" : " (the table may hold more that do not add up)")));
  }

  private int[] rows(List<Link> chain) {
    IntStream.Builder rows = IntStream.builder();
    for (int k = 0; k < chain.size(); k++) {
      Link link = chain.get(k);
      rows.add(link.total());
      boolean isLast = k == chain.size() - 1;
      int next =
          isLast
              ? Math.min(values.length, link.total() + 1 + MOST_BETWEEN)
              : chain.get(k + 1).from();
      for (int row = link.total() + 1; row < next; row++) {
        if (isHigherTotal(value(row), chain, k) || describes(value(row), link)) {
          rows.add(row);
        }
      }
    }
    return rows.build().map(this::place).sorted().toArray();
  }

  private boolean isHigherTotal(double value, List<Link> chain, int last) {
    double sum = 0;
    for (int k = last; k >= Math.max(0, last - MOST_NESTED); k--) {
      sum += value(chain.get(k).total());
      if (Math.abs(value - sum) <= Resolution.slack(value, last - k + 1, step)) {
        return true;
      }
    }
    return false;
  }

  private boolean describes(double value, Link link) {
    double[] terms = IntStream.range(link.from(), link.total()).mapToDouble(this::value).toArray();
    Block block = new Block(terms, 0, terms.length);
    return block.match(value, column, step).isPresent() || block.hasMedian(value, column);
  }
}
