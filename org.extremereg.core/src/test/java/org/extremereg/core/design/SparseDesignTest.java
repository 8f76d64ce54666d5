package org.extremereg.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.InputException;
import org.junit.jupiter.api.Test;

class SparseDesignTest {
  private static final NumberColumn Y = new NumberColumn("y", new double[] {3, 1, 4, 1, 5, 9});
  private static final NumberColumn X = new NumberColumn("x", new double[] {2, 7, 1, 8, 2, 8});
  private static final TextColumn G = TextColumn.of("g", List.of("a", "b", "c", "a", "b", "b"));

  private static Shape interacting(String one, String other) {
    return new Shape(
        Link.IDENTITY,
        Set.of(),
        Map.of(),
        Set.of(),
        Map.of(),
        List.of(List.of(one, other)),
        false,
        0,
        Bounds.NONE);
  }

  private static TextColumn cycle(String name, int rows, int categories) {
    return TextColumn.of(
        name, IntStream.range(0, rows).mapToObj(i -> "c" + i % categories).toList());
  }

  @Test
  void keepsCollinearTermsAndDropsConstantOnes() {
    List<Column> features = List.of(X, X.renamed("copy"), new NumberColumn("k", new double[6]), G);
    SparseDesign design = SparseDesign.of(Y, features, interacting("x", "g"), null, Set.of("x"));
    assertThat(design.terms())
        .extracting(Term::label)
        .containsExactly("x", "copy", "g=b", "g=c", "x:g=b", "x:g=c");
    assertThat(design.free()).containsExactly(true, true, false, false, false, false, false);
    RawColumns raw = new RawColumns(features, 6);
    for (int j = 1; j < design.width(); j++) {
      Units units = design.termUnits().get(j - 1);
      assertThat(Arrays.stream(design.column(j).dense(6)).map(units::restore).toArray())
          .isEqualTo(raw.values(design.terms().get(j - 1).expression()));
    }
  }

  @Test
  void deviationsAreWeightedAndZeroWhereAPartOfTheRowsIsConstant() {
    double[] weights = {1, 2, 1, 1, 2, 1};
    SparseDesign design = SparseDesign.of(Y, List.of(G), Shape.STRAIGHT, weights, Set.of());
    assertThat(design.deviations())
        .containsExactly(new double[] {0, Math.sqrt(15) / 8, Math.sqrt(7) / 8}, within(1e-15));
    assertThat(design.select(new int[] {1, 4, 5}).deviations()).containsOnly(0);
  }

  @Test
  void predictsOtherRowsInTheDataUnitsFromEitherTail() {
    NumberColumn far = new NumberColumn("x", Arrays.stream(X.values()).map(v -> v + 1e9).toArray());
    SparseDesign design =
        SparseDesign.of(Y, List.of(far, G), Shape.STRAIGHT, null, Set.of()).facing(Tail.LOWER);
    double[] coefficients = {0.5, 2, -1, 3};
    double[] b = design.restore(coefficients);
    RawColumns other =
        new RawColumns(
            List.of(
                TextColumn.of("g", List.of("c", "unseen")),
                new NumberColumn("x", new double[] {1e9 + 1, 0})),
            2);
    assertThat(design.predict(coefficients, other))
        .containsExactly(b[0] + b[1] * (1e9 + 1) + b[3], b[0])
        .startsWith(design.targetUnits().restore(design.times(coefficients)[2]));
  }

  @Test
  void dummiesAndMostlyZeroNumbersStaySparse() {
    int rows = 100_000;
    NumberColumn target =
        new NumberColumn("y", IntStream.range(0, rows).asDoubleStream().toArray());
    double[] rare = IntStream.range(0, rows).mapToDouble(i -> i % 100 == 1 ? i : 0).toArray();
    List<Column> features = List.of(new NumberColumn("rare", rare), cycle("id", rows, 5_000));
    SparseDesign design = SparseDesign.of(target, features, Shape.STRAIGHT, null, Set.of());
    assertThat(design.width()).isEqualTo(5_001);
    assertThat(design.columns().stream().skip(1).mapToInt(SparseColumn::size).sum())
        .isEqualTo(1_000 + rows - 20);
  }

  @Test
  void refusesTooManyColumnsBeforeMakingThem() {
    NumberColumn target = new NumberColumn("y", new double[5_000]);
    List<Column> features = List.of(cycle("a", 5_000, 5_000), cycle("b", 5_000, 4_000));
    assertThatThrownBy(
            () -> SparseDesign.of(target, features, interacting("a", "b"), null, Set.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the limit with a penalty is 100,000");
  }
}
