package org.extremereg.core.model.interval;

import java.util.List;

/**
 * The residuals' distribution for each stretch of the centre, since their shape may change with it,
 * as it does near a floor (compare Boström, Johansson and Löfström 2021).
 *
 * @param edges ascending, and one fewer than the laws
 */
public record ResidualLaws(List<Double> edges, List<ResidualLaw> laws) {
  public ResidualLaws {
    edges = List.copyOf(edges);
    laws = List.copyOf(laws);
    if (laws.size() != edges.size() + 1) {
      throw new IllegalArgumentException("A stretch of the centre has no distribution.");
    }
  }

  public ResidualLaw at(double centre) {
    int stretch = 0;
    while (stretch < edges.size() && centre > edges.get(stretch)) {
      stretch++;
    }
    return laws.get(stretch);
  }
}
