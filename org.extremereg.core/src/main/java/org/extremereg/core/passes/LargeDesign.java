package org.extremereg.core.passes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.RawColumns;
import org.extremereg.core.design.Shape;
import org.extremereg.core.design.Term;
import org.extremereg.core.design.Units;
import org.extremereg.core.design.sums.Aggregate;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowValues;
import org.extremereg.core.design.sums.SummedDesign;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.Whitening;
import org.extremereg.core.run.Message;

/**
 * A design whose rows are reached through a {@link PassScheduler}, with its sums.
 *
 * @param design the terms, units and effects of all the rows, but the rows of the sample alone
 * @param gram the factor of X′WX
 */
public record LargeDesign(
    PassScheduler scheduler,
    Design design,
    double[][] crossProducts,
    Cholesky gram,
    double[] leastSquares,
    RowValues lengths,
    double effectiveRows)
    implements SummedDesign {

  /** Takes one pass, after one or two for any spline whose knots are to be {@code exact}. */
  public static LargeDesign of(
      PassScheduler scheduler,
      TableStatistics statistics,
      String target,
      List<String> features,
      Shape shape,
      Set<String> exact,
      Consumer<Message> warn) {
    Table sample = scheduler.sample().table();
    RawColumns raw = raw(sample, features);
    CandidateTerms candidates = new CandidateTerms(raw, shape, exact, statistics, scheduler);
    QuantileSearch.requireRoom(scheduler.rows(), 1 + candidates.terms().size());
    Units targetUnits =
        candidates.targetUnits(new NumberColumn(target, sample.numbers(target)), shape);
    scheduler.encode(
        new Encoding(
            scheduler.encoding().features(),
            candidates.terms(),
            candidates.units(),
            targetUnits,
            shape.link(),
            shape.floor()));

    Supplier<double[][]> plain = scheduler.gram(batch -> batch.perRow(i -> 1));
    Supplier<double[][]> weighted =
        scheduler.sample().design().weights() == null
            ? plain
            : scheduler.gram(batch -> batch.perRow(batch::weight));
    Supplier<double[]> withTarget =
        scheduler.cross(batch -> batch.weighted(batch.design().target()));
    DoubleSupplier squares =
        scheduler.total(batch -> batch.perRow(i -> batch.weight(i) * batch.weight(i)));
    Supplier<double[]> offCentre = scheduler.sum(LargeDesign::offCentre);
    Supplier<double[]> factors = scheduler.sum(batch -> effectSums(batch, features));

    int[] kept = candidates.settle(plain.get(), offCentre.get(), warn);
    scheduler.encode(scheduler.encoding().keeping(kept));
    double[][] products = Matrices.select(weighted.get(), kept);
    double weight = products[0][0];
    Cholesky gram = Cholesky.of(products);
    Whitening whitening = Whitening.of(gram, kept.length);
    return new LargeDesign(
        scheduler,
        scheduler
            .sample()
            .design()
            .withEffects(effects(candidates.terms(), kept, raw, factors.get(), weight)),
        products,
        gram,
        gram.solve(Matrices.select(withTarget.get(), kept)),
        batch -> whitening.squaredLengths(batch.design().columns()),
        weight * weight / squares.getAsDouble());
  }

  /** With every feature's average effect; on a log link, its mean is that of the sample. */
  public LargeDesign withAllEffects(List<String> features) {
    Design averaged = design.averagedOver(raw(scheduler.sample().table(), features), rows());
    return new LargeDesign(
        scheduler, averaged, crossProducts, gram, leastSquares, lengths, effectiveRows);
  }

  @Override
  public long rows() {
    return scheduler.rows();
  }

  @Override
  public <A extends Serializable> Supplier<A> ask(Aggregate<A> aggregate) {
    return scheduler.ask(aggregate);
  }

  /** All equations of a fit in passes have the same columns. */
  @Override
  public Supplier<double[][]> gram(SummedDesign other, RowValues values) {
    return gram(values);
  }

  private static RawColumns raw(Table rows, List<String> features) {
    return new RawColumns(features.stream().map(rows::column).toList(), rows.rows());
  }

  private static double[] offCentre(Batch batch) {
    double[][] columns = batch.design().columns();
    double[] counts = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      int count = 0;
      for (double value : columns[j]) {
        count += value != 0 ? 1 : 0;
      }
      counts[j] = count;
    }
    return counts;
  }

  /** The factors of each average effect in turn, times the batch's weight. */
  private static double[] effectSums(Batch batch, List<String> features) {
    Design design = batch.design();
    double weight = Arrays.stream(batch.perRow(batch::weight)).sum();
    return AverageEffect.all(design.terms(), raw(batch.table(), features), design.weights())
        .stream()
        .flatMapToDouble(effect -> Arrays.stream(effect.factors()))
        .map(factor -> factor * weight)
        .toArray();
  }

  /** The effects of the kept terms, with their factors from all the rows. */
  private static List<AverageEffect> effects(
      List<Term> candidates, int[] kept, RawColumns sample, double[] sums, double weight) {
    List<Feature.Use> summed =
        AverageEffect.all(candidates, sample, null).stream().map(AverageEffect::of).toList();
    int[] terms = Arrays.stream(kept).skip(1).map(j -> j - 1).toArray();
    List<Term> staying = Arrays.stream(terms).mapToObj(candidates::get).toList();
    List<AverageEffect> effects = new ArrayList<>();
    for (AverageEffect effect : AverageEffect.all(staying, sample, null)) {
      int start = summed.indexOf(effect.of()) * candidates.size();
      double[] factors = Arrays.stream(terms).mapToDouble(j -> sums[start + j] / weight).toArray();
      effects.add(new AverageEffect(effect.label(), effect.of(), factors));
    }
    return List.copyOf(effects);
  }
}
