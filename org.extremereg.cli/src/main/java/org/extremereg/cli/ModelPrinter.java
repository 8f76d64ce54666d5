package org.extremereg.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.Note;
import org.extremereg.core.model.ResultTable;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import org.extremereg.report.Reading;

/** The readable summary of a model. The files hold the same results in full. */
record ModelPrinter(TailModel model, Console console) {
  private static final int MOST_GROUPS = 12;
  private static final int MOST_BLOCKS = 24;
  private static final int MOST_COEFFICIENTS = 60;
  private static final int CURVE_POINTS = 9;
  private static final int MOST_NOTES = 60;
  private static final int LONGEST_UNROUNDED = 10;
  private static final List<String> IN_HEADING = List.of("Group", "Measure", "Level", "Tail");

  void print() {
    ModelSpec spec = model.spec();
    console.print(
        Words.format(
            "%s of %s, with %s intervals",
            spec.method().title(), Words.quote(spec.target()), Words.percent(spec.confidence())));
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
    TailModel single =
        new TailModel(model.spec(), Map.of(), List.of(fit), List.of(), List.of(), "");
    if (fit.fitted()) {
      printEstimates(model.spec().method().tables().get(0).of(single));
    }
    if (!fit.tests().isEmpty()) {
      console.section("Tests");
      TextTable.print(ResultTable.ofTests(fit.tests()), MOST_COEFFICIENTS, console);
    }
    List<Note> notes = fit.facts().without(Fact.Warning.class).summary();
    if (!notes.isEmpty()) {
      console.section("Summary");
      notes.stream().limit(MOST_NOTES).forEach(this::printNote);
      if (notes.size() > MOST_NOTES) {
        console.print("  " + TextTable.more(notes.size() - MOST_NOTES, "note"));
      }
    }
  }

  /** One small table for each measure and level. */
  private void printEstimates(Table table) {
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
          heading + (thinned ? Words.format(" (%d of %,d points)", CURVE_POINTS, all.size()) : ""));
      int[] rows = shown.stream().mapToInt(Integer::intValue).toArray();
      TextTable.print(body.select(rows), MOST_COEFFICIENTS, console);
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
