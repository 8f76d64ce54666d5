package org.extremereg.core.quantile;

import java.util.List;
import java.util.function.Supplier;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.JointReference;
import org.extremereg.core.inference.Loadings;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.passes.Vertex;
import org.extremereg.core.run.Execution;

/** The default intervals: a covariance that assumes no line, with the skew of the level's tail. */
record AutomaticIntervals(
    SummedDesign rows,
    List<Vertex> fits,
    QuantileIntervals covariances,
    Loadings loadings,
    double degrees)
    implements QuantileIntervals {

  static Reference reference(SummedDesign rows, Vertex fit, Loadings loadings, double degrees) {
    return TailReference.ofQuantile(rows, loadings, fit.share(), fit.beyond(fit.share()), degrees);
  }

  @Override
  public <T> T rehearsed(Supplier<T> work) {
    return loadings.rehearsed(work);
  }

  @Override
  public Estimate estimate(int index, Execution execution) {
    Reference reference = reference(rows, fits.get(index), loadings, degrees);
    return covariances
        .estimate(index, execution)
        .withReference(
            covariances instanceof BootstrapIntervals bootstrap
                ? bootstrap.allowingForTies(reference, index, execution)
                : reference);
  }

  @Override
  public Estimate joint(Execution execution) {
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
