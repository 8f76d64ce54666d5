package org.extremereg.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.extremereg.report.Examples.fit;
import static org.extremereg.report.Examples.options;
import static org.extremereg.report.Examples.quantile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.core.backtest.Backtest;
import org.extremereg.core.complier.ComplierLearner;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.example.ExampleData;
import org.extremereg.core.extremile.ExtremeTailLearner;
import org.extremereg.core.extremile.ExtremileLearner;
import org.extremereg.core.forecast.ForecastMethod;
import org.extremereg.core.forecast.RiskForecaster;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.extremereg.core.timeseries.Horizons;
import org.extremereg.core.timeseries.TimeSeriesLearner;
import org.extremereg.report.Examples.Fitted;
import org.extremereg.report.content.Content;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's pictures. With {@code -Dredraw=true}, they are first drawn from its examples. */
class ManualPicturesTest {
  private static final Path DOCS = Path.of(System.getProperty("extremereg.root", ".."), "docs");
  private static final Pattern PICTURE = Pattern.compile("!\\[[^]]*]\\(([^)]+)\\)");

  @Test
  void everyPictureThatTheManualShowsExists(@TempDir Path scratch) throws IOException {
    if (Boolean.getBoolean("redraw")) {
      drawLinearModels(scratch);
      drawOtherModels();
      drawForecasts();
      secondFigure("portfolio", EveryPage.PORTFOLIO);
      save("fartail", EveryPage.FLOODS.get());
      secondFigure("effect", EveryPage.EFFECTS);
      secondFigure("interval", EveryPage.INTERVAL);
    }
    List<Path> pictures = new ArrayList<>();
    try (Stream<Path> files = Files.walk(DOCS)) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        PICTURE
            .matcher(Files.readString(page))
            .results()
            .forEach(link -> pictures.add(page.resolveSibling(link.group(1))));
      }
    }
    assertThat(pictures).isNotEmpty().allSatisfy(picture -> assertThat(picture).isNotEmptyFile());
  }

  private static void drawLinearModels(Path scratch) throws IOException {
    Table engel = ExampleData.ENGEL.table();
    Fitted lines = quantile(engel, Textbook.of("foodexp"));
    curves("quantile", lines);
    curves("predict", new Fitted(lines.model(), engel.keep(List.of("income"))));

    Table stays = ExampleData.STAYS.table();
    Fitted shortfall = fit(ShortfallLearner.withDefaults(), FitOptions.of("cost"), stays);
    curves("shortfall", shortfall);
    photograph("report", shortfall.report(), scratch);
    curves(
        "curve-view",
        fit(ShortfallLearner.withDefaults(), FitOptions.of("cost").withGroup("ward"), stays));
    curves("curved", quantile(ExampleData.WAGES.table(), FitOptions.of("wage")));
    View straight = quantile(ExampleData.WAGES.table(), Textbook.of("wage")).report();
    save(
        "self-check",
        new View(straight.content().withFigures(List.of(straight.content().figures().get(1)))));
    coefficients(
        "coefficient-view",
        quantile(
            stays,
            FitOptions.of("cost")
                .withLevels(Levels.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9))));
    coefficients(
        "complier",
        fit(
            ComplierLearner.withDefaults("trained", "offered").withRandomised(true),
            Textbook.of("earnings"),
            ExampleData.TRIAL.table()));
  }

  private static void drawOtherModels() throws IOException {
    Fitted economy =
        fit(
            TimeSeriesLearner.withDefaults().withOrder("month").withLag(1),
            Textbook.of("growth"),
            ExampleData.ECONOMY.table());
    curves("timeseries", economy);
    Learner fan =
        TimeSeriesLearner.withDefaults().withHorizons(Horizons.parse("1-12")).withBelow(0.0);
    save("fan", fit(fan, FitOptions.of("growth"), ExampleData.ECONOMY.table()).report());

    curves(
        "extremile",
        fit(
            ExtremileLearner.withDefaults(),
            options("skinfold", 0.1, 0.5, 0.9),
            ExampleData.SKINFOLD.table()));
    curves(
        "extrapolate",
        fit(
            ExtremeTailLearner.withDefaults(),
            options("claim", 0.999),
            ExampleData.CLAIMS.table()));
  }

  private static void drawForecasts() throws IOException {
    Table prices = ExampleData.PRICES.table();
    RiskForecaster forecaster = RiskForecaster.of("close");
    save("forecast", Views.forecast(forecaster.run(prices, Examples.EXECUTION)));
    Table historical =
        forecaster
            .withMethod(ForecastMethod.HISTORICAL)
            .run(prices, Examples.EXECUTION)
            .predictions(prices);
    Backtest backtest = Backtest.of("close").withLevels(Levels.of(0.01));
    save("backtest", Views.backtest(backtest.run(historical, Examples.EXECUTION)));
  }

  private static void secondFigure(String name, EveryPage view) throws IOException {
    Content page = view.get().content();
    save(name, new View(page.withFigures(List.of(page.figures().get(1)))));
  }

  private static void curves(String name, Fitted fitted) throws IOException {
    save(name, fitted.curves(CurveOptions.withDefaults()));
  }

  private static void coefficients(String name, Fitted fitted) throws IOException {
    save(name, Views.coefficients(fitted.model(), CoefficientOptions.withDefaults()));
  }

  private static void save(String name, View view) throws IOException {
    Files.write(picture(name), view.png(880, 540));
  }

  /** The page down to the end of its first figure. */
  private static void photograph(String name, View view, Path scratch) throws IOException {
    try (Browser browser = new Browser()) {
      browser.open(Files.writeString(scratch.resolve("page.html"), view.html()));
      int height =
          browser
              .evaluate("document.querySelector('figure').getBoundingClientRect().bottom")
              .asInt();
      Map<String, ?> clip =
          Map.of("x", 0, "y", 0, "width", 1200, "height", height + 16, "scale", 0.75);
      Map<String, ?> params = Map.of("captureBeyondViewport", true, "clip", clip);
      String png =
          browser
              .post("goog/cdp/execute", Map.of("cmd", "Page.captureScreenshot", "params", params))
              .get("data")
              .asText();
      Files.write(picture(name), Base64.getDecoder().decode(png));
    }
  }

  private static Path picture(String name) {
    return DOCS.resolve("images").resolve(name + ".png");
  }
}
