package org.extremereg.report.figures.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.extremereg.core.design.Feature;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/** Cuts fits into the slices of a figure, and says in its caption what they hold still. */
record Slicer(Drawing drawing, Function<GroupFit, Cases> casesOf) {
  /** More would make the caption longer than the chart. */
  private static final int MOST_HELD_NAMED = 8;

  /** A single fit gets a slice for each category of the first feature that this one depends on. */
  List<Slice> along(String name, List<GroupFit> fits) {
    List<Slice> slices = new ArrayList<>();
    for (GroupFit fit : fits) {
      drawing.execution().checkCancelled();
      Cases cases = casesOf.apply(fit);
      FitTerms terms = new FitTerms(fit);
      Optional<Feature> feature = varied(fit, name);
      if (feature.isEmpty()) {
        drawing.note("Groups whose fit dropped " + Words.quote(name) + " are left out.");
      } else if (drawing.spec().method().isCurve()) {
        slices.addAll(Slice.ofSurface(fit, cases, feature.get(), fits.size() > 1));
      } else if (drawing.hasRows(fit, cases)) {
        Slice whole = Slice.typical(fit, cases, feature.get());
        List<Feature> partners = terms.partners(feature.get());
        slices.addAll(
            fits.size() > 1 || partners.isEmpty()
                ? List.of(whole)
                : whole.by(partners.get(0), drawing.caption()));
      }
      for (Fact.Derived made : feature.map(terms::followers).orElse(List.of())) {
        drawing.note(Phrases.movesAlong(made));
      }
    }
    if (fits.stream().anyMatch(ModelParts::hasDoubts)) {
      drawing.note("Some stretches are missing or doubtful; the learner's warnings say where.");
    }
    return slices;
  }

  /** A hand-made column cannot move by itself, so its source moves in its place. */
  private static Optional<Feature> varied(GroupFit fit, String name) {
    Optional<Fact.Derived> origin = named(fit, name).flatMap(new FitTerms(fit)::origin);
    return named(fit, origin.map(made -> made.sources().get(0)).orElse(name));
  }

  private static Optional<Feature> named(GroupFit fit, String name) {
    // A column may have entered the fit only through what was made from it, such as a date's hour.
    return fit.features().stream()
        .filter(feature -> feature.name().equals(name))
        .findFirst()
        .or(
            () ->
                fit.features().stream()
                    .filter(feature -> feature.column().name().equals(name))
                    .findFirst());
  }

  void explainHeld(List<Slice> slices) {
    if (slices.isEmpty()) {
      return;
    }
    Slice first = slices.get(0);
    if (!first.cut().isEmpty()) {
      boolean exact = first.cut().stream().allMatch(Feature::nominal);
      List<String> names = first.cut().stream().map(f -> Words.quote(f.name())).toList();
      String rows = ", and shows the rows that " + (exact ? "have it" : "lie nearest to it");
      drawing.note(
          Words.format(
              "Each panel holds %s at one value%s.",
              Phrases.and(names), first.cases().size() == 0 ? "" : rows));
    }
    if (slices.stream().allMatch(slice -> slice.others().isEmpty())) {
      return;
    }
    boolean oneGroup =
        slices.stream().allMatch(slice -> slice.fit().group().equals(first.fit().group()));
    List<Feature> others =
        slices.stream().flatMap(slice -> slice.others().stream()).distinct().toList();
    boolean named = oneGroup && others.size() <= MOST_HELD_NAMED;
    drawing.note(
        Words.format(
            "The other features are held at %s median or commonest category%s; the dots are not adjusted for them.",
            oneGroup ? "their" : "each group's", named ? " (" + first.text(others) + ")" : ""));
  }
}
