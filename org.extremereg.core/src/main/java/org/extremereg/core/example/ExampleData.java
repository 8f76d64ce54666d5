package org.extremereg.core.example;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/** Small tables to try the methods on. In each but the book, the last column is the target. */
public enum ExampleData {
  ENGEL(
      "Real: income and food expenditure of 235 Belgian households, from Engel (1857) as used by"
          + " Koenker and Bassett (1982)."),
  STAYS("Simulated: the cost of 2,000 hospital stays, by age, severity, ward and emergency."),
  SKINFOLD("Simulated: the skinfold thickness of 1,000 people, which bends and spreads with age."),
  CLAIMS("Simulated: 5,000 insurance claims, whose tail is heavier for younger drivers."),
  ECONOMY(
      "Simulated: 600 months of growth with autocorrelated shocks, whose downside deepens a month"
          + " after financial stress rises."),
  TRIAL(
      "Simulated: earnings of 3,000 people, some of whom declined the training they were offered."),
  PRICES("Simulated: 2,500 daily closing prices of a share, with calm and stormy spells."),
  WAGES("Simulated: the weekly wage of 3,000 workers, which rises and levels off with experience."),
  RIVER("Simulated: 30 years of a river's daily flow, whose floods last for days."),
  POLICIES(
      "Simulated: 4,000 motor claims with a heavy tail, by area, kind of vehicle and driver's age."),
  SHARES(
      "Simulated: 1,500 daily closing prices of six shares, one of them listed late, and of their index."),
  HOLDINGS("Simulated: a book of those six shares, one of them held short.");

  private final String description;

  ExampleData(String description) {
    this.description = description;
  }

  /** The example of that name, in any letter case. */
  public static ExampleData named(String name) {
    return Arrays.stream(values())
        .filter(example -> example.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Words.format(
                        "There is no example %s. Choose among: %s.",
                        Words.quote(name),
                        Words.list(Arrays.stream(values()).map(Words::option).toList()))));
  }

  /** One sentence, which says whether the data are real or simulated. */
  public String description() {
    return description;
  }

  /** The same rows on every call and every machine. */
  public Table table() {
    return switch (this) {
      case ENGEL -> engel();
      case STAYS -> new Simulation().stays();
      case SKINFOLD -> new Simulation().skinfold();
      case CLAIMS -> new Simulation().claims();
      case ECONOMY -> new Simulation().economy();
      case TRIAL -> new Simulation().trial();
      case PRICES -> new Simulation().prices();
      case WAGES -> new Simulation().wages();
      case RIVER -> new Simulation().river();
      case POLICIES -> new Simulation().policies();
      case SHARES -> new Simulation().shares();
      case HOLDINGS -> Simulation.holdings();
    };
  }

  private static Table engel() {
    TableBuilder table =
        new TableBuilder(
            new Schema(List.of(ColumnSpec.number("income"), ColumnSpec.number("foodexp"))));
    try (InputStream in =
        Objects.requireNonNull(ExampleData.class.getResourceAsStream("engel.csv"))) {
      new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .forEach(
              line -> table.add(Arrays.stream(line.split(",", -1)).map(Double::valueOf).toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return table.build();
  }
}
