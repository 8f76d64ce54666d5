package org.extremereg.core.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.numeric.Newton.Result;
import org.extremereg.core.numeric.Newton.Rule;
import org.extremereg.core.numeric.Newton.Status;
import org.extremereg.core.numeric.Newton.Step;
import org.junit.jupiter.api.Test;

/** On √(1 + x²), whose whole Newton step leads from x to −x³. */
class NewtonTest {
  private record Point(double[] coefficients, double loss) implements Newton.Point {}

  private static Point at(double... x) {
    return new Point(x, Math.hypot(1, x[0]));
  }

  private static Result<Point> fromThree(Newton newton, Rule rule) {
    return newton.minimise(
        at(3),
        NewtonTest::at,
        point -> {
          double x = point.coefficients()[0];
          return new Step(new double[] {-x * (1 + x * x)}, Math.abs(x) < 1e-4 ? Rule.LAST : rule);
        });
  }

  @Test
  void halvingConvergesWhereWholeStepsDiverge() {
    Point best = fromThree(Newton.upTo(20), Rule.DAMPED).orElseThrow(IllegalStateException::new);
    assertThat(best.coefficients()[0]).isCloseTo(0, within(1e-12));

    Result<Point> trusted = fromThree(Newton.upTo(2), Rule.TRUSTED);
    assertThat(trusted.point().coefficients()).containsExactly(19_683);
    assertThat(trusted.status()).isEqualTo(Status.TOO_MANY_STEPS);
  }

  @Test
  void eachAdvanceEvaluatesOnePoint() {
    List<Double> tried = new ArrayList<>();
    Newton.Search<Point> search =
        Newton.upTo(20)
            .search(
                at(3),
                x -> {
                  tried.add(x[0]);
                  return at(x);
                },
                point ->
                    point.coefficients()[0] == 3
                        ? new Step(new double[] {-8}, Rule.DAMPED)
                        : Step.none());
    assertThat(search.advance()).isTrue();
    assertThat(tried).containsExactly(-5.0);
    assertThat(search.advance()).isTrue();
    assertThat(search.advance()).isFalse();
    assertThat(search.advance()).isFalse();
    assertThat(tried).containsExactly(-5.0, -1.0);
    assertThat(search.point().coefficients()).containsExactly(-1);
  }

  @Test
  void aSearchThatCannotDescendKeepsItsPointAndSaysSo() {
    Result<Point> result = fromThree(new Newton(20, 2), Rule.DAMPED);
    assertThat(result.point().coefficients()).containsExactly(3);
    assertThat(result.status()).isEqualTo(Status.NO_DESCENT);
    assertThatIllegalStateException()
        .isThrownBy(() -> result.orElseThrow(IllegalStateException::new));
  }
}
