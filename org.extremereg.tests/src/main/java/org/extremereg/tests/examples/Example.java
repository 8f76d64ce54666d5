package org.extremereg.tests.examples;

import static org.extremereg.tests.examples.Canvas.place;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Checkout;

/** One annotated workflow for each learner. */
public enum Example implements Workflow {
  QUANTILE(
      "ENGEL",
      "Thrifty, typical and\nlavish households",
      """
      How does income move low, typical and high spending on food?

      The data are real: 235 Belgian households, from Engel (1857) as used by Koenker and Bassett \
      (1982). With the shape set to straight lines, as in the textbooks, the learner fits a line at \
      each of the levels 0.1, 0.5 and 0.9. Open the curve view: the lines fan out, so richer \
      households differ more from one another. The \
      coefficient of income is how much each line rises per unit of income. The scorer judges \
      the lines on the households that were kept back.
      """),
  SHORTFALL(
      "STAYS",
      "Average cost of\nthe dearest 10%",
      """
      Health: what drives the dearest 10% of hospital stays, and what are the centiles by age?

      The data are simulated. The quantile at level 0.9 is where the dearest 10% begin; the \
      expected shortfall is their average. Open the learner's view for the result in plain \
      words. Each ward is compared with the most frequent one. An interval that \
      leaves out zero marks a feature that matters in the tail. The scorer judges the \
      forecasts on the stays that were kept back.
      Below, a second learner draws smooth centiles of skinfold by age: its view lists them at round ages.
      """),
  TIMESERIES(
      "ECONOMY",
      "The worst 10% of\nnext month's growth",
      """
      How bad can next month's growth be, given this month's financial stress?

      The data are simulated. The rows follow one another in time, so the learner orders them by \
      month, lags the feature by one row and gives intervals that allow for the dependence. The \
      backtest counts how often growth fell below its forecast. It sees only the later \
      months, to which the model was not fitted, and skips the first of them, which has no forecast.
      Below, a second learner gives growth at risk as a fan over twelve months, with the chance of a \
      contraction. Its view draws the fan, and its added last port holds the table.
      """),
  COMPLIER(
      "TRIAL",
      "Effect of training\non low earners",
      """
      A trial with non-compliance: does training raise the lowest earnings, when people may decline it?

      The data are simulated. The offer was random, but taking it up was a choice, so comparing \
      the trained with the rest is biased. The learner estimates the effect on compliers: those \
      who train only if offered. Open the coefficient view to see that effect beside the plain \
      as-treated comparison.
      """),
  EXTREMILE(
      "SKINFOLD",
      "Smooth curves for\nboth tails",
      """
      How do thin, average and thick skinfolds change with age?

      The data are simulated. An extremile is a weighted average that leans towards one tail: at \
      level 0.5 it is the mean, and at 0.9 about the expected largest of seven cases. The curves \
      need not be straight. Open the curve view to see them with their bands; the summary table \
      gives the bandwidths that were chosen.
      """),
  EXTRAPOLATE(
      "CLAIMS",
      "The one claim\nin a thousand",
      """
      How large is the one claim in a thousand, at each driver's age?

      The data are simulated. Few or no claims that large were seen at any one age, so the \
      learner measures how heavy the tail is (the tail index) and extrapolates. Before you rely \
      on the result, open the curve view and check that it is stable in k, the number of large \
      claims that it rests on.
      """),
  FARTAIL(
      "POLICIES",
      "The 1-in-200 claim\nby rating factor",
      """
      Insurance: how large is the one claim in 200, by rating factor, and the one claim in 200 years?
      The data are simulated. A segment holds too few large claims to tell on its own, so the \
      learner gives all rows one shape of tail and lets the rating factors scale it. Open the \
      learner's view for the table by segment, and check there that the largest claims follow the \
      fitted tail. The claims are taken to span ten years, which gives the return periods, a year's \
      total, and the yearly cost of a reinsurance layer from 20,000 to 50,000. If your claims have \
      dates, the learner counts the years itself. Give any deductibles or limits in the dialog.
      """),
  LINEAR_EXTREMILE(
      "STAYS",
      "The dearest\nof ten stays",
      """
      What drives the expected cost of the dearest of ten similar hospital stays?
      The data are simulated. That figure is an extremile: it leans on the large costs, as a \
      shortfall does, but uses every row. Open the learner's view for the result in plain words. An \
      interval that leaves out zero marks a feature that matters.
      """),
  INTERVAL(
      "STAYS",
      "A 90% range\nfor each stay",
      """
      Ranges: what will this hospital stay cost, and what is the chance that it passes 7,000?

      The data are simulated. The learner needs only the target. Open its view for how often the \
      90% range held on unseen stays, and for the features that matter. The predictor gives each \
      stay that was kept back its range, from "Quantile 0.05" to "Quantile 0.95", and its "Chance \
      above 7000". The scorer's last row says how often the range held there, and how wide it is.
      """);

