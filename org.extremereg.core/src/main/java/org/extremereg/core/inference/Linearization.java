package org.extremereg.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;

/**
 * An estimate's error to first order, as a sum over the rows. An estimator in several steps adds
 * each earlier step's error, times its own derivative (Newey and McFadden 1994, section 6).
 */
public final class Linearization {
  /** The error M Σ xᵢsᵢ. The map may wait for the pass that also sums the scores' products. */
  private record Part(Supplier<double[][]> map, SummedDesign rows, RowValues scores) {
    Part mappedBy(Supplier<double[][]> matrix) {
      return new Part(() -> Matrices.times(matrix.get(), map.get()), rows, scores);
    }

    double[][] totals(Clusters clusters) {
      return Matrices.times(map.get(), Scores.clusterTotals(rows, scores, clusters));
    }
  }

  private final List<Part> parts;

  private Linearization(List<Part> parts) {
    this.parts = parts;
  }

  /** The sum Σ xᵢsᵢ. */
  public static Linearization of(SummedDesign rows, RowValues scores) {
    double[][] identity = new double[rows.width()][];
    Arrays.setAll(identity, j -> Matrices.unit(identity.length, j));
    return new Linearization(List.of(new Part(() -> identity, rows, rows.kept(scores))));
  }

  /** The error of the matrix times this estimate. */
  public Linearization mappedBy(Supplier<double[][]> matrix) {
    return new Linearization(parts.stream().map(part -> part.mappedBy(matrix)).toList());
  }

  public Linearization plus(Linearization other) {
    return new Linearization(Stream.concat(parts.stream(), other.parts.stream()).toList());
  }

  /** The sandwich: it assumes only that the rows, or else the clusters, are independent. */
  public Supplier<double[][]> covariance(Execution execution) {
    Clusters clusters = parts.get(0).rows().design().clusters();
    if (clusters != null) {
      return () ->
          Scores.clusterVariance(sum(parts.stream().map(part -> part.totals(clusters))), execution);
    }
    List<Supplier<double[][]>> terms = new ArrayList<>();
    for (int j = 0; j < parts.size(); j++) {
      for (int k = 0; k <= j; k++) {
        terms.add(term(parts.get(j), parts.get(k), j == k ? 0.5 : 1));
      }
    }
    return () -> sum(terms.stream().map(Supplier::get));
  }

  /** The covariance of two parts plus its transpose, times a factor. */
  private static Supplier<double[][]> term(Part one, Part other, double factor) {
    Supplier<double[][]> middle = one.rows().gram(other.rows(), one.scores().times(other.scores()));
    return () -> {
      double[][] block =
          Matrices.times(
              Matrices.times(one.map().get(), middle.get()), Matrices.transpose(other.map().get()));
      return Matrices.scaled(Matrices.sum(block, Matrices.transpose(block)), factor);
    };
  }

  private static double[][] sum(Stream<double[][]> matrices) {
    return matrices.reduce(Matrices::sum).orElseThrow();
  }
}
