package org.extremereg.tests.examples;

import static org.extremereg.tests.examples.Canvas.place;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.tests.flow.Flow;
import org.extremereg.tests.flow.Kind;
import org.extremereg.tests.flow.Node;
import org.extremereg.tests.launch.Checkout;

/** The examples that show a task from end to end, rather than one learner. */
public enum Job implements Workflow {
  WAGES(
      "Which of two wage models is better",
      """
      Wages: how low is low pay at each stage of a career, and which of two models says so better?
      The data are simulated. Both learners fit the lowest 10% of wages to the same 70% of the \
      workers. The first draws straight lines, and warns that its self-check missed; the second \
      chooses its shape. The scorer compares them on the other 30%: its table puts the better one \
      first, and says whether the difference is more than chance. The second predictor's columns \
      end in (#1). Open the second learner's view for the curves.
      """),
  DAILY_RISK(
      "Daily value at risk",
      """
      Market risk: how much can be lost tomorrow, and can the forecasts be trusted?
      The prices are simulated. Every forecast is made from earlier days alone. Open the \
      forecaster's view for tomorrow's value at risk and expected shortfall, and for the record of \
      past forecasts; the last row of its first table is tomorrow. To run this every day, schedule \
      the workflow, report the flow variables forecast_var and forecast_es, and send \
      forecast_verdict when forecast_alarm is true. The workflow variable "levels" sets the levels.
      """),
  PORTFOLIO(
      "Daily risk of a book",
      """
      A trading book: how much can it lose tomorrow, and which positions does the risk come from?
      The prices and holdings are simulated. Open the forecaster's view for tomorrow's value at risk \
      and expected shortfall in money, the stressed figure, the loss on the index's worst days, and \
      the backtest. Its second table gives each position's contribution; a hedge has a negative one. \
      To run this every day, schedule the workflow, report the flow variables forecast_var and \
      forecast_es, and send forecast_verdict when forecast_alarm is true.
      """),
  FLOODS(
      "The 100-year flood",
      """
      Floods: how high is the 100-year flood, and how often does the river pass 700?
      The flows are simulated. The learner needs only the target. From the dates it sees that the \
      rows are daily readings, counts the years, and takes the days of one flood as one event. Open \
      its view for the return levels and their intervals, and check there that the floods follow the \
      fitted tail. A table with one row for each year's maximum works too. The value 700 is set in \
      the dialog, under "Return periods and layers".
      """),
  EFFECT(
      "Tail Effect Analysis",
      """
      An experiment: what does training do to low, typical and high earnings, and how large must the next trial be?
      The data are simulated. The offer of training was made by lot, so the upper node gives the \
      effect of the offer on everyone; adjusting for age only shortens the intervals. Open its view \
      for the result in plain words, and for the rows that a new trial needs to find a change of 5%. \
      A third of those offered declined. The lower node takes the offer as an instrument, and gives \
      the effect of the training itself on those who take it up.
      """),
  MODEL_READER(
      "A model that was fitted outside KNIME",
      """
      How do I use a model from the command line or from Spark?
      The data are simulated. The file model.json in this workflow's data area holds an expected \
      shortfall model of the first 70% of the hospital stays, as the command shortfall or the Spark \
      job writes one. The reader brings it in: click its output port for the model's report. The \
      predictor applies it to the other 30%. To use a model of your own, choose its file in the \
      reader's dialog.
      """);

  private final String title;
  private final String note;

