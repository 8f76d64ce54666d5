package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.sums.Aggregate;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowSums;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Collects aggregates of the usable rows. When the value of one is needed, a single pass computes
 * all that are pending. For use from one thread.
 */
public final class PassScheduler implements RowSums {
  private final PassCounter counter;
  private final RowFilter filter;
  private final long rows;
  private final List<Pending<?>> pending = new ArrayList<>();
  private final Table sampleRows;
  private Encoding encoding;
  private Batch sample;

  private final class Pending<A extends Serializable> implements Supplier<A> {
    private final Aggregate<A> aggregate;
    private final Consumer<A> then;
    private @Nullable A answer;

    Pending(Aggregate<A> aggregate, Consumer<A> then) {
      this.aggregate = aggregate;
      this.then = then;
    }

    @Override
    public A get() {
      if (answer == null) {
        pass();
      }
      return Objects.requireNonNull(answer);
    }

    @SuppressWarnings("unchecked") // It is this aggregate's own answer.
    void set(Serializable value) {
      answer = (A) value;
    }
  }

  /**
   * @param rows the number of usable rows
   * @param sample some of them, drawn at random and prepared
   * @param features as all the rows show them
   */
  public PassScheduler(
      PassCounter counter, RowFilter filter, long rows, Table sample, List<Feature> features) {
    this.counter = counter;
    this.filter = filter;
    this.rows = rows;
    encoding = Encoding.raw(features);
    sampleRows = encoding.recoded(sample);
    this.sample = batchOf(sampleRows, encoding, filter);
  }

  public long rows() {
    return rows;
  }

  /** The sample, whose positions are not those in the whole table. */
  public Batch sample() {
    return sample.afresh();
  }

  /** The threads for the work between two passes. */
  public Execution execution() {
    return counter.between();
  }

  @Override
  public <A extends Serializable> Supplier<A> ask(Aggregate<A> aggregate) {
    Pending<A> asked = new Pending<>(aggregate, answer -> {});
    pending.add(asked);
    return asked;
  }

  /** Hands the answer on after the next pass. What is then asked waits for the one after. */
  <A extends Serializable> void ask(Aggregate<A> aggregate, Consumer<A> then) {
    pending.add(new Pending<>(aggregate, then));
  }

  /** Computes every pending aggregate. */
  void pass() {
    Deque<Pending<?>> asked = new ArrayDeque<>(pending);
    pending.clear();
    answer(List.copyOf(asked));
    // Each answer is let go of once it has been used, since some hold many rows.
    while (!asked.isEmpty()) {
      handOn(asked.remove());
    }
  }

  Encoding encoding() {
    return encoding;
  }

  /** From now on, batches have this design. */
  void encode(Encoding next) {
    encoding = next;
    sample = batchOf(sampleRows, next, filter);
  }

  static InputException changed() {
    return new InputException(
        "The rows changed between two passes over them. Fit a copy of the data that nothing else writes to.");
  }

  private void answer(List<Pending<?>> asked) {
    SharedPass.Answers answers =
        counter.run(
            new SharedPass(
                filter, encoding, asked.stream().<Aggregate<?>>map(one -> one.aggregate).toList()));
    if (answers.rows() != rows) {
      throw changed();
    }
    IntStream.range(0, asked.size()).forEach(k -> asked.get(k).set(answers.list().get(k)));
  }

  private static <A extends Serializable> void handOn(Pending<A> answered) {
    answered.then.accept(answered.get());
  }

  private static Batch batchOf(Table recoded, Encoding encoding, RowFilter filter) {
    return new Batch(
        recoded, encoding.design(recoded, filter), LongStream.range(-recoded.rows(), 0).toArray());
  }
}
