package org.extremereg.report.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.TableBuilder;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Listing;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.FeatureEffect;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.RankedEffects;
import org.extremereg.report.parts.TreatmentEffect;
import org.jspecify.annotations.Nullable;

/** Every effect of a linear model as it reads, with a column for each level. */
public final class EffectTable {
  /** A wider table would not fit the page. */
  private static final int MOST_OUTPUTS = 5;

  /** The effects that a long table shows before it folds. */
  private static final int LEADING = 15;

  private EffectTable() {}

  /** Those in focus; empty if there is no focus. */
  static Listing ofFocus(TailModel model) {
    return of(model, "What moves " + model.spec().target(), ranked -> ranked.focus());
  }

  /**
   * All the others: in their own order if they are few, and otherwise the weightiest above the
   * rest, which are folded.
   */
  static List<Listing> of(TailModel model) {
    String title = "What moves " + model.spec().target();
    if (model.fits().stream().anyMatch(fit -> new FitTerms(fit).hasFocus())) {
      return List.of(of(model, "Controls", RankedEffects::others).foldedIf(true));
    }
    if (model.fits().stream().noneMatch(EffectTable::isLong)) {
      return List.of(of(model, title, null));
    }
    return List.of(
        leading(model),
        of(
                model,
                "Further effects",
                ranked -> {
                  List<FeatureEffect> rest = new ArrayList<>(ranked.others());
                  rest.removeAll(leading(ranked));
                  return rest;
                })
            .foldedIf(true));
  }

  /** Whether only the {@link #leading} effects are shown at first. */
  public static boolean isLong(GroupFit fit) {
    return ModelParts.isShrunk(fit) || new FitTerms(fit).effects().size() > 2 * LEADING;
  }

  public static Listing leading(TailModel model) {
    return of(model, "What moves " + model.spec().target() + " most", EffectTable::leading);
  }

  private static List<FeatureEffect> leading(RankedEffects ranked) {
    return RankedEffects.spread(ranked.others(), LEADING);
  }

  /** {@code choice} is null for every effect, in the order of the features. */
  private static Listing of(
      TailModel model,
      String title,
      @Nullable Function<RankedEffects, List<FeatureEffect>> choice) {
    ModelSpec spec = model.spec();
    List<Output> outputs = Measures.fitting(model, MOST_OUTPUTS);
    int levels = ModelParts.fittedLevels(model).size();
    TableBuilder table =
        table(
            spec, Stream.concat(Stream.of("Feature", "Step"), outputs.stream().map(Output::label)));
    Set<Boolean> percent = new HashSet<>();
    boolean shrunk = false;

    for (GroupFit fit : model.fits()) {
      FitEstimates estimates = new FitEstimates(model, fit);
      FitTerms terms = new FitTerms(fit);
      List<FeatureEffect> effects = terms.effects();
      if (choice != null) {
        effects = choice.apply(RankedEffects.of(terms, estimates, outputs));
      }
      for (FeatureEffect effect : effects) {
        List<String> row = new ArrayList<>(spec.group() == null ? List.of() : List.of(fit.group()));
        row.addAll(List.of(Phrases.lagged(effect.feature().name(), spec), step(effect, fit)));
        for (Output output : outputs) {
          Change change = estimates.change(output, effect);
          row.add(cell(estimates.shrunk(output, effect) ? change.rough() : change));
          percent.add(change.percent());
          shrunk |= estimates.shrunk(output, effect);
        }
        table.add(row);
      }
    }
    return Listings.of(title, table.build())
        .noting(amongSimilarCases(model))
        .noting(
            percent.size() > 1
                ? "Figures without % are in the units of " + Words.quote(spec.target()) + "."
                : "")
        .noting(
            shrunk
                ? "Figures without a range are shrunk, and ranked by how far the feature moves the prediction across its range. Those that the penalty set to zero are left out."
                : "")
        .noting(
            levels > MOST_OUTPUTS
                ? Words.format("Showing %d of %s.", MOST_OUTPUTS, Words.count(levels, "level"))
                : "");
  }

  /** A treatment's effect at every level, beside the comparison as treated. */
  static Listing ofTreatment(TailModel model) {
    ModelSpec spec = model.spec();
    TableBuilder table = table(spec, Stream.of("Effect on", "For compliers", "As treated"));
    for (GroupFit fit : model.fits().stream().filter(GroupFit::fitted).toList()) {
      FitEstimates estimates = new FitEstimates(model, fit);
      String variable = TreatmentEffect.label(fit).orElse("");
      for (Output output : Output.of(spec)) {
        List<String> row = new ArrayList<>(spec.group() == null ? List.of() : List.of(fit.group()));
        row.add(Phrases.capitalised(Phrases.subject(output, spec.target())));
        Stream.of(output, Measures.asTreated(output))
            .forEach(each -> row.add(cell(estimates.change(each, variable, 1))));
        table.add(row);
      }
    }
    return Listings.of("The treatment's effect", table.build()).noting(amongSimilarCases(model));
  }

  /** With controls, an effect is not that on the tail of all rows. */
  private static String amongSimilarCases(TailModel model) {
    return model.fits().stream().anyMatch(fit -> new FitTerms(fit).free().size() > 1)
        ? "Each figure compares similar cases."
        : "";
  }

  /** A table of text, which starts with the group if the model has any. */
  private static TableBuilder table(ModelSpec spec, Stream<String> names) {
    Stream<String> group = spec.group() == null ? Stream.empty() : Stream.of("Group");
    return new TableBuilder(new Schema(Stream.concat(group, names).map(ColumnSpec::text).toList()));
  }

  private static String cell(Change change) {
    return change.value().missing() ? "" : change.signed();
  }

  private static String step(FeatureEffect effect, GroupFit fit) {
    return effect.step(fit) + (effect.kind() == FeatureEffect.Kind.AVERAGE ? ", on average" : "");
  }
}
