package org.extremereg.core.backtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.input.ForecastColumns;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * What a scoring found.
 *
 * @param rankings each group's levels in turn
 * @param ranges each group's pairs of levels in turn, the best model first
 * @param ordered whether the rows were taken as a series in time
 */
public record ScoreResult(
    BacktestPlan plan,
    List<Ranking> rankings,
    List<RangeScore> ranges,
    boolean ordered,
    List<Message> messages) {
  static final List<ColumnSpec> COLUMNS =
      List.of(
          ColumnSpec.text(BacktestPlan.FORECAST),
          ColumnSpec.number("Level"),
          ColumnSpec.number("Rows"),
          ColumnSpec.number("Exceedance rate"),
          ColumnSpec.number("Pinball"),
          ColumnSpec.number("FZ0"),
          ColumnSpec.number("Skill"),
          ColumnSpec.number("P-value"),
          ColumnSpec.text("Verdict"),
          ColumnSpec.number("Rank"),
          ColumnSpec.text("Ranked by"),
          ColumnSpec.number("Loss"),
          ColumnSpec.number("Diebold-Mariano P-value"));

  /** These follow if any forecasts form a range. */
  static final List<ColumnSpec> RANGE_COLUMNS =
      Stream.of(
              "Range",
              "Coverage",
              "Coverage lower bound",
              "Coverage upper bound",
              "Mean width",
              "Interval score")
          .map(ColumnSpec::number)
          .toList();

  private static final double NONE = Double.NaN;

  public ScoreResult {
    rankings = List.copyOf(rankings);
    ranges = List.copyOf(ranges);
    messages = List.copyOf(messages);
  }

  /**
   * Each ranking's forecasts, the best first, and then the ranges, with the columns of {@link
   * BacktestPlan#scoresSchema}.
   */
  public Table scores() {
    Schema schema = plan.scoresSchema();
    TableBuilder table = new TableBuilder(schema);
    for (Ranking ranking : rankings) {
      double level = ranking.level().level();
      for (Score s : ranking.scores()) {
        table.add(
            row(
                schema,
                ranking.group(),
                s.forecast().quantile(),
                level,
                ranking.rows(),
                s.exceedanceRate().estimate(),
                s.pinball(),
                s.fz0(),
                s.skill(),
                s.pValue(),
                s.verdict(),
                s.rank(),
                ranking.loss(),
                s.loss(),
                s.pairPValue()));
      }
      for (Forecast forecast : ranking.unscored()) {
        String verdict = "Not scored: no row is complete.";
        table.add(
            row(
                schema,
                ranking.group(),
                forecast.quantile(),
                level,
                0,
                NONE,
                NONE,
                NONE,
                NONE,
                NONE,
                verdict,
                NONE,
                ""));
      }
    }
    for (RangeScore s : ranges) {
      Interval held = s.coverage();
      table.add(
          row(
              schema,
              s.group(),
              s.range().name(),
              NONE,
              s.rows(),
              NONE,
              NONE,
              NONE,
              s.skill(),
              s.pValue(),
              s.verdict(),
              s.rank(),
              "Interval score",
              s.score(),
              s.pairPValue(),
              s.range().nominal(),
              held.estimate(),
              held.lower(),
              held.upper(),
              s.width(),
              s.score()));
    }
    return table.build();
  }

  /** The rows of the quantile forecasts, with the columns up to the verdict. */
  public Table quantileSummary() {
    Table scores = scores();
    List<String> names = scores.schema().names();
    return scores
        .keep(names.subList(0, names.indexOf("Verdict") + 1))
        .select(IntStream.range(0, scores.rows() - ranges.size()).toArray());
  }

  /** The rows of the ranges, with their main columns. */
  public Table rangeSummary() {
    Table scores = scores();
    List<String> main =
        List.of(
            BacktestPlan.GROUP,
            BacktestPlan.FORECAST,
            "Rows",
            "Coverage",
            "Mean width",
            "Interval score",
            "Skill",
            "P-value",
            "Verdict");
    return scores
        .keep(main.stream().filter(scores.schema().names()::contains).toList())
        .select(IntStream.range(scores.rows() - ranges.size(), scores.rows()).toArray());
  }

  /**
   * In each group, the score of the range that the {@link #verdict} opens with; there may be none.
   */
  public List<RangeScore> leadingRange() {
    return new RangeVerdict(ranges, plan.confidence()).leading();
  }

  /** The overall result in plain sentences. */
  public String verdict() {
    if (ranges.isEmpty()) {
      return rankingVerdict();
    }
    String range = new RangeVerdict(ranges, plan.confidence()).sentence();
    return compared().isEmpty() ? range : range + " " + rankingVerdict();
  }

  private String rankingVerdict() {
    if (rankings.size() == 1) {
      return rankings.get(0).verdict(plan.confidence());
    }
    List<Ranking> compared = compared();
    if (compared.size() <= 1) {
      return compared.isEmpty()
          ? "Each level has one forecast, so there is nothing to rank."
          : compared.get(0).verdict(plan.confidence());
    }
    List<Ranking> won = won();
    boolean byModel = won.stream().map(ScoreResult::winner).distinct().count() > 1;
    String best = (byModel ? "The model of " : "") + Words.quote(best());
    return decisive()
        ? Words.format(
            "%s is best in %s comparisons, by more than chance.",
            best, compared.size() == 2 ? "both" : Words.format("all %,d", compared.size()))
        : Words.format(
            "%s scores best in %,d of %s, and in %,d of them by more than chance.",
            best,
            won.size(),
            Words.count(compared.size(), "comparison"),
            won.stream().filter(this::clear).count());
  }

  /** Whether one forecast, or one model at each of its levels, always wins by more than chance. */
  public boolean decisive() {
    return !compared().isEmpty() && won().stream().filter(this::clear).count() == compared().size();
  }

  /** Flow variables, whose names and types never depend on the data. */
  public Map<String, Object> variables() {
    return variables(best(), decisive(), verdict());
  }

  /** The flow variables with empty values, for a host that needs their names before the run. */
  public static Map<String, Object> placeholders() {
    return variables("", false, "");
  }

  private static Map<String, Object> variables(String best, boolean decisive, String verdict) {
    Map<String, Object> variables = new LinkedHashMap<>();
    variables.put("score_best", best);
    variables.put("score_decisive", decisive);
    variables.put("score_verdict", verdict);
    return Collections.unmodifiableMap(variables);
  }

  private String best() {
    return won().stream().findFirst().map(ScoreResult::winner).orElse("");
  }

  /** The rankings won by the model that wins most often; of several, the first to win. */
  private List<Ranking> won() {
    Map<String, List<Ranking>> wins = new LinkedHashMap<>();
    for (Ranking ranking : compared().isEmpty() ? rankings : compared()) {
      if (!ranking.scores().isEmpty()) {
        wins.computeIfAbsent(
                ForecastColumns.withoutLevel(winner(ranking)), model -> new ArrayList<>())
            .add(ranking);
      }
    }
    return wins.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
  }

  private boolean clear(Ranking ranking) {
    return ranking.contenders(plan.confidence()).size() == 1;
  }

  private List<Ranking> compared() {
    return rankings.stream().filter(ranking -> ranking.scores().size() > 1).toList();
  }

  private static String winner(Ranking ranking) {
    return ranking.scores().get(0).forecast().quantile();
  }

  /** The numbers that follow the given cells are missing. */
  private List<Object> row(Schema schema, String group, Object... cells) {
    Stream<Object> first = plan.group() == null ? Stream.of() : Stream.of(group);
    return Stream.concat(Stream.concat(first, Stream.of(cells)), Stream.generate(() -> NONE))
        .limit(schema.columns().size())
        .toList();
  }

  /** The texts of the messages that need attention. */
  public List<String> warnings() {
    return Message.warnings(messages);
  }
}
