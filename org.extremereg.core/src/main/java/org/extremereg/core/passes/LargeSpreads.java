package org.extremereg.core.passes;

import org.extremereg.core.inference.RowSpreads;

/** The spreads of a fit in passes, whose contrasts are not known until they are tried. */
public record LargeSpreads(RowSpreads spreads) {
  /** Does work whose result is thrown away, so that all the loadings that it needs share a pass. */
  public void rehearse(Runnable work) {
    spreads.loadings().rehearse(work);
  }
}
