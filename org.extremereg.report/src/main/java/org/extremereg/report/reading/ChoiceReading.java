package org.extremereg.report.reading;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** What was chosen for the user, in one line. The summary has it in full. */
public final class ChoiceReading {
  /** Of each kind of choice, so that all of them fit on about a line of a page. */
  private static final int LONGEST_PART = 60;

  private static final String MORE = " and others";

  private ChoiceReading() {}

  /** Empty if nothing was chosen. */
  public static String of(TailModel model) {
    List<GroupFit> fits = model.fits();
    String shape = shape(fits);
    return Stream.of(shape, shape.contains("a penalty") ? "" : penalty(model), filling(fits))
        .filter(part -> !part.isEmpty())
        .map(part -> part + ".")
        .collect(Collectors.joining(" "));
  }

  private static String shape(List<GroupFit> fits) {
    List<String> shapes =
        ModelParts.facts(fits, Fact.AutomaticShape.class)
            .map(Fact.AutomaticShape::description)
            .distinct()
            .toList();
    if (shapes.size() != 1) {
      return shapes.isEmpty()
          ? ""
          : "The data chose a shape for each group, which the summary names";
    }
    return Stream.of(shapes.get(0).split("; "))
        .map(ChoiceReading::shortened)
        .collect(Collectors.joining("; "));
  }

  /** A list of quoted names ends after the last that fits. */
  private static String shortened(String part) {
    int cut = part.lastIndexOf("\", \"", LONGEST_PART);
    return part.length() <= LONGEST_PART + MORE.length() || cut < 0
        ? part
        : part.substring(0, cut + 1) + MORE;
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
    return "A penalty shrinks the coefficients"
        + (levels.size() == model.spec().levels().size()
            ? ""
            : " at " + (levels.size() == 1 ? "level " : "levels ") + Phrases.some(levels))
        + (everywhere ? "" : " in some groups");
  }

  private static String filling(List<GroupFit> fits) {
    long rows =
        ModelParts.facts(fits, Fact.RowsFilled.class).mapToLong(Fact.RowsFilled::count).sum();
    return rows == 0 ? "" : "Missing cells were filled in " + Words.count(rows, "row");
  }
}
