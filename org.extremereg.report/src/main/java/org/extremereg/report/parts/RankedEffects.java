package org.extremereg.report.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.extremereg.core.predict.Output;

/**
 * A fit's effects in the order in which they deserve a reader's time.
 *
 * @param focus those that the user asked about, in the order of the features
 * @param others the clearest first, or under a penalty the largest; those of missing cells last,
 *     and none of which a penalty left nothing
 */
public record RankedEffects(List<FeatureEffect> focus, List<FeatureEffect> others) {
  public static RankedEffects of(FitTerms terms, FitEstimates estimates, List<Output> outputs) {
    List<FeatureEffect> focus = new ArrayList<>();
    List<FeatureEffect> others = new ArrayList<>();

    for (FeatureEffect effect : terms.effects()) {
      if (terms.inFocus(effect.feature())) {
        focus.add(effect);
      } else if (!estimates.vanishes(outputs, effect)) {
        others.add(effect);
      }
    }
    List<FeatureEffect> ranked =
        ModelParts.ranked(others, effect -> estimates.weight(outputs, effect)).stream()
            .sorted(Comparator.comparing(FeatureEffect::concernsGaps))
            .toList();
    return new RankedEffects(List.copyOf(focus), ranked);
  }

  /**
   * The first {@code most}, with each feature's first before any one's second, so that one with
   * many categories cannot take all the room.
   */
  public static List<FeatureEffect> spread(List<FeatureEffect> ranked, int most) {
    Map<String, Integer> seen = new HashMap<>();
    int[] turns =
        ranked.stream()
            .mapToInt(
                effect ->
                    effect.concernsGaps()
                        ? Integer.MAX_VALUE
                        : seen.merge(effect.feature().name(), 1, Integer::sum))
            .toArray();
    return ModelParts.top(IntStream.range(0, turns.length).boxed().toList(), most, i -> -turns[i])
        .stream()
        .map(ranked::get)
        .toList();
  }
}
