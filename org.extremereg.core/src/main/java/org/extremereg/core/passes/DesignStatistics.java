package org.extremereg.core.passes;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.extremereg.core.design.CandidateTerms;

/** What a design needs to know of all rows: from the first pass, or for ranks from further ones. */
record DesignStatistics(TableStatistics statistics, PassScheduler scheduler)
    implements CandidateTerms.WholeTable {
  @Override
  public long rows() {
    return statistics.used();
  }

  @Override
  public double low(String column) {
    return statistics.column(column).low();
  }

  @Override
  public double high(String column) {
    return statistics.column(column).high();
  }

  @Override
  public long zeros(String column) {
    return statistics.column(column).zeros();
  }

  @Override
  public long negatives(String column) {
    return statistics.column(column).negatives();
  }

  @Override
  public long rowsOf(String column, String category) {
    return statistics.column(column).categories().getOrDefault(category, 0L);
  }

  @Override
  public DoubleSupplier ranked(String column, long rank) {
    Supplier<RankSearch.Place> place =
        RankSearch.byCount(
            scheduler, batch -> batch.table().numbers(column), total -> (double) rank, 0);
    return () -> place.get().value();
  }
}
