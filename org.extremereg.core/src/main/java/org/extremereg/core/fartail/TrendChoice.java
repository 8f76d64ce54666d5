package org.extremereg.core.fartail;

import org.extremereg.core.fartail.years.Dispersion;
import org.extremereg.core.fartail.years.Timeline;
import org.extremereg.core.learn.Sample;
import org.extremereg.core.learn.ShapeChoice;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Measure;
import org.extremereg.core.model.TestResult;
import org.extremereg.core.run.Words;

/** Whether the yearly figures have a trend. */
enum TrendChoice {
  NONE,
  IF_CLEAR,
  ALWAYS;

  /** The textbook's fit chooses nothing: it has a trend if the time is among its features. */
  static TrendChoice of(Sample sample, Timeline line) {
    boolean feature = sample.spec().featureNames().contains(line.time());
    if (!line.isDated() || (isTextbook(sample) && !feature)) {
      return NONE;
    }
    boolean named = feature && sample.options().values().featuresNamed();
    return isTextbook(sample) || (named && line.holdsMaxima()) ? ALWAYS : IF_CLEAR;
  }

  static boolean isTextbook(Sample sample) {
    return sample.options().values().terms().shape() == ShapeChoice.LINEAR;
  }

  boolean keeps(double pValue) {
    return this == ALWAYS || (this == IF_CLEAR && pValue < Dispersion.CLEAR);
  }

  /** A row of the table of tests; none if the trend was not looked for. */
  static Diagnostics test(String what, double pValue, boolean kept) {
    if (Double.isNaN(pValue)) {
      return Diagnostics.NONE;
    }
    String verdict =
        kept
            ? "The yearly figures allow for a trend in " + what + "."
            : Words.format(
                "No clear trend in %s: that takes evidence at the %s level.",
                what, Words.percent(Dispersion.CLEAR));
    return Diagnostics.NONE.with(
        new TestResult(
            Measure.QUANTILE,
            Double.NaN,
            "Trend in " + what,
            Double.NaN,
            Double.NaN,
            pValue,
            verdict));
  }
}
