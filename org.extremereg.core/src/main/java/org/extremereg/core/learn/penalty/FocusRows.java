package org.extremereg.core.learn.penalty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Term;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.learn.estimate.Estimates;
import org.extremereg.core.learn.estimate.LinearFit;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Facts;
import org.extremereg.core.model.Measure;
import org.extremereg.core.run.Message;

/** Puts what an ordinary fit says of the focus, and nothing else of it, into the penalised fits. */
record FocusRows(Focus focus, Estimates shrunk) {
  private static final String CONTROL = "control index ";

  /** The controls end any list of terms, as they end the design. */
  private static final Pattern LISTED_CONTROLS =
      Pattern.compile("(, \"" + CONTROL + "[^\"]*\")+( and [\\d,]+ more)?");

  static String controlName(int position) {
    return CONTROL + (position + 1);
  }

  /** {@code earlier} is what the ordinary fit found before its inference. */
  Estimates from(Diagnostics earlier, Estimates ordinary) {
    List<LinearFit> fits = new ArrayList<>();
    for (LinearFit fit : shrunk.all(LinearFit.class)) {
      ordinary.all(LinearFit.class).stream()
          .filter(other -> other.level().equals(fit.level()) && measure(other) == measure(fit))
          .forEach(other -> fits.add(joined(fit, other)));
    }
    return Estimates.of(fits, ordinary.failures(), ofFocus(earlier.plus(ordinary.diagnostics())));
  }

  private LinearFit joined(LinearFit fit, LinearFit ordinary) {
    Set<String> labels = labels(fit);
    Map<String, Coefficient> valid = new HashMap<>();
    ordinary.coefficients().forEach(row -> valid.put(row.variable(), row));
    List<Coefficient> rows =
        fit.coefficients().stream()
            .flatMap(
                row ->
                    Stream.ofNullable(
                        labels.contains(row.variable()) ? valid.get(row.variable()) : row))
            .toList();
    return new LinearFit(fit.level(), rows, fit.equation(), fit.diagnostics())
        .with(ofFocus(ordinary.diagnostics()));
  }

  /** Those of the focus's coefficients and average effects. */
  private Set<String> labels(LinearFit fit) {
    List<Term> terms = Objects.requireNonNull(fit.equation()).terms();
    Set<String> labels = new HashSet<>();
    terms.stream().filter(focus::isIn).forEach(term -> labels.add(term.label()));
    AverageEffect.labels(terms).entrySet().stream()
        .filter(effect -> focus.features().contains(effect.getKey().feature()))
        .forEach(effect -> labels.add(effect.getValue()));
    return labels;
  }

  private Diagnostics ofFocus(Diagnostics found) {
    List<String> ofPartners =
        new Facts(found.facts())
            .all(Fact.Effect.class).stream()
                .filter(effect -> !focus.features().contains(effect.feature()))
                .map(Fact.Effect::test)
                .toList();
    return new Diagnostics(
        found.facts().stream().filter(fact -> !isReplaced(fact)).toList(),
        found.tests().stream().filter(test -> !ofPartners.contains(test.test())).toList(),
        found.messages().stream().flatMap(message -> withoutControls(message).stream()).toList());
  }

  /** Such as the loss, which the penalised fit reports for the model itself. */
  private boolean isReplaced(Fact fact) {
    return fact instanceof Fact.Figure figure
        && shrunk.all(LinearFit.class).stream()
            .flatMap(fit -> new Facts(fit.diagnostics().facts()).all(Fact.Figure.class).stream())
            .anyMatch(own -> own.name().equals(figure.name()));
  }

  /** The user never sees the controls' own coefficients, so what is said of them is left out. */
  private static Optional<Message> withoutControls(Message message) {
    String summary = LISTED_CONTROLS.matcher(message.summary()).replaceAll("");
    return summary.contains('"' + CONTROL)
        ? Optional.empty()
        : Optional.of(new Message(message.kind(), summary, message.detail(), message.remedies()));
  }

  private static Measure measure(LinearFit fit) {
    return Objects.requireNonNull(fit.equation()).measure();
  }
}
