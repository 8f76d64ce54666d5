package org.extremereg.core.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.MemoryDesign;
import org.extremereg.core.design.sums.RowSums;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.linear.Cholesky;
import org.jspecify.annotations.Nullable;

/**
 * How far each row can move a contrast c′β of weighted least squares: its loading is wᵢxᵢ′(X′WX)⁻¹c
 * times its spread. For use from one thread.
 */
public final class Loadings {
  /**
   * Of one contrast's loadings ℓ.
   *
   * @param typical √(Σℓ⁴/Σℓ²)
   * @param net Σℓ³/Σℓ²
   * @param even the typical one, if the rows behind the contrast all had their mean spread
   */
  record Moments(double typical, double net, double even) {}

  private final SummedDesign rows;
  private final RowValues scale;
  private final Cholesky gram;

  /** Every level asks for the same contrasts, and each costs a pass over the rows. */
  private final Map<List<Double>, Supplier<double[]>> known = new HashMap<>();

  private boolean rehearsing;

  Loadings(SummedDesign rows, RowValues scale) {
    this.rows = rows;
    this.scale = scale;
    gram = Cholesky.of(rows.crossProducts());
  }

  /** Asks for the sums of every coefficient and effect, so that they share the next pass. */
  public void expectCoefficients() {
    Design terms = rows.design();
    IntStream.range(0, terms.width()).forEach(j -> expect(terms.contrast(j)));
    terms.effects().forEach(effect -> expect(terms.contrast(effect)));
  }

  /** In passes, does the work twice: first for nothing, so that all its contrasts share a pass. */
  public <T> T rehearsed(Supplier<T> work) {
    if (!(rows instanceof MemoryDesign)) {
      rehearsing = true;
      T unused = work.get();
      rehearsing = false;
    }
    return work.get();
  }

  RowValues scale() {
    return scale;
  }

  Moments of(double[] contrast) {
    Supplier<double[]> asked = sums(contrast);
    double[] sums = rehearsing ? new double[] {1, 0, 1, 1, 1} : asked.get();
    double size = largest(contrast);
    return new Moments(
        Math.abs(size) * Math.sqrt(sums[2] / sums[0]),
        size * (sums[1] / sums[0]),
        Math.abs(size) * Math.sqrt(sums[0] * sums[4]) / sums[3]);
  }

  /** The factor, at least 1, by which clusters raise the variance of a contrast of these scores. */
  double designEffect(double[] contrast, RowValues scores, Clusters clusters) {
    double[] direction = direction(contrast);
    int count = clusters.count();
    // Each cluster's total, and then the rows' sum of squares.
    double[] sums =
        rows.sum(
                batch -> {
                  double[] parts = batch.times(direction);
                  double[] values = batch.get(scores);
                  double[] totals = new double[count + 1];
                  for (int i = 0; i < parts.length; i++) {
                    double part = parts[i] * batch.weight(i) * values[i];
                    totals[clusters.ofRow()[(int) batch.position(i)]] += part;
                    totals[count] += part * part;
                  }
                  return totals;
                })
            .get();
    double effect = Arrays.stream(sums, 0, count).map(total -> total * total).sum() / sums[count];
    return effect > 1 ? effect : 1;
  }

  private void expect(double[] contrast) {
    Supplier<double[]> unused = sums(contrast);
  }

  private Supplier<double[]> sums(double[] contrast) {
    double size = largest(contrast);
    return known.computeIfAbsent(
        Arrays.stream(contrast).mapToObj(c -> c / size + 0.0).toList(),
        key -> rows.sum(powers(direction(contrast), scale)));
  }

  /** (X′WX)⁻¹c, with c scaled so that its largest entry is 1, whatever the data's units. */
  private double[] direction(double[] contrast) {
    double size = largest(contrast);
    return gram.solve(Arrays.stream(contrast).map(c -> c / size).toArray());
  }

  private static RowSums.Sum powers(double[] direction, RowValues scale) {
    return batch -> {
      double[] parts = batch.times(direction);
      double[] spread = batch.get(scale);
      return batch
          .execution()
          .sumBlocks(
              parts.length,
              (from, to) -> powers(parts, batch.design().weights(), spread, from, to));
    };
  }

  /** Σℓ², Σℓ³ and Σℓ⁴ of some rows, and the even powers if all rows had one spread. */
  private static double[] powers(
      double[] parts, double @Nullable [] weights, double[] scale, int from, int to) {
    double[] sums = new double[5];
    for (int i = from; i < to; i++) {
      double even = weights == null ? parts[i] : weights[i] * parts[i];
      double loading = even * scale[i];
      double square = loading * loading;
      sums[0] += square;
      sums[1] += square * loading;
      sums[2] += square * square;
      sums[3] += even * even;
      sums[4] += even * even * even * even;
    }
    return sums;
  }

  private static double largest(double[] contrast) {
    return Arrays.stream(contrast).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
  }
}
