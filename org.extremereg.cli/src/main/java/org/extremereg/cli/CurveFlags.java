package org.extremereg.cli;

import org.extremereg.core.extremile.CurveGrid;
import org.extremereg.core.extremile.ExtremileOptions;
import org.extremereg.core.extremile.IntervalFormula;
import org.extremereg.core.run.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the learners whose models are curves. */
final class CurveFlags {
  @Option(names = "--bandwidth", paramLabel = "H", description = ExtremileOptions.BANDWIDTH_HELP)
  @Nullable Double bandwidth;

  @Option(names = "--at", paramLabel = "20,30", description = ExtremileOptions.AT_HELP)
  @Nullable String at;

  @Option(names = "--grid", paramLabel = "N", description = ExtremileOptions.GRID_HELP)
  @Nullable Integer grid;

  @Option(
      names = "--interval-formula",
      paramLabel = "corrected|paper",
      description = ExtremileOptions.INTERVAL_FORMULA_HELP + " Default: corrected.")
  @Nullable IntervalFormula intervalFormula;

  CurveGrid curveGrid() {
    if (at != null && grid != null) {
      throw new InputException("--at and --grid both set the curve's points. Give only one.");
    }
    if (at != null) {
      return CurveGrid.parse(at);
    }
    return grid == null ? CurveGrid.automatic() : CurveGrid.of(grid);
  }
}
