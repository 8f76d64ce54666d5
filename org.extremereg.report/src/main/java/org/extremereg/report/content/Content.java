package org.extremereg.report.content;

import java.util.List;

/**
 * Everything on a page, from top to bottom.
 *
 * @param reading the result in plain sentences
 * @param notes how to read those sentences
 * @param answers short tables that hold the result, and so stand above the figures
 * @param figures the first one is also the view's image
 */
public record Content(
    String title,
    String subtitle,
    Choices choices,
    Headline headline,
    List<String> warnings,
    List<String> reading,
    List<String> notes,
    List<Listing> answers,
    List<Figure> figures,
    List<Listing> listings) {
  public Content {
    title = Text.visible(title);
    subtitle = Text.visible(subtitle);
    warnings = Text.visible(warnings);
    reading = Text.visible(reading);
    notes = Text.visible(notes);
    answers = List.copyOf(answers);
    figures = List.copyOf(figures);
    listings = List.copyOf(listings);
  }

  /** A page of figures alone. */
  public static Content of(String title, List<Figure> figures) {
    List<String> none = List.of();
    return new Content(
        title, "", Choices.NONE, Headline.NONE, none, none, none, List.of(), figures, List.of());
  }

  public Content withFigures(List<Figure> figures) {
    return new Content(
        title, subtitle, choices, headline, warnings, reading, notes, answers, figures, listings);
  }
}
