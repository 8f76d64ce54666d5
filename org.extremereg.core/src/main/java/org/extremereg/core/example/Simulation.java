package org.extremereg.core.example;

import static org.extremereg.core.data.ColumnSpec.number;
import static org.extremereg.core.data.ColumnSpec.text;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.run.Seeds;

/**
 * The simulated examples. {@link Random} and {@link StrictMath} are specified to the bit, so saved
 * workflows get the same rows on every Java version.
 */
final class Simulation {
  private static final List<String> SHARES =
      List.of("Bank", "Energy", "Retail", "Utility", "Airline", "Software");

  private final Random random = new Random(Seeds.DEFAULT);

  Table stays() {
    List<String> wards = List.of("cardiology", "general", "surgery");
    TableBuilder table =
        table(number("age"), number("severity"), text("ward"), text("emergency"), number("cost"));
    for (int row = 0; row < 2_000; row++) {
      int age = 18 + random.nextInt(73);
      double severity = round(10 * random.nextDouble(), 1);
      int ward = random.nextInt(wards.size());
      boolean emergency = random.nextDouble() < 0.3;
      double least = 1_500 + 12 * age + 150 * severity + (ward == 1 ? -600 : ward == 2 ? 900 : 0);
      double spread = 400 + 160 * severity + (emergency ? 900 : 0);
      double cost = least + spread * StrictMath.exp(0.6 * random.nextGaussian());
      table.add(List.of(age, severity, wards.get(ward), emergency ? "yes" : "no", round(cost, 2)));
    }
    return table.build();
  }

  Table skinfold() {
    TableBuilder table = table(number("age"), number("skinfold"));
    for (int row = 0; row < 1_000; row++) {
      double age = round(1 + 49 * random.nextDouble(), 2);
      double rise = 1 / (1 + StrictMath.exp((16 - age) / 2.5));
      double median = 6 + 3 * StrictMath.exp(-age / 4) + 7 * rise;
      table.add(
          List.of(
              age, round(median * StrictMath.exp((0.15 + 0.2 * rise) * random.nextGaussian()), 2)));
    }
    return table.build();
  }

  Table claims() {
    TableBuilder table = table(number("age"), number("claim"));
    for (int row = 0; row < 5_000; row++) {
      double age = round(18 + 52 * random.nextDouble(), 1);
      double tailIndex = 0.25 + 0.25 * StrictMath.exp((18 - age) / 20);
      table.add(
          List.of(age, round(1_000 * StrictMath.pow(1 - random.nextDouble(), -tailIndex), 2)));
    }
    return table.build();
  }

  Table economy() {
    TableBuilder table =
        table(new ColumnSpec("month", ColumnType.DATE), number("stress"), number("growth"));
    double pressure = 0;
    double stress = 1;
    double shock = 0;
    for (int row = 0; row < 600; row++) {
      shock = 0.5 * shock + StrictMath.sqrt(0.75) * random.nextGaussian();
      double growth = 3 - 0.9 * stress + (0.8 + 0.7 * stress) * shock;
      pressure = 0.8 * pressure + 0.6 * random.nextGaussian();
      stress = round(StrictMath.exp(0.55 * pressure), 3);
      double month = DateColumn.toMillis(LocalDate.of(1975, 1, 1).plusMonths(row));
      table.add(List.of(month, stress, round(growth, 3)));
    }
    return table.build();
  }

  Table trial() {
    TableBuilder table =
        table(number("age"), number("offered"), number("trained"), number("earnings"));
    for (int row = 0; row < 3_000; row++) {
      int age = 20 + random.nextInt(41);
      int offered = random.nextInt(2);
      boolean complier = random.nextDouble() < 0.65;
      int trained = complier ? offered : 0;
      // Those who would decline earn less anyway, which misleads the as-treated comparison.
      double typical = 14_000 + 120 * age + 2_000 * trained - (complier ? 0 : 3_500);
      double earnings = typical + (3_000 - 600 * trained) * random.nextGaussian();
      table.add(List.of(age, offered, trained, round(earnings, 0)));
    }
    return table.build();
  }

  /** GJR-GARCH returns with Student's t shocks: falls raise the next day's volatility most. */
  Table prices() {
    TableBuilder table = table(new ColumnSpec("date", ColumnType.DATE), number("close"));
    LocalDate day = LocalDate.of(2015, 1, 5);
    double price = 100;
    double variance = 1e-4;
    for (int row = 0; row < 2_500; row++) {
      table.add(List.of(DateColumn.toMillis(day), round(price, 2)));
      double shock = StrictMath.sqrt(variance) * heavyShock();
      price *= StrictMath.exp(0.0003 + shock);
      variance = 2e-6 + (shock < 0 ? 0.16 : 0.02) * shock * shock + 0.89 * variance;
      day = day.plusDays(day.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1);
    }
    return table.build();
  }

