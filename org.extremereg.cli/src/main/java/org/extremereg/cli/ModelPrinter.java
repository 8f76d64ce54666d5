package org.extremereg.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
      section(
          "... and "
              + Words.count(results.size() - MOST_GROUPS, "more group")
              + "; --out writes them all.");
    }
    section("In plain words");
    Reading.of(model).forEach(sentence -> console.print("  " + sentence));
  }

  private void section(String heading) {
    console.print("");
    console.print(heading);
  }

  private void printFit(GroupFit fit) {
    if (model.spec().group() != null) {
      section("== " + model.spec().group() + ": " + fit.group());
    }
    TailModel single =
        new TailModel(model.spec(), Map.of(), List.of(fit), List.of(), List.of(), "");
    if (fit.fitted()) {
      printEstimates(model.spec().method().tables().get(0).of(single));
    }
    if (!fit.tests().isEmpty()) {
      section("Tests");
      TextTable.print(ResultTable.ofTests(fit.tests()), MOST_COEFFICIENTS, console);
    }
    List<Note> notes = fit.facts().without(Fact.Warning.class).summary();
    if (!notes.isEmpty()) {
      section("Summary");
      notes.stream().limit(MOST_NOTES).forEach(this::printNote);
      if (notes.size() > MOST_NOTES) {
        console.print(
            "  ... and "
                + Words.count(notes.size() - MOST_NOTES, "more note")
                + "; --out writes them all.");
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
      int[] rows =
          blocks.getOrDefault(heading, List.of()).stream().mapToInt(Integer::intValue).toArray();
      boolean thinned = !model.spec().method().isLinear() && rows.length > 2 * CURVE_POINTS;
      section(
          thinned
              ? Words.format("%s (%d of %,d points)", heading, CURVE_POINTS, rows.length)
              : heading);
      TextTable.print(body.select(thinned ? evenly(rows) : rows), MOST_COEFFICIENTS, console);
    }
    if (blocks.size() > MOST_BLOCKS) {
      section(
          "... and "
              + Words.count(blocks.size() - MOST_BLOCKS, "more table")
              + "; --out writes them all.");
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
    console.print(
        "  "
            + note.name()
            + level
            + ": "
            + (Double.isNaN(number) ? note.value() : Words.rounded(number)));
  }

  private static int[] evenly(int[] rows) {
    return IntStream.range(0, CURVE_POINTS)
        .map(k -> rows[(int) ((long) k * (rows.length - 1) / (CURVE_POINTS - 1))])
        .toArray();
  }
}
