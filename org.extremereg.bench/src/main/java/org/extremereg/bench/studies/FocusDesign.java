package org.extremereg.bench.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Measure;

/**
 * y = d + confounders + (1 + spread·d)·e, where the confounders also move the focus d, which is
 * binary or lies between −2 and 2.
 *
 * @param heavy whether e is Student's t with 4 degrees of freedom rather than normal
 */
record FocusDesign(Confounders confounders, boolean binary, double spread, boolean heavy) {
  private static final int DEGREES = 4;
  private static final int ROWS = 500;
  private static final int GROUPS = 500;

  /**
   * The first five have 500 rows and 200 controls, and the last three 500 groups and 3 controls.
   */
  enum Confounders {
    AR_SPARSE("AR(1), 5 coefficients"),
    AR_DECAYING("AR(1), 1/j²"),
    AR_DENSE("AR(1), all 0.05"),
    EQUAL_SPARSE("equicorrelated, 10 weak"),
    EQUAL_DECAYING("equicorrelated, 1/j²"),
    WIDE("600 controls, AR(1), 1/j²"),
    BALANCED("500 groups of 8"),
    UNBALANCED("500 groups of 1 to 15"),
    CROSSED("500 groups of 8, and 200 across them");

    final String label;

    Confounders(String label) {
      this.label = label;
    }

    boolean isPanel() {
      return compareTo(BALANCED) >= 0;
    }

    double coefficient(int j) {
      return switch (this) {
        case AR_SPARSE -> j <= 5 ? 0.5 : 0;
        case AR_DENSE -> 0.05;
        case EQUAL_SPARSE -> j <= 10 ? 0.2 : 0;
        case AR_DECAYING, EQUAL_DECAYING, WIDE, BALANCED, UNBALANCED, CROSSED -> 1.0 / (j * j);
      };
    }
  }

  List<String> nominal() {
    return confounders == Confounders.CROSSED
        ? List.of("worker", "firm")
        : confounders.isPanel() ? List.of("worker") : List.of();
  }

  double truth(Measure measure, double level) {
    double quantile =
        heavy
            ? new TDistribution(null, DEGREES).inverseCumulativeProbability(level)
            : StandardNormal.quantile(level);
    double shortfall =
        heavy
            ? new Student(DEGREES).shortfall(1 - level)
            : StandardNormal.density(quantile) / (1 - level);
    return 1 + spread * (measure == Measure.QUANTILE ? quantile : shortfall);
  }

  Table draw(SplittableRandom random) {
    List<Column> columns = new ArrayList<>();
    double[] shift = confounders.isPanel() ? groups(columns, random) : new double[ROWS];
    int rows = shift.length;
    int count = confounders.isPanel() ? 3 : confounders == Confounders.WIDE ? 600 : 200;
    boolean equal =
        confounders == Confounders.EQUAL_SPARSE || confounders == Confounders.EQUAL_DECAYING;
    double kept = equal ? Math.sqrt(0.5) : 0.5;
    double[] source = confounders.isPanel() ? shift.clone() : normal(rows, random);
    for (int j = 1; j <= count; j++) {
      double[] x =
          Matrices.sum(
              Matrices.scaled(source, kept),
              Matrices.scaled(normal(rows, random), Math.sqrt(1 - kept * kept)));
      columns.add(new NumberColumn("x" + j, x));
      shift = Matrices.sum(shift, Matrices.scaled(x, confounders.coefficient(j)));
      source = equal ? source : x;
    }
    double[] d = new double[rows];
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      double latent = 0.6 * shift[i] + random.nextGaussian();
      d[i] = binary ? (latent > 0 ? 1 : 0) : 2 * Math.tanh(latent / 2);
      double error = heavy ? new Student(DEGREES).draw(random) : random.nextGaussian();
      y[i] = d[i] + shift[i] + (1 + spread * d[i]) * error;
    }
    columns.add(new NumberColumn("d", d));
    columns.add(new NumberColumn("y", y));
    return Table.of(columns);
  }

  /** Adds the columns of the groups, and returns each row's sum of their effects. */
  private double[] groups(List<Column> columns, SplittableRandom random) {
    int[] workers =
        IntStream.range(0, GROUPS)
            .flatMap(
                g ->
                    IntStream.range(0, confounders == Confounders.UNBALANCED ? 1 + g % 15 : 8)
                        .map(t -> g))
            .toArray();
    double[] sum = new double[workers.length];
    for (String name : nominal()) {
      int[] codes = name.equals("worker") ? workers : random.ints(workers.length, 0, 200).toArray();
      columns.add(TextColumn.of(name, Arrays.stream(codes).mapToObj(code -> name + code).toList()));
      sum = Matrices.sum(sum, Matrices.select(normal(GROUPS, random), codes));
    }
    return sum;
  }

  private static double[] normal(int count, SplittableRandom random) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }
}
