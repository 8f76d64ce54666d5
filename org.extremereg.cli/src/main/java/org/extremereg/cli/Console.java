package org.extremereg.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.regex.Pattern;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Results go to standard output; warnings, errors and the progress bar to standard error. */
final class Console implements Monitor {
  private static final long MILLIS_BEFORE_BAR = 500;
  private static final long MILLIS_BETWEEN_REDRAWS = 100;

  /** A log gets lines in place of a bar. With Java's own start, no silence reaches two seconds. */
  private static final long MILLIS_BETWEEN_LOG_LINES = 1500;

  private static final int BAR_WIDTH = 30;

  /** From a file, these could rewrite what the terminal shows. */
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\u202A-\\u202E]");

  /** What {@link Words#setting} writes. */
  private static final Pattern SETTING = Pattern.compile("setting \"([A-Za-z -]+)\"");

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private Set<String> flags = Set.of();
  private final long started = System.nanoTime();
  private @Nullable Timer clock;
  private double fraction;
  private String phase = "";
  private int drawnWidth;

  Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  static String printable(String text) {
    return CONTROLS.matcher(text).replaceAll(" ");
  }

  /** Standard output, for data rather than prose. */
  PrintWriter out() {
    return out;
  }

  synchronized void print(String line) {
    eraseBar();
    out.println(printable(withFlags(line)));
    flush();
  }

  /** Prints the line below an empty one. */
  void section(String line) {
    print("");
    print(line);
  }

  /** Stops the run if standard output has lost anything. */
  void flush() {
    if (out.checkError()) {
      throw new InputException(
          Message.stop("Cannot write to standard output.")
              .withRemedy(
                  "Check that its disk has room, or that the program that reads it is still running."));
    }
  }

  /** From now on, a setting that a message names is followed by its flag, if it is among these. */
  synchronized void nameFlags(Set<String> flags) {
    this.flags = flags;
  }

  private String withFlags(String message) {
    return SETTING
        .matcher(message)
        .replaceAll(
            found -> {
              String flag = "--" + found.group(1).toLowerCase(Locale.ROOT).replace(' ', '-');
              return flags.contains(flag) ? "$0 (" + flag + ")" : "$0";
            });
  }

  void warn(Message message) {
    complain((message.kind() == Message.Kind.NOTE ? "Note: " : "Warning: ") + message.text());
  }

  synchronized void complain(String line) {
    eraseBar();
    err.println(printable(withFlags(line)));
    err.flush();
  }

  /** A clock draws what was last reported, so a step that reports nothing is not silent either. */
  @Override
  public synchronized void progress(double fraction, String phase) {
    this.fraction = fraction;
    this.phase = phase.isEmpty() ? this.phase : phase;
    if (clock == null) {
      long first = terminal ? MILLIS_BEFORE_BAR : MILLIS_BETWEEN_LOG_LINES;
      clock = new Timer("progress", true);
      clock.schedule(
          new TimerTask() {
            @Override
            public void run() {
              drawBar();
            }
          },
          Math.max(0, first - elapsed().toMillis()),
          terminal ? MILLIS_BETWEEN_REDRAWS : MILLIS_BETWEEN_LOG_LINES);
    }
  }

  /** Names the work that follows. */
  void begin(String phase) {
    progress(0, phase);
  }

  synchronized void endProgress() {
    if (clock != null) {
      clock.cancel();
      clock = null;
    }
    eraseBar();
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  private synchronized void drawBar() {
    if (clock == null) {
      return;
    }
    int done = (int) (BAR_WIDTH * Math.min(1, fraction));
    String bar =
        Words.format(
            "[%s%s] %3.0f%% %.33s (%d s)",
            "#".repeat(done),
            " ".repeat(BAR_WIDTH - done),
            100 * fraction,
            printable(phase),
            elapsed().toSeconds());
    if (terminal) {
      eraseBar();
      err.print(bar);
      err.flush();
      drawnWidth = bar.length();
    } else {
      complain(bar);
    }
  }

  private void eraseBar() {
    if (drawnWidth > 0) {
      err.print("\r" + " ".repeat(drawnWidth) + "\r");
      err.flush();
      drawnWidth = 0;
    }
  }
}
