package org.extremereg.core.backtest;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Words;

/**
 * A backtest's one verdict: an alarm if one is raised, or else its worst traffic light. It says "No
 * alarm" only if every light is green.
 *
 * @param daily whether a value at risk is judged after every period, by the anytime-valid alarm
 *     alone; a single review heeds both alarms
 */
public record BacktestVerdict(BacktestResult result, boolean daily) {
  /** A traffic light, with what it counted. */
  private record Light(BacktestSeries series, boolean recent) {
    TrafficLight zone() {
      return recent ? series.recentTrafficLight() : series.trafficLight();
    }

    double probability() {
      return series.statistic(recent ? Check.RECENT_TRAFFIC_LIGHT : Check.TRAFFIC_LIGHT);
    }
  }

  public boolean tested() {
    return result.series().stream().anyMatch(one -> one.rows() > 0);
  }

  /** Red for an alarm too. */
  public TrafficLight colour() {
    return reviewAlarm() || result.anytimeAlarm()
        ? TrafficLight.RED
        : lights().map(Light::zone).max(Comparator.naturalOrder()).orElse(TrafficLight.GREEN);
  }

  public String sentence() {
    if (!tested()) {
      return "Not tested: there are no past forecasts to check yet.";
    }
    if (reviewAlarm()) {
      return reviewAlarmSentence();
    }
    List<String> raised =
        result.series().stream().filter(result::anytimeAlarm).map(this::name).toList();
    int count = result.series().size();
    if (result.anytimeAlarm()) {
      return "Alarm: the forecasts understate the risk"
          + (count == 1 ? "." : ", in " + Words.list(raised) + ".");
    }
    return (colour() == TrafficLight.GREEN
            ? "No alarm: the record does not show that the risk is understated."
            : lightSentence())
        + (raised.isEmpty()
            ? ""
            : Words.format(
                " Alone, %s would raise the alarm; among %,d series, that can be chance.",
                Words.list(raised), count));
  }

  private boolean reviewAlarm() {
    return !daily && result.alarm();
  }

  private String reviewAlarmSentence() {
    List<BacktestSeries> series = result.series();
    if (series.size() == 1) {
      return series.get(0).result(Check.ALARM).map(TestResult::verdict).orElseThrow();
    }
    List<String> alarmed = series.stream().filter(BacktestSeries::alarm).map(this::name).toList();
    // Each series is tested on its own, so among many some alarms are to be expected.
    long expected = Math.round(series.size() * (1 - result.plan().confidence()));
    return Words.format(
        "Alarm in %,d of %,d series: %s.%s",
        alarmed.size(),
        series.size(),
        Words.list(alarmed),
        expected == 0
            ? ""
            : Words.format(" Correct forecasts could give about %,d by chance.", expected));
  }

  private Stream<Light> lights() {
    return result.series().stream()
        .flatMap(one -> Stream.of(new Light(one, true), new Light(one, false)));
  }

  private String lightSentence() {
    TrafficLight zone = colour();
    List<Light> lit = lights().filter(light -> light.zone() == zone).toList();
    // Of equal colours, the supervisors' own comes first: the farthest level, and the last year.
    Light worst =
        Collections.max(
            lit,
            Comparator.comparingDouble((Light light) -> -light.series().forecast().level().share())
                .thenComparing(Light::recent)
                .thenComparingDouble(Light::probability));
    long groups = result.series().stream().map(BacktestSeries::group).distinct().count();
    String where =
        groups == 1
            ? ""
            : Words.format(
                " in %,d of %,d series, worst in %s",
                lit.stream().map(light -> light.series().group()).distinct().count(),
                groups,
                Words.quote(worst.series().group()));
    return zone == TrafficLight.RED
        ? Words.format("Red light%s: %s.", where, count(worst))
        : Words.format(
            "Yellow light%s: %s. That can still be chance%s.",
            where,
            count(worst),
            result.plan().horizon() > 1 ? ", as overlapping periods are exceeded together" : "");
  }

  private String count(Light light) {
    BacktestSeries one = light.series();
    RecentRecord recent = one.recent();
    int absent = light.recent() ? recent.unforecast() : one.unforecast();
    int periods = light.recent() ? recent.periods() : one.rows() + absent;
    int seen = light.recent() ? recent.exceedances().size() : one.exceedances().length + absent;
    return Words.format(
        "%s of %s in %s%s, where %s are expected%s",
        Words.count(seen, "exceedance"),
        daily
            ? "the " + Words.percent(one.forecast().level().upperLevel()) + " value at risk"
            : Words.quote(one.forecast().quantile()),
        periods < one.rows() + one.unforecast() ? "the last " : "",
        Words.count(periods, recent.period()),
        Words.rounded(periods * one.forecast().level().share()),
        absent == 0
            ? ""
            : "; that counts " + Words.count(absent, recent.period()) + " without a forecast");
  }

  private String name(BacktestSeries one) {
    String level = "level " + Words.exact(one.forecast().level().level());
    String forecast = result.plan().hasRivals() ? one.forecast().quantile() : level;
    return result.plan().group() == null ? forecast : one.group() + " at " + forecast;
  }
}
