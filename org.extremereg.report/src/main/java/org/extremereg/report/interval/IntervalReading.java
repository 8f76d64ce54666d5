package org.extremereg.report.interval;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.interval.IntervalFindings;
import org.extremereg.core.model.interval.IntervalFindings.Importance;
import org.extremereg.core.model.interval.IntervalFindings.Profile;
import org.extremereg.core.model.interval.IntervalFindings.Rival;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Points;
import org.extremereg.report.parts.CaseProfile;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.PredictedPoints;

/** What moves one group's range, and whether a linear model would do, in plain sentences. */
public final class IntervalReading {
  private static final int MOST_NAMED = 3;

  /** A feature is singled out for one place if it matters this many times as much there. */
  private static final double STANDING_OUT = 4;

  /** A smaller growth of the loss is too little to single a feature out for. */
  private static final double LEAST_STANDING_OUT = 0.05;

  /** A movement of the range by less than this share of its width is little. */
  private static final double LITTLE_MOVEMENT = 0.25;

  /** No feature that moved every case alike, and little, could make the loss grow by this much. */
  private static final double GREAT_IMPORTANCE = 0.5;

  /** While the trees may save this much of its loss, the linear model is not known to do. */
  private static final double OPEN_SAVING = 0.1;

  private final ModelSpec spec;
  private final FittedRange range;

  public IntervalReading(ModelSpec spec, GroupFit fit) {
    this.spec = spec;
    this.range = FittedRange.of(fit);
  }

  /** Each starts in lower case. A group gets few, as its figures stand in the groups' table. */
  public List<String> findings() {
    List<String> findings = new ArrayList<>(List.of(ranking()));
    if (spec.group() == null) {
      Stream.of(
              standingOut("the ends than for the median", Importance::tails, Importance::centre),
              standingOut("the upper end than for the lower", Importance::upper, Importance::lower),
              standingOut("the lower end than for the upper", Importance::lower, Importance::upper))
          .flatMap(Optional::stream)
          .forEach(findings::add);
      range.profiles().stream().limit(MOST_NAMED).map(this::course).forEach(findings::add);
    }
    if (!range.fit().features().isEmpty()) {
      findings.add(rival());
    }
    return findings;
  }

  public List<String> notes() {
    IntervalFindings findings = range.findings();
    List<String> notes = new ArrayList<>();
    notes.add(
        Words.format(
            "A case's %s runs from its %s quantile to its %s quantile.",
            range.name(),
            Phrases.percent(findings.lowerLevel()),
            Phrases.percent(findings.upperLevel())));
    notes.add(
        "Figures in brackets are " + Words.percent(spec.confidence()) + " confidence intervals.");
    if (!range.fit().features().isEmpty()) {
      notes.add("The loss counts both a range's width and how far outcomes fall outside it.");
    }
    if (!range.profiles().isEmpty()) {
      notes.add("What goes with a feature need not be caused by it.");
    }
    return notes;
  }

  private String ranking() {
    List<String> tails = leading(Importance::tails);
    List<String> centre = leading(Importance::centre);
    if (tails.isEmpty() && centre.isEmpty()) {
      return range.fit().features().isEmpty()
          ? "with no features, every case gets the same range: " + usualRange()
          : "no feature clearly helps. A typical case's range is " + usualRange();
    }
    if (tails.equals(centre)) {
      return "both the ends of the range and the median depend " + mostOn(tails) + ".";
    }
    return "the ends of the range depend "
        + mostOn(tails)
        + "; the median depends "
        + mostOn(centre)
        + ".";
  }

  private List<String> leading(ToDoubleFunction<Importance> measure) {
    return range.useful(measure).stream()
        .limit(MOST_NAMED)
        .map(each -> Words.quote(each.feature()))
        .toList();
  }

  private static String mostOn(List<String> names) {
    return switch (names.size()) {
      case 0 -> "on no feature clearly";
      case 1 -> "on " + names.get(0);
      default ->
          "most on " + names.get(0) + ", then on " + Phrases.and(names.subList(1, names.size()));
    };
  }

  /** The sentence's end, with the range of a central case. */
  private String usualRange() {
    IntervalFindings findings = range.findings();
    List<TailLevel> ends =
        List.of(
            TailChoice.LOWER.at(findings.lowerLevel()), TailChoice.UPPER.at(findings.upperLevel()));
    List<Points> values =
        new PredictedPoints(spec.withLevels(ends), range.fit(), Execution.sequential())
            .along(
                Measures.outputs(ends, List.of(Measure.QUANTILE)),
                new double[1],
                List.of(CaseProfile.central(range.fit())));
    return between(values.get(0).y()[0], values.get(1).y()[0]) + ".";
  }

