package org.extremereg.core.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.extremereg.core.data.TableDigest;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Software;

/**
 * A fitted model with all its results. Tables, charts and predictions are derived from it alone.
 *
 * @param settings how it was made, by the names of the command line's flags
 * @param fits one for each group in sorted order, or a single one
 * @param comparisons differences between groups, which have coefficients but predict nothing
 * @param digest the {@link TableDigest} of the table that was fitted; empty if it is not known
 * @param software the version of ExtremeReg that made it
 */
public record TailModel(
    ModelSpec spec,
    Map<String, String> settings,
    List<GroupFit> fits,
    List<GroupFit> comparisons,
    List<Message> messages,
    String digest,
    String software) {
  /** A model made by this release. */
  public TailModel(
      ModelSpec spec,
      Map<String, String> settings,
      List<GroupFit> fits,
      List<GroupFit> comparisons,
      List<Message> messages,
      String digest) {
    this(spec, settings, fits, comparisons, messages, digest, Software.version());
  }

  public TailModel {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    fits = List.copyOf(fits);
    comparisons = List.copyOf(comparisons);
    messages = List.copyOf(messages);
  }

  /** The fits, then the comparisons: the order of the result tables. */
  public List<GroupFit> results() {
    return Stream.concat(fits.stream(), comparisons.stream()).toList();
  }

  /** Whether it is a time series with horizons, and so has rows in {@link ResultTable#FAN}. */
  public boolean hasFan() {
    return fits.stream().anyMatch(fit -> fit.facts().first(Fact.Fan.class).isPresent());
  }

  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages);
  }
}
