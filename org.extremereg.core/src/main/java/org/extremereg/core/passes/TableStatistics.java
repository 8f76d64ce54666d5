package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.check.ColumnEnds;
import org.extremereg.core.check.Weights;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableDigest;

/** What the first pass finds: the rows counted, each column described, and a sample. */
public final class TableStatistics implements Serializable {
  private static final long serialVersionUID = 1L;

  private long used;
  private long incomplete;
  private long weightless;
  private long filled;
  private final LinkedHashMap<String, ColumnStatistics> columns = new LinkedHashMap<>();
  private final RowSample.Drawn drawn = new RowSample.Drawn(new ArrayList<>());
  private long firstBadWeight = Long.MAX_VALUE;
  private double badWeight;
  private TableDigest digest = TableDigest.EMPTY;

  /**
   * The pass itself.
   *
   * @param usedOnly whether the sample leaves out the drawn rows that a fit would skip
   */
  public record Taking(RowFilter filter, RowSample sample, boolean usedOnly)
      implements Pass<TableStatistics> {
    @Override
    public List<String> columns() {
      return filter.columns();
    }

    @Override
    public TableStatistics scan(long firstRow, Iterator<Table> batches) {
      TableStatistics statistics = new TableStatistics(filter.columns());
      for (long first = firstRow; batches.hasNext(); ) {
        Table batch = batches.next();
        statistics.add(this, batch, first);
        first += batch.rows();
      }
      return statistics;
    }

    @Override
    public TableStatistics merge(TableStatistics earlier, TableStatistics later) {
      earlier.used += later.used;
      earlier.incomplete += later.incomplete;
      earlier.weightless += later.weightless;
      earlier.filled += later.filled;
      later.columns.forEach((name, column) -> earlier.column(name).add(column));
      earlier.drawn.add(later.drawn);
      earlier.digest = earlier.digest.plus(later.digest);
      earlier.noteBadWeight(later.firstBadWeight, later.badWeight);
      return earlier;
    }
  }

  private TableStatistics(List<String> names) {
    names.forEach(name -> columns.put(name, new ColumnStatistics()));
  }

  /** The rows that a fit uses. */
  public long used() {
    return used;
  }

  public long incomplete() {
    return incomplete;
  }

  public long weightless() {
    return weightless;
  }

  /** The used rows that have a missing cell. */
  public long filled() {
    return filled;
  }

  public TableDigest digest() {
    return digest;
  }

  public ColumnStatistics column(String name) {
    return Objects.requireNonNull(columns.get(name));
  }

  /** The drawn rows as they were read. They are not kept here. */
  public Table takeSample(Schema schema) {
    Table table = drawn.table(List.copyOf(columns.keySet()), schema);
    drawn.pieces().clear();
    return table;
  }

  /** Refuses the first weight that cannot be one. */
  public void requireValidWeights(String column) {
    if (firstBadWeight < Long.MAX_VALUE) {
      throw Weights.refusal(column, badWeight, firstBadWeight);
    }
  }

  private void add(Taking pass, Table batch, long first) {
    RowFilter filter = pass.filter();
    digest = digest.plus(TableDigest.of(batch.numbers(filter.target())));
    Table clean = filter.clean(batch);
    RowFilter.Fate[] fateOf = filter.fates(clean);
    for (RowFilter.Fate fate : fateOf) {
      incomplete += fate == RowFilter.Fate.INCOMPLETE ? 1 : 0;
      weightless += fate == RowFilter.Fate.WEIGHTLESS ? 1 : 0;
    }
    int[] usedRows = RowFilter.used(fateOf);
    used += usedRows.length;
    if (!filter.filled().isEmpty()) {
      filled += usedRows.length - RowFilter.used(filter.withFilled(Set.of()).fates(clean)).length;
    }
    IntPredicate isCase = row -> fateOf[row] != RowFilter.Fate.TOTAL;
    Table cases =
        Double.isFinite(filter.totalsFrom())
            ? clean.select(IntStream.range(0, clean.rows()).filter(isCase).toArray())
            : clean;
    for (Column column : clean.columns()) {
      ColumnStatistics statistics = column(column.name());
      statistics.add(column, usedRows, first);
      if (cases.column(column.name()) instanceof NumberColumn numbers) {
        statistics.add(ColumnEnds.of(numbers.values(), column.name().equals(filter.target())));
      }
    }
    String weights = filter.weights();
    if (weights != null) {
      double[] values = clean.numbers(weights);
      Weights.firstInvalid(values).ifPresent(row -> noteBadWeight(first + row, values[row]));
    }
    IntPredicate wanted = pass.usedOnly() ? row -> fateOf[row] == RowFilter.Fate.USED : isCase;
    drawn.add(
        pass.sample()
            .piece(batch, pass.sample().within(first, batch.rows()).filter(wanted).toArray()));
  }

  private void noteBadWeight(long row, double weight) {
    if (row < firstBadWeight) {
      firstBadWeight = row;
      badWeight = weight;
    }
  }
}
