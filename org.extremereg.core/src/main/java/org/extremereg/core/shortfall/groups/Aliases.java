package org.extremereg.core.shortfall.groups;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.LeastSquares;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Execution;

/**
 * When a group's fit drops a column, the coefficients that determine that column take over its
 * effect, and no longer mean what they do in a group that kept it. The summary names them.
 */
public final class Aliases {
  /** Of the size of the dropped column: the tolerance by which R's lm finds aliased ones. */
  private static final double NEGLIGIBLE = 1e-7;

  private Aliases() {}

  public static Diagnostics find(
      Measure measure, Design design, List<String> features, Sample sample, Execution execution) {

    RawColumns raw =
        new RawColumns(features.stream().map(sample.table()::column).toList(), design.rows());
    List<double[]> dropped = design.droppedTerms(raw, sample.shape());
    if (dropped.isEmpty()) {
      return Diagnostics.NONE;
    }
    List<Fact> facts = new ArrayList<>();
    LeastSquares squares = new LeastSquares(design.columns(), null, execution);
    for (double[] column : dropped) {
      double[] parts = squares.fit(column, execution);
      double size = Matrices.largestSize(column);
      for (int j = 0; j < parts.length; j++) {
        double[] contrast = design.contrast(j);
        if (Math.abs(Matrices.dot(contrast, parts) / contrast[j]) > NEGLIGIBLE * size) {
          facts.add(new Fact.Absorbs(measure, design.label(j)));
        }
      }
    }
    return Diagnostics.ofFacts(facts);
  }

  /** The labels that {@link #find} gave for this fit. */
  public static List<String> of(GroupFit fit, Measure measure) {
    return fit.facts().all(Fact.Absorbs.class).stream()
        .filter(fact -> fact.measure() == measure)
        .map(Fact.Absorbs::variable)
        .toList();
  }
}
