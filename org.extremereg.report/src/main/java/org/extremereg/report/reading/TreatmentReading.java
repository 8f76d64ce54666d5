package org.extremereg.report.reading;

import java.util.List;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.FitEstimates;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.Phrases;

/** One group's treatment effects in words. */
record TreatmentReading(TailModel model, GroupFit fit, List<Output> outputs, Sentences sentences) {
  void write() {
    FitEstimates estimates = new FitEstimates(model, fit);
    fit.facts()
        .first(Fact.Treatment.class)
        .ifPresent(treatment -> outputs.forEach(output -> effect(treatment, output, estimates)));
    fit.facts().first(Fact.ComplierShare.class).ifPresent(fact -> compliers(fact.share()));
    sentences.note(
        "The effect is causal only if the instrument is as good as random, acts only through the treatment, and turns nobody away from it.");
  }

  /** Said once, after all groups. */
  static void pointToPopulation(List<GroupFit> fits, Sentences sentences) {
    if (fits.stream().anyMatch(fit -> new FitTerms(fit).free().size() > 1)) {
      sentences.add(
          "The effect on the tail of all compliers together can be far from that among similar cases. Tail Effect Analysis (the command effect) gives it, with the same instrument.");
    }
  }

  private void effect(Fact.Treatment treatment, Output output, FitEstimates estimates) {
    Change effect = estimates.change(output, treatment.variable(), 1);
    if (effect.value().missing()) {
      return;
    }

    String who =
        Words.format(
            "for compliers, the treatment (%s = %s)",
            Words.quote(treatment.variable()), treatment.treated());
    String subject = sentences.subject(fit, output);
    String finding =
        effect.clear() || Double.isNaN(effect.value().lower())
            ? Words.format(
                "%s %s %s by an estimated %s.",
                who, effect.falls() ? "lowers" : "raises", subject, effect.size())
            : Words.format(
                "%s has no clear effect on %s. The estimate is a %s of %s.",
                who, subject, effect.falls() ? "fall" : "rise", effect.size());
    Interval naive = estimates.coefficient(Measures.asTreated(output), treatment.variable());
    sentences.add(fit, finding + asTreated(effect, naive));
  }

  private static String asTreated(Change effect, Interval naive) {
    if (naive.missing()) {
      return "";
    }
    String size = Phrases.number(Math.abs(naive.estimate()), (naive.upper() - naive.lower()) / 2);
    boolean falls = naive.estimate() < 0;
    return falls == effect.falls() || naive.estimate() == 0
        ? " Compared as treated, the figure would be " + size + "."
        : Words.format(
            " Compared as treated, it would instead be a %s of %s.", falls ? "fall" : "rise", size);
  }

  private void compliers(double share) {
    sentences.add(
        fit,
        "compliers are those who take the treatment only when the instrument encourages it: about %.0f%% of the rows.",
        100 * share);
    sentences.note(
        "\"As treated\" compares those who took the treatment with those who did not, and so mixes its effect with who chose it.");
  }
}
