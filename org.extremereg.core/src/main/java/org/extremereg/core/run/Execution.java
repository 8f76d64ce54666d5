package org.extremereg.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The threads and the share of the progress bar that a computation may use. Work is cut into pieces
 * that do not depend on the number of threads, so neither does the result. No thread outlives the
 * call that started it.
 */
public final class Execution {
  /** Rows in one piece of a pass: enough to be worth a thread. */
  public static final int BLOCK_ROWS = 1 << 15;

  /** Values to visit, below which starting a thread costs about as much as it saves. */
  private static final long VALUES_WORTH_A_THREAD = 200_000;

  private final int threads;
  private final Monitor monitor;
  private final double start;
  private final double span;
  private final String phase;

  /** One of several independent jobs, given a single-threaded execution of its own. */
  @FunctionalInterface
  public interface Job<T> {
    T run(int index, Execution execution);
  }

  /** Work on the rows {@code from} (inclusive) to {@code to} (exclusive). */
  @FunctionalInterface
  public interface Block<T> {
    T run(int from, int to);
  }

  /** Work on the rows {@code from} (inclusive) to {@code to} (exclusive), with no result. */
  @FunctionalInterface
  public interface BlockAction {
    void run(int from, int to);
  }

  private Execution(int threads, Monitor monitor, double start, double span, String phase) {
    this.threads = threads;
    this.monitor = monitor;
    this.start = start;
    this.span = span;
    this.phase = phase;
  }

  /** Uses the given number of threads, or every core if that is 0. */
  public static Execution of(int threads, Monitor monitor) {
    Limits.requireBetween("The number of threads", threads, 0, Limits.THREADS);
    int count = threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    return new Execution(count, monitor, 0, 1, "");
  }

  /** One thread, with no progress and no cancelling. */
  public static Execution sequential() {
    return of(1, Monitor.NONE);
  }

  public int threads() {
    return threads;
  }

  /** Starts a named phase that fills the share {@code from} to {@code to} of this execution. */
  public Execution phase(String name, double from, double to) {
    Execution part = new Execution(threads, monitor, start + from * span, (to - from) * span, name);
    part.report(0);
    return part;
  }

  /** The share of this execution from {@code from} on, which does not start until it reports. */
  public Execution rest(double from) {
    return new Execution(threads, monitor, start + from * span, (1 - from) * span, phase);
  }

  /** Starts step {@code index} of {@code count} equal steps. */
  public Execution step(String name, int index, int count) {
    return phase(name, (double) index / count, (index + 1.0) / count);
  }

  /** The same threads, which can be cancelled but report no progress. */
  public Execution silent() {
    return new Execution(threads, monitor, start, 0, phase);
  }

  /** One thread that can be cancelled but reports no progress: for use inside a parallel job. */
  public Execution inner() {
    return new Execution(1, monitor, start, 0, phase);
  }

  /** This execution for work on so many values, or one thread if they are few. */
  public Execution forValues(long values) {
    return values < VALUES_WORTH_A_THREAD ? inner() : this;
  }

  /** Reports the share of this execution that is done, and stops if the user has cancelled. */
  public void report(double fraction) {
    checkCancelled();
    if (span > 0) {
      monitor.progress(start + fraction * span, phase);
    }
  }

  /** Throws {@link CancellationException} if the user has cancelled. */
  public void checkCancelled() {
    if (monitor.isCancelled()) {
      throw new CancellationException("Cancelled.");
    }
    checkInterrupted();
  }

  /** The check for code that has no execution at hand: KNIME also interrupts a cancelled node. */
  public static void checkInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** Runs {@code count} jobs in parallel, with progress, and returns their results in order. */
  public <T> List<T> map(int count, Job<T> job) {
    return mapWith(count, () -> job);
  }

  /** As {@link #map}, with one job object per thread, which may therefore keep a workspace. */
  public <T> List<T> mapWith(int count, Supplier<Job<T>> jobs) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    AtomicInteger done = new AtomicInteger();
    Execution inner = count == 1 ? this : inner();
    run(
        count,
        () -> {
          Job<T> job = jobs.get();
          return index -> {
            results.set(index, job.run(index, inner));
            report((double) done.incrementAndGet() / count);
          };
        });
    return toList(results);
  }

  /** A parallel pass over the rows; returns each block's result in row order. */
  public <T> List<T> mapBlocks(int rows, Block<T> block) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(blockCount(rows));
    forBlocks(rows, (from, to) -> results.set(from / BLOCK_ROWS, block.run(from, to)));
    return toList(results);
  }

  /** A parallel pass over the rows. */
  public void forBlocks(int rows, BlockAction action) {
    forEach(
        blockCount(rows),
        index -> {
          int from = index * BLOCK_ROWS;
          action.run(from, from + Math.min(BLOCK_ROWS, rows - from));
        });
  }

  /** A parallel pass that adds up the blocks' arrays, always in row order. */
  public double[] sumBlocks(int rows, Block<double[]> block) {
    List<double[]> parts = mapBlocks(rows, block);
    double[] total = parts.get(0);
    for (double[] part : parts.subList(1, parts.size())) {
      for (int j = 0; j < total.length; j++) {
        total[j] += part[j];
      }
    }
    return total;
  }

  /** Runs {@code count} actions in parallel, without progress. */
  public void forEach(int count, IntConsumer action) {
    run(count, () -> action);
  }

  /** Works on the items in parallel, without progress, and returns the results in order. */
  public <T, R> List<R> each(List<T> items, Function<T, R> work) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    forEach(items.size(), k -> results.set(k, work.apply(items.get(k))));
    return toList(results);
  }

  private void run(int count, Supplier<IntConsumer> workers) {
    // The other threads cannot see that this one was interrupted.
    checkCancelled();
    new WorkerPool(count, workers, this::checkCancelled).run(Math.min(threads, count));
  }

  private static int blockCount(int rows) {
    return Math.max(0, rows - 1) / BLOCK_ROWS + 1;
  }

  private static <T> List<T> toList(AtomicReferenceArray<T> results) {
    List<T> list = new ArrayList<>(results.length());
    for (int i = 0; i < results.length(); i++) {
      list.add(results.get(i));
    }
    return list;
  }

  /** The share {@code from} to {@code to} of this execution, in the same phase. */
  public Execution part(double from, double to) {
    return phase(phase, from, to);
  }
}
