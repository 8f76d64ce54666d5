package org.extremereg.core.learn.censored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.CensoredCells;
import org.extremereg.core.learn.Capability;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Penalty;
import org.extremereg.core.learn.SharedOptions;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/** Turns every way to declare an open case into {@link CensoredCells#MARKS}. */
public final class Marking {
  /** The default estimators and their bootstrap, by the names of their flags. */
  private static final Map<String, Set<String>> OBEYED =
      Map.of(
          "estimator", Set.of("two-step"),
          "inference", Set.of("auto", "bootstrap", "none"),
          "quantile-model", Set.of("linear"),
          "quantile-features", Set.of(),
          "shortfall-features", Set.of(),
          "reference", Set.of());

  private final ModelSpec spec;
  private final double[] values;
  private final double[] marks;
  private final List<Message> messages = new ArrayList<>();
  private Table table;

  /**
   * A table with its open cases marked.
   *
   * @param options without the parts that would take an open value as final
   */
  public record Marked(Table table, FitOptions options, List<Message> messages) {
    /**
     * The declared limit, or the furthest open value: many rows there are no missing-value code.
     */
    public @Nullable Double limit(String target) {
      double[] marks = OpenCases.marks(table);
      double[] values = table.numbers(target);
      return IntStream.range(0, marks.length)
          .filter(i -> marks[i] > 0 && Double.isFinite(values[i]))
          .mapToObj(i -> values[i])
          .max(Double::compare)
          .orElse(options.values().censoring().limit());
    }
  }

  private Marking(ModelSpec spec, Table table, double[] written) {
    this.spec = spec;
    this.table = table;
    values = table.numbers(spec.target()).clone();
    marks = Arrays.copyOf(written, values.length);
  }

  /**
   * Marks the rows that the options, or the cells themselves, declare open.
   *
   * @param used the columns of the plan
   * @param whole may hold the marks of cells such as "&lt;0.5"
   */
  public static Marked of(
      Learner learner, FitOptions options, ModelSpec spec, Table used, Table whole) {
    Censoring declared = learner.censoring(options);
    double[] written = OpenCases.marks(whole);
    String found =
        declared.limit() == null && declared.limitColumn() == null
            ? new PolicyTerms(spec, used).limit().orElse(null)
            : null;
    if (found != null) {
      Marking marking = new Marking(spec, used, written);
      marking.messages.add(
          Message.note(
                  "%s was taken as each row's limit, since values reach it and none passes it.",
                  Words.quote(found))
              .withDetail("The results describe the values before that cut."));
      return marking.marked(
          learner, options, new Censoring(null, found, declared.censored()), whole);
    }
    if (written.length == 0 && declared.censored() == null && declared.limitColumn() == null) {
      return new Marked(used, options, List.of());
    }
    return new Marking(spec, used, written).marked(learner, options, declared, whole);
  }

  private Marked marked(Learner learner, FitOptions options, Censoring declared, Table whole) {
    double[] limits = limits(declared, whole);
    if (count(i -> marks[i] != 0) > 0) {
      readCells(limits);
      OptionalDouble only = onlyLimit();
      if (only.isPresent()
          && learner.capabilities().has(Capability.BOUNDS)
          && (declared.equals(Censoring.NONE)
              || declared.equals(new Censoring(only.getAsDouble(), null, null)))) {
        return new Marked(withValues(), options.withLimit(only.getAsDouble()), messages);
      }
    }
    if (declared.limit() != null || declared.limitColumn() != null) {
      cutOff(limits);
    }
    if (declared.censored() != null) {
      flag(table.column(declared.censored()));
    }
    if (count(i -> marks[i] != 0) == 0) {
      messages.add(Message.note("No case of %s is open or at its limit.", target()));
      return new Marked(table, options, messages);
    }
    FitOptions left = options.withLimit(null);
    return new Marked(
        withValues().with(new NumberColumn(CensoredCells.MARKS, marks)),
        spec.method() == Method.FARTAIL ? left : restricted(learner, left),
        messages);
  }

  /** NaN for a row without one. */
  private double[] limits(Censoring declared, Table whole) {
    if (declared.limitColumn() == null) {
      double limit = Objects.requireNonNullElse(declared.limit(), Double.NaN);
      return DoubleStream.generate(() -> limit).limit(values.length).toArray();
    }
    Column column = table.column(declared.limitColumn());
    drop(column);
    double[] limits = whole.numbers(column.name());
    table = spec.method() == Method.FARTAIL ? OpenCases.withLimits(table, limits) : table;
    return limits;
  }

  /** A word such as "BDL" lies below its row's limit, or else below all that the others show. */
  private void readCells(double[] limits) {
    double lowest = valuesWhere(i -> marks[i] == 0).min().orElse(Double.NaN);
    double unstated = valuesWhere(i -> marks[i] < 0).reduce(lowest, Math::max);
    Message note =
        Message.note(
            "%s is known only by a limit in %s, which are fitted as censored values.",
            target(), Words.count(count(i -> marks[i] != 0), "row"));
    if (count(i -> marks[i] != 0 && Double.isNaN(values[i]) && Double.isNaN(limits[i])) > 0) {
      note =
          note.withDetail(
              "Those that state no limit count as at most %s.", Words.rounded(unstated));
    }
    messages.add(note);
    for (int i = 0; i < values.length; i++) {
      if (marks[i] != 0 && Double.isNaN(values[i])) {
        values[i] = Double.isNaN(limits[i]) ? unstated : limits[i];
      }
    }
  }