  /** One market factor with GJR-GARCH volatility, which also widens each share's own moves. */
  Table shares() {
    double[] betas = {1.3, 1.1, 0.9, 0.5, 1.2, 1.4, 1};
    double[] own = {0.9, 1.2, 0.8, 0.7, 0.8, 1.8, 0};
    double[] prices = {48, 85, 32, 61, 120, 20, 1_000};
    List<ColumnSpec> columns = new ArrayList<>(List.of(new ColumnSpec("date", ColumnType.DATE)));
    SHARES.forEach(name -> columns.add(number(name)));
    columns.add(number("Index"));
    TableBuilder table = new TableBuilder(new Schema(columns));
    LocalDate day = LocalDate.of(2019, 1, 7);
    double variance = 1e-4;
    for (int row = 0; row < 1_500; row++) {
      List<Double> cells = new ArrayList<>(List.of(DateColumn.toMillis(day)));
      double market = StrictMath.sqrt(variance) * heavyShock();
      for (int j = 0; j < prices.length; j++) {
        cells.add(j == SHARES.size() - 1 && row < 900 ? Double.NaN : round(prices[j], 2));
        double shock = own[j] * StrictMath.sqrt((variance + 1e-4) / 2) * heavyShock();
        prices[j] *= StrictMath.exp(0.0003 + betas[j] * market + shock);
      }
      table.add(cells);
      variance = 2e-6 + (market < 0 ? 0.16 : 0.02) * market * market + 0.89 * variance;
      day = day.plusDays(day.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1);
    }
    return table.build();
  }

  static Table holdings() {
    return Table.of(
        TextColumn.of("name", SHARES),
        new NumberColumn(
            "value", new double[] {900_000, 600_000, 500_000, 700_000, -400_000, 250_000}));
  }

  Table wages() {
    TableBuilder table =
        table(number("education"), number("experience"), text("city"), number("wage"));
    for (int row = 0; row < 3_000; row++) {
      int education = 8 + random.nextInt(11);
      int experience = random.nextInt(46);
      boolean city = random.nextDouble() < 0.7;
      double career =
          1.1 * (1 - StrictMath.exp(-experience / 6.0)) - 0.0001 * experience * experience;
      double logMedian = 4.3 + 0.085 * education + career + (city ? 0.15 : 0);
      double wage = StrictMath.exp(logMedian + 0.35 * random.nextGaussian());
      table.add(List.of(education, experience, city ? "yes" : "no", round(wage, 2)));
    }
    return table.build();
  }

  /** The flow's logarithm follows the seasons, and keeps nine tenths of yesterday's excess. */
  Table river() {
    TableBuilder table = table(new ColumnSpec("date", ColumnType.DATE), number("flow"));
    double excess = 0;
    for (LocalDate day = LocalDate.of(1995, 1, 1); day.getYear() < 2025; day = day.plusDays(1)) {
      excess = 0.9 * excess + 0.2 * random.nextGaussian();
      double season = 0.4 * StrictMath.sin(2 * Math.PI * day.getDayOfYear() / 365.25);
      table.add(List.of(DateColumn.toMillis(day), round(120 * StrictMath.exp(season + excess), 1)));
    }
    return table.build();
  }

  /** Generalized Pareto claims of shape 0.25, whose scale the rating factors multiply. */
  Table policies() {
    List<String> areas = List.of("city", "rural", "town");
    TableBuilder table = table(text("area"), text("vehicle"), number("age"), number("claim"));
    for (int row = 0; row < 4_000; row++) {
      int area = random.nextInt(areas.size());
      boolean van = random.nextDouble() < 0.3;
      int age = 18 + random.nextInt(63);
      double scale =
          1_500
              * (area == 0 ? 1.5 : area == 1 ? 0.8 : 1)
              * (van ? 1.4 : 1)
              * StrictMath.exp(-0.01 * (age - 45));
      double claim = 100 + scale * (StrictMath.pow(1 - random.nextDouble(), -0.25) - 1) / 0.25;
      table.add(List.of(areas.get(area), van ? "van" : "car", age, round(claim, 0)));
    }
    return table.build();
  }

  /** Student's t with six degrees of freedom, scaled to a variance of one. */
  private double heavyShock() {
    double squares = 0;
    for (int k = 0; k < 6; k++) {
      double normal = random.nextGaussian();
      squares += normal * normal;
    }
    return random.nextGaussian() * StrictMath.sqrt(4 / squares);
  }

  private static TableBuilder table(ColumnSpec... columns) {
    return new TableBuilder(new Schema(List.of(columns)));
  }

  private static double round(double value, int decimals) {
    double factor = StrictMath.pow(10, decimals);
    return Math.rint(value * factor) / factor;
  }
}
