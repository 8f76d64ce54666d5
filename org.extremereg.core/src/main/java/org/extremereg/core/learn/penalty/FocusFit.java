package org.extremereg.core.learn.penalty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.design.Clusters;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.Fit;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Equation;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/**
 * Penalised levels beside a focus. The focus's rows come from the learner's ordinary fit on it and
 * its {@link Controls}. The penalised fit then keeps those coefficients, so that the table and the
 * predictions agree.
 */
record FocusFit(Learner learner, Sample sample, Focus focus) {
  Fit fit(Execution execution) {
    DoubleSelection selection = new DoubleSelection(sample, focus);
    Set<String> free = Set.copyOf(focus.features());
    if (selection.terms().isEmpty()) {
      return PenalisedFit.fit(sample, free, Map.of(), execution);
    }
    Execution selecting = execution.phase("Choosing the controls", 0, 0.1);
    selecting.report(0);
    Controls controls = selection.select(selecting.silent());
    Fit narrow =
        LevelFits.inTurn(
            sample,
            sample.spec().levels().stream().map(List::of).toList(),
            (part, step) -> learner.fit(beside(controls, part), step),
            execution.phase("Fitting the focus", 0.1, 0.2));
    if (narrow.point().failed()) {
      return narrow;
    }
    Estimates shrunk =
        PenalisedFit.fit(
                sample.withLevels(narrow.point().fitted(sample.spec().levels())),
                free,
                held(selection.terms(), narrow.point()),
                execution.phase("Fitting with a penalty", 0.2, 0.35))
            .point();
    FocusRows rows = new FocusRows(focus, shrunk);
    Estimates point = Estimates.of(shrunk.fits(), narrow.point().failures(), shrunk.diagnostics());
    return new Fit(
            point, rest -> rows.from(narrow.point().diagnostics(), narrow.inference().apply(rest)))
        .after(Diagnostics.NONE.with(selection.note(focus.features(), controls)));
  }

  /** A sample of one level whose only features are the focus and its controls at that level. */
  private Sample beside(Controls controls, Sample part) {
    List<Column> columns = new ArrayList<>(part.table().columns());
    List<String> taken = part.table().schema().names();
    List<ColumnSpec> features = new ArrayList<>(part.spec().features());
    features.removeIf(feature -> !focus.whole().contains(feature.name()));
    List<double[]> values = controls.at(part.spec().levels().get(0), part.spec().measures());
    for (int k = 0; k < values.size(); k++) {
      String name = Schema.uniqueName(FocusRows.controlName(k), taken);
      columns.add(new NumberColumn(name, values.get(k)));
      features.add(ColumnSpec.number(name));
    }
    FitOptions options = part.options();
    Clusters clusters = controls.clusters();
    if (clusters != null && options.cluster() == null) {
      String name = Schema.uniqueName("(groups)", taken);
      List<String> numbers =
          IntStream.range(0, clusters.count()).mapToObj(Integer::toString).toList();
      columns.add(new TextColumn(name, clusters.ofRow(), numbers));
      options = options.withCluster(name);
      requireClusteredInference(options);
    }
    Table table = Table.of(columns);
    return new Sample(
        table,
        table,
        part.spec().withFeatures(features),
        options,
        part.shape(),
        Map.of(),
        List.of());
  }

  private void requireClusteredInference(FitOptions clustered) {
    try {
      learner.check(sample.spec(), clustered);
    } catch (InputException e) {
      List<String> names = sample.groupings().stream().map(Sample.Grouping::feature).toList();
      throw new InputException(
          e.stop().withDetail("Beside a focus, the groups of %s are clusters.", Words.list(names)));
    }
  }

  /** A term that the learner dropped as redundant is held at zero. */
  private static Map<Output, Map<Expression, Double>> held(List<Term> terms, Estimates estimates) {
    Map<Output, Map<Expression, Double>> held = new HashMap<>();
    for (LinearFit fit : estimates.all(LinearFit.class)) {
      Equation equation = Objects.requireNonNull(fit.equation());
      Map<Expression, Double> own = new HashMap<>();
      terms.forEach(term -> own.put(term.expression(), 0.0));
      for (int j = 0; j < equation.terms().size(); j++) {
        own.replace(equation.terms().get(j).expression(), equation.coefficients().get(j + 1));
      }
      held.put(new Output(equation.measure(), equation.level()), own);
    }
    return held;
  }
}
