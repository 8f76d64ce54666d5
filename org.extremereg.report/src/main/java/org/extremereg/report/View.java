package org.extremereg.report;

import java.util.Arrays;
import org.extremereg.core.run.Limits;
import org.extremereg.report.content.Content;
import org.extremereg.report.content.ContentJson;
import org.extremereg.report.content.Figure;
import org.extremereg.report.figures.DrawingPrecision;
import org.extremereg.report.html.HtmlPage;
import org.extremereg.report.image.PngImage;
import org.extremereg.report.image.SvgImage;

/**
 * Charts, and in a report also sentences and tables, as a small immutable value. It needs neither
 * the model nor the data to be drawn, and the same view always gives the same bytes.
 *
 * <p>{@link #html}, {@link #png} and {@link #svg} are for files, and hold rows only as exactly as
 * they are drawn. The other forms are for a KNIME workflow, which holds the table too, and keep
 * exact values and row positions.
 */
public final class View {
  public static final int DEFAULT_WIDTH = 1200;
  public static final int DEFAULT_HEIGHT = 750;

  /** The bounds on each side of an image: text is unreadable below, and memory short above. */
  public static final int FEWEST_PIXELS = 200;

  public static final int MOST_PIXELS = 6000;

  private final Content content;

  View(Content content) {
    this.content = content;
  }

  /** Reads what {@link #toJson} wrote; throws {@code InputException} if it is damaged or newer. */
  public static View fromJson(String json) {
    return new View(ContentJson.read(json));
  }

  /**
   * Throws {@code InputException} unless {@link #png} and {@link #svg} can draw an image of this
   * size.
   */
  public static void checkSize(int width, int height) {
    Limits.requireBetween("The image's width in pixels", width, FEWEST_PIXELS, MOST_PIXELS);
    Limits.requireBetween("The image's height in pixels", height, FEWEST_PIXELS, MOST_PIXELS);
  }

  /** An interactive page, in ASCII, that loads nothing from outside. */
  public String html() {
    return HtmlPage.of(
        content.withFigures(content.figures().stream().map(DrawingPrecision::of).toList()));
  }

  /** The page with the scripts that join it to KNIME's selection, previews and reports. */
  public String knimeHtml() {
    return HtmlPage.inKnime(content);
  }

  /** The markup by which an open {@link #knimeHtml} page becomes this view. */
  public String previewHtml() {
    return HtmlPage.inner(content);
  }

  /** The positions, ascending, of the table's rows that are drawn as dots, paths or exceedances. */
  public int[] rows() {
    return content.figures().stream()
        .flatMap(figure -> figure.panels().stream())
        .flatMap(panel -> panel.series().stream())
        .flatMapToInt(series -> Arrays.stream(series.points().rows()))
        .sorted()
        .distinct()
        .toArray();
  }

  /** The first figure as a PNG image. Needs no display. */
  public byte[] png(int width, int height) {
    checkSize(width, height);
    return PngImage.of(image(), width, height);
  }

  /** The same picture as an SVG document in UTF-8. */
  public byte[] svg(int width, int height) {
    checkSize(width, height);
    return SvgImage.of(image(), width, height);
  }

  /** The saved form, in ASCII. */
  public String toJson() {
    return ContentJson.write(content);
  }

  private Figure image() {
    return DrawingPrecision.of(content.figures().get(0));
  }

  Content content() {
    return content;
  }
}
