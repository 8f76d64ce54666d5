package org.extremereg.core.quantile;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.inference.Linearization;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.numeric.Largest;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.RankSearch;
import org.extremereg.core.passes.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * The density at the fitted quantile, from the rows that lie near it. Unlike a density from
 * neighbouring planes it holds when the line is not the truth (Angrist, Chernozhukov and
 * Fernández-Val 2006). The window holds as many rows on each side, since a kernel of fixed width
 * would reach into the bulk of the data and overstate a tail's density.
 */
public final class ResidualWindow {
  /** The window stops short of a side's outermost rows, which say nothing of the density. */
  private static final double WIDEST_SHARE = 0.9;

  /** On a table so long that its edges would take two passes, they may be off by this share. */
  private static final double SLACK = 1e-3;

  private final SummedDesign rows;
  private final Vertex vertex;
  private final RowSpreads spreads;

  /** The residuals over their spreads. */
  private final RowValues scaled;

  private final Supplier<Edges> edges;
  private @Nullable Supplier<Optional<double[][]>> bread;

  /** How far the window reaches on each side, and the weight of the rows within it. */
  private record Edges(double above, double below, double inside) {}

  /** In passes, the next one finds the window's edges. */
  public ResidualWindow(SummedDesign rows, Vertex vertex, RowSpreads spreads) {
    this.rows = rows;
    this.vertex = vertex;
    this.spreads = spreads;
    RowValues scale = spreads.scale();
    scaled =
        rows.kept(
            batch -> {
              double[] residuals = batch.copy(vertex);
              double[] spread = batch.get(scale);
              return batch.fill(residuals, i -> residuals[i] / spread[i]);
            });
    edges =
        rows instanceof LargeDesign large
            ? search(large, vertex, scaled)
            : select(rows, vertex, scaled);
  }

  /** The coefficients' error H⁻¹ Σ wᵢxᵢψᵢ; zero where ties leave no {@link #bread}. */
  public Linearization error() {
    Supplier<Optional<double[][]>> inverse = bread();
    int width = rows.width();
    // A basis row lies on neither side; its dual weight is as likely to be near either.
    return Linearization.of(rows, vertex.scores(0.5 - vertex.share()))
        .mappedBy(() -> inverse.get().orElseGet(() -> new double[width][width]));
  }

  /** One over the density of a row whose spread is 1; zero if no row lies off the plane. */
  public double sparsity() {
    Edges found = edges.get();
    return found.inside() > 0
        ? (found.above() + found.below()) * rows.weight() / found.inside()
        : 0;
  }

  /** H⁻¹, with H = Σ wᵢfᵢxᵢxᵢ′; empty if no row lies off the plane, or H is singular. */
  public Supplier<Optional<double[][]>> bread() {
    if (bread == null) {
      Edges found = edges.get();
      double share = found.inside() / rows.weight();
      bread = Optional::empty;
      if (found.above() + found.below() > 0 && share > 0) {
        Supplier<double[][]> hessian = rows.gram(density(found.above(), found.below(), share));
        bread = () -> Cholesky.ifPositive(hessian.get()).map(Cholesky::inverse);
      }
    }
    return bread;
  }

  /** wᵢfᵢ, where {@code share} of the weight lies in the window. */
  private RowValues density(double above, double below, double share) {
    // The values travel with a pass, so must not capture this window.
    Vertex plane = vertex;
    RowValues residuals = scaled;
    RowValues scale = spreads.scale();
    RowValues leverage = spreads.leverages();
    return batch -> {
      double[] inside = members(batch, plane, residuals, above, below);
      double[] spread = batch.get(scale);
      double[] own = batch.get(leverage);
      return batch.fill(
          inside,
          i ->
              batch.weight(i) * steadied(inside[i], share, own[i]) / ((above + below) * spread[i]));
    };
  }

