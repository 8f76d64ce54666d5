package org.extremereg.report.reading;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.data.Rows;
import org.extremereg.core.data.Tail;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.fartail.FarTailHeadline;
import org.extremereg.report.fartail.FarTailReading;
import org.extremereg.report.interval.IntervalReading;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.GroupRanking;
import org.extremereg.report.parts.Measures;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.TreatmentEffect;

/** Chooses the groups, levels and measures that a reading covers, and collects its sentences. */
public final class ModelReading {
  // Together these keep a reading to about a dozen sentences, which fit on one screen.
  private static final int MOST_GROUPS = 3;
  private static final int MOST_OUTPUTS = 4;
  private static final int MOST_LEVELS = 3;
  private static final int MOST_EFFECTS = 6;
  private static final int MOST_SENTENCES = 9;

  private final TailModel model;
  private final ModelSpec spec;
  private final List<GroupFit> fits;
  private final List<TailLevel> levels;
  private final List<Output> outputs;
  private final Sentences sentences;

  public ModelReading(TailModel model) {
    this.model = model;
    this.spec = model.spec();
    this.fits =
        new GroupRanking(model)
            .riskiest(model.fits().stream().filter(GroupFit::fitted).toList(), MOST_GROUPS);
    List<Measure> measures = measures(spec);
    int most = Math.max(2, MOST_OUTPUTS / measures.size() / fits.size());
    // A range or a fan is read as a whole, and not level by level.
    boolean range = spec.method() == Method.INTERVAL;
    this.levels =
        range || model.hasFan()
            ? List.of()
            : Rows.spanning(ModelParts.fittedLevels(model), Math.min(MOST_LEVELS, most));
    this.outputs =
        FarTailHeadline.leadsWithYears(model) ? List.of() : Measures.outputs(levels, measures);
    this.sentences = new Sentences(spec);
    if (!range) {
      noteIntervals();
    }
    fits.forEach(this::read);
    if (!outputs.isEmpty()) {
      new DifferenceReading(model, outputs, sentences).write();
    }
    if (TreatmentEffect.isSubjectOf(spec)) {
      TreatmentReading.pointToPopulation(fits, sentences);
    }
    outputs.stream().map(Phrases::definition).filter(s -> !s.isEmpty()).forEach(sentences::note);
    noteOmitted();
  }

  public List<String> findings() {
    return sentences.findings();
  }

  public List<String> notes() {
    return sentences.notes();
  }

  private void read(GroupFit fit) {
    if (model.hasFan()) {
      new FanReading(spec, fit, sentences).write(MOST_EFFECTS / fits.size());
      return;
    }
    if (spec.method() == Method.FARTAIL) {
      FarTailReading.findings(model, fit, levels).forEach(sentence -> sentences.add(fit, sentence));
      FarTailReading.notes(model, fit).forEach(sentences::note);
      return;
    }
    int effects =
        Math.max(
            1, Math.min(MOST_EFFECTS, MOST_SENTENCES / fits.size() / Math.max(1, outputs.size())));
    Runnable reading =
        switch (spec.method().form()) {
          case EQUATIONS -> () -> new LinearReading(model, fit, outputs, sentences).write(effects);
          case TREATMENT_EFFECTS -> new TreatmentReading(model, fit, outputs, sentences)::write;
          case CURVES, EXTRAPOLATED_CURVES ->
              new CurveReading(spec, fit, outputs, sentences)::write;
          case DISTRIBUTIONS -> () -> readRange(fit);
        };
    reading.run();
    overall(fit);
    fit.facts().all(Fact.Bounded.class).forEach(this::noteBound);
  }

  private void readRange(GroupFit fit) {
    IntervalReading reading = new IntervalReading(spec, fit);
    reading.findings().forEach(sentence -> sentences.add(fit, sentence));
    reading.notes().forEach(sentences::note);
  }

  private void noteBound(Fact.Bounded bound) {
    sentences.note(
        Words.format(
            "The effects hold for cases whose quantile lies %s %s%s.",
            bound.side() == Tail.UPPER ? "below" : "above",
            Phrases.bound(bound.side(), bound.value()),
            outputs.stream()
                    .anyMatch(
                        output ->
                            output.measure() == Measure.EXPECTED_SHORTFALL
                                && output.level().tail() == bound.side())
                ? ", and the tail's average is that of the recorded values"
                : ""));
  }

