package org.extremereg.core.predict;

import java.util.List;
import org.extremereg.core.design.Bounds;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Interval;

/** A shortfall that is its quantile plus a gap. The gap's interval is the shortfall's. */
record GapFormula(Formula quantile, Formula gap, List<Feature> features, Bounds bounds)
    implements Formula {
  @Override
  public Interval at(double[] row) {
    double[] held = row.clone();
    for (int j = 0; j < held.length; j++) {
      Feature.Range range = features.get(j).range();
      held[j] = range == null ? row[j] : Math.max(range.low(), Math.min(row[j], range.high()));
    }
    double base = quantile.at(row).estimate();
    Interval beyond = gap.at(held);
    return new Interval(
        bounds.hold(base + beyond.estimate()),
        bounds.hold(base + beyond.lower()),
        bounds.hold(base + beyond.upper()));
  }
}