  private static double[] members(
      Batch batch, Vertex vertex, RowValues scaled, double above, double below) {
    double[] residuals = batch.get(scaled);
    double[] inside = batch.perRow(i -> membership(residuals[i], -below, above));
    // The basis is fitted exactly, so its rows would be inside whatever the density.
    vertex.basisIn(batch).forEach(row -> inside[row] = 0);
    return inside;
  }

  /** The edges of rows in memory, which are one batch. */
  private static Supplier<Edges> select(SummedDesign rows, Vertex vertex, RowValues scaled) {
    Supplier<double[]> found =
        rows.sum(
            batch -> {
              double[] residuals = batch.get(scaled);
              List<Double> sides =
                  batch
                      .execution()
                      .forValues(residuals.length)
                      .each(List.of(1, -1), side -> edge(residuals, side, vertex.level()));
              double[] inside = members(batch, vertex, scaled, sides.get(0), sides.get(1));
              double weight = 0;
              for (int i = 0; i < inside.length; i++) {
                weight += batch.weight(i) * inside[i];
              }
              return new double[] {sides.get(0), sides.get(1), weight};
            });
    return () -> new Edges(found.get()[0], found.get()[1], found.get()[2]);
  }

  /** The edges in passes. Their ranks also give the weight inside, which saves a pass. */
  private static Supplier<Edges> search(LargeDesign rows, Vertex vertex, RowValues scaled) {
    Supplier<RankSearch.Place> upper = search(rows, vertex, scaled, 1);
    Supplier<RankSearch.Place> lower = search(rows, vertex, scaled, -1);
    // A window of no width has the tied rows on its edges, where they count half.
    DoubleSupplier halfTied =
        rows.total(batch -> batch.weighted(members(batch, vertex, scaled, 0, 0)));
    return () -> {
      double above = upper.get().value();
      double below = lower.get().value();
      double untied =
          Stream.of(upper.get(), lower.get())
              .mapToDouble(edge -> edge.weightBefore() + edge.weightAt() / 2)
              .sum();
      return new Edges(
          above, below, untied + membership(0, -below, above) * 2 * halfTied.getAsDouble());
    };
  }

  private static Supplier<RankSearch.Place> search(
      LargeDesign rows, Vertex vertex, RowValues scaled, int side) {
    return RankSearch.byCount(
        rows.scheduler(),
        batch -> {
          double[] residuals = batch.get(scaled);
          return batch.perRow(i -> side * residuals[i] > 0 ? side * residuals[i] : Double.NaN);
        },
        onSide -> (double) reach(vertex.level(), rows.rows(), onSide),
        SLACK);
  }

  /**
   * The window's rows behind a fitted value are joined by one more of the common density, so that a
   * rare category with none there still has a density.
   */
  private static double steadied(double membership, double share, double leverage) {
    double own = share / (share + leverage);
    return own * membership + (1 - own) * share;
  }

  /** How many of the rows on one side of the plane lie before the window's edge. */
  private static long reach(double level, long rows, double onSide) {
    return (long)
        Math.min(Math.ceil(rows * Densities.bandwidth(level, rows)), WIDEST_SHARE * onSide);
  }

  /** A row on an edge counts half, and so does its twin whose residual differs by rounding. */
  private static double membership(double residual, double from, double to) {
    double depth = Math.min(residual - from, to - residual);
    return Math.abs(depth) <= Densities.TOUCHING * (to - from) ? 0.5 : depth > 0 ? 1 : 0;
  }

  /** The distance to the window's edge on one side of the plane; 0 if no row is there. */
  private static double edge(double[] residuals, int side, double level) {
    int count = 0;
    for (double residual : residuals) {
      count += side * residual > 0 ? 1 : 0;
    }
    double[] distances = new double[count];
    for (int i = 0, next = 0; next < count; i++) {
      if (side * residuals[i] > 0) {
        distances[next++] = side * residuals[i];
      }
    }
    return count == 0 ? 0 : Largest.atRank(distances, (int) reach(level, residuals.length, count));
  }
}
