package org.extremereg.core.effect.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.effect.Arm;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.effect.estimate.ArmContrasts;
import org.extremereg.core.effect.estimate.Distribution;
import org.extremereg.core.effect.weights.Cases;
import org.extremereg.core.effect.weights.Reweighting;
import org.extremereg.core.effect.weights.Weighting;
import org.extremereg.core.inference.Reference;
import org.extremereg.core.inference.StandardNormal;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.prepare.PreparedRows;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.model.Interval;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.jspecify.annotations.Nullable;

/**
 * One group's way from its prepared rows to its effects.
 *
 * @param arms those of the whole table, with the control first
 * @param sourceRows the column that says where each row stood in the user's table
 * @param units for each row of that table, the unit that got its arm as a whole; null if there are
 *     none
 */
record GroupRun(EffectPlan plan, List<String> arms, String sourceRows, @Nullable TextColumn units) {
  /** The square root of Staiger and Stock's (1997) F of 10. */
  private static final double WEAKEST_INSTRUMENT = Math.sqrt(10);

  /**
   * An arm's curve is drawn at normal scores, so that its tails have as many points as its body.
   */
  private static final double CURVE_STEP = 0.1;

  private static final int CURVE_STEPS = 31;

  Diagnosed<GroupResult> of(PreparedRows prepared, Execution execution) {
    List<Message> messages = new ArrayList<>(prepared.diagnostics().messages());
    messages.addAll(prepared.inspection().messages());
    long seed = prepared.sample().seed();
    Cases all = withoutSmallArms(cases(prepared, messages), messages);
    double share = all.features().isEmpty() ? 0.1 : 0.8;
    Reweighting adjustment =
        Reweighting.of(
            all, plan.randomised(), seed, execution.phase("Weighting the arms", 0, share));
    Weighting weighting = adjustment.weighting();
    Cases rows = weighting.cases();
    Interval compliers = rows.hasInstrument() ? compliers(weighting) : Interval.MISSING;
    Execution comparing = execution.phase("Comparing the arms", share, 1);
    ArmContrasts contrasts = new ArmContrasts(plan, weighting, seed, comparing);
    GroupResult effects =
        new GroupResult(
            prepared.group(),
            IntStream.range(0, rows.arms())
                .mapToObj(k -> arm(rows.arm().categories().get(k), contrasts.arms().get(k)))
                .toList(),
            contrasts.compare(comparing),
            rows.clusters() == null ? 0 : rows.units(),
            compliers,
            adjustment.overlap(),
            null);
    messages.addAll(new Findings(plan, effects).messages());
    return new Diagnosed<>(effects, Diagnostics.of(messages));
  }

  private Cases cases(PreparedRows prepared, List<Message> messages) {
    Sample sample = prepared.sample();
    Table table = sample.table();
    double[] weights = sample.weights();
    if (weights == null) {
      weights = new double[table.rows()];
      Arrays.fill(weights, 1);
    }
    String cluster = sample.options().cluster();
    TextColumn clusters = cluster == null ? null : table.column(cluster).asCategories();
    // A finer identifier, such as a store's customers, would miss what the whole unit shares.
    if (units != null) {
      TextColumn own =
          units.select(
              Arrays.stream(table.numbers(sourceRows)).mapToInt(row -> (int) row).toArray());
      if (clusters == null || own.categories().size() < clusters.categories().size()) {
        clusters = own;
        messages.add(
            Message.note(
                    "Rows with the same %s are always in the same arm, so the intervals take them as one cluster.",
                    Words.quote(own.name()))
                .withRemedy(
                    "If each row got its arm by itself, choose none under %s.",
                    Words.setting("Dependence")));
      }
    }
    return new Cases(
        sample.target(),
        table.column(plan.treatment()).asCategories(),
        table
            .column(Objects.requireNonNullElse(plan.instrument(), plan.treatment()))
            .asCategories(),
        weights,
        clusters,
        Stream.concat(sample.spec().features().stream(), prepared.optionalFeatures().stream())
            .map(feature -> table.column(feature.name()))
            .toList(),
        table.numbers(sourceRows));
  }

