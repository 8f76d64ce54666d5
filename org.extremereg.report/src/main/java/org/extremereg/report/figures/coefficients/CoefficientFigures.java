package org.extremereg.report.figures.coefficients;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.report.content.Figure;
import org.extremereg.report.figures.curves.AverageLine;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.TreatmentEffect;

/** Chooses the coefficients that a view shows, and the figures that suit them. */
public record CoefficientFigures(
    TailModel model, CoefficientRequest options, Optional<AverageLine> average) {
  /** With more coefficients, a row for each reads better than a panel for each. */
  private static final int FEW_PANELS = 12;

  public List<Figure> figures() {
    String group = options.group();
    List<GroupFit> fits =
        group == null ? model.fits() : List.of(ModelParts.group(model.results(), group));
    List<Figure> figures = new ArrayList<>(figures(fits));
    if (group == null && model.comparisons().stream().anyMatch(GroupFit::fitted)) {
      figures.add(figures(model.comparisons()).get(0));
    }
    return figures;
  }

  private List<Figure> figures(List<GroupFit> fits) {
    ChosenCoefficients estimates = new ChosenCoefficients(model, fits, options, average);
    return layouts(fits.size(), estimates.variables().size(), estimates.levels().size()).stream()
        .map(
            layout ->
                switch (layout) {
                  case LEVELS -> new AcrossLevels(estimates).figure();
                  case GROUPS -> new AcrossGroups(estimates).figure();
                  case INTERVALS -> new Forest(estimates).figure();
                })
        .toList();
  }

  private List<Arrangement> layouts(int groups, int variables, int levels) {
    Arrangement chosen = options.layout();
    if (chosen != null) {
      return List.of(chosen);
    }
    if (groups > 1) {
      return levels > 3
          ? List.of(Arrangement.LEVELS, Arrangement.GROUPS)
          : List.of(Arrangement.GROUPS);
    }
    if (variables > FEW_PANELS) {
      return levels > 3
          ? List.of(Arrangement.INTERVALS, Arrangement.LEVELS)
          : List.of(Arrangement.INTERVALS);
    }
    boolean paired = TreatmentEffect.isSubjectOf(model.spec()) && variables == 1;
    boolean across = levels > 2 || (levels == 2 && variables <= 3);
    return List.of(across || paired ? Arrangement.LEVELS : Arrangement.INTERVALS);
  }
}
