package org.extremereg.core.learn;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.extremereg.core.check.Counts;
import org.extremereg.core.data.Levels;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * What a learner, with its own options as they are, fits and can do. The commands' flags, the
 * pipeline's stages and the refusals of shared options follow from it.
 *
 * @param measures what its models predict at each level
 * @param roles the columns that it reads besides the target and the features
 * @param obstaclesToPasses what keeps it from being fitted in passes over rows that are not in
 *     memory
 */
public record Capabilities(
    Method method,
    Levels defaultLevels,
    List<Measure> measures,
    Set<Capability> supported,
    List<Role> roles,
    List<String> obstaclesToPasses) {
  /** Of a learner that needs its rows in memory, and reads no column of its own. */
  public static Capabilities of(
      Method method, Levels defaultLevels, List<Measure> measures, Capability... supported) {
    return new Capabilities(
        method, defaultLevels, measures, Set.of(supported), List.of(), List.of(method.title()));
  }

  public Capabilities with(Capability capability, boolean applies) {
    Set<Capability> all = new HashSet<>(supported);
    if (applies) {
      all.add(capability);
    }
    return new Capabilities(
        method, defaultLevels, measures, Set.copyOf(all), roles, obstaclesToPasses);
  }

  public Capabilities withRoles(List<Role> roles) {
    return new Capabilities(method, defaultLevels, measures, supported, roles, obstaclesToPasses);
  }

  public Capabilities inPassesUnless(List<String> obstacles) {
    return new Capabilities(method, defaultLevels, measures, supported, roles, obstacles);
  }

  public boolean has(Capability capability) {
    return supported.contains(capability);
  }

  /** Refuses a shared option that the learner cannot obey. */
  public void require(SharedOptions options) {
    TermOptions terms = options.terms();
    require(
        Capability.WEIGHTS_AND_CLUSTERS,
        options.weights() != null || options.cluster() != null,
        "%s takes no weights or clusters.",
        "Remove that setting.");
    require(
        Capability.WEIGHTS_AND_CLUSTERS,
        options.counts() != null,
        "%s takes no counts.",
        "Clear " + Words.setting(Counts.TITLE) + ".");
    require(
        Capability.RECALIBRATION,
        options.recalibrate(),
        "%s cannot be recalibrated.",
        "Turn off " + Words.setting("Recalibrate") + ".");
    require(
        Capability.TERMS,
        !terms.with(copy -> copy.shape = TermOptions.DEFAULTS.shape()).equals(TermOptions.DEFAULTS),
        "%s finds its own curve, and takes no logarithms, squares, splines, interactions or baselines.",
        "Remove those settings.");
    require(
        Capability.LOG_TARGET,
        terms.logTarget(),
        "%s with these settings cannot model the logarithm of the target.",
        "Turn off "
            + Words.setting("Log target")
            + ", or use the default estimator of a quantile or shortfall regression.");
    require(
        Capability.TERMS,
        !options.focus().isEmpty(),
        "%s has no coefficients to focus on.",
        "Clear " + Words.setting("Focus") + ".");
    require(
        Capability.TERMS,
        options.missing() == MissingValues.FILL && method.isCurve(),
        "%s cannot fill missing cells.",
        "Choose auto or skip under " + Words.setting("Missing values") + ".");
    Censoring censoring = options.censoring();
    require(
        Capability.BOUNDS,
        censoring.limit() != null || censoring.limitColumn() != null,
        "%s with these settings takes no limit.",
        "Clear " + Words.setting("Limit") + ".");
    require(
        Capability.OPEN_CASES,
        censoring.censored() != null,
        "%s with these settings takes no open cases.",
        "Clear " + Words.setting("Censored") + ".");
    require(
        Capability.PENALTY,
        options.penalty() != null
            && !options.penalty().equals(Penalty.NONE)
            && !options.penalty().isAutomatic(),
        "%s with these settings takes no penalty.",
        "Set "
            + Words.setting("Penalty")
            + " to none, or use the default estimator of a quantile, shortfall or linear extremile regression.");
  }

  /** Whether the learner has the capability, and the options leave its shape to the data. */
  public boolean chooses(Capability capability, FitOptions options) {
    return has(capability) && options.values().terms().shape() == ShapeChoice.AUTO;
  }

  /** The penalty that applies: unless the user set one, it is automatic if the shape is. */
  public Penalty penalty(FitOptions options) {
    Penalty set = options.values().penalty();
    if (set != null && has(Capability.PENALTY)) {
      return set;
    }
    return chooses(Capability.PENALTY, options) ? Penalty.AUTO : Penalty.NONE;
  }

  private void require(Capability capability, boolean asked, String refusal, String remedy) {
    if (asked && !has(capability)) {
      throw new InputException(Message.stop(refusal, method.title()).withRemedy("%s", remedy));
    }
  }
}
