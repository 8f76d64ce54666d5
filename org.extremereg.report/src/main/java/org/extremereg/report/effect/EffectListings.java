package org.extremereg.report.effect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.effect.Arm;
import org.extremereg.core.effect.Balance;
import org.extremereg.core.effect.Effect;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Text;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.tables.Listings;

/** The page's tables. */
record EffectListings(Wording words, List<Comparison> comparisons) {
  private static final int LONGEST_NAME = 120;

  /** An effect; {@code aside} says what sets it apart from the line above. */
  private record Line(Comparison of, Effect effect, String aside) {}

  private record Field<T>(String name, boolean numeric, Function<T, String> cell) {}

  private EffectPlan plan() {
    return words.result().plan();
  }

  /** Level by level, and a shortfall that one row decides once more without it. */
  Listing effects() {
    return effects(words.causal() ? "Effects" : "Gaps", effect -> true);
  }

  /** A line for each comparison. */
  Listing effectsAt(Output output) {
    String measure = Wording.measure(comparisons.get(0).at(output));
    return effects(
        (words.causal() ? "Effects on the " : "Gaps in the ") + measure,
        effect -> effect.measure() == output.measure() && effect.level().equals(output.level()));
  }

  private Listing effects(String title, Predicate<Effect> shown) {
    List<Line> lines = new ArrayList<>();
    for (Comparison one : comparisons) {
      for (Effect effect : one.arm().effects().stream().filter(shown).toList()) {
        lines.add(new Line(one, effect, ""));
        one.decidingRow(effect)
            .map(row -> new Line(one, row.without(), Words.format(", without row %,d", row.row())))
            .ifPresent(lines::add);
      }
    }
    List<Field<Line>> fields = new ArrayList<>(names(Line::of));
    Function<Line, String> measure =
        line -> Phrases.capitalised(Wording.measure(line.effect())) + line.aside();
    if (lines.stream().map(measure).distinct().count() > 1) {
      fields.add(new Field<>("Measure", false, measure));
    }
    fields.add(value(words.name(words.result().control()) + " (control)", Effect::controlValue));
    fields.add(
        value(
            Comparison.severalArms(comparisons)
                ? "Arm value"
                : words.name(comparisons.get(0).arm().arm()),
            Effect::armValue));
    if (words.decomposed()) {
      fields.add(value("Raw gap", Effect::rawDifference));
      fields.add(value("Explained", Effect::explained));
    }
    String noun = Phrases.capitalised(words.noun());
    fields.add(
        figure(noun, e -> e.effect().missing() ? "too few rows" : Phrases.interval(e.effect())));
    fields.add(
        figure(
            "In percent",
            e -> words.percent(e).missing() ? "" : Phrases.interval(words.percent(e), "%")));
    fields.add(figure("P-value", e -> Words.pValue(e.pValue())));
    fields.add(figure("Rows needed per arm", e -> Wording.rows(e.rowsNeeded())));
    boolean bare =
        lines.stream()
            .map(Line::effect)
            .anyMatch(e -> !e.effect().missing() && !Comparison.bounded(e));
    return listing(title + ", against " + words.label(words.result().control()), fields, lines)
        .noting("In brackets are " + Words.percent(plan().confidence()) + " confidence intervals.")
        .noting(
            words.logarithm()
                ? "The percentages take "
                    + Words.quote(plan().target())
                    + " for a natural logarithm, as its name suggests, and are those of the quantity behind it."
                : "")
        .noting(
            words.decomposed()
                ? "The values of the control and the arm are those after weighting. The raw gap is the sum of the explained part and the unexplained."
                : "")
        .noting(bare ? "Where a tail has too few rows, there is no interval." : "");
  }

  private static Field<Line> value(String name, ToDoubleFunction<Effect> value) {
    return figure(name, effect -> Wording.number(value.applyAsDouble(effect), effect));
  }

  private static Field<Line> figure(String name, Function<Effect, String> cell) {
    return new Field<>(name, true, line -> cell.apply(line.effect()));
  }

