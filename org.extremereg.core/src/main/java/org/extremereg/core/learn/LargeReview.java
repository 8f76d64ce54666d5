package org.extremereg.core.learn;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.PassScheduler;
import org.extremereg.core.passes.RankSearch;
import org.extremereg.core.score.Benchmark;

/** The parts of a {@link Review} that need all the rows. They share the fit's own passes. */
final class LargeReview {

  private final PassScheduler scheduler;
  private final ModelSpec spec;

  private final Map<TailLevel, Supplier<RankSearch.Place>> overall = new LinkedHashMap<>();

  LargeReview(PassScheduler scheduler, ModelSpec spec) {
    this.scheduler = scheduler;
    this.spec = spec;
  }

  void ask(List<Term> terms) {
    List<String> features =
        terms.stream().flatMap(term -> term.expression().features().stream()).distinct().toList();

    for (TailLevel level : Rows.spanning(spec.levels(), Review.MOST_LEVELS)) {
      if (!features.isEmpty() && (double) scheduler.rows() * level.share() >= 1) {
        overall.put(
            level,
            RankSearch.byWeight(
                scheduler,
                fromExtreme(spec.target(), level.tail().sign()),
                level.share() * (1 + Benchmark.ROUNDING)));
      }
    }
  }

  void addTo(Findings findings, Set<TailLevel> failed) {

    overall.keySet().removeAll(failed);
    overall.forEach(
        (level, search) -> {
          RankSearch.Place place = search.get();
          double excess =
              (place.weightBefore() * place.value() - place.sumBefore())
                  / (level.share() * place.totalWeight());
          double sign = -level.tail().sign();
          Review.overall(
                  spec,
                  level,
                  new Benchmark(sign * place.value() + 0.0, sign * (place.value() - excess) + 0.0))
              .forEach(findings::add);
        });
  }

  /** Values that ascend from the end of the tail. */
  private static RowValues fromExtreme(String target, int sign) {
    return batch -> {
      double[] values = batch.table().numbers(target);
      return batch.perRow(i -> -sign * values[i]);
    };
  }
}
