package org.extremereg.report.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;

/**
 * The rows of a fit's coefficient table that people read, on a page or a console. The files hold
 * them all.
 *
 * @param own those on the equation's scale: not a spline's columns, a penalty's zeros, or an
 *     average effect that repeats a coefficient
 * @param averages the average effects that are on another scale, the target's
 */
public record CoefficientRows(List<Coefficient> own, List<Coefficient> averages) {
  public static CoefficientRows of(TailModel model, GroupFit fit) {
    FitTerms terms = new FitTerms(fit);
    FitEstimates estimates = new FitEstimates(model, fit);
    Set<String> hidden = new HashSet<>(terms.splineLabels());
    if (estimates.link() == Link.IDENTITY) {
      terms.averages().stream()
          .filter(effect -> !terms.nonlinear(effect.feature()))
          .forEach(effect -> hidden.add(effect.variable()));
    }
    Map<Boolean, List<Coefficient>> byScale =
        fit.coefficients().stream()
            .filter(
                row -> !hidden.contains(row.variable()) && !(row.shrunk() && row.estimate() == 0))
            .collect(
                Collectors.partitioningBy(
                    row -> estimates.link(row.variable()) == estimates.link()));
    return new CoefficientRows(
        byScale.getOrDefault(true, List.of()), byScale.getOrDefault(false, List.of()));
  }

  /**
   * The chosen rows of each of the fits as a coefficient table, with the column Scale only if they
   * differ in it.
   */
  public static Table table(
      TailModel model, List<GroupFit> fits, Function<GroupFit, List<Coefficient>> rows) {
    List<GroupFit> cut =
        fits.stream()
            .map(
                fit ->
                    new GroupFit(
                        fit.group(),
                        fit.failure(),
                        List.of(),
                        List.of(),
                        List.of(),
                        null,
                        rows.apply(fit),
                        List.of(),
                        List.of(),
                        fit.facts(),
                        List.of()))
            .toList();
    Table table =
        ResultTable.COEFFICIENTS.of(
            new TailModel(model.spec(), Map.of(), cut, List.of(), List.of(), ""));
    boolean mixed =
        cut.stream()
                .flatMap(fit -> fit.coefficients().stream())
                .filter(row -> !Double.isNaN(row.estimate()))
                .map(Coefficient::scaleLabel)
                .distinct()
                .count()
            > 1;
    return mixed
        ? table
        : table.keep(
            table.schema().names().stream().filter(name -> !name.equals("Scale")).toList());
  }
}
