package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.design.sums.Aggregate;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Seeds;

/**
 * A pass around a centre: it sums how all rows pull on the plane, keeps every row near it, and
 * keeps a thinning share of those further out.
 *
 * @param apart the chances of rows off the plane, and {@code tied} of rows on it
 * @param floors below and above the plane, the least chance for each unit of leverage, so that rare
 *     kinds of rows and a thin tail are seen
 */
record BandPass(
    double level,
    Centre centre,
    InclusionProbability apart,
    InclusionProbability tied,
    RowValues lengths,
    double[] floors,
    List<Earlier> earlier,
    long seed)
    implements Aggregate<BandPass.Kept> {
  /** The kept rows in pieces, and Σ wᵢψᵢxᵢ over all rows, where ψ is the level, less 1 below. */
  record Kept(List<KeptRows> pieces, double[] pull) implements Serializable {}

  /**
   * A plane that was tried before, and the least chance of a row between it and the centre. Where
   * rows are sparse the plane overshoots one that was not kept, and would do so again and again.
   */
  record Earlier(SignedPlane plane, double chance) implements Serializable {}

  BandPass remembering(List<Earlier> planes) {
    return new BandPass(level, centre, apart, tied, lengths, floors, planes, seed);
  }

  /** How far a change of the coefficients must go to reach a row. */
  static double distance(double offset, double squaredLength) {
    return Math.abs(offset) / Math.sqrt(squaredLength);
  }

  @Override
  public Kept answer(Batch batch) {
    Centre.Offsets offsets = centre.offsets(batch);
    double[] squared = batch.get(lengths);
    double[] contested = contested(batch, offsets);
    double[] chances = new double[batch.rows()];
    double[] scores = new double[batch.rows()];
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < chances.length; i++) {
      scores[i] = batch.weight(i) * KeptRows.score(level, offsets.side(i));
      InclusionProbability inclusion = offsets.tied()[i] ? tied : apart;
      double distance = distance(offsets.values()[i], squared[i]);
      double least =
          Math.max(
              contested[i], floors[offsets.side(i) < 0 ? 0 : 1] * batch.weight(i) * squared[i]);
      double draw = Seeds.uniform(seed, batch.position(i));
      if (draw < least || inclusion.keeps(distance, draw)) {
        chances[i] = Math.min(1, Math.max(least, inclusion.chance(distance)));
        kept.add(i);
      }
    }
    int[] rows = kept.build().toArray();
    List<KeptRows> pieces = new ArrayList<>();
    if (rows.length > 0) {
      pieces.add(KeptRows.of(batch, rows, chances, squared));
    }
    return new Kept(
        pieces, Columns.transposeTimes(batch.design().columns(), scores, Execution.sequential()));
  }

  @Override
  public Kept merge(Kept first, Kept later) {
    first.pieces().addAll(later.pieces());
    Arrays.setAll(first.pull(), j -> first.pull()[j] + later.pull()[j]);
    return first;
  }

  private double[] contested(Batch batch, Centre.Offsets offsets) {
    double[] chances = new double[batch.rows()];
    for (Earlier tried : earlier) {
      double[] residuals = tried.plane().of(batch);
      for (int i = 0; i < chances.length; i++) {
        chances[i] =
            offsets.side(i) * residuals[i] <= 0 ? Math.max(chances[i], tried.chance()) : chances[i];
      }
    }
    return chances;
  }
}
