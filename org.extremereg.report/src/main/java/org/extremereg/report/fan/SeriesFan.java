package org.extremereg.report.fan;

import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.FanPoint;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** The fan of one series: a whole table's, a group's or a panel's unit's. */
record SeriesFan(ModelSpec spec, GroupFit fit, Fact.Fan fan) {
  /** So many fit on a page; the table of the fan holds them all. */
  static final int MOST_SHOWN = 6;

  static List<SeriesFan> all(TailModel model) {
    return model.fits().stream()
        .flatMap(
            fit ->
                fit.facts().all(Fact.Fan.class).stream()
                    .map(fan -> new SeriesFan(model.spec(), fit, fan)))
        .toList();
  }

  /** Those with the highest chances, or else the first. */
  static List<SeriesFan> shown(TailModel model) {
    return ModelParts.top(all(model), MOST_SHOWN, SeriesFan::highestChance);
  }

  /** Empty for a single series. */
  String name() {
    return String.join(", ", Stream.of(fit.group(), fan.unit()).filter(s -> !s.isEmpty()).toList());
  }

  List<FanPoint> points() {
    return fan.points();
  }

  /** The first horizon and the last, if that is another. */
  List<FanPoint> ends() {
    return Stream.of(points().get(0), points().get(points().size() - 1)).distinct().toList();
  }

  List<Double> levels() {
    return points().get(0).quantiles().stream().map(FanPoint.Value::level).toList();
  }

  boolean hasChance() {
    return !Double.isNaN(fan.below());
  }

  FanPoint riskiest() {
    return ModelParts.top(points(), 1, point -> point.chance().estimate()).get(0);
  }

  /** NaN if none was asked for. */
  double highestChance() {
    return riskiest().chance().estimate();
  }

  /**
   * The share of outcomes that the outer band should hold, or a lone quantile on its inner side.
   */
  double promised() {
    double lowest = levels().get(0);
    return levels().size() > 1
        ? levels().get(levels().size() - 1) - lowest
        : Math.max(lowest, 1 - lowest);
  }

  /** The share that it did hold. */
  double held(FanPoint.Past past) {
    int lone = levels().get(0) <= 0.5 ? past.lower() : past.higher();
    int missed = levels().size() > 1 ? past.lower() + past.higher() : lone;
    return 1 - (double) missed / past.forecasts();
  }

  /** Such as "below 0". */
  String below() {
    return "below " + Words.exact(fan.below());
  }

  /** Such as: the average of "growth". */
  String subject() {
    return (fan.average() ? "the average of " : "") + Words.quote(spec.target());
  }

  /** Such as "for 2020Q1", or for an average "up to 2020Q1". */
  String when(FanPoint point) {
    return (fan.average() && point.horizon() > 1 ? "up to " : "for ") + named(point.period());
  }

  /** Without a time column, a period is the number of a row. */
  String named(String period) {
    return spec.timing() != null && spec.timing().order() != null ? period : "row " + period;
  }

  /** The share of outcomes between the quantile at this place and its mirror image. */
  String band(int k) {
    List<Double> levels = levels();
    return Phrases.percent(levels.get(levels.size() - 1 - k) - levels.get(k));
  }

  /** The quantiles of one horizon, to the digits that the fan's width deserves. */
  List<String> quantiles(FanPoint point) {
    List<FanPoint.Value> all = points().get(0).quantiles();
    double width = all.get(all.size() - 1).forecast().estimate() - all.get(0).forecast().estimate();
    double size = width > 0 ? width : Math.abs(all.get(0).forecast().estimate());
    int decimals = size > 0 ? (int) Math.max(0, 2 - Math.floor(Math.log10(3 * size))) : 0;
    return point.quantiles().stream()
        .map(value -> value.forecast().estimate())
        .map(value -> Words.format("%,." + decimals + "f", value).replaceFirst("^-(?=[0.]*$)", ""))
        .toList();
  }

  static String levelName(double level) {
    return level == 0.5 ? "Median" : Phrases.percent(level) + " quantile";
  }

  /** In whole percent; an estimate is never called impossible or certain. */
  static String chance(double share) {
    return share < 0.01 ? "under 1%" : share > 0.99 ? "over 99%" : percent(share);
  }

  static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  /** Such as "31% (5% to 93%)". */
  static String chance(Interval value) {
    return chance(value.estimate())
        + (Double.isNaN(value.lower() + value.upper())
            ? ""
            : " ("
                + percent(value.lower())
                + " to "
                + Math.max(1, Math.round(100 * value.upper()))
                + "%)");
  }
}
