package org.extremereg.core.quantile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.extremereg.core.inference.Estimate;
import org.extremereg.core.inference.JointReference;
import org.extremereg.core.inference.TailReference;
import org.extremereg.core.learn.Findings;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.LargeSpreads;

/** The default intervals of quantile fits in passes: the robust sandwich, from one more pass. */
public final class LargeIntervals {
  private final LargeDesign design;
  private final List<LargeQuantile> fits;
  private final LargeSpreads spreads;
  private final List<Supplier<Optional<double[][]>>> breads;
  private final Map<List<Integer>, Supplier<double[][]>> meats = new HashMap<>();

  /** Asks for the sums, which the next pass brings. */
  public LargeIntervals(LargeDesign design, List<LargeQuantile> fits, LargeSpreads spreads) {
    this.design = design;
    this.fits = fits;
    this.spreads = spreads;
    breads = fits.stream().map(LargeQuantile::bread).toList();
    IntStream.range(0, fits.size()).forEach(k -> askForMeat(k, k));
  }

  /** H⁻¹ at level number {@code index}; empty where ties leave it no density. */
  public Optional<double[][]> bread(int index) {
    return breads.get(index).get();
  }

  public Estimate estimate(int index) {
    LargeQuantile fit = fits.get(index);
    return new Estimate(
        fit.vertex().coefficients(),
        bread(index).map(bread -> Matrices.sandwich(bread, meat(index, index))).orElse(null),
        TailReference.ofQuantile(
            spreads.loadings(),
            fit.level().share(),
            design.effectiveRows(),
            design.degreesOfFreedom()));
  }

  /** Notes the method under the given name, and warns where it gave no intervals. */
  public void addTo(Findings findings, String name) {
    for (int k = 0; k < fits.size(); k++) {
      findings.note(fits.get(k).level(), name, QuantileIntervals.ROBUST_SANDWICH);
      if (bread(k).isEmpty()) {
        SandwichIntervals.warnOfNoDensity(fits.get(k).level(), findings);
      }
      FitSummary fit = fits.get(k).summary();
      FitSummary.warnOfSteps(fit.level(), fit.rows(), fit.width(), fit.onPlane(), findings);
    }
  }

  /** All levels' coefficients, one level after another, after the next pass. */
  Supplier<Estimate> joint() {
    boolean inPairs =
        design.design().weights() != null || fits.size() <= SandwichIntervals.MOST_LEVELS_IN_PAIRS;
    for (int j = 0; inPairs && j < fits.size(); j++) {
      for (int k = 0; k < j; k++) {
        askForMeat(j, k);
      }
    }
    return () ->
        new Estimate(
            fits.stream()
                .flatMapToDouble(fit -> Arrays.stream(fit.vertex().coefficients()))
                .toArray(),
            IntStream.range(0, fits.size()).allMatch(k -> bread(k).isPresent())
                ? jointCovariance(inPairs)
                : null,
            JointReference.ofQuantiles(
                design.degreesOfFreedom(),
                design.effectiveRows(),
                fits.stream().mapToDouble(fit -> fit.level().share()).toArray()));
  }

  private double[][] jointCovariance(boolean inPairs) {
    double[][] bread = new double[design.width() * fits.size()][design.width() * fits.size()];
    double[][] meat =
        SandwichIntervals.independentMeat(
            fits.stream().map(LargeQuantile::level).toList(), design.crossProducts());
    for (int j = 0; j < fits.size(); j++) {
      SandwichIntervals.place(bread(j).orElseThrow(), bread, j, j);
      for (int k = 0; inPairs && k < fits.size(); k++) {
        SandwichIntervals.place(meat(Math.max(j, k), Math.min(j, k)), meat, j, k);
      }
    }
    return Matrices.sandwich(bread, meat);
  }

  private void askForMeat(int one, int other) {
    meats.put(
        List.of(one, other),
        design.scheduler().gram(fits.get(one).varianceScores(), fits.get(other).varianceScores()));
  }

  private double[][] meat(int one, int other) {
    return Objects.requireNonNull(meats.get(List.of(one, other))).get();
  }
}
