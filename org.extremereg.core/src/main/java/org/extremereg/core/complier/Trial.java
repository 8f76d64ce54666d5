package org.extremereg.core.complier;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.linear.SingularException;
import org.extremereg.core.model.Fact;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * The paper's data (Y, D, X, V), checked.
 *
 * @param design of Y on the intercept, D and X, in that order
 * @param treated D, as zeros and ones
 * @param encouraged V, which is 1 at the instrument's value that makes treatment more likely
 */
record Trial(Design design, double[] treated, double[] encouraged) {
  /** The treatment's column in the design. */
  static final int TREATMENT = 1;

  /** Staiger and Stock's (1997) rule of thumb for the first-stage F statistic. */
  private static final double WEAK = 10;

  /** Below this F, the bias can pass two thirds of a standard error. */
  private static final double STRONG = 100;

  private static final double IMBALANCE_P_VALUE = 0.001;

  /** Reads the trial, and notes its codings and the instrument's strength. */
  static Diagnosed<Trial> of(Sample sample, ComplierOptions options, Execution execution) {
    Coding treatment = treatment(sample, options);
    Coding instrument =
        Coding.of(sample.table().column(options.instrument()).asCategories(), "instrument");
    double[] treated = treatment.indicator();
    Diagnosed<Design> built = design(sample, treatment, treated, execution);
    Design design = built.value();
    Diagnostics coded =
        treatment.evident() ? Diagnostics.NONE : Diagnostics.NONE.with(doubtful(treatment));
    Trial trial = new Trial(design, treated, instrument.indicator());
    FirstStage stage = trial.firstStage(instrument, execution);
    List<Message> messages = new ArrayList<>();
    if (stage.slope() < 0) {
      if (instrument.evident()) {
        messages.add(reversed(instrument, treatment));
      }
      instrument = instrument.reversed();
      trial = new Trial(design, treated, instrument.indicator());
    }
    if (!(stage.strength() >= WEAK)) {
      throw new InputException(
          strength("too weak", stage, instrument, treatment)
              .as(Message.Kind.STOP)
              .withDetail(
                  "Below 10, compliers cannot be told from the others, and their effects would be biased.")
              .withRemedy(
                  "For the effect of the offer itself, use expected shortfall regression with %s as a feature in place of %s.",
                  Words.quote(instrument.name()), Words.quote(treatment.name()))
              .withRemedy("Or use a stronger instrument or more rows."));
    }
    if (stage.strength() < STRONG) {
      messages.add(
          strength("not strong", stage, instrument, treatment)
              .withDetail(
                  "The effects may lie up to a standard error too near the as-treated ones."));
    }
    trial.imbalance(sample, options, execution).ifPresent(messages::add);
    return new Diagnosed<>(
        trial,
        coded
            .plus(built.diagnostics())
            .plus(Diagnostics.of(messages))
            .with(new Fact.Treatment(design.label(TREATMENT), treatment.value()))
            .with("Encouraged value", instrument.value())
            .with("Instrument F statistic", stage.strength()));
  }

  int rows() {
    return treated.length;
  }

  Trial select(int[] rows) {
    return new Trial(
        design.select(rows), Matrices.select(treated, rows), Matrices.select(encouraged, rows));
  }

  static double[][] select(double[][] columns, int[] rows) {
    return Stream.of(columns).map(column -> Matrices.select(column, rows)).toArray(double[][]::new);
  }

  /** The intercept and X. */
  double[][] controls() {
    return IntStream.range(0, design.width())
        .filter(j -> j != TREATMENT)
        .mapToObj(j -> design.columns()[j])
        .toArray(double[][]::new);
  }

  private static Coding treatment(Sample sample, ComplierOptions options) {
    Coding coding =
        Coding.of(sample.table().column(options.treatment()).asCategories(), "treatment");
    String treated = options.treated();
    return treated == null ? coding : coding.withTreated(treated);
  }

  private static Message doubtful(Coding treatment) {
    return Message.warning(
            "The value %s of the treatment %s counts as treated.",
            Words.quote(treatment.value()), Words.quote(treatment.name()))
        .withRemedy("If that is wrong, the effects have the wrong sign: set the treated value.");
  }

  /** D enters as a category under its column's name, so that any coding can be predicted for. */
  private static Diagnosed<Design> design(
      Sample sample, Coding treatment, double[] treated, Execution execution) {
    List<String> columns =
        Stream.concat(Stream.of(treatment.name()), sample.spec().featureNames().stream())
            .distinct()
            .toList();
    Diagnosed<Design> plain =
        sample.with(new NumberColumn(treatment.name(), treated)).design(columns, execution);
    Term term =
        new Term(
            plain.value().label(TREATMENT),
            new Expression.Indicator(treatment.name(), treatment.value()));
    return new Diagnosed<>(plain.value().withTerm(TREATMENT, term), plain.diagnostics());
  }

  private FirstStage firstStage(Coding instrument, Execution execution) {
    try {
      return FirstStage.of(treated, encouraged, controls(), execution);
    } catch (SingularException e) {
      throw new InputException(
          Words.format(
              "The features determine the instrument %s, so it says nothing of its own about the treatment. Remove the features that repeat it.",
              Words.quote(instrument.name())),
          e);
    }
  }

  private static Message reversed(Coding instrument, Coding treatment) {
    return Message.note(
            "The instrument %s is reversed: its value %s makes treatment (%s = %s) less likely, so %s counts as the encouragement.",
            Words.quote(instrument.name()),
            Words.quote(instrument.value()),
            Words.quote(treatment.name()),
            Words.quote(treatment.value()),
            Words.quote(instrument.reversed().value()))
        .withRemedy("If that is unexpected, check how both columns are coded.");
  }

  private static Message strength(
      String verdict, FirstStage stage, Coding instrument, Coding treatment) {
    return Message.note(
        "The instrument %s is %s: it changes the chance of treatment %s by %.1f percentage points, with an F statistic of %.1f.",
        Words.quote(instrument.name()),
        verdict,
        Words.quote(treatment.name()),
        100 * Math.abs(stage.slope()),
        stage.strength());
  }

  /** π is only right if no feature that it leaves out predicts the instrument. */
  private Optional<Message> imbalance(Sample sample, ComplierOptions options, Execution execution) {
    List<String> named = options.randomised() ? List.of() : options.weightFeatures();
    if (named == null) {
      return Optional.empty();
    }
    List<String> inPi = named.stream().map(name -> sample.table().column(name).name()).toList();
    // Control j is term j, as the controls lack the treatment and the terms lack the intercept.
    int[] omitted =
        IntStream.range(1, design.terms().size())
            .filter(j -> !inPi.containsAll(design.terms().get(j).expression().features()))
            .toArray();
    if (!(FirstStage.balance(encouraged, controls(), omitted, execution) < IMBALANCE_P_VALUE)) {
      return Optional.empty();
    }
    String instrument = Words.quote(options.instrument());
    return Optional.of(
        options.randomised()
            ? Message.warning(
                    "The instrument %s is set as randomised, but the features predict it (p < 0.001), which biases the effects.",
                    instrument)
                .withRemedy("Turn that setting off, unless every row had the same chance.")
            : Message.warning(
                    "Features that are not among the weight features predict the instrument %s (p < 0.001), which biases the effects.",
                    instrument)
                .withRemedy("Add them, or leave the weight features automatic."));
  }
}
