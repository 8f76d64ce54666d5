package org.extremereg.core.portfolio;

import java.util.List;
import org.extremereg.core.data.TailLevel;

/**
 * One level's figures for the coming period or horizon. Losses are positive.
 *
 * @param positions the largest contribution to the expected shortfall first
 */
public record BookRisk(
    TailLevel level,
    double valueAtRisk,
    double expectedShortfall,
    List<Position> positions,
    Stress stress) {
  /**
   * One position's part. A hedge's contributions are negative.
   *
   * @param value negative for a short position
   * @param standAlone its expected shortfall if it were the whole book
   * @param share its part of the book's expected shortfall; the shares add up to 1
   */
  public record Position(
      String name,
      double value,
      double standAlone,
      double shortfallContribution,
      double valueAtRiskContribution,
      double share) {}

  /** The expected shortfall of the book's worst 250 periods, with their first and last. */
  public record Stress(double expectedShortfall, String from, String to) {}

  public BookRisk {
    positions = List.copyOf(positions);
  }

  public double standAloneSum() {
    return positions.stream().mapToDouble(Position::standAlone).sum();
  }

  /** By how much the book's expected shortfall is less than the sum of its positions' own. */
  public double diversificationGain() {
    return standAloneSum() - expectedShortfall;
  }
}
