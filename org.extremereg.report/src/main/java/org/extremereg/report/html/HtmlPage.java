package org.extremereg.report.html;

import java.util.List;
import java.util.stream.Stream;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.ContentJson;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Headline;
import org.extremereg.report.content.Listing;

/**
 * A page that holds all that it needs, and whose policy forbids it to load or run anything else. It
 * is pure ASCII, so that no server or frame can misread its encoding.
 */
public final class HtmlPage {
  /** A longer table starts folded. */
  private static final int MOST_OPEN_ROWS = 60;

  /** More notes start folded. */
  private static final int MOST_OPEN_NOTES = 4;

  private final StringBuilder html = new StringBuilder();

  private HtmlPage() {}

  public static String of(Content content) {
    boolean charts = content.figures().stream().anyMatch(figure -> !figure.panels().isEmpty());
    return of(content, charts ? Asset.chartScripts() : List.of());
  }

  /**
   * Only this page answers the window around it, so no other site can frame a report to read it.
   */
  public static String inKnime(Content content) {
    return of(
        content,
        Stream.concat(Asset.chartScripts().stream(), Asset.knimeScripts().stream()).toList());
  }

  /** What stands inside the page's main element. */
  public static String inner(Content content) {
    HtmlPage page = new HtmlPage();
    page.parts(content);
    return page.html.toString();
  }

  private static String of(Content content, List<Asset> scripts) {
    HtmlPage page = new HtmlPage();
    page.head(content.title(), Asset.style(), scripts);
    page.markup(isReport(content) ? "<body>\n<main>" : "<body class=\"view\">\n<main>");
    page.parts(content);
    page.markup("</main>");
    scripts.forEach(script -> page.markup("<script>" + script.text() + "</script>"));
    page.markup("</body>\n</html>");
    return page.html.toString();
  }

  private void head(String title, Asset style, List<Asset> scripts) {
    List<String> hashes = scripts.stream().map(Asset::hash).toList();
    markup("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">");
    markup(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src "
            + (hashes.isEmpty() ? "'none'" : String.join(" ", hashes))
            + "; style-src "
            + style.hash()
            + "; img-src data:; base-uri 'none'; form-action 'none'\">");
    markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
    // Without an icon of its own, a browser asks the server for one.
    markup("<link rel=\"icon\" href=\"data:,\">");
    element("title", "", title);
    markup("<style>" + style.text() + "</style>\n</head>");
  }

  private static boolean isReport(Content content) {
    return !content.listings().isEmpty();
  }

  private void parts(Content content) {
    if (isReport(content)) {
      markup("<header>");
      element("h1", "", content.title());
      element("p", "subtitle", content.subtitle());
      if (!content.choices().line().isEmpty()) {
        element("p", "subtitle", content.choices().line());
      }
      markup("</header>");
    }
    headline(content.headline());
    sentences("warnings", "Warnings", content.warnings(), List.of());
    sentences("reading", "In plain words", content.reading(), content.notes());
    notes(content.choices().notes());
    content.answers().forEach(this::listing);
    content.figures().forEach(this::figure);
    content.listings().forEach(this::listing);
  }

  private void headline(Headline headline) {
    if (!headline.sentence().isEmpty()) {
      markup("<section class=\"headline " + Words.option(headline.tone()) + "\">");
      element("h2", "", headline.sentence());
      headline.reasons().forEach(reason -> element("p", "", reason));
      markup("</section>");
    }
  }

  private void sentences(String kind, String heading, List<String> sentences, List<String> notes) {
    if (!sentences.isEmpty()) {
      markup("<section class=\"" + kind + "\">");
      element("h2", "", heading);
      markup("<ul>");
      sentences.forEach(sentence -> element("li", "", sentence));
      markup("</ul>");
      if (!notes.isEmpty()) {
        element("p", "note", String.join(" ", notes));
      }
      markup("</section>");
    }
  }

  private void notes(List<String> notes) {
    if (!notes.isEmpty()) {
      markup(
          notes.size() <= MOST_OPEN_NOTES
              ? "<details class=\"notes\" open>"
              : "<details class=\"notes\">");
      element("summary", "", Words.count(notes.size(), "note"));
      markup("<ul>");
      notes.forEach(note -> element("li", "", note));
      markup("</ul></details>");
    }
  }

  private void figure(Figure figure) {
    markup("<figure>");
    element("h2", "", figure.title());
    if (!figure.panels().isEmpty()) {
      markup("<div class=\"legend\"></div>");
      markup("<div class=\"panels columns-" + figure.columns() + "\"></div>");
      // With no "<" in it, no name can end the element or open a comment.
      String data = ContentJson.write(figure).replace("<", "\\u003c");
      markup("<script type=\"application/json\">" + data + "</script>");
      markup("<noscript>The charts need JavaScript.</noscript>");
    }
    element("figcaption", "", figure.caption());
    markup("</figure>");
  }

  private void listing(Listing listing) {
    List<Listing.Heading> headings = listing.headings();
    markup(
        !listing.folded() && listing.rows().size() <= MOST_OPEN_ROWS
            ? "<details open>"
            : "<details>");
    element("summary", "", listing.title());
    markup("<div class=\"scroll\"><table>\n<thead><tr>");
    headings.forEach(heading -> element("th", heading.numeric() ? "n" : "", heading.name()));
    markup("</tr></thead>\n<tbody>");
    for (List<String> row : listing.rows()) {
      markup("<tr>");
      for (int j = 0; j < row.size(); j++) {
        element("td", headings.get(j).numeric() ? "n" : "", row.get(j));
      }
      markup("</tr>");
    }
    markup("</tbody>\n</table></div>");
    if (!listing.note().isEmpty()) {
      element("p", "note", listing.note());
    }
    markup("</details>");
  }

  private void markup(String trusted) {
    html.append(trusted).append('\n');
  }

  private void element(String tag, String styleClass, String text) {
    html.append('<').append(tag);
    html.append(styleClass.isEmpty() ? ">" : " class=\"" + styleClass + "\">");
    for (int c : text.codePoints().toArray()) {
      if (c == '<' || c == '>' || c == '&' || c > '~') {
        html.append("&#").append(c).append(';');
      } else {
        html.append((char) c);
      }
    }
    html.append("</").append(tag).append(">\n");
  }
}
