package org.extremereg.core.effect;

import static org.extremereg.core.testing.Results.column;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;

/** Simulated tables, and short ways into a result. */
final class Experiments {
  private Experiments() {}

  /**
   * The features a and b are uniform on (−1, 1), and y is 3a² + b + 2t and a normal error with a
   * deviation of 0.5, so every quantile and shortfall has an effect of 2.
   */
  static Table simulated(int rows, long seed, DoubleBinaryOperator chance) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] a = random.doubles(rows, -1, 1).toArray();
    double[] b = random.doubles(rows, -1, 1).toArray();
    NumberColumn t =
        column("t", rows, i -> random.nextDouble() < chance.applyAsDouble(a[i], b[i]) ? 1 : 0);
    return Table.of(
        List.of(
            new NumberColumn("a", a),
            new NumberColumn("b", b),
            t,
            column(
                "y",
                rows,
                i -> 3 * a[i] * a[i] + b[i] + 2 * t.values()[i] + random.nextGaussian() / 2)));
  }

  static Table mapped(Table table, String name, DoubleUnaryOperator change) {
    return table.with(
        new NumberColumn(name, Arrays.stream(table.numbers(name)).map(change).toArray()));
  }

  static EffectResult run(TailEffect analysis, Table table) {
    return analysis.run(table, Execution.sequential());
  }

  static GroupResult only(TailEffect analysis, Table table) {
    return run(analysis, table).groups().get(0);
  }

  static ArmEffects arm(TailEffect analysis, Table table) {
    return only(analysis, table).comparisons().get(0);
  }

  static Effect quantile(ArmEffects arm) {
    return arm.effect(Measure.QUANTILE, 0.9);
  }

  static Effect shortfall(ArmEffects arm) {
    return arm.effect(Measure.EXPECTED_SHORTFALL, 0.9);
  }

  static String refusal(TailEffect analysis, Table table) {
    return assertThrows(InputException.class, () -> run(analysis, table)).getMessage();
  }
}
