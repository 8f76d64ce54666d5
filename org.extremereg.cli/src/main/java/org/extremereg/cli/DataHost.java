package org.extremereg.cli;

import java.util.List;
import java.util.function.Consumer;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.Schema;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.Fitted;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;

/** A program, such as Spark, that keeps the rows and the results of {@link HostedCommands}. */
public interface DataHost {
  /** What its users type before a command's name. */
  String program();

  /** Refuses a folder that the results of {@code data} cannot go to, before a long fit. */
  void requireUsable(String folder, String data);

  Data open(String data, ReadFlags flags, Execution execution);

  /** Returns the names of the earlier results that it removed. */
  List<String> write(OutputFiles files, String folder, String data);

  /** A table that the host has opened. */
  interface Data {
    Schema schema();

    /** Fits it; in the {@code labels}, numbers and words may mix. */
    Fitted fit(Analysis analysis, List<String> labels, Consumer<Message> warn);
  }
}
