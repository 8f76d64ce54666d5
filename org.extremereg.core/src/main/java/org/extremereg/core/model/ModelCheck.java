package org.extremereg.core.model;

import java.lang.reflect.RecordComponent;
import java.util.List;
import org.extremereg.core.design.Term;
import org.extremereg.core.run.Options;
import org.jspecify.annotations.Nullable;

/** Checks that a model read from a file is one that a learner could have made. */
final class ModelCheck {
  private ModelCheck() {}

  /** Throws {@link IllegalArgumentException} if the model's parts do not fit together. */
  static void requireConsistent(TailModel model) {
    requireNoStrayNulls(model);
    ModelSpec spec = model.spec();
    require(!model.fits().isEmpty() && !spec.levels().isEmpty());
    require(spec.group() != null || model.fits().size() == 1);
    require(spec.levels().stream().allMatch(level -> level.level() > 0 && level.level() < 1));
    require(spec.timing() == null || spec.timing().lag() >= 0);
    int features = spec.features().size();
    for (GroupFit fit : model.results()) {
      require(
          fit.features().stream().allMatch(f -> spec.featureNames().contains(f.column().name())));
      require(
          fit.equations().stream().flatMap(e -> e.terms().stream()).allMatch(t -> knows(fit, t)));
      require(fit.equations().stream().allMatch(e -> e.bounds().floor() <= e.bounds().cap()));
      require(
          fit.equations().stream().filter(Equation::gap).allMatch(gap -> hasQuantile(fit, gap)));
      require(fit.surfaces().stream().allMatch(s -> s.axes().size() == fit.features().size()));
      require(fit.curve().stream().allMatch(point -> point.at().size() == features));
      require(fit.stability().stream().allMatch(point -> point.at().size() == features));
    }
  }

  private static boolean hasQuantile(GroupFit fit, Equation gap) {
    return gap.measure() == Measure.EXPECTED_SHORTFALL
        && fit.equations().stream()
            .anyMatch(e -> e.measure() == Measure.QUANTILE && e.level().equals(gap.level()));
  }

  private static boolean knows(GroupFit fit, Term term) {
    return term.expression().uses().stream()
        .allMatch(use -> fit.features().stream().anyMatch(feature -> feature.allows(use)));
  }

  static void requireNoStrayNulls(Object value) {
    if (value instanceof List<?> list) {
      list.forEach(ModelCheck::requireNoStrayNulls);
    } else if (value instanceof Record record) {
      for (RecordComponent component : record.getClass().getRecordComponents()) {
        Object part = Options.read(record, component);
        if (part == null) {
          require(component.getAnnotatedType().isAnnotationPresent(Nullable.class));
        } else {
          requireNoStrayNulls(part);
        }
      }
    }
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("The model's parts do not fit together.");
    }
  }
}
