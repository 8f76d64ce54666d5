package org.extremereg.core.data.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class NumberTextTest {
  // A space in front changes no value, but leads past the shortcuts to the patterns.
  @Test
  void shortcutsAgreeWithThePatterns() {
    List<String> bits =
        List.of(
            "1", "0", "234", "5", "-", ".", ",", "e", "USD", "kr", "R", "$", "P", "%", "_", "zł");
    SplittableRandom random = new SplittableRandom(1);
    int numbers = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      String text =
          random
              .ints(1 + trial % 5, 0, bits.size())
              .mapToObj(bits::get)
              .collect(Collectors.joining());
      for (Decimal mark : Decimal.values()) {
        Double value = NumberText.parse(text, mark);
        assertThat(value).as(text).isEqualTo((Double) NumberText.parse(" " + text, mark));
        numbers += value.isNaN() ? 0 : 1;
      }
    }
    assertThat(numbers).isGreaterThan(5_000);
  }
}
