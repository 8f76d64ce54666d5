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

/** Signs that forecasts are not what the settings say: another tail, unit, sign or horizon. */
public record PlausibilityCheck(
    BacktestPlan plan, Forecast forecast, Outcomes outcomes, TailChoice tail) {
  /** Up to this share, a level is far enough out that most rows cannot lie beyond it by chance. */
  private static final double TAIL_SHARE = 0.25;

  /** Below the smallest usual slips of unit, a year for a day (√250) and percent (100). */
  private static final double OTHER_UNIT = 8;

  /** Where no exceedance is expected, a heavy tail can explain more, but not percent. */
  private static final double OTHER_UNIT_BEYOND_THE_DATA = 40;

  private static final int FEWEST_ROWS = 20;

  /** Returns are about as often gains as losses: neither is rarer than this. */
  private static final double RARER_SIGN = 0.4;

  /** A desk that earns a steady income loses less often; its column's name then tells. */
  private static final double RARER_SIGN_OF_PROFITS = 0.05;

  /** Strict, so that the warning is rare among the many series of a scheduled run. */
  private static final double STRICT = 1e-3;

  private static final Pattern GAINS =
      Pattern.compile(
          "return|profit|gain|rendi|retorno|gewinn|(?<![a-z])(ret|pnl|p ?[&/] ?l|pl)(?![a-z])");

  public List<Message> warnings() {
    if (outcomes.rows() == 0) {
      return List.of();
    }
    // The other tail's count means nothing while the level or the unit is wrong.
    Optional<Message> slip = mostOfTheRows().or(this::otherUnit).or(this::otherTail);
    return Stream.of(slip, otherSign(), swapped(), overlap()).flatMap(Optional::stream).toList();
  }

  private Optional<Message> mostOfTheRows() {
    return when(
        outcomes.share() >= 1 - TAIL_SHARE,
        () ->
            Message.warning(
                    "At level %s, the %s tail holds %s of the rows, so nearly every row should be an exceedance.",
                    level(), Words.option(forecast.level().tail()), Words.percent(outcomes.share()))
                .withRemedy(
                    "For the worst %s, give the level %s.",
                    Words.percent(1 - outcomes.share()), mirroredLevel()));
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
    return when(
        large || small,
        () ->
            Message.warning(
                    "%s and %s seem to be in different units, such as percent and fractions: a typical forecast has the size %s, and the actual values at that level %s.",
                    Words.quote(forecast.quantile()),
                    Words.quote(plan.actual()),
                    Words.rounded(forecasts),
                    Words.rounded(own))
                .withDetail("Until both are in one unit, this result means nothing."));
  }

  private Optional<Message> otherSign() {
    return when(
        outcomes.share() <= TAIL_SHARE && outcomes.count() > 0.5 * outcomes.rows(),
        () ->
            Message.warning(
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
    boolean farMore = other.tooMany().pValue() < STRICT && mirrored.length > 2 * outcomes.count();
    return when(
        farMore || (gains && tail == TailChoice.AUTO),
        () ->
            Message.warning(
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

  /** Whether the values lie about zero, and only the user's word says which side is forecast. */
  private boolean mayBeMirrored(double rarerSign) {
    long above = Arrays.stream(outcomes.actual()).filter(y -> y > 0).count();
    long below = Arrays.stream(outcomes.actual()).filter(y -> y < 0).count();
    return outcomes.share() <= TAIL_SHARE
        && ForecastColumns.levelInName(forecast.quantile()).isEmpty()
        && Math.min(above, below) >= rarerSign * (above + below)
        && Arrays.stream(outcomes.quantile()).allMatch(q -> q > 0);
  }

  private Optional<Message> swapped() {
    long inside =
        IntStream.range(0, outcomes.shortfall().length)
            .filter(t -> outcomes.shortfall()[t] < outcomes.quantile()[t])
            .count();
    return when(
        inside > 0,
        () ->
            Message.warning(
                    "At level %s, the shortfall forecast is less extreme than the quantile forecast in %s.",
                    level(), Words.count(inside, "row"))
                .withRemedy("Check the tail, and that the two columns are not swapped."));
  }

  private Optional<Message> overlap() {
    int periods = OverlapCheck.periods(outcomes);
    return when(
        periods > plan.horizon(),
        () ->
            Message.warning(
                    "The periods of %s seem to overlap, as if each were a sum over %d rows.",
                    Words.quote(plan.actual()), periods)
                .withDetail(
                    "Exceedances then come in clusters even if the forecasts are correct, and the tests reject too often.")
                .withRemedy("If so, give %d for %s.", periods, Words.setting("Horizon")));
  }

  /** The absolute value that the given share of them exceeds. */
  private static double size(double[] values, double share) {
    double[] sizes = Arrays.stream(values).map(value -> -Math.abs(value)).toArray();
    return -Benchmark.of(new TailLevel(share, Tail.LOWER), sizes, null).quantile();
  }

  private String level() {
    return Words.exact(forecast.level().level());
  }

  private String mirroredLevel() {
    return Words.exact(new TailLevel(forecast.level().level(), Tail.UPPER).share());
  }

  private static Optional<Message> when(boolean applies, Supplier<Message> warning) {
    return applies ? Optional.of(warning.get()) : Optional.empty();
  }
}
