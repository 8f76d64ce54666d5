package org.extremereg.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Note;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Words;
import org.extremereg.report.Reading;
import org.extremereg.report.content.Listing;
import org.extremereg.report.parts.FeatureEffect;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.TreatmentEffect;
import org.extremereg.report.reading.ChoiceReading;
import org.extremereg.report.tables.CoefficientRows;
import org.extremereg.report.tables.EffectTable;
import org.extremereg.report.tables.Listings;

/** The readable summary of a model. The files hold the same results in full. */
record ModelPrinter(TailModel model, Console console) {
  private static final int MOST_GROUPS = 12;
  private static final int MOST_BLOCKS = 24;

  /** About what a screen holds. */
  private static final int MANY_ROWS = 30;

  private static final int CURVE_POINTS = 9;
  private static final int MOST_NOTES = 60;
  private static final int LONGEST_UNROUNDED = 10;
  private static final List<String> IN_HEADING = List.of("Group", "Measure", "Level", "Tail");

  void print() {
    ModelSpec spec = model.spec();
    boolean allShrunk =
        model.fits().stream()
            .allMatch(
                fit ->
                    ModelParts.isShrunk(fit)
                        && fit.coefficients().stream().allMatch(row -> Double.isNaN(row.lower())));
    console.print(
        spec.method().title()
            + " of "
            + Words.quote(spec.target())
            + (allShrunk ? "" : ", with " + Words.percent(spec.confidence()) + " intervals"));
    String chosen = ChoiceReading.of(model);
    if (!chosen.isEmpty()) {
      console.print(chosen);
    }
    List<GroupFit> results = model.results();
    results.stream().limit(MOST_GROUPS).forEach(this::printFit);
    if (results.size() > MOST_GROUPS) {
      console.section(TextTable.more(results.size() - MOST_GROUPS, "group"));
    }
    console.section("In plain words");
    Reading.of(model).forEach(sentence -> console.print("  " + sentence));
  }

  private void printFit(GroupFit fit) {
    if (model.spec().group() != null) {
      console.section("== " + model.spec().group() + ": " + fit.group());
    }
    if (fit.fitted() && model.spec().method().isLinear()) {
      printCoefficients(fit);
    } else if (fit.fitted()) {
      printEstimates(ResultTable.CURVE.of(alone(fit)), "");
    }
    printTests(fit);
    List<Note> notes = Listings.withoutMessages(fit.facts()).summary();
    if (!notes.isEmpty()) {
      console.section("Summary");
      notes.stream().limit(MOST_NOTES).forEach(this::printNote);
      if (notes.size() > MOST_NOTES) {
        console.print("  " + TextTable.more(notes.size() - MOST_NOTES, "note"));
      }
    }
  }

  /** Those of a treatment or a focus alone, and of very many just the leading effects. */
  private void printCoefficients(GroupFit fit) {
    FitTerms terms = new FitTerms(fit);
    boolean subject =
        terms.hasFocus() || (TreatmentEffect.isSubjectOf(model.spec()) && EffectTable.isLong(fit));
    if (!subject && EffectTable.isLong(fit)) {
      Listing leading = EffectTable.leading(alone(fit));
      console.section(leading.title());
      TextTable.print(leading, console);
      console.print("  " + (leading.note() + " --out writes every coefficient.").strip());
      return;
    }

    Set<String> read =
        Stream.concat(
                terms.effects().stream()
                    .filter(effect -> !subject || terms.inFocus(effect.feature()))
                    .map(FeatureEffect::variable),
                TreatmentEffect.label(fit).stream())
            .collect(Collectors.toSet());
    CoefficientRows rows = CoefficientRows.of(model, fit);
    List<Coefficient> own =
        rows.own().stream().filter(row -> !subject || read.contains(row.variable())).toList();
    boolean logged = new FitEstimates(model, fit).link() != Link.IDENTITY;
    printEstimates(
        CoefficientRows.table(model, List.of(fit), any -> own), logged ? ", on the log scale" : "");
    // A difference between groups has no terms, and its average effects are what can be compared.
    printEstimates(
        CoefficientRows.table(
            model,
            List.of(fit),
            any ->
                rows.averages().stream()
                    .filter(row -> fit.equations().isEmpty() || read.contains(row.variable()))
                    .toList()),
        ", in the units of " + Words.quote(model.spec().target()));
    if (subject) {
      console.section("--out writes the coefficients of the controls too.");
    }
  }

  private TailModel alone(GroupFit fit) {
    return new TailModel(model.spec(), Map.of(), List.of(fit), List.of(), List.of(), "");
  }

  /** Of many tests, those that every feature gets unasked are left to the files. */
  private void printTests(GroupFit fit) {
    Set<String> ofTerms =
        fit.facts().all(Fact.Effect.class).stream()
            .map(Fact.Effect::test)
            .collect(Collectors.toSet());
    List<TestResult> shown =
        fit.tests().stream()
            .filter(
                test ->
                    fit.tests().size() <= MANY_ROWS
                        || !(ofTerms.contains(test.test())
                            || test.test().startsWith("Calibration along ")))
            .toList();
    if (!shown.isEmpty()) {
      console.section("Tests");
      TextTable.print(ResultTable.ofTests(shown), fit.tests().size(), MANY_ROWS, console);
    }
  }

  /** One small table for each measure and level. */
  private void printEstimates(Table table, String scale) {
    Map<String, List<Integer>> blocks = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      blocks.computeIfAbsent(heading(table, row), key -> new ArrayList<>()).add(row);
    }
    Table body =
        table.keep(
            table.schema().names().stream().filter(name -> !IN_HEADING.contains(name)).toList());
    for (String heading : blocks.keySet().stream().limit(MOST_BLOCKS).toList()) {
      List<Integer> all = blocks.getOrDefault(heading, List.of());
      boolean thinned = !model.spec().method().isLinear() && all.size() > 2 * CURVE_POINTS;
      List<Integer> shown = thinned ? Rows.spanning(all, CURVE_POINTS) : all;
      console.section(
          heading
              + scale
              + (thinned ? Words.format(" (%d of %,d points)", CURVE_POINTS, all.size()) : ""));
      int[] rows = shown.stream().mapToInt(Integer::intValue).toArray();
      TextTable.print(body.select(rows), 2 * MANY_ROWS, console);
    }
    if (blocks.size() > MOST_BLOCKS) {
      console.section(TextTable.more(blocks.size() - MOST_BLOCKS, "table"));
    }
  }

  private String heading(Table table, int row) {
    String measure = table.column("Measure").text(row);
    String level =
        table.column("Level").isMissing(row) ? "" : " at level " + table.column("Level").text(row);
    boolean hasSide = model.spec().method().isLinear() && measure.endsWith("shortfall");
    return measure + level + (hasSide ? ", " + table.column("Tail").text(row) + " tail" : "");
  }

  private void printNote(Note note) {
    // A short value may be a label, such as the period 1973.75, and needs no rounding anyway.
    boolean computed = note.value().length() > LONGEST_UNROUNDED && note.value().contains(".");
    double number = computed ? Spelling.number(note.value()) : Double.NaN;
    String level = Double.isNaN(note.level()) ? "" : " (" + Words.exact(note.level()) + ")";
    String value = Double.isNaN(number) ? note.value() : Words.rounded(number);
    console.print("  " + note.name() + level + ": " + value);
  }
}
