package org.extremereg.plugin.node;

import java.util.List;
import org.extremereg.core.learn.MissingValues;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.EnumChoice;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;

/** What a node can do with a row that has a missing cell. */
public abstract class MissingChoices implements EnumChoicesProvider<MissingValues> {
  public static final String TITLE = "Missing values";

  private final List<MissingValues> offered;

  private MissingChoices(MissingValues... offered) {
    this.offered = List.of(offered);
  }

  @Override
  public final List<EnumChoice<MissingValues>> computeState(NodeParametersInput input) {
    return Choices.labelled(offered);
  }

  /** For the nodes that judge or forecast a series. */
  public static final class SkipOrFail extends MissingChoices {
    SkipOrFail() {
      super(MissingValues.SKIP, MissingValues.FAIL);
    }
  }

  /** For the learners of curves. */
  public static final class WithAutomatic extends MissingChoices {
    WithAutomatic() {
      super(MissingValues.AUTO, MissingValues.SKIP, MissingValues.FAIL);
    }
  }

  /** For the learners with coefficients. */
  public static final class WithFilling extends MissingChoices {
    WithFilling() {
      super(MissingValues.values());
    }
  }
}
