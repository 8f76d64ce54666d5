package org.extremereg.core.learn;

import java.util.List;
import java.util.function.BiFunction;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.learn.estimate.LevelChecks;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.LargeDesign;
import org.extremereg.core.passes.QuantileSearch;
import org.extremereg.core.passes.Vertex;
import org.extremereg.core.run.Words;

/** A table that is not in memory, as a learner receives it. */
public record LargeSample(
    ModelSpec spec,
    FitOptions options,
    LargeDesign design,
    Budget budget,
    LevelChecks levelChecks) {
  /** Names a choice that cannot be fitted in passes. */
  public static String obstacle(String setting, Enum<?> choice) {
    return Words.option(choice) + " under " + Words.setting(setting);
  }

  /** The design that maps a level's estimates back to the data's units. */
  public Design facing(TailLevel level) {
    return design.design().facing(level.tail());
  }

  /** The exact fit at each level; see {@link QuantileSearch#all}. */
  public <T> List<T> quantiles(BiFunction<TailLevel, Vertex, T> follow) {
    return QuantileSearch.all(design, spec.levels(), budget, follow);
  }
}
