package org.extremereg.report.reading;

import java.util.ArrayList;
import java.util.List;
import org.extremereg.core.design.Feature;
import org.extremereg.core.design.Link;
import org.extremereg.core.model.Coefficient;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.predict.Output;
import org.extremereg.core.run.Words;
import org.extremereg.report.parts.Change;
import org.extremereg.report.parts.FeatureEffect;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;

/**
 * What moves one group's fan: each feature's largest clear effect among the horizons and levels.
 */
record FanReading(ModelSpec spec, GroupFit fit, Sentences sentences) {
  private record Cell(FeatureEffect effect, int horizon, Output output, Change change) {}

  void write(int most) {
    FitTerms terms = new FitTerms(fit);
    List<List<Cell>> clear = new ArrayList<>();
    for (FeatureEffect effect : terms.effects()) {
      List<Cell> all = cells(effect);
      List<Cell> own = all.stream().filter(cell -> cell.change().clear()).toList();
      // Some of so many intervals leave out zero by chance.
      if (own.size() > (1 - spec.confidence()) * all.size() + 1e-9) {
        clear.add(own);
      }
    }
    List<List<Cell>> read = ModelParts.top(clear, most, List::size);
    read.forEach(this::read);
    List<Feature> named = features(read);
    List<Feature> others = features(clear).stream().filter(f -> !named.contains(f)).toList();
    if (!others.isEmpty()) {
      sentences.add(fit, "an effect also shows for %s.", Phrases.names(others));
    }
    List<Feature> idle =
        terms.free().stream()
            .filter(
                f -> !features(clear).contains(f) && !terms.nonlinear(f) && !FitTerms.marksGaps(f))
            .toList();
    if (!idle.isEmpty()) {
      sentences.add(
          fit,
          "no clear effect shows for %s, though more rows might find one.",
          Phrases.names(idle));
    }
    if (terms.effects().isEmpty()) {
      sentences.add(fit, "the fan uses no features, so it shows the usual range of the target.");
    }
    if (!clear.isEmpty()) {
      sentences.note(
          "Each effect is a feature's largest clear one among the horizons and levels, so it may be overstated. It holds the other features equal, and need not be cause and effect.");
    }
  }

  private void read(List<Cell> clear) {
    // Not the clearest, which would be the one whose interval is too narrow by chance.
    Cell best = ModelParts.top(clear, 1, cell -> Math.abs(cell.change().value().estimate())).get(0);
    List<String> horizons =
        clear.stream()
            .filter(cell -> cell.change().falls() == best.change().falls())
            .map(Cell::horizon)
            .filter(horizon -> horizon != best.horizon())
            .distinct()
            .map(String::valueOf)
            .toList();
    boolean average = fit.facts().first(Fact.Fan.class).filter(Fact.Fan::average).isPresent();
    String periods = Words.count(best.horizon(), "period");
    sentences.add(
        fit,
        "%s, %s %s is %s%s.%s",
        best.effect().condition(withoutLag(), fit),
        Phrases.subject(best.output(), spec.target()),
        average && best.horizon() > 1 ? "averaged over the next " + periods : periods + " later",
        best.effect().kind() == FeatureEffect.Kind.AVERAGE ? "on average " : "",
        best.change().words(),
        horizons.isEmpty()
            ? ""
            : Words.format(
                " It also clearly %s a quantile at horizon%s %s.",
                best.change().falls() ? "lowers" : "raises",
                horizons.size() == 1 ? "" : "s",
                Phrases.some(horizons)));
  }

  /** None for an effect that no single coefficient gives. */
  private List<Cell> cells(FeatureEffect effect) {
    List<Cell> cells = new ArrayList<>();
    for (Fact.HorizonEffects at : fit.facts().all(Fact.HorizonEffects.class)) {
      for (Coefficient row : at.coefficients()) {
        if (!effect.central() && row.variable().equals(effect.variable())) {
          Interval unit = new Interval(row.estimate(), row.lower(), row.upper());
          Change change = Change.of(ModelParts.map(unit, v -> v * effect.factor()), Link.IDENTITY);
          cells.add(new Cell(effect, at.horizon(), new Output(row.measure(), row.level()), change));
        }
      }
    }
    return cells;
  }

  private ModelSpec withoutLag() {
    return new ModelSpec(
        spec.method(),
        spec.target(),
        spec.features(),
        spec.group(),
        spec.levels(),
        spec.measures(),
        spec.confidence(),
        null);
  }

  private static List<Feature> features(List<List<Cell>> effects) {
    return effects.stream().map(cells -> cells.get(0).effect().feature()).distinct().toList();
  }
}
