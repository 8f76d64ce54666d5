package org.extremereg.cli;

import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.TermOptions;
import picocli.CommandLine.Option;

/** For learners that can choose their own shape. */
final class ShapeFlag implements FitMixin {
  @Option(names = "--shape", paramLabel = "linear|auto", description = TermOptions.SHAPE_HELP)
  ShapeChoice shape = TermOptions.DEFAULTS.shape();

  @Override
  public FitOptions applyTo(FitOptions options, NameLists names) {
    return options.withShape(shape);
  }
}
