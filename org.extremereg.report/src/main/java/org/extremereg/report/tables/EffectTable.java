package org.extremereg.report.tables;

import java.util.ArrayList;
import java.util.List;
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
import org.extremereg.report.parts.TreatmentEffect;

/** Every effect of a linear model as it reads, with a column for each level. */
final class EffectTable {
  /** A wider table would not fit the page. */
  private static final int MOST_OUTPUTS = 5;

  private EffectTable() {}

  static Listing of(TailModel model) {
    ModelSpec spec = model.spec();
    List<Output> outputs = Measures.fitting(model, MOST_OUTPUTS);
    int levels = ModelParts.fittedLevels(model).size();
    TableBuilder table =
        table(
            spec, Stream.concat(Stream.of("Feature", "Step"), outputs.stream().map(Output::label)));
    for (GroupFit fit : model.fits()) {
      FitEstimates estimates = new FitEstimates(model, fit);
      for (FeatureEffect effect : new FitTerms(fit).effects()) {
        List<String> row = new ArrayList<>(spec.group() == null ? List.of() : List.of(fit.group()));
        row.addAll(List.of(Phrases.lagged(effect.feature().name(), spec), step(effect, fit)));
        outputs.forEach(output -> row.add(cell(estimates.change(output, effect))));
        table.add(row);
      }
    }
    return Listings.of("What moves " + spec.target(), table.build())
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
    return Listings.of("The treatment's effect", table.build());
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
