package org.extremereg.core.passes;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.LoadingMoments;
import org.extremereg.core.inference.RowSpreads;
import org.extremereg.core.linear.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * The {@link RowSpreads} of a large design. They take one pass, which they share with any other.
 */
public final class LargeSpreads {
  private final LargeDesign design;
  private final Supplier<double[]> withDeviations;
  private final Supplier<double[]> squares;
  private boolean rehearsing;
  private @Nullable RowValues scale;
  private @Nullable LoadingMoments loadings;

  public LargeSpreads(LargeDesign design) {
    this.design = design;
    double[] line = design.leastSquares();
    RowValues deviations =
        batch -> {
          double[] fitted = batch.times(line);
          return batch.perRow(i -> Math.abs(batch.design().target()[i] - fitted[i]));
        };
    withDeviations = design.scheduler().cross(batch -> batch.weighted(batch.get(deviations)));
    squares =
        design
            .scheduler()
            .sum(
                batch ->
                    new double[] {
                      Matrices.dot(batch.weighted(batch.get(deviations)), batch.get(deviations))
                    });
  }

  /** Each row's spread, as a multiple of the mean one. */
  public RowValues scale() {
    if (scale == null) {
      double[] line = design.gram().solve(withDeviations.get());
      double mean = withDeviations.get()[0] / design.weight();
      double rootMeanSquare = Math.sqrt(squares.get()[0] / design.weight());
      RowValues lengths = design.lengths();
      scale =
          batch -> {
            double[] fitted = batch.times(line);
            double[] squared = batch.get(lengths);
            return batch.perRow(
                i ->
                    RowSpreads.scale(
                        fitted[i], batch.weight(i) * squared[i], mean, rootMeanSquare));
          };
    }
    return scale;
  }

  /** Those of a contrast that was not expected take a pass of their own. */
  public LoadingMoments loadings() {
    expectLoadings();
    return Objects.requireNonNull(loadings);
  }

  /** Does work whose result is thrown away, so that all the loadings that it needs share a pass. */
  public void rehearse(Runnable work) {
    rehearsing = true;
    work.run();
    rehearsing = false;
  }

  /** Has the next pass find the loadings of every coefficient and effect, unless they are known. */
  public void expectLoadings() {
    if (loadings == null) {
      RowValues spread = scale();
      LoadingMoments moments =
          new LoadingMoments(
              design.gram(),
              direction -> {
                Supplier<double[]> sums =
                    design
                        .scheduler()
                        .sum(
                            batch ->
                                LoadingMoments.powers(
                                    batch.times(direction),
                                    batch.design().weights(),
                                    batch.get(spread),
                                    0,
                                    batch.rows()));
                return () -> rehearsing ? new double[] {1, 0, 1, 1, 0} : sums.get();
              });
      Design terms = design.design();
      IntStream.range(0, terms.width()).forEach(j -> moments.expect(terms.contrast(j)));
      terms.effects().forEach(effect -> moments.expect(terms.contrast(effect)));
      loadings = moments;
    }
  }
}
