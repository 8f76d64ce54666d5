package org.extremereg.report.parts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Execution;

/** Ranks groups by how far out their tail lies, for a reading or a chart that cannot hold all. */
public final class GroupRanking {
  private final TailModel model;
  private final Output output;

  public GroupRanking(TailModel model) {
    this.model = model;
    TailLevel level = ModelParts.mostExtreme(ModelParts.fittedLevels(model));
    this.output = new Output(Measures.ordered(model.spec()).get(0), level);
  }

  /** The {@code most} riskiest of the fits, riskiest first; all of them keep their own order. */
  public List<GroupFit> riskiest(List<GroupFit> fits, int most) {
    return fits.size() <= most
        ? fits
        : ModelParts.top(fits, most, this::risk).stream()
            .sorted(Comparator.comparingDouble(fit -> -risk(fit)))
            .toList();
  }

  /** Such as: those where the 90% quantile of "cost" is highest. */
  public String criterion() {
    String subject = Phrases.subject(output, model.spec().target());
    return "those where " + subject + " is " + Phrases.end(output.level().tail());
  }

  private double risk(GroupFit fit) {
    return output.level().tail().sign()
        * ModelParts.overall(fit, output).orElseGet(() -> central(fit));
  }

  /** The prediction for a central case, or the mean of the curve. */
  private double central(GroupFit fit) {
    if (fit.interval() != null) {
      return new PredictedPoints(model.spec(), fit, Execution.sequential())
          .along(List.of(output), new double[1], List.of(CaseProfile.central(fit)))
          .get(0)
          .y()[0];
    }
    Optional<Contrasts> equation = Contrasts.of(fit, output);
    if (equation.isPresent()) {
      return equation.get().value(CaseProfile.central(fit));
    }
    return ModelParts.curve(fit, output).stream()
        .mapToDouble(point -> point.value().estimate())
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
