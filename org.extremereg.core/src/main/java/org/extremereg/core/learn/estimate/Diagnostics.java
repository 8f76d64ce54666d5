package org.extremereg.core.learn.estimate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.inference.Replicates;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** What a step found besides its estimates. Immutable: each method returns a longer copy. */
public record Diagnostics(List<Fact> facts, List<TestResult> tests, List<Message> messages) {
  public static final Diagnostics NONE = new Diagnostics(List.of(), List.of(), List.of());

  public static Diagnostics of(List<Message> messages) {
    return new Diagnostics(List.of(), List.of(), List.copyOf(messages));
  }

  public static Diagnostics ofFacts(List<? extends Fact> facts) {
    return new Diagnostics(List.copyOf(facts), List.of(), List.of());
  }

  /** All of them in their order, with a repeated fact or message only once. */
  public static Diagnostics join(Stream<Diagnostics> parts) {
    List<Diagnostics> all = parts.toList();
    return new Diagnostics(
        all.stream().flatMap(part -> part.facts.stream()).distinct().toList(),
        all.stream().flatMap(part -> part.tests.stream()).toList(),
        all.stream().flatMap(part -> part.messages.stream()).distinct().toList());
  }

  /** A bootstrap's size and its unusable replicates; the level is NaN if all levels share it. */
  public static Diagnostics ofBootstrap(double level, Replicates replicates) {
    int total = replicates.draws().size() + replicates.unusable();
    Diagnostics size =
        NONE.with("Bootstrap replicates", total)
            .with(new Fact.Figure(level, "Unusable replicates", replicates.unusable()));
    if (replicates.unusable() == 0) {
      return size;
    }
    String lost =
        Words.format(
            "%,d of %,d bootstrap replicates were unusable, usually for lack of a rare category or of rows in the tail.",
            replicates.unusable(), total);
    return size.with(
        replicates.suffice()
            ? Message.note("%s", lost).withDetail("The intervals rest on the others.")
            : Message.warning("%s", lost)
                .withRemedy("Too few remain for intervals: merge rare categories."));
  }

  /** What an estimator said without knowing its level, as being about this one. */
  public Diagnostics at(TailLevel level) {
    String prefix = "At level " + Words.exact(level.level()) + ", ";
    return new Diagnostics(
        facts.stream().map(fact -> at(level.level(), fact)).toList(),
        tests,
        messages.stream().map(message -> message.withPrefix(prefix)).toList());
  }

  private static Fact at(double level, Fact fact) {
    if (fact instanceof Fact.Figure figure) {
      return new Fact.Figure(level, figure.name(), figure.value());
    }
    return fact instanceof Fact.Remark remark
        ? new Fact.Remark(level, remark.name(), remark.text())
        : fact;
  }

  public Diagnostics plus(Diagnostics later) {
    return join(Stream.of(this, later));
  }

  public Diagnostics with(Fact fact) {
    return plus(ofFacts(List.of(fact)));
  }

  public Diagnostics with(TestResult test) {
    return plus(new Diagnostics(List.of(), List.of(test), List.of()));
  }

  public Diagnostics with(Message message) {
    return plus(of(List.of(message)));
  }

  public Diagnostics with(Optional<Message> message) {
    return plus(of(message.stream().toList()));
  }

  /** With a row of the summary that holds for every level. */
  public Diagnostics with(String name, String value) {
    return with(new Fact.Remark(Double.NaN, name, value));
  }

  public Diagnostics with(String name, double value) {
    return with(new Fact.Figure(Double.NaN, name, value));
  }

  public Diagnostics with(TailLevel level, String name, String value) {
    return with(new Fact.Remark(level.level(), name, value));
  }

  public Diagnostics with(TailLevel level, String name, double value) {
    return with(new Fact.Figure(level.level(), name, value));
  }
}
