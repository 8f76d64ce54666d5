package org.extremereg.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;

/** Short ways to make a column and to check it. */
final class Tables {
  static final List<TailLevel> BOTH_TAILS =
      List.of(new TailLevel(0.05, Tail.LOWER), new TailLevel(0.95, Tail.UPPER));

  private Tables() {}

  static double[] draw(int rows, DoubleSupplier value) {
    return DoubleStream.generate(value).limit(rows).toArray();
  }

  static double[] claims(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return draw(rows, () -> Math.rint(Math.exp(7 + random.nextGaussian())));
  }

  static double[] returns(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return draw(rows, () -> Math.rint(400 * random.nextGaussian()) / 100);
  }

  static double[] joined(double[] first, double... rest) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(rest)).toArray();
  }

  static NumberColumn y(double[] values) {
    return new NumberColumn("y", values);
  }

  /** The first column is the target, and the others are inputs. */
  static Checked check(Column... columns) {
    Table table = Table.of(columns);
    return DataCheck.of(columns[0].name())
        .withInputs(table.schema().names().subList(1, columns.length))
        .withLevels(BOTH_TAILS)
        .run(table, Execution.sequential());
  }

  /** Those about the table, then those about it as one sample. */
  static List<String> warnings(Column... columns) {
    Checked checked = check(columns);
    List<Column> features = checked.table().columns().subList(1, columns.length);
    return Stream.concat(
            Message.warnings(checked.warnings()).stream(),
            Message.warnings(checked.inspect(checked.table(), features).warnings()).stream())
        .toList();
  }
}
