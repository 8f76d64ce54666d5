package org.extremereg.report.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.GroupFit;

/** The rows of a model's coefficient table that can be read alone, and what each stands for. */
public final class Variables {
  private final Map<String, FeatureEffect> effects = new LinkedHashMap<>();
  private final List<String> focus = new ArrayList<>();
  private final boolean straight;

  /**
   * Groups whose shapes differ are compared by their average effects, which mean the same in all.
   */
  public Variables(List<GroupFit> fits) {
    boolean averaged = differInShape(fits);
    boolean allStraight = true;
    for (GroupFit fit : fits) {
      FitTerms terms = new FitTerms(fit);
      for (FeatureEffect effect : averaged ? terms.averages() : terms.effects()) {
        allStraight &= effect.kind() == FeatureEffect.Kind.PLAIN;
        if (effect.kind() != FeatureEffect.Kind.JOINT
            && effects.putIfAbsent(effect.variable(), effect) == null
            && terms.inFocus(effect.feature())) {
          focus.add(effect.variable());
        }
      }
    }
    this.straight = allStraight;
  }

  private static boolean differInShape(List<GroupFit> fits) {
    if (fits.size() < 2 || !ModelParts.shapeWasChosen(fits)) {
      return false;
    }
    Map<String, Set<FeatureEffect.Kind>> kinds = new HashMap<>();
    fits.stream()
        .flatMap(fit -> new FitTerms(fit).effects().stream())
        .forEach(
            effect ->
                kinds
                    .computeIfAbsent(effect.feature().name(), name -> new HashSet<>())
                    .add(effect.kind()));
    return kinds.values().stream().anyMatch(each -> each.size() > 1)
        || fits.stream().flatMap(ModelParts::links).distinct().count() > 1;
  }

  /** Without the intercept; those in focus alone, if there are any. */
  public List<String> effects() {
    return List.copyOf(focus.isEmpty() ? effects.keySet() : focus);
  }

  /** With the intercept, unless curves make it a point that no two groups share. */
  public List<String> comparable() {
    return Stream.concat(
            Stream.of(Term.INTERCEPT).filter(name -> straight && focus.isEmpty()),
            effects().stream())
        .toList();
  }

  /** Those of a feature, or of all that was made from a raw column. */
  public List<String> of(String feature) {
    return effects.values().stream()
        .filter(
            effect ->
                effect.feature().name().equals(feature)
                    || effect.feature().column().name().equals(feature))
        .map(FeatureEffect::variable)
        .toList();
  }

  public Optional<FeatureEffect> effect(String variable) {
    return Optional.ofNullable(effects.get(variable));
  }

  /** The effect that the variable is, if that is of a logged feature. */
  public Optional<FeatureEffect> ratio(String variable) {
    return effect(variable).filter(effect -> effect.kind() == FeatureEffect.Kind.RATIO);
  }
}
