package org.extremereg.core.learn.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.data.time.TimeParts;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Plan;
import org.extremereg.core.learn.TimeLayout;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Repeats;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Timing;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Gives each column its part in an analysis, from the names and types alone. */
public final class Planner {
  /** Tables open with a few identifiers at the most, and loading every column could cost much. */
  private static final int SPARE_FEATURES = 8;

  private final Learner learner;
  private final FitOptions options;
  private final Schema schema;
  private final Map<String, String> purposeOf = new LinkedHashMap<>();
  private final List<Message> warnings = new ArrayList<>();
  private List<ColumnSpec> candidates = List.of();

  public Planner(Learner learner, FitOptions options, Schema schema) {
    this.learner = learner;
    this.options = options;
    this.schema = schema;
  }

  /** Plans without the candidate features that the data have shown to be unusable. */
  public Plan plan(List<UnusableFeatures> unusable) {

    String target = claim(schema.requireNumber(options.target(), "target").name(), "target");
    String group = options.group() == null ? null : claim(options.group(), "group");
    claimWeightsAndClusters();
    claimCensoring();
    learner.capabilities().roles().forEach(role -> claim(role.column(), role.purpose()));
    options.values().codes().requireColumns(schema);

    candidates = candidates(target, unusable);
    Diagnosed<List<ColumnSpec>> features =
        learner.chooseFeatures(candidates, options.values().featuresNamed());
    warnings.addAll(features.diagnostics().messages());
    ModelSpec spec =
        new ModelSpec(
            learner.method(),
            target,
            features.value(),
            group,
            levels(),
            learner.measures(),
            options.confidence(),
            timing());
    learner.check(spec, options);
    learner.capabilities().require(options.values());
    options.values().requireConsistent();
    new TermPlan(learner, options.values().terms(), spec).check();
    warnings.addAll(FitOptions.confidenceWarnings(options.confidence()));
    Timing timing = spec.timing();
    List<String> timeParts = TimeParts.beside(schema, timing == null ? null : timing.order());
    List<String> columns =
        Stream.of(purposeOf.keySet(), spec.featureNames(), timeParts)
            .flatMap(Collection::stream)
            .distinct()
            .toList();
    return new Plan(spec, columns, List.copyOf(warnings));
  }

  /** After {@link #plan}: the candidates that may take the place of a feature that is left out. */
  public List<String> spares() {
    return candidates.stream()
        .filter(column -> column.type() == ColumnType.NUMBER)
        .limit(SPARE_FEATURES)
        .map(ColumnSpec::name)
        .toList();
  }

  private void claimWeightsAndClusters() {
    String weights = options.weights();
    String cluster = options.cluster();

    String counts = options.values().counts();

    if (counts != null) {
      claim(schema.requireNumber(counts, "count").name(), "count");
    }
    if (weights != null) {
      claim(schema.requireNumber(weights, "weight").name(), "weight");
    }
    if (cluster != null) {
      claim(cluster, "cluster");
    }
  }

  private void claimCensoring() {
    Censoring censoring = learner.censoring(options);
    if (censoring.limitColumn() != null) {
      claim(schema.requireNumber(censoring.limitColumn(), "limit").name(), "limit");
    }
    if (censoring.censored() != null) {
      claim(censoring.censored(), "censored");
    }
    String deductible = learner.deductible().column();
    if (deductible != null) {
      claim(schema.requireNumber(deductible, "deductible").name(), "deductible");
    }
  }

  private String claim(String name, String purpose) {
    String column = schema.require(name, purpose).name();
    String earlier = purposeOf.putIfAbsent(column, purpose);
    if (earlier != null) {
      throw new InputException(
          Words.format(
              "%s is both the %s column and the %s column. Choose a different column for one of them.",
              Words.quote(column), earlier, purpose));
    }
    return column;
  }

