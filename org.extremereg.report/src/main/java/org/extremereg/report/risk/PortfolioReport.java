package org.extremereg.report.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.backtest.BacktestSeries;
import org.extremereg.core.backtest.BacktestVerdict;
import org.extremereg.core.forecast.ForecastPlan;
import org.extremereg.core.portfolio.BookRisk.Position;
import org.extremereg.core.portfolio.PortfolioResult;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Choices;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Points;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Ranges;
import org.extremereg.report.tables.Listings;

/** A book's page: the next period's risk and one verdict, then who contributes, and the record. */
public record PortfolioReport(PortfolioResult result) {
  private static final int MOST_POSITIONS_DRAWN = 15;

  public Content content() {
    BookListings tables = new BookListings(result);
    List<Listing> listings = new ArrayList<>();
    tables.contributions().ifPresent(listings::add);
    listings.add(tables.levels());
    tables.market().ifPresent(listings::add);
    tables.record().ifPresent(listings::add);
    listings.addAll(new RecordParts(result.backtest()).exceptions(past -> words()::amount));
    if (!result.record().isEmpty()) {
      listings.add(Listings.of("Backtest", result.tests()).foldedIf(true));
    }
    return new Content(
        "Portfolio risk",
        subtitle(),
        Choices.of("", result.messages()),
        headline(),
        result.warnings(),
        List.of(),
        List.of(),
        List.of(),
        figures(),
        listings);
  }

  /** The page in sentences, for a terminal. */
  public List<String> sentences() {
    Headline headline = headline();
    return Stream.of(
            Stream.of(headline.sentence()),
            headline.reasons().stream(),
            words().diversification().stream(),
            words().market().stream(),
            new RecordParts(result.backtest()).supervisory().stream())
        .flatMap(some -> some)
        .toList();
  }

  /** The positions that matter most; empty for a single one. */
  public Optional<Listing> contributions() {
    return new BookListings(result).contributions();
  }

  private BookReading words() {
    return new BookReading(result);
  }

  private String subtitle() {
    BookReading words = words();
    List<Position> positions = words.main().positions();
    double net = result.netValue();
    return Words.format(
        "%s worth %s · %s to %s",
        words.several()
            ? Words.count(positions.size(), "position")
            : Words.quote(positions.get(0).name()),
        words.several() && net != result.grossValue()
            ? words.amount(net) + " net and " + words.amount(result.grossValue()) + " gross"
            : words.amount(net),
        Words.count(result.periods(), words.period()),
        result.lastPeriod());
  }

  private Headline headline() {
    BacktestVerdict verdict = new BacktestVerdict(result.backtest(), true);
    return new Headline(
        RecordParts.tone(verdict, result.warnings()),
        words().headline(),
        Stream.of(words().contributors(), words().stress(), Optional.of(verdict.sentence()))
            .flatMap(Optional::stream)
            .toList());
  }

  private List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    if (!result.record().isEmpty() || !words().several()) {
      figures.add(record());
    }
    if (words().several()) {
      figures.add(positions());
    }
    return figures;
  }

  private Figure record() {
    String level = ForecastPlan.confidenceOf(result.next().get(0).level());
    String title = "Today's book against its " + level + " value at risk";
    if (result.record().isEmpty()) {
      return new Figure(title, "The history is too short to have any past forecasts.", List.of());
    }
    BacktestSeries past = result.record().get(0);
    Caption caption = new Caption();
    caption.add(
        "What today's positions would have gained or lost, against forecasts from earlier prices alone. An exceedance is a loss beyond the value at risk.");
    Panel panel =
        new ExceedanceCharts(
                level + " value at risk",
                level + " expected shortfall",
                2,
                result.backtest().plan().confidence())
            .overTime(
                "The last " + Words.count(past.recentRows(), words().period()),
                result.weights() ? "Profit and loss in percent" : "Profit and loss",
                past,
                past.rows() - past.recentRows(),
                caption);
    return caption.figure(title, List.of(panel));
  }

  private Figure positions() {
    Caption caption = new Caption();
    caption.add(
        "Left of the line, a position lowers the book's risk. The gap between its two markers is what the other positions offset.");
    List<Position> shown =
        caption.top(
            words().main().positions(),
            MOST_POSITIONS_DRAWN,
            "position",
            "those that add or hedge most",
            one -> Math.abs(one.shortfallContribution()));
    List<Series> series =
        List.of(
            markers("Contribution", 0, shown, Position::shortfallContribution),
            markers("On its own", 1, shown, Position::standAlone));
    String axis = words().level() + " expected shortfall" + (result.weights() ? " in percent" : "");
    Panel panel =
        new Panel(
            "",
            Axis.of("", shown.stream().map(Position::name).toList()),
            Ranges.whole(axis, series, 0),
            true,
            series,
            List.of(0.0));
    return caption.figure("Where the risk comes from", List.of(panel));
  }

  private static Series markers(
      String name, int look, List<Position> positions, ToDoubleFunction<Position> amount) {
    double[] x = IntStream.range(0, positions.size()).asDoubleStream().toArray();
    Points points = Points.of(x, positions.stream().mapToDouble(amount).toArray());
    return new Series(name, Series.Shape.WHISKERS, Palette.style(look, 2, look), points);
  }
}
