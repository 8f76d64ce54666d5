package org.extremereg.core.learn.shape;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.extremereg.core.design.Shape;
import org.extremereg.core.numeric.Largest;

/**
 * A numeric feature's place in a {@link Shape}.
 *
 * @param origin the point from which its logarithm is measured; NaN if it is not logged
 * @param columns of its spline; one is a line
 */
record Curve(double origin, int columns) {
  static final Curve LINE = new Curve(Double.NaN, 1);

  /** So far into the values lies the unit of a logarithm that cannot start at zero. */
  private static final double UNIT_SHARE = 0.25;

  /** The logarithm of a feature that varies; {@code low} is its least value in all the rows. */
  static Curve logarithm(double[] values, double low) {
    if (low > 0) {
      return new Curve(0, 1);
    }
    double[] above = Arrays.stream(values).filter(x -> x > low).toArray();
    double unit =
        above.length == 0 ? 1 : Largest.atRank(above, (int) (UNIT_SHARE * above.length)) - low;
    // A round origin reads better in the coefficient's name.
    return new Curve(
        new BigDecimal(low - unit).round(new MathContext(2, RoundingMode.FLOOR)).doubleValue(), 1);
  }

  boolean logged() {
    return !Double.isNaN(origin);
  }

  Curve withColumns(int columns) {
    return new Curve(origin, columns);
  }

  double base(double value) {
    return logged() ? Math.log(value - origin) : value;
  }

  Shape in(Shape shape, String feature) {
    Shape curved = shape.withCurve(feature, logged(), columns);
    return logged() && origin != 0 ? curved.withOrigin(feature, origin) : curved;
  }
}
