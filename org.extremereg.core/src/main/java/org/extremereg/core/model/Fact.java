package org.extremereg.core.model;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Tail;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.pareto.ExtremeValueLaw;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a fit found. The summary is printed from facts, and code reads the facts, never
 * the summary. What only a person reads is a {@link Remark} or a {@link Figure}; what code reads
 * has a record of its own. Their names are part of the saved format.
 */
public sealed interface Fact {
  /** Its rows in the summary; there may be none. */
  List<Note> rows();

  /** Whether its rows hold names or periods, which may look like numbers and are none. */
  default boolean holdsNames() {
    return this instanceof Remark
        || this instanceof Treatment
        || this instanceof Focus
        || this instanceof ForecastPeriod
        || this instanceof Fan
        || this instanceof ReferenceGroup
        || this instanceof Absorbs;
  }

  /** A text for the summary. Its level is NaN when it holds for every level. */
  record Remark(double level, String name, String text) implements Fact {

    @Override
    public List<Note> rows() {
      return List.of(new Note(level, name, text));
    }
  }

  /** A number for the summary. Its level is NaN when it holds for every level. */
  record Figure(double level, String name, double value) implements Fact {

    @Override
    public List<Note> rows() {
      return List.of(new Note(level, name, Words.exact(value)));
    }
  }

  /** A warning, repeated so that it stays with the tables. */
  record Warning(String text) implements Fact {

    @Override
    public List<Note> rows() {
      return row(Note.WARNING, text);
    }
  }

  /** The number of rows that the fit rests on. */
  record RowsUsed(long count) implements Fact {
    static final String NAME = "Rows used";

    @Override
    public List<Note> rows() {
      return row(NAME, Long.toString(count));
    }
  }

  /** The number of those rows in which a missing cell was filled. */
  record RowsFilled(long count) implements Fact {
    @Override
    public List<Note> rows() {
      return row("Rows with filled cells", Long.toString(count));
    }
  }

  /**
   * A cap (on the upper side) or a floor that so many rows sit on. The coefficients describe the
   * rows whose quantile lies within it, and a shortfall is that of the recorded values.
   */
  record Bounded(Tail side, double value, long count) implements Fact {
    @Override
    public List<Note> rows() {
      return row(side == Tail.UPPER ? "Cap" : "Floor", Words.exact(value));
    }
  }

  /** A trial's treatment: its coefficient's name, and the value that counts as treated. */
  record Treatment(String variable, String treated) implements Fact {
    static final String VARIABLE = "Treatment coefficient";
    static final String TREATED = "Treated value";

    @Override
    public List<Note> rows() {
      return List.of(
          new Note(Double.NaN, VARIABLE, variable), new Note(Double.NaN, TREATED, treated));
    }
  }

  /** The share of a trial's rows that take the treatment only when encouraged. */
  record ComplierShare(double share) implements Fact {
    static final String NAME = "Complier share";

    @Override
    public List<Note> rows() {
      return row(NAME, Words.exact(share));
    }
  }

  /** The group that a comparison is measured from. */
  record ReferenceGroup(String group) implements Fact {
    static final String NAME = "Reference group";

    @Override
    public List<Note> rows() {
      return row(NAME, group);
    }
  }

  /** A coefficient that also carries the effect of a dropped column. */
  record Absorbs(Measure measure, String variable) implements Fact {
    static String name(Measure measure) {
      return measure.label() + " coefficient that absorbs a dropped column";
    }

    @Override
    public List<Note> rows() {
      return row(name(measure), variable);
    }
  }

  /**
   * The period of the {@link NextPeriod} forecasts.
   *
   * @param ahead how many periods it lies after the last known target
   * @param period empty if the rows have no time
   */
  record ForecastPeriod(int ahead, String period) implements Fact {
    @Override
    public List<Note> rows() {
      return row(
          "Forecast period", period.isEmpty() ? Words.count(ahead, "period") + " ahead" : period);
    }
  }

  /**
   * A time series' forecasts at several horizons.
   *
   * @param unit of a panel; empty for a single series
   * @param origin the period from which the horizons count
   * @param calendar whether its times are dates
   * @param average whether each is of the mean up to its horizon
   * @param below the value whose chance was asked for, or NaN
   */
  record Fan(
      String unit,
      String origin,
      boolean calendar,
      boolean average,
      double below,
      List<FanPoint> points)
      implements Fact {
    public Fan {
      points = List.copyOf(points);
    }

    @Override
    public List<Note> rows() {
      return unit.isEmpty() ? row("Last period", origin) : List.of();
    }
  }

