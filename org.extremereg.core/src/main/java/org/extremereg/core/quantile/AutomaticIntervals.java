package org.extremereg.core.quantile;

import java.util.List;
import java.util.function.Supplier;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.JointReference;
import org.extremereg.core.inference.Loadings;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.passes.Vertex;
import org.extremereg.core.run.Execution;

/**
 * The default intervals: a covariance that assumes no line, with a {@link QuantileReference}.
 *
 * @param sparsities each level's {@link ResidualWindow#sparsity}
 */
record AutomaticIntervals(
    SummedDesign rows,
    List<Vertex> fits,
    List<Double> sparsities,
    QuantileIntervals covariances,
    Loadings loadings)
    implements QuantileIntervals {

  @Override
  public <T> T rehearsed(Supplier<T> work) {
    return loadings.rehearsed(work);
  }

  @Override
  public Estimate estimate(int index, Execution execution) {
    Vertex fit = fits.get(index);
    QuantileReference reference = QuantileReference.of(rows, fit, loadings, sparsities.get(index));
    if (covariances instanceof BootstrapIntervals bootstrap) {
      reference = reference.with(bootstrap.replicates(), index * rows.width(), fit.coefficients());
    }
    return covariances.estimate(index, execution).withReference(reference);
  }

  @Override
  public Estimate joint(Execution execution) {
    double degrees =
        covariances instanceof BootstrapIntervals bootstrap
            ? bootstrap.replicates().degreesOfFreedom(rows.degreesOfFreedom())
            : rows.degreesOfFreedom();
    double[] shares = fits.stream().mapToDouble(Vertex::share).toArray();
    return covariances
        .joint(execution)
        .withReference(JointReference.ofQuantiles(degrees, rows.effectiveRows(), shares));
  }

  @Override
  public Diagnostics diagnostics(String name) {
    return covariances.diagnostics(name);
  }
}