  /** Keeps "the highest 10%" of the effects from being taken for the highest of all rows. */
  private void overall(GroupFit fit) {
    List<String> figures = new ArrayList<>();
    for (Output output : outputs) {
      String subject = Phrases.subject(output, spec.target());
      ModelParts.overall(fit, output)
          .ifPresent(value -> figures.add(subject + " is " + place(fit, value)));
    }
    if (!figures.isEmpty()) {
      sentences.add(fit, "over all rows together, " + Phrases.and(figures) + ".");
      TailLevel outermost = ModelParts.mostExtreme(levels);
      sentences.note(
          outermost.share() >= 0.5
              ? "Each effect compares cases with the same features."
              : Words.format(
                  "The effects concern the %s %s among cases with the same features, which need not be the %1$s of all rows.",
                  Phrases.end(outermost.tail()), Phrases.percent(outermost.share())));
    }
  }

  private static String place(GroupFit fit, double value) {
    return fit.facts().all(Fact.Bounded.class).stream()
        .filter(bound -> bound.value() == value)
        .map(bound -> "at " + Phrases.bound(bound.side(), value))
        .findFirst()
        .orElse(Phrases.roughly(value));
  }

  private void noteIntervals() {
    boolean intervals = fits.stream().anyMatch(ModelReading::hasIntervals);
    String confidence = Words.percent(spec.confidence());
    boolean shrunk = fits.stream().anyMatch(ModelParts::isShrunk);
    if (intervals) {
      sentences.note("Ranges in brackets are " + confidence + " confidence intervals.");
    } else if (!shrunk) {
      sentences.note(
          "The model has no confidence intervals, so any of these figures may be chance.");
    }
    if (shrunk) {
      sentences.note(
          fits.stream().anyMatch(fit -> new FitTerms(fit).hasFocus())
              ? "The controls are shrunk by a penalty, and have no intervals."
              : Phrases.SHRUNK);
    }
    if (intervals && ModelParts.shapeWasChosen(fits)) {
      sentences.note(Phrases.CHOSEN_SHAPE);
    }
  }

  private static boolean hasIntervals(GroupFit fit) {
    return fit.coefficients().stream().anyMatch(row -> !Double.isNaN(row.lower()))
        || fit.curve().stream().anyMatch(point -> !Double.isNaN(point.value().lower()));
  }

  private void noteOmitted() {
    List<String> failed =
        model.fits().stream().filter(fit -> !fit.fitted()).map(GroupFit::group).toList();
    int groups = model.fits().size() - failed.size();
    if (fits.size() < groups) {
      sentences.note(
          Words.format(
              "This reading covers %d of the %s: %s.",
              fits.size(), Words.count(groups, "group"), new GroupRanking(model).criterion()));
    }
    if (!levels.isEmpty() && levels.size() < ModelParts.fittedLevels(model).size()) {
      sentences.note(
          Words.format(
              "This reading covers %d of the %s.",
              levels.size(), Words.count(spec.levels().size(), "level")));
    }
    if (!failed.isEmpty()) {
      sentences.note(
          "Nothing can be said of the groups that were not fitted: " + Words.list(failed) + ".");
    }
    for (GroupFit fit : fits) {
      List<String> unfitted =
          fit.facts().all(Fact.LevelNotFitted.class).stream()
              .map(fact -> Phrases.level(fact.level()))
              .toList();
      if (!unfitted.isEmpty()) {
        sentences.add(
            fit,
            "nothing could be estimated at level %s; the warnings say why.",
            Phrases.some(unfitted));
      }
    }
  }

  /** What the method is about; a shortfall's quantile and an extremile's comparisons are not. */
  private static List<Measure> measures(ModelSpec spec) {
    List<Measure> measures = Measures.ordered(spec);
    List<Measure> leading = measures.subList(0, 1);
    return switch (spec.method().form()) {
      case EQUATIONS -> spec.timing() != null && spec.levels().size() == 1 ? measures : leading;
      case TREATMENT_EFFECTS -> measures;
      case CURVES, DISTRIBUTIONS -> leading;
      case EXTRAPOLATED_CURVES ->
          spec.group() == null
              ? measures.stream().filter(m -> m != Measure.EXTREMILE).toList()
              : leading;
    };
  }
}
