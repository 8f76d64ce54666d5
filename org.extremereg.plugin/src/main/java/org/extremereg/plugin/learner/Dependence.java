package org.extremereg.plugin.learner;

import java.util.List;
import org.extremereg.core.learn.DependenceChoice;
import org.extremereg.plugin.node.Choices;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.widget.choices.EnumChoice;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;

/** The settings "Dependence" and "Order", which is shown only where it counts. */
public final class Dependence {
  private Dependence() {}

  /** The column of times; null if it is automatic or hidden. */
  public static @Nullable String order(DependenceChoice dependence, String order) {
    return dependence == DependenceChoice.AUTO ? Choices.chosen(order) : null;
  }

  /** The setting "Dependence". */
  public interface Chosen extends ParameterReference<DependenceChoice> {}

  /** Its entries. */
  public static final class Offered implements EnumChoicesProvider<DependenceChoice> {
    @Override
    public List<EnumChoice<DependenceChoice>> computeState(NodeParametersInput input) {
      return Choices.labelled(List.of(DependenceChoice.values()));
    }
  }

  /** Shows "Order". */
  public static final class IsAutomatic implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Chosen.class).isOneOf(DependenceChoice.AUTO);
    }
  }
}
