package org.extremereg.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.extremereg.core.data.Table;
import org.extremereg.core.model.Fact;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Choices;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Listing;
import org.extremereg.report.content.Text;
import org.extremereg.report.fan.FanCharts;
import org.extremereg.report.fan.FanHeadline;
import org.extremereg.report.fan.FanTable;
import org.extremereg.report.fartail.FarTailCharts;
import org.extremereg.report.fartail.FarTailHeadline;
import org.extremereg.report.fartail.FarTailTables;
import org.extremereg.report.figures.CalibrationFigure;
import org.extremereg.report.figures.coefficients.CoefficientFigures;
import org.extremereg.report.figures.coefficients.CoefficientRequest;
import org.extremereg.report.figures.coefficients.IntervalKindsFigure;
import org.extremereg.report.figures.coefficients.SizeFigure;
import org.extremereg.report.figures.curves.CurveFigures;
import org.extremereg.report.interval.IntervalCharts;
import org.extremereg.report.interval.IntervalHeadline;
import org.extremereg.report.parts.FitTerms;
import org.extremereg.report.parts.ModelParts;
import org.extremereg.report.parts.Phrases;
import org.extremereg.report.parts.TreatmentEffect;
import org.extremereg.report.reading.ChoiceReading;
import org.extremereg.report.reading.ModelReading;
import org.extremereg.report.reading.SelfCheckReading;
import org.extremereg.report.tables.Listings;
import org.jspecify.annotations.Nullable;

/** A learner's page: its warnings, reading, charts and tables. */
final class ModelReport {
  /** More would not fit on the subtitle's line. */
  private static final int MOST_LEVELS_NAMED = 9;

  private ModelReport() {}

  static Content of(TailModel model, @Nullable Table data, Execution execution) {
    ModelSpec spec = model.spec();
    SelfCheckReading check = new SelfCheckReading(model);
    FarTailTables farTail = new FarTailTables(model);
    ModelReading reading = new ModelReading(model);
    Headline headline = headline(model);
    boolean yearly = FarTailHeadline.leadsWithYears(model);
    List<Listing> listings = new ArrayList<>(FanTable.of(model));
    if (yearly) {
      listings.addAll(farTail.details());
      listings.addAll(Listings.background(model, FarTailTables::replaces));
    } else {
      Listings.of(model, farTail.details(), execution)
          .forEach(listing -> listings.add(model.hasFan() ? listing.foldedIf(true) : listing));
    }
    return new Content(
        spec.method().title() + ": " + spec.target(),
        facts(model, data),
        Choices.of(ChoiceReading.of(model), unquoted(model, headline)),
        headline,
        model.hasFan() || yearly ? model.warnings() : check.otherWarnings(),
        reading.findings(),
        reading.notes(),
        Stream.concat(
                farTail.answers().stream(), Listings.answers(model, farTail.details()).stream())
            .toList(),
        figures(model, data, headline.tone(), execution),
        listings);
  }

  static Headline headline(TailModel model) {
    if (model.hasFan()) {
      return FanHeadline.of(model);
    }
    Headline check = new SelfCheckReading(model).headline();
    if (model.spec().method() == Method.FARTAIL) {
      return FarTailHeadline.of(model, check);
    }
    return model.spec().method() == Method.INTERVAL ? IntervalHeadline.of(model, check) : check;
  }

  /** The messages, less the self-check's verdicts that the headline gives in full. */
  private static List<Message> unquoted(TailModel model, Headline headline) {
    List<String> quoted =
        ModelParts.facts(model.fits(), Fact.Verdict.class)
            .map(Fact.Verdict::text)
            .filter(
                text ->
                    headline.reasons().stream().anyMatch(each -> each.endsWith(Text.visible(text))))
            .toList();
    return model.messages().stream()
        .filter(message -> quoted.stream().noneMatch(message.text()::endsWith))
        .toList();
  }

  /**
   * The first is the page's image, so it is the one that answers the model's question. After a
   * miss, the chart that shows it comes next.
   */
  private static List<Figure> figures(
      TailModel model, @Nullable Table data, Headline.Tone verdict, Execution execution) {
    if (model.hasFan()) {
      return FanCharts.of(model, data);
    }
    // An interval model's charts draw no rows.
    boolean interval = model.spec().method() == Method.INTERVAL;
    CurveFigures curves =
        new CurveFigures(
            model, interval ? null : data, CurveOptions.withDefaults().request(), execution);
    List<Figure> figures = new ArrayList<>(FarTailCharts.of(model, data, execution));
    if (interval) {
      List<Figure> features = IntervalCharts.of(model);
      figures.addAll(features.isEmpty() ? curves.figures() : features);
    } else if (model.spec().method().isCurve()) {
      figures.addAll(curves.figures());
    } else if (figures.isEmpty()) {
      if (data != null) {
        figures.addAll(curves.figures());
        figures.addAll(curves.otherCurves());
      }
      CoefficientRequest all = CoefficientOptions.withDefaults().request();
      boolean focus = model.fits().stream().anyMatch(fit -> new FitTerms(fit).hasFocus());
      Optional<Figure> sizes = focus ? Optional.empty() : SizeFigure.of(model);
      figures.addAll(
          focus || sizes.isPresent() || TreatmentEffect.isSubjectOf(model.spec())
              ? 0
              : figures.size(),
          sizes
              .map(List::of)
              .orElseGet(() -> new CoefficientFigures(model, all, curves.average()).figures()));
    }
    boolean missed =
        verdict == Headline.Tone.BAD
            && ModelParts.facts(model.fits(), Fact.Calibration.class)
                .anyMatch(Fact.Calibration::missed);
    IntervalKindsFigure.of(model).ifPresent(figures::add);
    CalibrationFigure.of(model)
        .filter(calibration -> missed || !FarTailHeadline.leadsWithYears(model))
        .ifPresent(calibration -> figures.add(missed ? 1 : figures.size(), calibration));
    return figures;
  }

  private static String facts(TailModel model, @Nullable Table data) {
    ModelSpec spec = model.spec();
    List<String> facts = new ArrayList<>();
    long rows =
        ModelParts.facts(model.fits(), Fact.RowsUsed.class).mapToLong(Fact.RowsUsed::count).sum();
    facts.add(
        Words.count(rows, "row")
            + (data != null && data.rows() < rows
                ? Words.format(" (charts of a sample of %,d)", data.rows())
                : ""));
    if (spec.group() != null) {
      facts.add(Words.count(model.fits().size(), "group") + " by " + spec.group());
    }
    if (FarTailHeadline.leadsWithYears(model)) {
      return String.join(" · ", facts);
    }
    facts.add(Words.count(spec.features().size(), "feature"));
    List<String> levels = spec.levels().stream().map(at -> Phrases.level(at.level())).toList();
    facts.add(
        levels.size() > MOST_LEVELS_NAMED
            ? Words.count(levels.size(), "level")
            : (levels.size() == 1 ? "level " : "levels ") + String.join(", ", levels));
    return String.join(" · ", facts);
  }
}
