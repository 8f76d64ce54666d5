package org.extremereg.core.shortfall.intervals;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.extremereg.core.design.Design;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.JumpSize;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.LargeSpreads;
import org.extremereg.core.passes.PassScheduler;
import org.extremereg.core.passes.RowValues;
import org.extremereg.core.quantile.LargeQuantile;
import org.extremereg.core.shortfall.step.Remarks;
import org.extremereg.core.shortfall.twostep.LargeEquation;

/**
 * The default intervals of a two-step shortfall in passes: {@link ShortfallCovariance} from sums.
 */
public final class LargeCovariance {
  private final LargeDesign design;
  private final LargeEquation equation;
  private final LargeSpreads spreads;
  private final Supplier<double[]> imbalance;
  private final Supplier<double[][]> slope;
  private final Supplier<double[][]> alongQuantile;
  private final Supplier<double[][]> ownMeat;
  private final Supplier<double[][]> sharedMeat;
  private final Supplier<double[][]> quantileMeat;
  private final Supplier<double[]> jumpPowers;

  /** Asks for the sums, which the next pass brings. */
  public LargeCovariance(LargeDesign design, LargeEquation equation, LargeSpreads spreads) {
    this.design = design;
    this.equation = equation;
    this.spreads = spreads;
    PassScheduler scheduler = design.scheduler();
    RowValues scores = equation.scores();
    RowValues signs = LargeQuantile.scores(equation.quantile(), 0.5 - equation.quantile().share());
    imbalance = scheduler.cross(scores);
    slope = equation.logScale() == 0 ? design::crossProducts : scheduler.gram(equation.slopes());
    alongQuantile = scheduler.gram(equation.alongQuantile());
    ownMeat = scheduler.gram(scores, scores);
    sharedMeat = scheduler.gram(scores, signs);
    quantileMeat = scheduler.gram(signs, signs);
    RowValues excess = equation.excess();
    RowValues scale = spreads.scale();
    jumpPowers =
        scheduler.sum(
            batch ->
                JumpSize.powers(batch.get(excess), batch.get(scale), batch.design().weights()));
  }

  /**
   * The estimate, with a warning of the coefficients that few rows of the tail stand behind.
   *
   * @param quantileBread empty if ties leave the quantile no error of first order
   */
  public Estimate estimate(Optional<double[][]> quantileBread, Design facing, Remarks remarks) {
    double[][] meat = ownMeat.get();
    if (quantileBread.isPresent()) {
      double[][] inherited = Matrices.times(alongQuantile.get(), quantileBread.get());
      double[][] mixed = Matrices.times(inherited, sharedMeat.get());
      double[][] passedOn =
          Matrices.times(
              Matrices.times(inherited, quantileMeat.get()), Matrices.transpose(inherited));
      meat = Stream.of(mixed, Matrices.transpose(mixed), passedOn).reduce(meat, Matrices::sum);
    }
    boolean positive = Cholesky.independentColumns(slope.get()).length == design.width();
    Cholesky factor = positive ? Cholesky.of(slope.get()) : design.gram();
    // One step of refinement wins back the digits that the normal equations lose.
    double[] coefficients = factor.solve(imbalance.get());
    Arrays.setAll(coefficients, j -> coefficients[j] + equation.coefficients()[j]);
    TailReference reference =
        TailReference.ofMean(
            spreads.loadings(),
            equation.quantile().share(),
            JumpSize.of(jumpPowers.get()),
            design.effectiveRows(),
            design.degreesOfFreedom());
    AutomaticInference.warnOfThinSupport(facing, reference, remarks);
    return new Estimate(coefficients, Matrices.sandwich(factor.inverse(), meat), reference);
  }
}