  /** An arm that is too small is left out, as long as the control and one other remain. */
  private Cases withoutSmallArms(Cases all, List<Message> messages) {
    Map<String, Message> small = new LinkedHashMap<>();
    for (String arm : arms) {
      tooSmall(all, all.arm(), arm).ifPresent(why -> small.put(arm, why));
    }
    if (small.containsKey(arms.get(0)) || small.size() == arms.size() - 1) {
      throw new InputException(small.values().iterator().next());
    }
    if (all.hasInstrument()) {
      if (all.assigned().categories().size() < 2) {
        throw new InputException(
            Message.stop(
                    "The instrument %s has one value in the usable rows.",
                    Words.quote(all.assigned().name()))
                .withRemedy("Include rows of both kinds."));
      }
      for (String value : all.assigned().categories()) {
        Optional<Message> why = tooSmall(all, all.assigned(), value);
        if (why.isPresent()) {
          throw new InputException(why.get());
        }
      }
    }
    small.forEach(
        (arm, why) ->
            messages.add(Message.warning("Left out the arm %s.", Words.quote(arm)).because(why)));
    return small.isEmpty()
        ? all
        : all.select(
            IntStream.range(0, all.rows())
                .filter(row -> !small.containsKey(all.arm().text(row)))
                .toArray());
  }

  private static Optional<Message> tooSmall(Cases all, TextColumn column, String arm) {
    int code = column.categories().indexOf(arm);
    int rows = code < 0 ? 0 : column.counts()[code];
    String name = Words.format("The arm %s of %s", Words.quote(arm), Words.quote(column.name()));
    if (rows < Cases.FEWEST_ROWS) {
      return Optional.of(
          Message.stop(
                  "%s has only %s, too few to have a tail.", name, Words.count(rows, "usable row"))
              .withRemedy(
                  "An arm needs at least %d: use more rows, or merge it with another.",
                  Cases.FEWEST_ROWS));
    }
    TextColumn clusters = all.clusters();
    if (clusters != null
        && IntStream.range(0, all.rows())
                .filter(row -> column.codes()[row] == code)
                .map(all::unit)
                .distinct()
                .limit(2)
                .count()
            < 2) {
      return Optional.of(
          Message.stop("%s lies in a single cluster of %s.", name, Words.quote(clusters.name()))
              .withDetail("What the arm does cannot be told from what that cluster does.")
              .withRemedy("Use rows from several clusters in each arm."));
    }
    return Optional.empty();
  }

  private Interval compliers(Weighting weighting) {
    Cases rows = weighting.cases();
    int[] treated = rows.arm().codes();
    double[] influence = new double[rows.rows()];
    double share =
        Math.abs(
            weighting.mean(1, row -> treated[row], 1, influence)
                - weighting.mean(0, row -> treated[row], -1, influence));
    double[] errors = rows.byUnit(influence);
    double error = Math.sqrt(Columns.dot(errors, errors));
    if (!(share > WEAKEST_INSTRUMENT * error)) {
      throw new InputException(
          Message.stop(
                  "The instrument %s hardly moves the treatment %s.",
                  Words.quote(rows.assigned().name()), Words.quote(plan.treatment()))
              .withDetail(
                  "It changes the share treated by %.1f points, with a standard error of %.1f.",
                  100 * share, 100 * error)
              .withRemedy(
                  "Use more rows or a stronger instrument, or make it the treatment for the effect of the offer itself."));
    }
    double reach = Reference.normal().criticalValue(plan.confidence()) * error;
    return new Interval(share, Math.max(0, share - reach), Math.min(1, share + reach));
  }

  private static Arm arm(String name, Distribution distribution) {
    double rows = distribution.effectiveRows();
    return new Arm(
        name,
        distribution.rows(),
        rows,
        IntStream.rangeClosed(-CURVE_STEPS, CURVE_STEPS)
            .mapToDouble(step -> Math.rint(1e4 * StandardNormal.cdf(step * CURVE_STEP)) / 1e4)
            .filter(level -> rows * Math.min(level, 1 - level) >= 2)
            .mapToObj(level -> new Arm.Quantile(level, distribution.quantile(level)))
            .toList());
  }
}