  Job(String title, String note) {
    this.title = title;
    this.note = note;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public Path file() {
    return Checkout.examples().resolve(name().toLowerCase(Locale.ROOT).replace('_', '-') + ".knwf");
  }

  @Override
  public Node build(Flow flow) throws Exception {
    Canvas.annotate(flow, note);
    return switch (this) {
      case WAGES -> wages(flow);
      case DAILY_RISK -> dailyRisk(flow);
      case PORTFOLIO -> portfolio(flow);
      case FLOODS -> floods(flow);
      case EFFECT -> effect(flow);
      case MODEL_READER -> modelReader(flow);
    };
  }

  private static Node wages(Flow flow) throws Exception {
    Node split =
        place(
            flow.partition(place(flow.example("WAGES"), 0, 2, ""), false),
            1,
            2,
            "70% to fit,\n30% to judge");
    Map<String, Object> settings = Map.of("target", "wage", "levels", "0.1");
    Node straight =
        place(
            flow.add(Kind.QUANTILE, split).set(settings).set("shape", "LINEAR"),
            2,
            1,
            "Straight lines");
    Node shaped = place(flow.add(Kind.QUANTILE, split).set(settings), 2, 0, "Automatic shape");
    Node first =
        place(
            flow.add(Kind.PREDICT, straight, split.second()).set("intervals", false),
            3,
            2,
            "Straight");
    Node both =
        place(
            flow.add(Kind.PREDICT, shaped, first).set("intervals", false), 4, 1, "Automatic (#1)");
    return place(
        flow.add(Kind.SCORE, both).set(Canvas.SMALL_IMAGE).set("actual", "wage"),
        5,
        1,
        "Which is better?");
  }

  private static Node dailyRisk(Flow flow) throws Exception {
    flow.knime().workflows().setVariable(flow.id(), "levels", "99%, 97.5%");
    Node forecaster =
        flow.add(Kind.FORECAST, place(flow.example("PRICES"), 0, 0, "Daily closing\nprices"));
    forecaster
        .set(Map.of("target", "close", "order", "date", "input", "PRICES"))
        .control("levels", "levels");
    return place(forecaster, 2, 0, "Tomorrow's VaR and ES,\nand the alarm");
  }

  private static Node portfolio(Flow flow) throws Exception {
    Node prices = place(flow.example("SHARES"), 0, 0, "Daily closing\nprices");
    Node holdings = place(flow.example("HOLDINGS"), 0, 1, "Today's book");
    return place(
        flow.add(Kind.PORTFOLIO, prices, holdings).set("market", "Index"),
        2,
        0,
        "Tomorrow's VaR and ES,\nby position");
  }

  private static Node floods(Flow flow) throws Exception {
    Node river = place(flow.example("RIVER"), 0, 0, "30 years of\ndaily flow");
    return place(
        flow.add(Kind.FARTAIL, river).set(Map.of("target", "flow", "above", "700")),
        2,
        0,
        "Return levels");
  }

  private static Node effect(Flow flow) throws Exception {
    Node trial = place(flow.example("TRIAL"), 0, 0, "");
    Map<String, Object> shared = Map.of("target", "earnings", "features", List.of("age"));
    Node offer =
        flow.add(Kind.EFFECT, trial)
            .set(shared)
            .set(Map.of("treatment", "offered", "assignment", "RANDOMISED", "detect", "5%"));
    Node training =
        flow.add(Kind.EFFECT, trial)
            .set(shared)
            .set(
                Map.of(
                    "treatment",
                    "trained",
                    "assignment",
                    "INSTRUMENT",
                    "instrument",
                    "offered",
                    "randomised",
                    true));
    place(training, 2, 1, "The effect of training\non those who take it");
    return place(offer, 2, 0, "The effect of the offer,\nand the next trial");
  }

  private static Node modelReader(Flow flow) throws Exception {
    Table stays = ExampleData.STAYS.table();
    Table first = stays.select(IntStream.range(0, stays.rows() * 7 / 10).toArray());
    TailModel model =
        new Analysis(ShortfallLearner.withDefaults(), FitOptions.of("cost"))
            .fit(first, Execution.sequential());
    try (OutputStream file =
        Files.newOutputStream(
            Files.createDirectories(flow.folder().resolve("data")).resolve("model.json"))) {
      ModelJson.write(model, file);
    }
    Node reader =
        place(
            flow.add(Kind.READER).choose("knime.workflow.data", "model.json"), 1, 0, "model.json");
    Node split =
        place(
            flow.partition(place(flow.example("STAYS"), 0, 1, ""), true),
            1,
            1,
            "The last 30%\nare new rows");
    place(
        flow.add(Kind.COEFFICIENT_VIEW, reader).set(Canvas.SMALL_IMAGE),
        3,
        0,
        "The effects and\ntheir intervals");
    return place(flow.add(Kind.PREDICT, reader, split.second()), 3, 1, "Its forecasts");
  }
}