  /** The coefficients of a fan's quantiles at one horizon. */
  record HorizonEffects(int horizon, List<Coefficient> coefficients) implements Fact {
    public HorizonEffects {
      coefficients = List.copyOf(coefficients);
    }

    @Override
    public List<Note> rows() {
      return List.of();
    }
  }

  /** A time series' forecast from its latest features. */
  record NextPeriod(Measure measure, double level, Interval forecast) implements Fact {
    static String name(Measure measure) {
      return "Next-period " + measure.label().toLowerCase(Locale.ROOT);
    }

    @Override
    public List<Note> rows() {
      return Note.bounded(level, name(measure), forecast);
    }
  }

  /**
   * The feature is curved or interacted, so its coefficients cannot be read one by one.
   *
   * @param category null for a numeric feature
   * @param variable the row of the coefficient table that holds its average effect
   * @param test the row of the tests table that tests all its terms
   */
  record Effect(String feature, @Nullable String category, String variable, String test)
      implements Fact {
    @Override
    public List<Note> rows() {
      return List.of();
    }
  }

  /**
   * A numeric column that was made by hand from other features: it is the constant plus each part
   * times its factor. No column that a part reads is itself derived.
   *
   * @param description such as: the square of "age"
   * @param setting the title of the setting that makes the term properly; empty if there is none
   */
  record Derived(
      String feature,
      double constant,
      List<Expression> parts,
      List<Double> factors,
      String description,
      String setting)
      implements Fact {
    public Derived {
      parts = List.copyOf(parts);
      factors = List.copyOf(factors);
      if (parts.size() != factors.size()) {
        throw new IllegalArgumentException(
            "A derived column's parts and factors differ in number.");
      }
    }

    /** The features that it is made from. */
    public List<String> sources() {
      return parts.stream().flatMap(part -> part.features().stream()).distinct().toList();
    }

    /** Its value in a row, as for {@link Expression#bind}. */
    public ToDoubleFunction<double[]> bind(List<Feature> features) {
      List<ToDoubleFunction<double[]>> bound =
          parts.stream().map(part -> part.bind(features)).toList();
      return row ->
          constant
              + IntStream.range(0, bound.size())
                  .mapToDouble(k -> factors.get(k) * bound.get(k).applyAsDouble(row))
                  .sum();
    }

    @Override
    public List<Note> rows() {
      return row("Hand-made column", Words.quote(feature) + " follows " + description);
    }
  }

  /** A feature that the user asks about; the others are then controls. */
  record Focus(String feature) implements Fact {
    @Override
    public List<Note> rows() {
      return row("Focus", feature);
    }
  }

  /** Cross-validation chose the shape, which the intervals do not allow for. */
  record AutomaticShape(String description) implements Fact {
    @Override
    public List<Note> rows() {
      return row("Automatic shape", description + ". The intervals do not allow for this choice.");
    }
  }

  /**
   * A time series' quantile coefficient with the interval of one kind of inference, for comparing
   * the kinds.
   *
   * @param inference its name in a legend
   */
  record RivalInterval(double level, String variable, String inference, Interval interval)
      implements Fact {
    @Override
    public List<Note> rows() {
      return List.of();
    }
  }

  /** The quantile or shortfall of all rows together, whatever their features. */
  record Overall(Measure measure, double level, double value) implements Fact {
    @Override
    public List<Note> rows() {
      return List.of(
          new Note(level, measure.label() + " of all rows together", Words.exact(value)));
    }
  }

  /** What the self-check concludes, in sentences that can open a report. */
  record Verdict(Outcome outcome, String text) implements Fact {
    /** From the best to the worst. */
    public enum Outcome {
      PASSED,
      /** The held-out rows were too few to tell. */
      UNDECIDED,
      MISSED
    }

    @Override
    public List<Note> rows() {
      return row("Self-check", text);
    }
  }

  /**
   * How one output did on held-out rows.
   *
   * @param observed the share of rows beyond the forecast; for a shortfall, the mean excess beyond
   *     the quantile over that which was forecast
   * @param skill the share of the featureless forecast's loss that is saved
   */
  record HeldOut(
      Measure measure, double level, int count, double observed, double expected, double skill)
      implements Fact {
    @Override
    public List<Note> rows() {
      return List.of();
    }
  }

