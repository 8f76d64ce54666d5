package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.sums.Aggregate;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.run.Execution;

/** A pass that computes several aggregates from the same batches. */
record SharedPass(RowFilter filter, Encoding encoding, List<Aggregate<?>> aggregates)
    implements Pass<SharedPass.Answers> {
  /** A batch's design has about so many cells, which then stay in the second-level cache. */
  private static final int BATCH_CELLS = 1 << 15;

  /** With fewer rows, a wide design's Gram matrix costs more to allocate than to fill. */
  private static final int FEWEST_BATCH_ROWS = 512;

  /** One answer for each aggregate, or none if there were no rows. */
  record Answers(long rows, List<Serializable> list) implements Serializable {}

  @Override
  public List<String> columns() {
    return filter.columns();
  }

  @Override
  public Answers scan(long firstRow, Iterator<Table> batches) {
    int size = Math.max(FEWEST_BATCH_ROWS, BATCH_CELLS / (encoding.terms().size() + 4));
    Answers answers = new Answers(0, List.of());
    for (long first = firstRow; batches.hasNext(); ) {
      Table clean = filter.clean(batches.next());
      int[] used = RowFilter.used(filter.fates(clean));
      Table prepared = encoding.prepared(clean);
      for (int from = 0; from < used.length; from += size) {
        Execution.checkInterrupted();
        int[] rows = Arrays.copyOfRange(used, from, Math.min(used.length, from + size));
        answers = merge(answers, answer(prepared, rows, first));
      }
      first += clean.rows();
    }
    return answers;
  }

  @Override
  public Answers merge(Answers earlier, Answers later) {
    if (earlier.rows() == 0 || later.rows() == 0) {
      return earlier.rows() == 0 ? later : earlier;
    }
    return new Answers(
        earlier.rows() + later.rows(),
        IntStream.range(0, aggregates.size())
            .mapToObj(k -> merge(aggregates.get(k), earlier.list().get(k), later.list().get(k)))
            .toList());
  }

  private Answers answer(Table prepared, int[] rows, long first) {
    Table table = encoding.recoded(prepared.select(rows));
    long[] positions = new long[rows.length];
    Arrays.setAll(positions, i -> first + rows[i]);
    Batch batch = new Batch(table, encoding.design(table, filter), positions);
    return new Answers(
        rows.length,
        aggregates.stream().<Serializable>map(aggregate -> aggregate.answer(batch)).toList());
  }

  @SuppressWarnings("unchecked") // Both are this aggregate's own answers.
  private static <A extends Serializable> Serializable merge(
      Aggregate<A> aggregate, Serializable earlier, Serializable later) {
    return aggregate.merge((A) earlier, (A) later);
  }
}
