package org.extremereg.cli;

import org.extremereg.core.learn.FitOptions;

/** A group of flags that some learners take, and that sets its own options. */
interface FitMixin {
  /** {@code names} splits a flag's list of columns. */
  FitOptions applyTo(FitOptions options, NameLists names);
}
