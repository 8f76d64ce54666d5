package org.extremereg.report.reading;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Text;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** What was chosen for the user, in one line. The summary has it in full. */
public final class ChoiceReading {
  /** About a line of a page. */
  private static final int LONGEST_SHAPE = 130;

  private ChoiceReading() {}

  /** Empty if nothing was chosen. */
  public static String of(TailModel model) {
    List<GroupFit> fits = model.fits();
    String line =
        Stream.of(shape(fits), penalty(model), filling(fits))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    return line.isEmpty() ? "" : "Chosen: " + line + ".";
  }

  private static String shape(List<GroupFit> fits) {
    List<String> shapes =
        ModelParts.facts(fits, Fact.AutomaticShape.class)
            .map(Fact.AutomaticShape::description)
            .distinct()
            .toList();
    if (shapes.size() != 1) {
      return shapes.isEmpty() ? "" : "a shape for each group (see the summary)";
    }
    String shape = Character.toLowerCase(shapes.get(0).charAt(0)) + shapes.get(0).substring(1);
    if (shape.length() <= LONGEST_SHAPE) {
      return shape;
    }
    int cut =
        Math.max(shape.lastIndexOf(", ", LONGEST_SHAPE), shape.lastIndexOf("; ", LONGEST_SHAPE));
    return cut < 0
        ? Text.shortened(shape, LONGEST_SHAPE)
        : shape.substring(0, cut) + " and more (see the summary)";
  }

  private static String penalty(TailModel model) {
    List<String> levels =
        model.fits().stream()
            .flatMap(fit -> fit.coefficients().stream())
            .filter(Coefficient::shrunk)
            .map(row -> row.level().level())
            .distinct()
            .sorted()
            .map(Phrases::level)
            .toList();
    if (levels.isEmpty()) {
      return "";
    }
    boolean everywhere =
        model.fits().stream().filter(GroupFit::fitted).allMatch(ModelParts::isShrunk);
    return "a penalty"
        + (levels.size() == model.spec().levels().size()
            ? ""
            : " at " + (levels.size() == 1 ? "level " : "levels ") + Phrases.some(levels))
        + (everywhere ? "" : " in some groups");
  }

  private static String filling(List<GroupFit> fits) {
    long rows =
        ModelParts.facts(fits, Fact.RowsFilled.class).mapToLong(Fact.RowsFilled::count).sum();
    return rows == 0 ? "" : "missing cells filled in " + Words.count(rows, "row");
  }
}
