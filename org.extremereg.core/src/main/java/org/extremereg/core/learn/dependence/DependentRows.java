package org.extremereg.core.learn.dependence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.check.UnitRootCheck;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.learn.dependence.Pilot.Score;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Method;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Makes clusters of the rows whose scores are correlated: a repeated identifier's subjects, or a
 * few long blocks of time (Bester, Conley and Hansen 2011). The cluster bootstrap, the sandwiches
 * and the folds then serve every estimator.
 *
 * @param calendar the columns that may join the features
 */
public record DependentRows(Learner learner, Keys keys, List<ColumnSpec> calendar) {
  /** The cluster column that holds blocks of time. */
  public static final String BLOCKS = "(blocks of time)";

  /** The column that holds them beside a panel's subjects. */
  public static final String CROSSED = "(crossed blocks of time)";

  /** The cluster column that holds a series' years, where a learner counts by them. */
  public static final String YEARS = "(whole years)";

  /** A block is so many times the design effect long, and then misses about 5% of a variance. */
  private static final int BLOCK_LENGTH = 10;

  private static final int FEWEST_BLOCKS = 5;

  /** With more, intervals would hardly be shorter. */
  private static final int MOST_BLOCKS = 100;

  /** With fewer rows, no correlation could be told from chance. */
  private static final int FEWEST_ROWS = 30;

  /** Those who name one of these want the textbook's figures. */
  private static final Set<String> TEXTBOOK = Set.of("iid", "nid", "kernel", "score", "sandwich");

  /** The sample with its clusters, if it needs any. */
  public Diagnosed<Sample> allowFor(Sample sample, Execution execution) {
    if (learner.method() == Method.INTERVAL) {
      return withSubjects(sample);
    }
    List<KeyCheck> found = check(sample, execution);
    boolean ofSubjects = found.stream().anyMatch(check -> !check.key().time());
    Diagnostics walk = ofSubjects ? Diagnostics.NONE : randomWalk(sample);
    if (found.isEmpty() || !walk.messages().isEmpty()) {
      return new Diagnosed<>(sample, walk);
    }
    // A subject's traits are what most tables ask about, so time leads only if it alone moves
    // slopes.
    KeyCheck chosen = found.stream().filter(KeyCheck::ofSlopes).findFirst().orElse(found.get(0));
    Keys.Key key = chosen.key();
    String cause = cause(key);
    if (isTextbook()) {
      Message warning =
          Message.warning("%s, so the intervals that you chose are too narrow.", cause)
              .withRemedy("Choose auto under %s to allow for it.", Words.setting("Inference"));
      return new Diagnosed<>(sample, Diagnostics.NONE.with(warning));
    }
    TextColumn clusters = clusters(chosen, sample.table());
    Message note =
        Message.note("%s, and the intervals, tests and folds allow for it.", cause)
            .withDetail(
                key.time()
                    ? "They rest on %,d blocks of time."
                    : "Each of its %,d values is a cluster.",
                clusters.categories().size());
    Sample clustered = sample.withClusters(clusters);
    for (KeyCheck other : found) {
      if (!other.equals(chosen) && other.ofSlopes()) {
        TextColumn blocks = clusters(other, sample.table());
        clustered = clustered.with(blocks.renamed(CROSSED));
        note =
            note.withDetail(
                "%s too, and form %,d blocks of time.",
                cause(other.key()), blocks.categories().size());
      }
    }
    return new Diagnosed<>(clustered, Diagnostics.NONE.with(note));
  }

  /**
   * Whole subjects in a fold cost trees nothing, so they need no test; time has folds of its own.
   */
  private Diagnosed<Sample> withSubjects(Sample sample) {
    return keys.all().stream()
        .filter(key -> !key.time() && !hasEffects(sample, key.name()))
        .filter(
            key -> Arrays.stream(key.in(sample.table())).distinct().count() < sample.table().rows())
        .findFirst()
        .map(
            key ->
                new Diagnosed<>(
                    sample.withClusters(clusters(new KeyCheck(key, 1, false, 0), sample.table())),
                    Diagnostics.NONE.with(
                        Message.note(
                            "Rows with the same %s were held out together, so the range is that for a new one.",
                            Words.quote(key.name())))))
        .orElseGet(() -> new Diagnosed<>(sample, randomWalk(sample)));
  }

  private static String cause(Keys.Key key) {
    return Words.format(
        key.time()
            ? "Rows that are close in %s depend on one another"
            : "Rows with the same %s depend on one another",
        Words.quote(key.name()));
  }