  /**
   * What {@link HeldOut} observes, in each bin or category of a feature.
   *
   * @param missed whether the difference is both beyond chance and large enough to matter
   */
  record Calibration(
      Measure measure,
      double level,
      String feature,
      double expected,
      List<Bin> bins,
      double pValue,
      boolean missed)
      implements Fact {
    /**
     * The rows in one range or category.
     *
     * @param label such as "8 to 12", or a category
     * @param at the feature's mean in the bin; NaN for a category
     * @param observed with a 95% interval
     */
    public record Bin(String label, double at, int count, Interval observed) {}

    public Calibration {
      bins = List.copyOf(bins);
    }

    @Override
    public List<Note> rows() {
      return List.of();
    }
  }

  /** Why a level has no estimates. */
  record LevelNotFitted(double level, String reason) implements Fact {
    @Override
    public List<Note> rows() {
      return List.of(new Note(level, "Not fitted", reason));
    }
  }

  /**
   * A generalized Pareto tail.
   *
   * @param share of the rows beyond its threshold, whose number is {@code count}
   * @param rowsPerYear NaN, except in a model of format version 2, which has no {@link Yearly}
   * @param meanRow the quantiles of a row with the mean features, from the threshold outwards
   * @param allRows those of all rows together; empty if they have no tail
   * @param trials the fits at nearby thresholds, and at its own
   */
  record FarTail(
      Tail tail,
      double share,
      int count,
      Interval shape,
      double rowsPerYear,
      List<Point> meanRow,
      List<Point> allRows,
      List<Trial> trials)
      implements Fact {
    /** The value that this share of the rows lies beyond. */
    public record Point(double share, Interval value) {}

    /** The fit to so many rows, with the mean row's quantile at the outermost level. */
    public record Trial(int count, Interval shape, Interval quantile) {}

    public FarTail {
      meanRow = List.copyOf(meanRow);
      allRows = List.copyOf(allRows);
      trials = List.copyOf(trials);
    }

    @Override
    public List<Note> rows() {
      String side = ", " + Words.option(tail) + " tail";
      return Stream.concat(
              row("Rows beyond the threshold" + side, Integer.toString(count)).stream(),
              Note.bounded(Double.NaN, "Pareto shape" + side, shape).stream())
          .toList();
    }
  }

  /**
   * The mean row's distribution inside a far tail's threshold, linear between its steps.
   *
   * @param steps from the other end of the data up to the threshold
   */
  record FarBody(Tail tail, List<Step> steps) implements Fact {
    /** The share of the rows strictly beyond a value, and that with the rows on it. */
    public record Step(double value, double beyond, double reached) {}

    public FarBody {
      steps = List.copyOf(steps);
    }

    @Override
    public List<Note> rows() {
      return List.of();
    }
  }

  /** A far tail's value for all rows together. */
  record FarValue(Measure measure, double level, Interval value) implements Fact {
    @Override
    public List<Note> rows() {
      return Note.bounded(
          level, "Fitted " + measure.label().toLowerCase(Locale.ROOT) + " of all rows", value);
    }
  }

  /** A far tail's value for the mean row of one category or range of a feature. */
  record SegmentValue(
      Measure measure, double level, String feature, String segment, int count, Interval value)
      implements Fact {
    @Override
    public List<Note> rows() {
      return List.of();
    }
  }

  /** The value that one row passes in so many years, on average. */
  record ReturnLevel(Tail tail, double years, Interval value) implements Fact {
    @Override
    public List<Note> rows() {
      String name = Words.exact(years) + "-year " + (tail == Tail.UPPER ? "high" : "low");
      return Note.bounded(Double.NaN, name, value);
    }
  }

  /**
   * The law of storms or of yearly maxima, in the year of the return levels.
   *
   * @param law of the values as they face upwards
   * @param logarithmic whether it is that of minus their logarithms, as the tail runs towards zero
   */
  record ExtremeValues(Tail tail, ExtremeValueLaw law, Interval shape, boolean logarithmic)
      implements Fact {
    @Override
    public List<Note> rows() {
      String side = ", " + Words.option(tail) + " tail";
      String of = (logarithmic ? " of the logarithm" : "") + side;
      return Stream.of(
              row("GEV location" + of, Words.exact(tail.sign() * law.location())),
              row("GEV scale" + of, Words.exact(law.scale())),
              Note.bounded(Double.NaN, "GEV shape" + side, shape))
          .flatMap(List::stream)
          .toList();
    }
  }

  /** What a far tail says of a year. */
  record Yearly(YearlyRisk risk) implements Fact {
    @Override
    public List<Note> rows() {
      return risk.rows();
    }
  }

  private static List<Note> row(String name, String value) {
    return List.of(new Note(Double.NaN, name, value));
  }
}
