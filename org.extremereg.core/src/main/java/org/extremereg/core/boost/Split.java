package org.extremereg.core.boost;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows that one model learns from, and those on which it is judged; both ascending. */
public record Split(int[] training, int[] heldOut) {
  /** One for each fold from 0 to the largest, which it holds out. */
  public static List<Split> ofFolds(int[] foldOf) {
    return IntStream.rangeClosed(0, Arrays.stream(foldOf).max().orElse(0))
        .mapToObj(
            fold ->
                new Split(
                    IntStream.range(0, foldOf.length).filter(i -> foldOf[i] != fold).toArray(),
                    IntStream.range(0, foldOf.length).filter(i -> foldOf[i] == fold).toArray()))
        .toList();
  }
}
