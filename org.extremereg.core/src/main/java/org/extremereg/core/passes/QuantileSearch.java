package org.extremereg.core.passes;

import java.util.List;
import java.util.function.BiFunction;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Words;

/** Finds the exact quantile fits of a large design. Levels share their passes as memory allows. */
public final class QuantileSearch {
  /** The level that is being solved has two more copies of its rows. */
  private static final int WORKING_COPIES = 2;

  /** With rows for so many standard errors of the sample's fit, one round is usually enough. */
  private static final double AMPLE_ERRORS = 40;

  /** More rows than this cost more in pivots and in transfer than they save in passes. */
  private static final int MOST_ROWS = 400_000;

  /**
   * With m rows for each column, a round divides the error by about √(m/3). Levels take turns
   * rather than have fewer than the first number, and no budget gets fewer than the second.
   */
  private static final int SHARED_ROWS_PER_COLUMN = 600;

  private static final int FEWEST_ROWS_PER_COLUMN = 150;

  private QuantileSearch() {}

  /** Refuses a design so wide that even the fewest rows that a search keeps would not fit. */
  static void requireRoom(long rows, int width) {
    double kept = (double) Math.min(rows, (long) FEWEST_ROWS_PER_COLUMN * width);
    Limits.requireMemory(
        (1 + WORKING_COPIES) * kept * Double.BYTES * (width + KeptRows.EXTRAS),
        Words.format(
            "Fitting %,d rows with %,d coefficients, even in passes over them,", rows, width));
  }

  /**
   * What {@code follow} makes of each level's fit. It is called before the pass that checks a fit,
   * so that its aggregates share that pass, and again if the check fails.
   */
  public static <T> List<T> all(
      LargeDesign design,
      List<TailLevel> levels,
      Budget budget,
      BiFunction<TailLevel, Vertex, T> follow) {
    int width = design.width();
    double rows = (double) budget.bandBytes() / (Double.BYTES * (width + KeptRows.EXTRAS));
    double least = SHARED_ROWS_PER_COLUMN * width;
    int together = (int) Math.max(1, Math.min(levels.size(), rows / least - WORKING_COPIES));
    double wanted =
        Math.max(least, Math.min(MOST_ROWS, AMPLE_ERRORS * LevelSearch.pilotError(design)));
    double room =
        Math.max(
            FEWEST_ROWS_PER_COLUMN * width, Math.min(wanted, rows / (together + WORKING_COPIES)));

    List<LevelSearch<T>> searches =
        levels.stream()
            .map(
                level ->
                    new LevelSearch<T>(design, level, room, vertex -> follow.apply(level, vertex)))
            .toList();
    while (searches.stream().anyMatch(search -> search.found().isEmpty())) {
      searches.stream()
          .filter(LevelSearch::wantsRows)
          .limit(together)
          .forEach(LevelSearch::askForRows);
      design.scheduler().pass();
    }
    return searches.stream().map(search -> search.found().orElseThrow()).toList();
  }
}