  /** The subjects that matter most, and then time, as far as the rows depend on them. */
  private List<KeyCheck> check(Sample sample, Execution execution) {
    if (keys.all().isEmpty()
        || sample.options().cluster() != null
        || sample.table().rows() < FEWEST_ROWS) {
      return List.of();
    }
    boolean open = learner.capabilities().chooses(Capability.SHAPE_SEARCH, sample.options());
    IdentityHashMap<Sample, List<Score>> fits = new IdentityHashMap<>();
    Function<Sample, List<Score>> pilot =
        rows -> fits.computeIfAbsent(rows, r -> new Pilot(r, calendar, open).scores(execution));
    Optional<KeyCheck> subjects =
        keys.all().stream()
            .filter(key -> !key.time() && !hasEffects(sample, key.name()))
            .map(key -> KeyCheck.of(key, sample, null, pilot))
            .filter(KeyCheck::isDependent)
            .max(Comparator.comparingDouble(KeyCheck::effect));
    String allowed =
        subjects
            .map(check -> check.key().values().name())
            .or(() -> sample.groupings().stream().map(Sample.Grouping::column).findFirst())
            .orElse(null);
    Optional<KeyCheck> time =
        keys.time()
            .map(key -> KeyCheck.of(key, sample, allowed, pilot))
            .filter(KeyCheck::isDependent);
    return Stream.concat(subjects.stream(), time.stream()).toList();
  }

  /** Subjects with effects of their own are no clusters: those effects would have no variance. */
  private static boolean hasEffects(Sample sample, String column) {
    return sample.spec().features().contains(ColumnSpec.text(column))
        || sample.groupings().stream().anyMatch(grouping -> grouping.feature().equals(column));
  }

  private static TextColumn clusters(KeyCheck check, Table rows) {
    Keys.Key key = check.key();
    double blocks = Math.floor(check.rows() / (BLOCK_LENGTH * check.effect()));
    double size =
        key.time() ? rows.rows() / Math.max(FEWEST_BLOCKS, Math.min(MOST_BLOCKS, blocks)) : 1;
    int[] codes = KeyCheck.blocks(key.in(rows), size);
    return new TextColumn(
        Schema.uniqueName(key.time() ? BLOCKS : key.name(), rows.schema().names()),
        codes,
        IntStream.range(0, KeyCheck.count(codes)).mapToObj(Integer::toString).toList());
  }

  private boolean isTextbook() {
    return learner.method() != Method.LINEAR_EXTREMILE
        && TEXTBOOK.contains(learner.settings().getOrDefault("inference", ""));
  }

  /**
   * No block is long enough for a series that never returns to its level, so that is a stop, unless
   * the user has said how the rows depend on one another, or the learner has no way to say it.
   */
  private Diagnostics randomWalk(Sample sample) {
    String target = sample.spec().target();
    List<Column> features =
        sample.spec().featureNames().stream().map(sample.table()::column).toList();
    double[] times = keys.time().map(key -> key.in(sample.table())).orElse(null);
    if (sample.spec().featureNames().contains(target)
        || !UnitRootCheck.wanders(sample.target(), features, times)
        || EventTimes.in(sample.table())
            .filter(events -> events.isSeasonal(sample.target()))
            .isPresent()) {
      return Diagnostics.NONE;
    }
    Message walk = UnitRootCheck.warning(target);
    SharedOptions options = sample.options().values();
    boolean open =
        learner.capabilities().has(Capability.DEPENDENCE)
            && options.dependence() == DependenceChoice.AUTO
            && (options.cluster() == null || options.cluster().equals(YEARS))
            && !isTextbook();
    if (open && times == null) {
      walk =
          walk.withRemedy(
              "If the rows are not in time order, choose their time under %s, or none under %s.",
              Words.setting("Order"), Words.setting("Dependence"));
    }

    if (learner.capabilities().has(Capability.YEARS)) {
      walk =
          walk.withRemedy(
              "If it does return, as a lake's level does, choose maxima under %s.",
              Words.setting("Events"));
    }

    // The median of its history is what it says, whereas a tail of prices is meant to be one of
    // returns.
    boolean median =
        features.isEmpty()
            && sample.spec().levels().stream().allMatch(level -> level.level() == 0.5);
    if ((open && !median) || learner.timeLayout().isPresent()) {
      throw new InputException(walk.as(Message.Kind.STOP));
    }
    return Diagnostics.NONE.with(walk);
  }
}
