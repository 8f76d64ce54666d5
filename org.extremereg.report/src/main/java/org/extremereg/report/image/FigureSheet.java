package org.extremereg.report.image;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Series;

/** A figure laid out for an image: its title, legend, panels and caption. Needs no display. */
final class FigureSheet {
  /** The figure is laid out on a sheet at least this large, then scaled to the image. */
  private static final double SHEET_WIDTH = 860;

  private static final double SHEET_HEIGHT = 520;
  private static final double MARGIN = 16;
  private static final double PANEL_HEIGHT = 185;
  private static final double ROW_HEIGHT = 14;

  /** The height of a sideways panel's axis, in rows. */
  private static final int AXIS_ROWS = 4;

  /** The height kept for the title, legend and caption. */
  private static final double FRAME_HEIGHT = 130;

  private static final int MOST_PANELS = 24;

  private final Graphics2D graphics;
  private final double width;
  private double top = MARGIN;
  private double bottom;

  private FigureSheet(Graphics2D graphics, double width, double height) {
    this.graphics = graphics;
    this.width = width - 2 * MARGIN;
    this.bottom = height - MARGIN / 2;
  }

  /** Fills an area of this size in pixels. The caller has called {@link #requireFonts}. */
  static void paint(Figure whole, Graphics2D graphics, int width, int height) {
    Figure figure = firstPanels(whole);
    double sheetHeight = Math.max(SHEET_HEIGHT, leastHeight(figure) + FRAME_HEIGHT);
    double scale = Math.min(width / SHEET_WIDTH, height / sheetHeight);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.scale(scale, scale);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    new FigureSheet(graphics, width / scale, height / scale).draw(figure);
  }

  static void requireFonts() {
    try {
      Look.printable("ExtremeReg");
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new InputException(
          "The image cannot be drawn, because Java finds no fonts on this machine. Install fontconfig and a font such as DejaVu Sans.",
          e);
    }
  }

  private static Figure firstPanels(Figure figure) {
    int count = figure.panels().size();
    if (count <= MOST_PANELS) {
      return figure;
    }
    String note = Words.format(" The image holds the first %d of %d panels.", MOST_PANELS, count);
    return new Figure(
        figure.title(), figure.caption() + note, figure.panels().subList(0, MOST_PANELS));
  }

  private static double leastHeight(Figure figure) {
    double panels = 0;
    for (int i = 0; i < figure.panels().size(); i += figure.columns()) {
      panels += leastHeight(figure.panels().get(i));
    }
    return panels;
  }

  private static double leastHeight(Panel panel) {
    return panel.sideways()
        ? ROW_HEIGHT * (panel.x().categories().size() + AXIS_ROWS)
        : PANEL_HEIGHT;
  }

  private void draw(Figure figure) {
    top += text(Look.lines(figure.title(), Look.TITLE, width, 2), Look.TITLE, Look.INK, top) + 4;
    legend(figure.legend());
    List<String> caption = Look.lines(figure.caption(), Look.SMALL, width, 5);
    bottom -= caption.size() * lineHeight(Look.SMALL);
    text(caption, Look.SMALL, Look.MUTED, figure.panels().isEmpty() ? top : bottom);
    panels(figure);
  }

  /** Returns the height of the lines. */
  private double text(List<String> lines, Font font, Color colour, double y) {
    graphics.setFont(font);
    graphics.setColor(colour);
    for (int i = 0; i < lines.size(); i++) {
      double baseline = y + i * lineHeight(font) + font.getSize2D();
      graphics.drawString(lines.get(i), (float) MARGIN, (float) baseline);
    }
    return lines.size() * lineHeight(font);
  }

  private static double lineHeight(Font font) {
    return 1.35 * font.getSize2D();
  }

  private void legend(List<Series> entries) {
    double x = 0;
    for (Series series : entries) {
      String name = Look.fitted(series.name(), Look.LABEL, width / 2);
      double length = Look.SWATCH + 6 + Look.width(name, Look.LABEL);
      if (x + length > width) {
        x = 0;
        top += lineHeight(Look.LABEL);
      }
      Look.swatch(graphics, series, MARGIN + x, top + 9);
      graphics.setFont(Look.LABEL);
      graphics.setColor(Look.INK);
      graphics.drawString(name, (float) (MARGIN + x + Look.SWATCH + 6), (float) top + 13);
      x += length + 16;
    }
    top += lineHeight(Look.LABEL) + 6;
  }

  private void panels(Figure figure) {
    List<Panel> panels = figure.panels();
    int columns = figure.columns();
    double stretch = (bottom - top - 4) / leastHeight(figure);
    double labelWidth = PanelChart.labelWidth(panels);
    for (int i = 0; i < panels.size(); i++) {
      double height = stretch * leastHeight(panels.get(i));
      double left = MARGIN + (i % columns) * width / columns;
      Rectangle2D area = new Rectangle2D.Double(left, top, width / columns, height);
      PanelChart.draw(panels.get(i), graphics, area, labelWidth);
      if ((i + 1) % columns == 0) {
        top += height;
      }
    }
  }
}
