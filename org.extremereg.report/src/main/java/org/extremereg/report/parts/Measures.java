package org.extremereg.report.parts;

import java.util.List;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;

/** Which of a model's measures lead, and which stand beside another. */
public final class Measures {
  private static final List<Measure> USUAL_ORDER =
      List.of(
          Measure.EXTREMILE,
          Measure.EXPECTED_SHORTFALL,
          Measure.AS_TREATED_EXPECTED_SHORTFALL,
          Measure.QUANTILE,
          Measure.AS_TREATED_QUANTILE,
          Measure.EXPECTILE);

  /** Far out, only the quantile exists however heavy the tail is. */
  private static final List<Measure> FAR_TAIL_ORDER =
      List.of(Measure.QUANTILE, Measure.EXPECTED_SHORTFALL, Measure.EXTREMILE);

  private Measures() {}

  /** The model's measures that are on the target's scale, the method's own first. */
  public static List<Measure> ordered(ModelSpec spec) {
    return ordered(spec, spec.measures());
  }

  /** The same, of the given measures. */
  public static List<Measure> ordered(ModelSpec spec, List<Measure> measures) {
    List<Measure> order =
        switch (spec.method().form()) {
          // Only far tails have equations for all three.
          case EQUATIONS ->
              spec.measures().containsAll(FAR_TAIL_ORDER) ? FAR_TAIL_ORDER : USUAL_ORDER;
          case TREATMENT_EFFECTS, CURVES -> USUAL_ORDER;
          case EXTRAPOLATED_CURVES, DISTRIBUTIONS -> FAR_TAIL_ORDER;
        };
    return order.stream().filter(measures::contains).toList();
  }

  /** The measure that an as-treated one stands beside; any other is itself. */
  public static Measure plain(Measure measure) {
    return switch (measure) {
      case AS_TREATED_QUANTILE -> Measure.QUANTILE;
      case AS_TREATED_EXPECTED_SHORTFALL -> Measure.EXPECTED_SHORTFALL;
      default -> measure;
    };
  }

  /**
   * At most {@code most} outputs: every measure if there is room, and otherwise the leading one. An
   * interval model is about its quantiles.
   */
  public static List<Output> fitting(TailModel model, int most) {
    List<Measure> all = ordered(model.spec());
    List<TailLevel> levels = ModelParts.fittedLevels(model);
    boolean room = all.size() * levels.size() <= most && model.spec().method() != Method.INTERVAL;
    List<Measure> measures = room ? all : all.subList(0, 1);
    return outputs(Rows.spanning(levels, most), measures);
  }

  /** Every measure at each level in turn. */
  public static List<Output> outputs(List<TailLevel> levels, List<Measure> measures) {
    return levels.stream()
        .flatMap(level -> measures.stream().map(measure -> new Output(measure, level)))
        .toList();
  }

  /** Whether a fact or a test of this measure and level is about the output. */
  public static boolean is(Output output, Measure measure, double level) {
    return measure == output.measure() && level == output.level().level();
  }

  /** The as-treated twin of a complier model's quantile or shortfall. */
  public static Output asTreated(Output output) {
    return new Output(
        output.measure() == Measure.QUANTILE
            ? Measure.AS_TREATED_QUANTILE
            : Measure.AS_TREATED_EXPECTED_SHORTFALL,
        output.level());
  }
}
