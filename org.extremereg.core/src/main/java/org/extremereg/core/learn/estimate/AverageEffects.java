package org.extremereg.core.learn.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.MarginalEffects;
import org.extremereg.core.design.Population;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Units;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Equation;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.Scale;

/** The rows "average effect of …", which under the automatic shape every feature has. */
public final class AverageEffects {
  private AverageEffects() {}

  /**
   * Whether every feature has a row, in the target's own units. Otherwise only the curved and
   * interacted ones have, on the link's scale.
   */
  public static boolean areAllListed(Sample sample) {
    Method method = sample.spec().method();
    return sample.options().values().terms().shape() == ShapeChoice.AUTO
        && (method == Method.QUANTILE
            || method == Method.SHORTFALL
            || method == Method.LINEAR_EXTREMILE);
  }

  /**
   * The rows of an equation that was fitted to the sample, without intervals. It may have thousands
   * of terms; give it those whose coefficient is zero too, since each feature gets a row.
   *
   * @param shrunk whether a term's coefficient is, by its column: the first term's is 1
   */
  public static List<Coefficient> pointRows(Sample sample, Equation equation, IntPredicate shrunk) {
    List<Term> terms = equation.terms();
    boolean all = areAllListed(sample);
    Link link = all ? equation.link() : Link.IDENTITY;
    List<Column> features =
        terms.stream()
            .flatMap(term -> term.expression().features().stream())
            .distinct()
            .map(sample.table()::column)
            .toList();
    int rows = sample.table().rows();
    MarginalEffects effects =
        new MarginalEffects(
            new Population(
                new RawColumns(features, rows), new double[0][], sample.weights(), null, rows),
            terms,
            equation.centres().stream().map(centre -> new Units(centre, 1)).toList(),
            equation.coefficients().stream().mapToDouble(Double::doubleValue).toArray(),
            link);
    // On a log link, each effect is a multiple of the predictions, and so rests on every term.
    boolean allShrunk =
        link != Link.IDENTITY && IntStream.rangeClosed(1, terms.size()).anyMatch(shrunk);
    Scale scale = all ? Scale.TARGET : Scale.of(equation.link());
    Set<String> curved = AverageEffect.curvedFeatures(terms);
    List<Coefficient> listed = new ArrayList<>();
    AverageEffect.labels(terms)
        .forEach(
            (use, label) -> {
              if (all || curved.contains(use.feature())) {
                Coefficient row =
                    Coefficient.bare(
                        equation.measure(),
                        equation.level(),
                        label,
                        effects.of(use).value() + 0.0,
                        scale);
                boolean rests =
                    allShrunk
                        || effects.termsOf(use).stream().anyMatch(term -> shrunk.test(term + 1));
                listed.add(rests ? row.asShrunk() : row);
              }
            });
    return listed;
  }

  /** Says which features are curved or interacted, and where their average effects are. */
  public static List<Fact.Effect> facts(List<Term> terms) {
    Set<String> curved = AverageEffect.curvedFeatures(terms);
    return AverageEffect.labels(terms).entrySet().stream()
        .filter(row -> curved.contains(row.getKey().feature()))
        .map(
            row ->
                new Fact.Effect(
                    row.getKey().feature(),
                    row.getKey().category(),
                    row.getValue(),
                    "Whole term: " + row.getKey().feature()))
        .toList();
  }
}
