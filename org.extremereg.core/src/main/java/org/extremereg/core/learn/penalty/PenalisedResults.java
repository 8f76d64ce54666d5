package org.extremereg.core.learn.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.design.SparseDesign;
import org.extremereg.core.design.Term;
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
    double[] measured = fromBaselines();
    double[] restored = Arrays.copyOf(design.restore(measured), ownColumns());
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
    rows.addAll(
        AverageEffects.pointRows(
            sample, equation(measured[0], restored, j -> true), terms::isShrunk));
    Equation equation =
        equation(measured[0], restored, j -> restored[j] != 0 || !terms.isShrunk(j));
    return new LinearFit(
        output.level(),
        rows,
        equation,
        diagnostics.plus(Diagnostics.ofFacts(AverageEffects.facts(equation.terms()))));
  }

  /** The columns before the baselines' own dummies. */
  private int ownColumns() {
    List<Term> all = terms.design().terms();
    int count = all.size();
    while (count > 0 && isBaseline(all.get(count - 1))) {
      count--;
    }
    return count + 1;
  }

  private boolean isBaseline(Term term) {
    return term.category() != null
        && term.category()
            .equals(sample.table().column(term.feature()).asCategories().categories().get(0));
  }

  /** The same fit with each category measured from its baseline, whose own dummy is then zero. */
  private double[] fromBaselines() {
    List<Term> all = terms.design().terms();
    double[] measured = coefficients.clone();
    for (int baseline = ownColumns(); baseline < measured.length; baseline++) {
      String feature = all.get(baseline - 1).feature();
      measured[0] += coefficients[baseline];
      for (int j = 1; j < measured.length; j++) {
        Term term = all.get(j - 1);
        measured[j] -=
            term.category() != null && term.feature().equals(feature) ? coefficients[baseline] : 0;
      }
    }
    return measured;
  }

  private Equation equation(double intercept, double[] restored, IntPredicate isKept) {
    SparseDesign design = terms.design();
    List<Integer> kept = IntStream.range(1, restored.length).filter(isKept).boxed().toList();
    double atCentres = design.targetUnits().restore(intercept);
    return Equation.of(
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
