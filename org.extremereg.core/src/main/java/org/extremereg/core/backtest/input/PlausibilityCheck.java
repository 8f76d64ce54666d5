package org.extremereg.core.backtest.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestPlan;
import org.extremereg.core.backtest.Forecast;
import org.extremereg.core.backtest.suite.Coverage;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailChoice;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.score.Benchmark;

/**
 * Stops at forecasts that are not what the settings say: of another tail, unit, sign or row. A tail
 * that the user has set, or a name that our predictor gave, vouches for them.
 */
public record PlausibilityCheck(
    BacktestPlan plan, Forecast forecast, Outcomes outcomes, TailChoice tail) {
  /** Up to this share, a level is far enough out that most rows cannot lie beyond it by chance. */
  static final double TAIL_SHARE = 0.25;

  /** Below the smallest usual slips of unit, a year for a day (√250) and percent (100). */
  private static final double OTHER_UNIT = 8;

  /** Where no exceedance is expected, a heavy tail can explain more, but not percent. */
  private static final double OTHER_UNIT_BEYOND_THE_DATA = 40;

  static final int FEWEST_ROWS = 20;

  /** Returns are about as often gains as losses: neither is rarer than this. */
  static final double RARER_SIGN = 0.35;

  /** A desk that earns a steady income loses less often; its column's name then tells. */
  private static final double RARER_SIGN_OF_PROFITS = 0.05;

  /** Strict, so that a stop is rare among the many series of a scheduled run. */
  private static final double STRICT = 1e-3;

  private static final Pattern GAINS =
      Pattern.compile(
          "return|profit|gain|rendi|retorno|gewinn|(?<![a-z])(ret|pnl|p ?[&/] ?l|pl)(?![a-z])");

  private static final Pattern RISK = Pattern.compile("(?<![a-z])[a-z]?var(?![a-z])|risk");

  public List<Message> messages() {
    if (outcomes.rows() == 0) {
      return List.of();
    }
    // Each of these means nothing while one before it holds.
    Optional<Message> slip =
        mostOfTheRows()
            .or(
                () ->
                    otherUnit()
                        .or(this::otherSign)
                        .or(this::otherTail)
                        .or(this::ownRow)
                        .map(this::unlessVouchedFor));
    return Stream.of(slip, swapped()).flatMap(Optional::stream).toList();
  }

  private Message unlessVouchedFor(Message stop) {
    // Nothing but exceedances raises the alarm, and so misleads nobody into calm.
    return stop.kind() != Message.Kind.STOP
            || tail != TailChoice.AUTO
            || isPredicted()
            || (outcomes.count() == outcomes.rows() && !fitsWithOtherSign())
        ? stop.as(Message.Kind.WARNING)
        : stop.withRemedy(
            "To test the forecasts as they stand, choose \"%s\" for %s.",
            Words.option(forecast.level().tail()), Words.setting("Tail"));
  }

  private boolean isPredicted() {
    return ForecastColumns.levelInName(forecast.quantile()).isPresent();
  }

  private Optional<Message> mostOfTheRows() {
    return when(
        outcomes.share() >= 1 - TAIL_SHARE,
        () ->
            Message.stop(
                    "At level %s, the %s tail holds %s of the rows, so nearly every row should be an exceedance.",
                    level(), Words.option(forecast.level().tail()), Words.percent(outcomes.share()))
                .as(isPredicted() ? Message.Kind.WARNING : Message.Kind.STOP)
                .withRemedy(
                    "For the worst %s of that tail, give the level %s. For the other tail, change %s.",
                    Words.percent(1 - outcomes.share()), mirroredLevel(), Words.setting("Tail")));
  }

  private Optional<Message> otherUnit() {
    if (outcomes.rows() < FEWEST_ROWS || outcomes.share() > TAIL_SHARE) {
      return Optional.empty();
    }
    double forecasts = size(outcomes.quantile(), 0.5);
    double actual = size(outcomes.actual(), outcomes.share());
    double most = outcomes.expected() < 1 ? OTHER_UNIT_BEYOND_THE_DATA : OTHER_UNIT;
    boolean large = actual > 0 && forecasts > most * actual;
    // A forecast near zero is no slip if the actual values' own quantile is near zero too.
    double own = Math.abs(Benchmark.of(outcomes.level(), outcomes.actual(), null).quantile());
    boolean small =
        OTHER_UNIT * size(outcomes.quantile(), outcomes.share()) < own
            && outcomes.coverage(plan.horizon()).kupiec().pValue() < STRICT;
    // One value for all rows may be a limit that nothing reaches.
    boolean limit = large && Arrays.stream(outcomes.quantile()).distinct().limit(2).count() == 1;
    return when(
        large || small,
        () ->
            Message.stop(
                    "%s and %s seem to be in different units, such as money and returns, or a year and a day: a typical forecast has the size %s, and the actual values at that level %s.",
                    Words.quote(forecast.quantile()),
                    Words.quote(plan.actual()),
                    Words.rounded(forecasts),
                    Words.rounded(own))
                .as(limit ? Message.Kind.WARNING : Message.Kind.STOP)
                .withRemedy("Convert one to the unit of the other."));
  }

  private Optional<Message> otherSign() {
    int rows = outcomes.rows();
    // If neither the other tail nor the other sign fits, the forecasts are bad, as the tests say.
    boolean fits = outcomes.count() > (1 - TAIL_SHARE / 2) * rows || fitsWithOtherSign();
    return when(
        outcomes.share() <= TAIL_SHARE
            && fits
            && outcomes.count() > 0.5 * rows
            && outcomes.coverage(plan.horizon()).tooMany().pValue() < STRICT * STRICT,
        () ->
            Message.stop(
                    "At level %s, most actual values lie %s %s.",
                    level(),
                    forecast.level().tail() == Tail.UPPER ? "above" : "below",
                    Words.quote(forecast.quantile()))
                .withRemedy(
                    "Check the level and the tail: a return's %s value at risk has the level %s.",
                    Words.percent(1 - outcomes.share()), Words.exact(outcomes.share()))
                .withRemedy(
                    "If the forecasts are losses written as positive numbers, choose \"opposite\" for %s.",
                    Words.setting("Sign")));
  }

  private boolean fitsWithOtherSign() {
    long count =
        IntStream.range(0, outcomes.rows())
            .filter(t -> outcomes.actual()[t] > -outcomes.quantile()[t])
            .count();
    return count > 0 && count < TAIL_SHARE * outcomes.rows();
  }

  /** A value at risk "at 99%" of a return is meant for the lower tail, and of a loss the upper. */
  private Optional<Message> otherTail() {
    boolean upper = forecast.level().tail() == Tail.UPPER;
    boolean gains = GAINS.matcher(Spelling.key(plan.actual())).find();
    if ((gains && !upper) || !mayBeMirrored(gains ? RARER_SIGN_OF_PROFITS : RARER_SIGN)) {
      return Optional.empty();
    }
    int[] mirrored =
        IntStream.range(0, outcomes.rows())
            .filter(t -> -outcomes.actual()[t] > outcomes.quantile()[t])
            .toArray();
    Coverage other = new Coverage(outcomes.rows(), mirrored, outcomes.share(), plan.horizon());
    boolean farMore =
        other.tooMany().pValue() < STRICT
            && mirrored.length > 2 * outcomes.count()
            && (gains
                || isRisk()
                || outcomes.coverage(plan.horizon()).cumulativeProbability() < STRICT)
            && (gains || outcomes.count() < outcomes.expected() / 2);
    return when(
        farMore || (gains && isRisk() && tail == TailChoice.AUTO),
        () ->
            Message.stop(
                    "At level %s, the %s values of %s are tested, which are its %s.",
                    level(),
                    upper ? "highest" : "lowest",
                    Words.quote(plan.actual()),
                    upper ? "gains if it is a return" : "gains if it is a loss")
                .withDetail(
                    "%s: %s there, where %s are expected, and the traffic light would be %s.",
                    (upper ? "The lower" : "The upper")
                        + (farMore ? " tail is breached far more often" : " tail is not tested"),
                    Words.count(mirrored.length, "exceedance"),
                    Words.rounded(outcomes.expected()),
                    Words.option(other.trafficLight()))
                .withRemedy(
                    "If %s is a value at risk for that tail, give the level %s and change %s.",
                    Words.quote(forecast.quantile()), mirroredLevel(), Words.setting("Sign")));
  }

  private boolean isRisk() {
    return RISK.matcher(Spelling.key(forecast.quantile())).find();
  }

  private Optional<Message> ownRow() {
    return when(
        mayBeMirrored(RARER_SIGN) && LookAheadCheck.knowsItsOutcome(outcomes),
        () ->
            Message.stop(
                    "%s seems to know its own row's %s: it rises with a large move, rather than after it.",
                    Words.quote(forecast.quantile()), Words.quote(plan.actual()))
                .withDetail("That hides exceedances.")
                .withRemedy(
                    "If each forecast is for the period after its row, choose \"next\" for %s.",
                    Words.setting("Sign")));
  }

  /** Whether the values lie about zero, and only the user's word says which side is forecast. */
  private boolean mayBeMirrored(double rarerSign) {
    return outcomes.share() <= TAIL_SHARE
        && !isPredicted()
        && liesAboutZero(outcomes.actual(), rarerSign)
        && Arrays.stream(outcomes.quantile()).allMatch(q -> q > 0);
  }

  static boolean liesAboutZero(double[] values, double rarerSign) {
    long above = Arrays.stream(values).filter(y -> y > 0).count();
    long below = Arrays.stream(values).filter(y -> y < 0).count();
    return Math.min(above, below) >= rarerSign * (above + below);
  }

  /** Separate models cross in a few rows, which the tests bear. */
  private Optional<Message> swapped() {
    long inside =
        IntStream.range(0, outcomes.shortfall().length)
            .filter(t -> outcomes.shortfall()[t] < outcomes.quantile()[t])
            .count();
    Message note =
        Message.note(
            "At level %s, the shortfall forecast is less extreme than the quantile forecast in %s.",
            level(), Words.count(inside, "row"));
    return when(
        inside > 0,
        () ->
            2 * inside <= outcomes.rows()
                ? note
                : note.as(Message.Kind.STOP)
                    .withRemedy(
                        "If the columns are swapped, choose each for the other. If the shortfall has another level, tail or sign, test the quantile alone."));
  }

  /** The absolute value that the given share of them exceeds. */
  static double size(double[] values, double share) {
    double[] sizes = Arrays.stream(values).map(value -> -Math.abs(value)).toArray();
    return -Benchmark.of(new TailLevel(share, Tail.LOWER), sizes, null).quantile();
  }

  private String level() {
    return Words.exact(forecast.level().level());
  }

  private String mirroredLevel() {
    return Words.exact(new TailLevel(forecast.level().level(), Tail.UPPER).share());
  }

  private static Optional<Message> when(boolean applies, Supplier<Message> message) {
    return applies ? Optional.of(message.get()) : Optional.empty();
  }
}
