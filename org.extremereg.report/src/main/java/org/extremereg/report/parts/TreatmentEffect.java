package org.extremereg.report.parts;

import java.util.Optional;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;

/** The treatment of a complier model. */
public final class TreatmentEffect {
  private TreatmentEffect() {}

  /** Its name in the coefficient table; empty for a group that was not fitted. */
  public static Optional<String> label(GroupFit fit) {
    return fit.facts().first(Fact.Treatment.class).map(Fact.Treatment::variable);
  }

  /** Whether the model is about one coefficient, the others being controls. */
  public static boolean isSubjectOf(ModelSpec spec) {
    return switch (spec.method().form()) {
      case TREATMENT_EFFECTS -> true;
      case EQUATIONS, CURVES, EXTRAPOLATED_CURVES, DISTRIBUTIONS -> false;
    };
  }

  /** The feature that holds the treatment. */
  public static Optional<String> feature(GroupFit fit) {
    Optional<String> label = label(fit);
    return fit.equations().stream()
        .flatMap(equation -> equation.terms().stream())
        .filter(term -> label.equals(Optional.of(term.label())))
        .map(Term::feature)
        .findFirst();
  }
}
