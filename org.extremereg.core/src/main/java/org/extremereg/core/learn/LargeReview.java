package org.extremereg.core.learn;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.passes.Aggregate;
import org.extremereg.core.passes.Batch;
import org.extremereg.core.passes.Budget;
import org.extremereg.core.passes.PassScheduler;
import org.extremereg.core.passes.RankSearch;
import org.extremereg.core.passes.RowValues;
import org.extremereg.core.predict.RowHashes;
import org.extremereg.core.score.Benchmark;
import org.jspecify.annotations.Nullable;

/** The parts of a {@link Review} that need all the rows. They share the fit's own passes. */
final class LargeReview {
  /** A row of the fingerprint takes about this much of the heap while the rows are merged. */
  private static final int HEAP_PER_HASH = 256;

  private final PassScheduler scheduler;
  private final ModelSpec spec;
  private final int stride;
  private final Map<TailLevel, Supplier<RankSearch.Place>> overall = new LinkedHashMap<>();
  private @Nullable Supplier<RowHashes> hashes;

  private record Hashing(List<String> features, String target, int stride)
      implements Aggregate<RowHashes> {
    @Override
    public RowHashes answer(Batch batch) {
      Table rows = batch.table();
      return RowHashes.of(
          features.stream().map(rows::column).toList(), rows.numbers(target), stride);
    }

    @Override
    public RowHashes merge(RowHashes earlier, RowHashes later) {
      return earlier.add(later);
    }
  }

  LargeReview(PassScheduler scheduler, ModelSpec spec, Budget budget) {
    this.scheduler = scheduler;
    this.spec = spec;
    stride = RowHashes.stride(scheduler.rows(), budget.heap() / HEAP_PER_HASH);
  }

  void ask(List<Term> terms) {
    List<String> features =
        terms.stream().flatMap(term -> term.expression().features().stream()).distinct().toList();
    hashes = scheduler.ask(new Hashing(features, spec.target(), stride));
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
    findings.add(Objects.requireNonNull(hashes).get().fingerprint(stride));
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