  private Optional<String> standingOut(
      String where, ToDoubleFunction<Importance> more, ToDoubleFunction<Importance> less) {
    List<String> names =
        range.useful(more).stream()
            .limit(MOST_NAMED)
            .filter(
                each ->
                    more.applyAsDouble(each)
                        >= Math.max(LEAST_STANDING_OUT, STANDING_OUT * less.applyAsDouble(each)))
            .map(each -> Words.quote(each.feature()))
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "%s %s far more for %s.",
                Phrases.and(names), names.size() == 1 ? "matters" : "matter", where));
  }

  /** The two points between which an end of the range moves farthest. */
  private String course(Profile profile) {
    List<Profile.Point> byUpper = ModelParts.ranked(profile.points(), Profile.Point::upper);
    List<Profile.Point> byLower = ModelParts.ranked(profile.points(), Profile.Point::lower);
    int last = byUpper.size() - 1;
    List<Profile.Point> ranked =
        byUpper.get(0).upper() - byUpper.get(last).upper()
                >= byLower.get(0).lower() - byLower.get(last).lower()
            ? byUpper
            : byLower;
    Profile.Point low = ranked.get(last);
    Profile.Point high = ranked.get(0);
    double movement =
        Math.max(Math.abs(high.upper() - low.upper()), Math.abs(high.lower() - low.lower()));
    boolean important =
        range.useful(Importance::centre).stream()
            .anyMatch(
                each ->
                    each.feature().equals(profile.feature()) && each.centre() >= GREAT_IMPORTANCE);
    if (important && movement < LITTLE_MOVEMENT * (low.upper() - low.lower())) {
      return Words.quote(profile.feature())
          + " hardly moves the average range: it raises some cases and lowers others.";
    }
    UnaryOperator<String> shown =
        FittedRange.hasNames(range.feature(profile)) ? Words::quote : UnaryOperator.identity();
    return Words.format(
        "with %s at %s, the range averages %s; at %s, it averages %s.",
        Words.quote(profile.feature()),
        shown.apply(range.place(profile, low)),
        between(low.lower(), low.upper()),
        shown.apply(range.place(profile, high)),
        between(high.lower(), high.upper()));
  }

  /** To the third digit of the width, so that an end near zero shows no more than the other. */
  private static String between(double lower, double upper) {
    double width = upper - lower;
    if (!(width > 0 && Double.isFinite(width))) {
      return "exactly " + Phrases.roughly(lower);
    }
    int decimals = 2 - (int) Math.floor(Math.log10(width));
    return Stream.of(lower, upper)
        .map(end -> BigDecimal.valueOf(end).setScale(decimals, RoundingMode.HALF_UP))
        .map(BigDecimal::stripTrailingZeros)
        .map(end -> Words.format("%,." + Math.max(0, end.scale()) + "f", end))
        .collect(Collectors.joining(" to "));
  }

  private String rival() {
    Rival linear = range.findings().linear();
    if (linear == null) {
      return "no linear model could be fitted to compare with.";
    }
    Interval saved = linear.saved();
    boolean open =
        !linear.isBeaten()
            && !linear.wins()
            && Math.max(saved.upper(), -saved.estimate()) > OPEN_SAVING;
    String verdict =
        open
            ? "the rows are too few to tell whether a linear model would do"
            : linear.isBeaten()
                ? "a linear model would do worse"
                : linear.wins()
                    ? "a linear model would do better"
                    : "a linear model would do as well";
    if (spec.group() != null) {
      return verdict + ".";
    }
    Interval size =
        saved.estimate() < 0
            ? new Interval(-saved.estimate(), -saved.upper(), -saved.lower())
            : saved;
    boolean clear = size.lower() > 0;
    return Words.format(
        "%s: this model's loss is %s %s than that of a linear quantile regression%s. The linear range held %s, and is %s wide.%s",
        verdict,
        clear ? FittedRange.change(size) : FittedRange.change(size.estimate()),
        saved.estimate() < 0 ? "higher" : "lower",
        clear ? "" : ", which may be chance",
        range.percent(linear.coverage().inside().estimate()),
        Phrases.roughly(linear.coverage().width()),
        open || linear.isBeaten()
            ? ""
            : " The Quantile Regression Learner is simpler, and gives each feature's effect.");
  }
}
