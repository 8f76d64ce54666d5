package org.extremereg.report.reading;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.extremereg.core.design.Link;
import org.extremereg.core.design.Term;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.Variables;

/** The clearest differences between groups, in words. */
record DifferenceReading(TailModel model, List<Output> outputs, Sentences sentences) {
  /** They follow the groups' own sentences, and must not outnumber them. */
  private static final int MOST_SENTENCES = 4;

  void write() {
    List<String> variables = new Variables(model.fits()).comparable();
    List<GroupFit> compared = model.comparisons().stream().filter(GroupFit::fitted).toList();
    int most = Math.max(1, MOST_SENTENCES / outputs.size());
    for (GroupFit difference :
        ModelParts.top(
            compared, most, fit -> new FitEstimates(model, fit).clearest(outputs, variables))) {
      FitEstimates estimates = new FitEstimates(model, difference);
      for (Output output : outputs) {
        List<String> known =
            variables.stream()
                .filter(variable -> !estimates.coefficient(output, variable).missing())
                .toList();
        ToDoubleFunction<String> clarity =
            name -> ModelParts.clarity(estimates.coefficient(output, name));
        for (String variable :
            ModelParts.top(known, Math.max(1, most / compared.size()), clarity)) {
          String subject =
              subject(output, variable, variables, estimates.link(variable) == Link.LOG);
          String change = estimates.change(output, variable, 1).words();
          sentences.add(Words.format("In %s, %s is %s.", pair(difference), subject, change));
        }
      }
    }
    if (compared.size() > most) {
      sentences.note("Of the differences between groups, these are the clearest.");
    }
  }

  private String subject(Output output, String variable, List<String> variables, boolean logged) {
    String subject = Phrases.subject(output, model.spec().target());
    if (!variable.equals(Term.INTERCEPT)) {
      return (logged
              ? "the factor by which " + Words.quote(variable) + " moves "
              : "the coefficient of " + Words.quote(variable) + " for ")
          + subject;
    }
    return variables.size() == 1
        ? subject
        : subject + ", with every feature at zero or its reference category,";
  }

  /** A difference is named "A - B", where B is the reference group. */
  private static String pair(GroupFit difference) {
    String name = difference.group();
    Optional<String> reference =
        difference.facts().first(Fact.ReferenceGroup.class).map(Fact.ReferenceGroup::group);
    if (reference.isEmpty() || !name.endsWith(" - " + reference.get())) {
      return Words.quote(name);
    }
    String compared = name.substring(0, name.lastIndexOf(" - " + reference.get()));
    return Words.quote(compared) + " against " + Words.quote(reference.get());
  }
}
