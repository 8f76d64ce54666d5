package org.extremereg.report.figures.coefficients;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.extremereg.core.model.GroupFit;
import org.extremereg.core.model.Interval;
import org.extremereg.core.predict.Output;
import org.extremereg.report.content.Axis;
import org.extremereg.report.content.Figure;
import org.extremereg.report.content.Panel;
import org.extremereg.report.content.Series;
import org.extremereg.report.figures.Caption;
import org.extremereg.report.figures.Palette;
import org.extremereg.report.figures.Whiskers;
import org.extremereg.report.parts.Phrases;

/** A panel for each coefficient, with its interval in every group. */
record AcrossGroups(ChosenCoefficients estimates) {
  // What one figure can hold and still be read; the caption says what is left out.
  private static final int MOST_PANELS = 24;
  private static final int MOST_OUTPUTS = 6;
  private static final int MOST_ROWS = 60;
  private static final int MOST_COLUMNS = 20;

  Figure figure() {
    Caption caption = new Caption();
    List<String> variables = estimates.variables(MOST_PANELS, caption);
    // A single panel has the room to give each group a row, where names are easier to read.
    boolean sideways = variables.size() == 1;
    List<GroupFit> fits = estimates.fits(sideways ? MOST_ROWS : MOST_COLUMNS, caption);
    List<Output> outputs = estimates.outputs(MOST_OUTPUTS, caption);
    return estimates.figure(
        " across groups",
        variables.stream().map(variable -> panel(variable, fits, outputs, sideways)).toList(),
        caption);
  }

  private Panel panel(
      String variable, List<GroupFit> fits, List<Output> outputs, boolean sideways) {
    Palette palette = Palette.of(outputs);
    List<Series> series = new ArrayList<>();
    for (Output output : outputs) {
      List<Interval> values = fits.stream().map(f -> estimates.at(f, output, variable)).toList();
      series.add(Whiskers.of(Phrases.label(output), palette.style(output), values));
    }
    String column = sideways ? "" : Objects.requireNonNull(estimates.spec().group());
    return new Panel(
        estimates.name(variable),
        Axis.of(column, fits.stream().map(GroupFit::group).toList()),
        estimates.axis(List.of(variable), series, Optional.empty()),
        sideways,
        Whiskers.sideBySide(series),
        estimates.rules(List.of(variable)));
  }
}