  private final String dataSet;
  private final String label;
  private final String note;

  Example(String dataSet, String label, String note) {
    this.dataSet = dataSet;
    this.label = label;
    this.note = note;
  }

  public Kind kind() {
    return Kind.valueOf(name());
  }

  public String dataSet() {
    return dataSet;
  }

  /** The learner's settings that differ from its defaults, or that the note speaks of. */
  public Map<String, Object> settings() {
    return switch (this) {
      case QUANTILE -> Map.of("target", "foodexp", "levels", "0.1, 0.5, 0.9", "shape", "LINEAR");
      case SHORTFALL -> Map.of("target", "cost", "levels", "0.9");
      case TIMESERIES -> Map.of("target", "growth", "levels", "0.1", "order", "month", "lag", 1);
      case COMPLIER ->
          Map.of(
              "target",
              "earnings",
              "treatment",
              "trained",
              "instrument",
              "offered",
              "randomised",
              true,
              "levels",
              "0.25, 0.5",
              "tail",
              "LOWER");
      case EXTREMILE -> Map.of("target", "skinfold", "levels", "0.1, 0.5, 0.9");
      case FARTAIL ->
          Map.of("target", "claim", "levels", "0.995", "years", "10", "layer", "20000:50000");
      case LINEAR_EXTREMILE -> Map.of("target", "cost", "levels", "highest of 10");
      case EXTRAPOLATE -> Map.of("target", "claim", "levels", "0.999");
      case INTERVAL -> Map.of("target", "cost");
    };
  }

  @Override
  public String title() {
    return kind().title();
  }

  @Override
  public Path file() {
    return Checkout.examples().resolve(kind().command() + ".knwf");
  }

  /** Adds the learner with this example's settings. */
  public Node learner(Node data) throws Exception {
    return data.flow().add(kind(), data).set(settings());
  }

  /** Whether its workflow keeps rows back, and predicts them. The others explain all their rows. */
  public boolean holdsOut() {
    return this == QUANTILE || this == SHORTFALL || this == TIMESERIES || this == INTERVAL;
  }

  /** The node whose first output the learner is given. */
  public Node trainingData(Flow flow) {
    return (holdsOut() ? flow.find(Flow.PARTITIONER) : flow.find(Kind.EXAMPLE)).get(0);
  }

  @Override
  public Node build(Flow flow) throws Exception {
    Canvas.annotate(flow, note);
    Node data = place(flow.example(dataSet), holdsOut() ? 0 : 1, 1, "");
    if (holdsOut()) {
      data = place(flow.partition(data, this == TIMESERIES), 1, 1, "70% to fit,\n30% to judge");
    }
    Node learner = place(learner(data), 2, 0, label);
    if (kind().isLinear()) {
      place(
          flow.add(Kind.COEFFICIENT_VIEW, learner).set(Canvas.SMALL_IMAGE),
          3,
          0,
          "The effects and\ntheir intervals");
    }
    Node drawn = holdsOut() ? data.second() : data;
    place(
        flow.add(Kind.CURVE_VIEW, learner, drawn).set(Canvas.SMALL_IMAGE),
        3,
        1,
        "The data and\nthe fitted curves");
    if (holdsOut()) {
      judge(
          place(
              flow.add(Kind.PREDICT, learner, data.second())
                  .set("above", this == INTERVAL ? "7000" : ""),
              3,
              2,
              "The rows that\nwere kept back"));
    }
    if (this == SHORTFALL) {
      place(flow.add(Kind.PMML, learner), 4, 0, "For other\nscoring engines");
      centiles(flow);
    }
    if (this == TIMESERIES) {
      fan(flow);
    }
    return learner;
  }

  private static void fan(Flow flow) throws Exception {
    Map<String, Object> ahead = Map.of("target", "growth", "horizons", "1-12", "below", "0");
    place(
        flow.add(Kind.TIMESERIES, flow.find(Kind.EXAMPLE).get(0)).addPort("Fan").set(ahead),
        2,
        3,
        "The next twelve\nmonths as a fan");
  }

  private static void centiles(Flow flow) throws Exception {
    Node people = place(flow.example("SKINFOLD"), 0, 3, "Skinfold\nand age");
    Map<String, Object> smooth =
        Map.of("target", "skinfold", "levels", "0.1, 0.5, 0.9", "smooth", List.of("age"));
    place(flow.add(Kind.QUANTILE, people).set(smooth), 2, 3, "Smooth centiles\nby age");
  }

  private void judge(Node predictor) throws Exception {
    Node judge =
        this == TIMESERIES
            ? predictor.flow().add(Kind.BACKTEST, predictor).set("order", "month")
            : predictor.flow().add(Kind.SCORE, predictor);
    place(
        judge
            .set(Canvas.SMALL_IMAGE)
            .set("actual", Objects.requireNonNull(settings().get("target"))),
        4,
        2,
        "Do the\nforecasts hold?");
  }
}
