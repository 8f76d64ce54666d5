package org.extremereg.core.learn.penalty;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.AverageEffects;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Scale;
import org.extremereg.core.predict.Output;

/** Maps a penalised fit from its design's units, and from the upper tail, back to the data's. */
record PenalisedResults(Sample sample, Output output, HeldTerms terms, double[] coefficients) {
  /** The table lists every term, but the equation holds only those that are not zero. */
  LinearFit fit(Diagnostics diagnostics) {
    SparseDesign design = terms.design();
    double[] restored = design.restore(coefficients);
    List<Coefficient> rows = new ArrayList<>();
    for (int j = 0; j < restored.length; j++) {
      Coefficient row =
          Coefficient.bare(
              output.measure(),
              output.level(),
              design.label(j),
              restored[j],
              Scale.of(design.link()));
      rows.add(terms.isShrunk(j) ? row.asShrunk() : row);
    }
    rows.addAll(AverageEffects.pointRows(sample, equation(restored, j -> true), terms::isShrunk));
    Equation equation = equation(restored, j -> restored[j] != 0 || !terms.isShrunk(j));
    return new LinearFit(
        output.level(),
        rows,
        equation,
        diagnostics.plus(Diagnostics.ofFacts(AverageEffects.facts(equation.terms()))));
  }

  private Equation equation(double[] restored, IntPredicate isKept) {
    SparseDesign design = terms.design();
    List<Integer> kept = IntStream.range(1, design.width()).filter(isKept).boxed().toList();
    double atCentres = design.targetUnits().restore(coefficients[0]);
    return new Equation(
        output.measure(),
        output.level(),
        kept.stream().map(j -> design.terms().get(j - 1)).toList(),
        kept.stream().map(j -> design.termUnits().get(j - 1).centre()).toList(),
        Stream.concat(Stream.of(atCentres), kept.stream().map(j -> restored[j])).toList(),
        List.of(),
        Double.NaN,
        design.link(),
        0);
  }
}