  /** The limit, if all marked rows share it and no other row passes it. */
  private OptionalDouble onlyLimit() {
    int first =
        IntStream.range(0, marks.length).filter(i -> marks[i] != 0).findFirst().orElseThrow();
    double side = marks[first];
    double limit = values[first];
    IntPredicate differs =
        i ->
            marks[i] == 0
                ? side * values[i] > side * limit
                : marks[i] != side || values[i] != limit;
    return count(differs) == 0 && Double.isFinite(limit)
        ? OptionalDouble.of(limit)
        : OptionalDouble.empty();
  }

  /** Limits lie on the side that fewer rows pass; for a far tail, in that tail. */
  private void cutOff(double[] limits) {
    boolean floors = count(i -> values[i] > limits[i]) > count(i -> values[i] < limits[i]);
    int side =
        spec.method() == Method.FARTAIL ? spec.levels().get(0).tail().sign() : floors ? -1 : 1;
    int[] reached =
        IntStream.range(0, values.length)
            .filter(i -> marks[i] == 0 && Double.isFinite(values[i] + limits[i]))
            .filter(i -> side * values[i] >= side * limits[i])
            .toArray();
    long passed = Arrays.stream(reached).filter(i -> values[i] != limits[i]).count();
    for (int row : reached) {
      marks[row] = side;
      values[row] = limits[row];
    }
    if (reached.length > 0) {
      messages.add(
          Message.note(
              "%s reaches its limit in %s, whose true values count as %s that.",
              target(), Words.count(reached.length, "row"), side > 0 ? "at least" : "at most"));
    }
    if (passed > 0) {
      messages.add(passedLimit(spec.target(), passed));
    }
  }

  public static Message passedLimit(String target, long rows) {
    return Message.warning(
            "%s lies beyond its limit in %s, where it counts only as having reached it.",
            Words.quote(target), Words.count(rows, "row"))
        .withRemedy("If those values are complete, clear %s.", Words.setting("Limit"));
  }

  private void flag(Column column) {
    OpenCoding coding = new OpenCoding(column.asCategories());
    double[] open = coding.read();
    // Where it does not say, the column stays, so that those rows are skipped and counted.
    if (count(i -> Double.isNaN(open[i])) == 0) {
      drop(column);
    }
    long flagged = count(i -> open[i] == 1);
    if (flagged == 0) {
      return;
    }
    // Losses that are booked below zero grow downwards, and no open case can be told from
    // a value under a detection limit if none passes a closed one.
    double top = valuesWhere(i -> open[i] == 1).max().orElse(0);
    boolean down =
        count(i -> values[i] > 0) == 0
            || top <= valuesWhere(i -> open[i] == 0).min().orElse(Double.NaN);
    Arrays.setAll(marks, i -> open[i] == 1 && marks[i] == 0 ? (down ? -1 : 1) : marks[i]);
    messages.add(
        Message.note(
            "The %s where %s is %s count as open: their final value of %s is %s the one shown.",
            Words.count(flagged, "row"),
            Words.quote(column.name()),
            coding.marks(),
            target(),
            down ? "at most" : "at least"));
  }

  private FitOptions restricted(Learner learner, FitOptions options) {
    SharedOptions set = options.values();
    List<String> clashes = new ArrayList<>();
    learner
        .settings()
        .forEach(
            (flag, value) -> {
              if (OBEYED.containsKey(flag) && !OBEYED.get(flag).contains(value)) {
                clashes.add(
                    Character.toUpperCase(flag.charAt(0)) + flag.substring(1).replace('-', ' '));
              }
            });
    if (set.recalibrate()) {
      clashes.add("Recalibrate");
    }
    if (set.penalty() != null && set.penalty().value() > 0) {
      clashes.add("Penalty");
    }
    if (!clashes.isEmpty()) {
      throw new InputException(
          Message.stop(
                  "Open cases have an estimator of their own, which cannot obey %s.",
                  Words.setting(clashes.get(0)))
              .withRemedy("Leave that setting at its default."));
    }
    if (set.folds() > 0) {
      messages.add(
          Message.note(
              "With open cases there is no self-check, recalibration or penalty, as these need final values."));
    }
    return options.withFolds(0).withPenalty(Penalty.NONE);
  }

  private void drop(Column column) {
    List<String> kept = new ArrayList<>(table.schema().names());
    kept.removeIf(name -> name.equals(column.name()) && !spec.featureNames().contains(name));
    table = table.keep(kept);
  }

  private Table withValues() {
    return table.with(new NumberColumn(spec.target(), values));
  }

  private DoubleStream valuesWhere(IntPredicate test) {
    return IntStream.range(0, values.length)
        .filter(test)
        .mapToDouble(i -> values[i])
        .filter(Double::isFinite);
  }

  private long count(IntPredicate test) {
    return IntStream.range(0, values.length).filter(test).count();
  }

  private String target() {
    return Words.quote(spec.target());
  }
}
