package org.extremereg.bench.fartail;

import java.io.PrintWriter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.bench.studies.Study;
import org.extremereg.core.data.Layer;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.fartail.FarTailLearner;
import org.extremereg.core.fartail.years.YearlyClaims;
import org.extremereg.core.fartail.years.YearlyTotal;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.YearlyRisk;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Monitor;
import org.extremereg.core.run.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The yearly figures of simulated claims, for the last of their ten years. */
@Command(
    name = "yearly-claims",
    description = "Error and coverage of yearly highs, layers and totals.")
public final class YearlyClaimsStudy extends Study {
  private static final int YEARS = 10;
  private static final double CLAIMS = 500;

  /**
   * Claims by their size in the last year.
   *
   * @param beyond that size, as a function of the share above it
   * @param variation the squared coefficient of variation of a year's rate
   */
  private record Book(
      String title, DoubleUnaryOperator beyond, double inflation, double growth, double variation) {
    Table draw(double claims, int years, SplittableRandom random) {
      RandomDataGenerator counts = new RandomDataGenerator(new Well19937c(random.nextLong()));
      DoubleStream.Builder times = DoubleStream.builder();
      DoubleStream.Builder sizes = DoubleStream.builder();
      for (int ago = years - 1; ago >= 0; ago--) {
        double luck = variation == 0 ? 1 : counts.nextGamma(1 / variation, variation);
        for (long k = counts.nextPoisson(luck * claims * Math.pow(1 + growth, -ago)); k > 0; k--) {
          times.add(2020 - ago);
          sizes.add(beyond.applyAsDouble(1 - random.nextDouble()) * Math.pow(1 + inflation, -ago));
        }
      }
      return Table.of(
          new NumberColumn("year", times.build().toArray()),
          new NumberColumn("y", sizes.build().toArray()));
    }

    /** From the claim of once a year to that of once in five. */
    Layer layer() {
      return new Layer(beyond.applyAsDouble(1 / CLAIMS), beyond.applyAsDouble(0.2 / CLAIMS));
    }
  }

  private static final List<Book> BOOKS =
      List.of(
          new Book("Lomax", YearlyClaimsStudy::lomax, 0, 0, 0),
          new Book("Lomax, 5% inflation and 4% growth", YearlyClaimsStudy::lomax, 0.05, 0.04, 0),
          new Book("Lognormal, years that vary by 15%", YearlyClaimsStudy::lognormal, 0, 0, 0.0225),
          new Book("Lognormal, all three", YearlyClaimsStudy::lognormal, 0.05, 0.04, 0.0225));

  @Option(
      names = "--timing",
      description = "In place of the study: times a year of a million claims.")
  private boolean timing;

  public YearlyClaimsStudy() {
    super(200);
  }

  @Override
  protected void print(PrintWriter out) {
    if (timing) {
      Book book = BOOKS.get(0);
      Table claims = book.draw(1e6, 1, new SplittableRandom(1));
      long start = System.nanoTime();
      new Analysis(FarTailLearner.withDefaults().withLayer(book.layer()), FitOptions.of("y"))
          .fit(claims, Execution.of(0, Monitor.NONE));
      out.println(
          Words.format(
              "A year of a million claims: %.1f s.", (double) (System.nanoTime() - start) / 1e9));
      return;
    }
    MarkdownTable table =
        new MarkdownTable(
            "Claims", "Figure", "Median ratio", "Median error, %", "Coverage, %", "Trend found, %");
    for (Book book : BOOKS) {
      FarTailLearner learner =
          FarTailLearner.withDefaults()
              .withLayer(book.layer())
              .withReturnPeriods(List.of(10.0, 200.0));
      List<Facts> fits =
          replicate(
              BOOKS.indexOf(book),
              random -> StudyFits.facts(learner, book.draw(CLAIMS, YEARS, random)));
      YearlyClaims truth =
          YearlyClaims.of(rate -> book.beyond().applyAsDouble(rate / CLAIMS), CLAIMS);
      YearlyTotal total = new YearlyTotal(truth, book.variation());
      for (Figure figure :
          List.of(
              new Figure(
                  "10-year high",
                  book.beyond().applyAsDouble(0.1 / CLAIMS),
                  facts -> facts.all(Fact.ReturnLevel.class).get(0).value()),
              new Figure(
                  "Layer",
                  truth.sum(book.layer()::cost),
                  facts -> risk(facts).layers().get(0).cost()),
              new Figure(
                  "10-year total",
                  total.quantile(0.1),
                  facts -> risk(facts).totals().get(0).levels().get(0).value()),
              new Figure(
                  "200-year total",
                  total.quantile(0.005),
                  facts -> risk(facts).totals().get(0).levels().get(1).value()))) {
        List<Interval> values = fits.stream().map(figure.of()).toList();
        table.add(
            book.title(),
            figure.name(),
            StudyFits.ratio(values, figure.truth()),
            StudyFits.error(values, figure.truth()),
            StudyFits.coverage(values, figure.truth()),
            StudyFits.withTrend(fits));
      }
    }
    out.println(table);
  }

  private static double lognormal(double share) {
    return Math.exp(8 - 1.3 * StandardNormal.quantile(share));
  }

  private static double lomax(double share) {
    return 5_000 * (Math.pow(share, -0.5) - 1);
  }

  private record Figure(String name, double truth, Function<Facts, Interval> of) {}

  private static YearlyRisk risk(Facts facts) {
    return facts.first(Fact.Yearly.class).orElseThrow().risk();
  }
}