  private List<ColumnSpec> candidates(String target, List<UnusableFeatures> unusable) {
    List<String> nominal =
        options.values().nominal().stream()
            .map(name -> schema.require(name, "nominal").name())
            .toList();
    Stream<ColumnSpec> listed =
        Objects.requireNonNullElse(options.values().features(), schema.names()).stream()
            .map(name -> schema.require(name, "feature"))
            .filter(
                column ->
                    options.values().featuresNamed() || !purposeOf.containsKey(column.name()));
    List<ColumnSpec> columns =
        Stream.concat(listed, termColumns())
            .distinct()
            .map(
                column -> nominal.contains(column.name()) ? ColumnSpec.text(column.name()) : column)
            .toList();
    boolean lagged = learner.timeLayout().filter(time -> time.timing().lag() > 0).isPresent();
    if (!lagged && columns.stream().anyMatch(column -> column.name().equals(target))) {
      throw new InputException(
          "The target "
              + Words.quote(target)
              + " cannot be a feature as well. Remove it from the features"
              + (termColumns().anyMatch(column -> column.name().equals(target))
                  ? ", the focus and the terms; for its logarithm, use "
                      + Words.setting("Log target")
                      + "."
                  : "."));
    }
    if (!lagged && options.values().laggedTarget()) {
      throw new InputException(
          "The target's own past can be a feature only with a lag. Set the lag to 1 or more.");
    }
    List<ColumnSpec> usable = new ArrayList<>(columns);
    if (options.values().laggedTarget() && !usable.contains(ColumnSpec.number(target))) {
      usable.add(ColumnSpec.number(target));
    }
    if (!learner.capabilities().chooses(Capability.AUTOMATIC_SHAPE, options)) {
      leaveOut(UnusableFeatures.dates(columns), usable);
    }
    unusable.forEach(features -> leaveOut(features, usable));
    return usable;
  }

  /** A column that is given a term, or is in focus, is thereby named as a feature. */
  private Stream<ColumnSpec> termColumns() {
    return Stream.concat(
            options.values().terms().columns().stream(), options.values().focus().stream())
        .map(name -> schema.require(name, "feature"));
  }

  private void leaveOut(UnusableFeatures unusable, List<ColumnSpec> features) {
    if (!features.removeIf(feature -> unusable.names().contains(feature.name()))) {
      return;
    }
    String names = Words.list(unusable.names());
    if (options.values().featuresNamed()
        || termColumns().anyMatch(column -> unusable.names().contains(column.name()))) {
      throw new InputException(
          Words.format(
              "These features cannot be used, as they are %s: %s. %s",
              unusable.kind(), names, unusable.remedy()));
    }
    warnings.add(
        Message.warning("Left out of the features, as they are %s: %s.", unusable.kind(), names));
  }

  private List<TailLevel> levels() {
    List<TailLevel> levels =
        Objects.requireNonNullElse(options.values().levels(), learner.defaultLevels())
            .values()
            .stream()
            .map(options.values().tail()::at)
            .toList();
    if (learner.measures().contains(Measure.EXPECTED_SHORTFALL)) {
      warnings.addAll(
          Repeats.mergedOverLevels(
              levels.stream()
                  .filter(level -> level.share() > 0.5)
                  .map(Planner::wideTail)
                  .toList()));
    }
    return levels;
  }

  private static Message wideTail(TailLevel level) {
    return Message.warning(
            "The %s tail at level %s averages the %s %s of the data.",
            Words.option(level.tail()),
            Words.exact(level.level()),
            level.tail() == Tail.UPPER ? "highest" : "lowest",
            Words.percent(level.share()))
        .withRemedy(
            "For the most extreme %s, use level %s.",
            Words.percent(level.upperLevel()),
            Words.exact(new TailLevel(level.level(), Tail.UPPER).share()));
  }

  private @Nullable Timing timing() {
    TimeLayout time = learner.timeLayout().orElse(null);
    if (time == null) {
      return null;
    }
    Timing timing = time.timing();
    String panel = timing.panel() == null ? null : schema.require(timing.panel(), "panel").name();
    String order = timing.order() == null ? null : schema.require(timing.order(), "order").name();
    return new Timing(order, timing.lag(), panel);
  }
}
