package org.extremereg.core.run;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.function.Supplier;

/** The stated limits of an analysis. Past one, the refusal is quick and says what to change. */
public final class Limits {
  public static final int DESIGN_COLUMNS = 2_000;
  public static final int PENALISED_COLUMNS = 100_000;

  /**
   * Beyond this many coefficients an automatic penalty is always taken, since its sparse fit is far
   * quicker.
   */
  public static final int UNPENALISED_COLUMNS = 400;

  public static final int CATEGORIES = 1_000;
  public static final int LEVELS = 200;
  public static final int GROUPS = 10_000;
  public static final int MIN_REPLICATES = 20;
  public static final int REPLICATES = 100_000;
  public static final int THREADS = 1_024;

  private static final double MEGABYTE = 1 << 20;

  /** A collector needs some room to move things, and the host some to go on working. */
  private static final double RESERVED_SHARE = 0.04;

  private static final double RESERVED_BYTES = 96 * MEGABYTE;

  private static volatile Host host = new Host("EXTREMEREG_JAVA_OPTS", () -> {});

  /**
   * The program that core runs in.
   *
   * @param memorySetting where its users set the size of the heap
   * @param freeCaches lets go of what it can do without, before a job is refused
   */
  public record Host(String memorySetting, Runnable freeCaches) {}

  /** Marks a refusal for lack of memory that was foreseen. */
  private static final class Shortage extends Exception {
    private static final long serialVersionUID = 1L;

    Shortage() {
      super("Too little memory is free.", null, false, false);
    }
  }

  private Limits() {}

  /** Names the host, which is otherwise taken to be the command line. */
  public static void runIn(Host program) {
    host = program;
  }

  /** Returns {@code value}, or refuses it under the name {@code setting} if it is out of range. */
  public static int requireBetween(String setting, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          Words.format(
              "%s must be between %,d and %,d, but is %,d. Choose a value in that range.",
              setting, least, most, value));
    }
    return value;
  }

  /** Returns {@code replicates}, or refuses a number that a bootstrap cannot use. */
  public static int requireReplicates(int replicates) {
    return requireBetween("The number of replicates", replicates, MIN_REPLICATES, REPLICATES);
  }

  /**
   * Refuses {@code job}, such as "Fitting 10 rows", if {@code bytes} more will not fit the heap.
   */
  public static void requireMemory(double bytes, String job) {
    if (bytes <= availableBytes()) {
      return;
    }
    // Much of what looks used may be garbage, or a cache.
    host.freeCaches().run();
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    if (bytes > availableBytes()) {
      throw new InputException(
          Words.format(
                  "%s needs about %,.0f MB of memory, but %,.0f MB are free. ",
                  job, bytes / MEGABYTE, Math.max(0, availableBytes()) / MEGABYTE)
              + memoryRemedy(),
          new Shortage());
    }
  }

  /** The refusal for a job that ran out of memory although its estimate fitted. */
  public static InputException outOfMemory(String job, OutOfMemoryError cause) {
    return new InputException(job + " needs more memory than is free. " + memoryRemedy(), cause);
  }

  /** Runs a job, and refuses it if the heap runs out. */
  public static <T> T guarded(String job, Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw outOfMemory(job, e);
    }
  }

  /** Whether a refusal is for lack of memory. */
  public static boolean isShortage(Throwable refusal) {
    Throwable cause = refusal.getCause();
    return cause instanceof Shortage
        || cause instanceof OutOfMemoryError
        || (cause != null && isShortage(cause));
  }

  public static String memoryRemedy() {
    return "Use fewer rows, features or threads, or give Java more memory (-Xmx in "
        + host.memorySetting()
        + ").";
  }

  private static double availableBytes() {
    Runtime runtime = Runtime.getRuntime();
    double heap = (double) runtime.maxMemory();
    double reserve = Math.max(RESERVED_SHARE * heap, Math.min(RESERVED_BYTES, heap / 4));
    return heap - reserve - (double) (runtime.totalMemory() - runtime.freeMemory());
  }
}
