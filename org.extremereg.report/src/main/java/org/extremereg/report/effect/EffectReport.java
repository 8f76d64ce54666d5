package org.extremereg.report.effect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.effect.EffectPlan;
import org.extremereg.core.effect.EffectResult;
import org.extremereg.core.effect.GroupResult;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Choices;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Listing;

/** An analysis of effects as a page: the effect, the arms' tails, and the effect across levels. */
public record EffectReport(EffectResult result) {
  /** A longer table of effects would push the charts out of sight, and so follows them. */
  private static final int MOST_ROWS_ABOVE = 12;

  public Content content() {
    Wording words = new Wording(result);
    List<Comparison> comparisons = Comparison.of(result);
    Output output = Comparison.lead(comparisons);
    EffectReading reading = new EffectReading(words, comparisons, output);
    EffectListings tables = new EffectListings(words, comparisons);
    Listing all = tables.effects();
    Listing lead = tables.effectsAt(output);
    List<Listing> answers =
        fits(all) ? List.of(all) : fits(lead) && comparisons.size() > 1 ? List.of(lead) : List.of();
    List<Listing> listings =
        Stream.of(all, tables.balance(), tables.arms())
            .filter(listing -> !listing.rows().isEmpty() && !answers.contains(listing))
            .toList();
    return new Content(
        title(),
        subtitle(),
        Choices.of("", result.messages()),
        new EffectHeadline(words, comparisons, output).headline(),
        result.warnings(),
        reading.findings(),
        reading.notes(),
        answers,
        new EffectFigures(words, comparisons, output).figures(),
        listings);
  }

  private static boolean fits(Listing listing) {
    return listing.rows().size() <= MOST_ROWS_ABOVE;
  }

  /** The table of effects, wherever on the page it stands. */
  public Listing effects() {
    return new EffectListings(new Wording(result), Comparison.of(result)).effects();
  }

  private String title() {
    EffectPlan plan = result.plan();
    return switch (plan.assignment()) {
      case RANDOMISED -> "Effect of " + plan.treatment() + " on " + plan.target();
      case OBSERVED -> "Gap in " + plan.target() + " by " + plan.treatment();
      case INSTRUMENT -> "Effect of " + plan.treatment() + " on the compliers' " + plan.target();
    };
  }

  private String subtitle() {
    EffectPlan plan = result.plan();
    List<String> parts = new ArrayList<>();
    parts.add(
        plan.instrument() != null
            ? "Instrument " + plan.instrument()
            : plan.randomised() ? "Randomised arms" : "Observed arms");
    parts.add(Words.count(result.groups().stream().mapToLong(GroupResult::rows).sum(), "row"));
    long clusters = result.groups().stream().mapToLong(GroupResult::clusters).sum();
    if (plan.group() != null) {
      parts.add(Words.count(result.groups().size(), "group") + " by " + plan.group());
    } else if (clusters > 0) {
      parts.add(Words.count(clusters, "cluster"));
    }
    if (!plan.features().isEmpty()) {
      parts.add("adjusted for " + Words.count(plan.features().size(), "feature"));
    }
    if (plan.weights() != null) {
      parts.add("weighted by " + plan.weights());
    }
    return String.join(" · ", parts);
  }
}
