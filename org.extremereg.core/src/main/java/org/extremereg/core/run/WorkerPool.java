package org.extremereg.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Threads that share a list of numbered tasks. The caller works too, and waits for the others. */
final class WorkerPool {
  private final int count;
  private final Supplier<IntConsumer> workers;
  private final Runnable checkCancelled;
  private final AtomicInteger next = new AtomicInteger();
  private @Nullable Throwable failure;
  private int failedIndex = Integer.MAX_VALUE;

  WorkerPool(int count, Supplier<IntConsumer> workers, Runnable checkCancelled) {
    this.count = count;
    this.workers = workers;
    this.checkCancelled = checkCancelled;
  }

  void run(int threads) {
    List<Thread> others = new ArrayList<>();
    try {
      for (int i = 1; i < threads; i++) {
        Thread thread = new Thread(this::work, "extremereg-worker");
        thread.setDaemon(true);
        thread.start();
        others.add(thread);
      }
      work();
    } finally {
      next.set(count);
      others.forEach(WorkerPool::awaitEnd);
    }
    rethrowFailure();
  }

  private void work() {
    int index = -1;
    try {
      IntConsumer worker = workers.get();
      for (index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        checkCancelled.run();
        worker.accept(index);
      }
    } catch (RuntimeException | Error e) {
      fail(index, e);
    }
  }

  // The lowest task's failure wins, so that the message does not depend on the threads either.
  private synchronized void fail(int index, Throwable cause) {
    next.set(count);
    if (index < failedIndex) {
      failedIndex = index;
      failure = cause;
    }
  }

  private synchronized void rethrowFailure() {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }

  private static void awaitEnd(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      if (interrupted || Thread.interrupted()) {
        interrupted = true;
        thread.interrupt();
      }
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