  /** The group and the arm, where there are several. */
  private <T> List<Field<T>> names(Function<T, Comparison> of) {
    boolean arms = Comparison.severalArms(comparisons);
    return List.of(
        new Field<>("Group", false, row -> of.apply(row).group().group()),
        new Field<>("Arm", false, row -> arms ? of.apply(row).arm().arm() : ""));
  }

  Listing balance() {
    record Row(Comparison of, Balance balance) {}
    List<Field<Row>> fields = new ArrayList<>(names(Row::of));
    Function<ToDoubleFunction<Balance>, Function<Row, String>> mean =
        value -> row -> Phrases.number(value.applyAsDouble(row.balance()), Double.NaN);
    fields.add(new Field<>("Feature", false, row -> row.balance().feature()));
    fields.add(new Field<>("Control mean", true, mean.apply(Balance::controlMean)));
    fields.add(new Field<>("Arm mean", true, mean.apply(Balance::armMean)));
    fields.add(
        new Field<>("Weighted control mean", true, mean.apply(Balance::weightedControlMean)));
    fields.add(new Field<>("Weighted arm mean", true, mean.apply(Balance::weightedArmMean)));
    fields.add(new Field<>("Difference before", true, row -> deviations(row.balance().before())));
    fields.add(new Field<>("Difference after", true, row -> deviations(row.balance().after())));
    List<Row> rows =
        comparisons.stream()
            .flatMap(one -> one.arm().balance().stream().map(balance -> new Row(one, balance)))
            .toList();
    String instrument = plan().instrument();
    return listing("Balance of the features", fields, rows)
        .noting(
            Words.format(
                "Differences are in standard deviations, before and after weighting; within %s of zero counts as alike.",
                Words.exact(EffectReading.BALANCED)))
        .noting(
            instrument == null
                ? ""
                : "Control and arm are here the two sides of " + Words.quote(instrument) + ".")
        .foldedIf(plan().randomised());
  }

  /** Adding zero turns a rounded −0 into 0. */
  private static String deviations(double value) {
    return Double.isFinite(value) ? Words.format("%.2f", Math.rint(100 * value) / 100 + 0.0) : "";
  }

  Listing arms() {
    record Row(GroupResult group, Arm arm) {}
    List<Row> rows =
        words.result().groups().stream()
            .flatMap(group -> group.arms().stream().map(arm -> new Row(group, arm)))
            .toList();
    boolean weighted =
        rows.stream().anyMatch(r -> Math.rint(r.arm().effectiveRows()) != r.arm().rows());
    List<Field<Row>> fields =
        List.of(
            new Field<>("Group", false, row -> row.group().group()),
            new Field<>("Arm", false, row -> row.arm().name()),
            new Field<>("Rows", true, row -> Wording.rows(row.arm().rows())),
            new Field<>(
                "Effective rows",
                true,
                row -> weighted ? Wording.rows(row.arm().effectiveRows()) : ""));
    return listing("Arms", fields, rows)
        .noting(
            weighted
                ? "Effective rows are the equally weighted rows that would be as precise."
                : "");
  }

  /** Leaves out the columns that are empty throughout. */
  private static <T> Listing listing(String title, List<Field<T>> fields, List<T> all) {
    List<T> rows = all.subList(0, Math.min(all.size(), Listings.MOST_ROWS));
    List<Field<T>> filled =
        fields.stream()
            .filter(field -> rows.stream().anyMatch(row -> !field.cell().apply(row).isEmpty()))
            .toList();
    return Listing.of(
            Text.visible(Text.shortened(title, LONGEST_NAME)),
            filled.stream().map(Field::name).toList(),
            j -> filled.get(j).numeric(),
            rows.stream()
                .map(
                    row ->
                        filled.stream()
                            .map(f -> Text.shortened(f.cell().apply(row), LONGEST_NAME))
                            .toList())
                .toList())
        .noting(
            rows.size() == all.size()
                ? ""
                : Words.format(
                    "The first %d of %s. The node's output tables and the CSV files hold them all.",
                    rows.size(), Words.count(all.size(), "row")));
  }
}
