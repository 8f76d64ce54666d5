package org.extremereg.bench.studies;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.extremereg.bench.Textbook;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.Levels;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.FitOptions;

/**
 * A public table that stands for a population: samples are drawn from it with replacement, and the
 * truth is the fit to all its rows.
 */
enum RealTable {
  CPS1988("wage", "education", "experience", "ethnicity", "smsa"),
  PENSION401K("net_tfa", "e401", "age", "inc", "educ", "marr"),
  CAR_CLAIMS("claimcst0", "veh_value", "veh_age", "gender", "agecat"),
  NMES1988("visits", "chronic", "age", "gender", "school", "income", "insurance"),
  AUTO_CLAIMS("PAID", "AGE", "GENDER"),
  JTPA("earnings", "offer", "male", "age", "hsorged", "black"),
  WAGE2015("lnw", "female", "exp1", "educ", "ms", "region"),
  NATALITY2022("BirthWeight", "Boy", "Married", "Black", "Age", "WeightGain");

  private final String target;

  /** Separated by commas. */
  private final String features;

  RealTable(String target, String... features) {
    this.target = target;
    this.features = String.join(",", features);
  }

  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  FitOptions options(double level) {
    return Textbook.of(target).withFeatures(features()).withLevels(Levels.of(level)).withFolds(0);
  }

  String target() {
    return target;
  }

  List<String> features() {
    return List.of(features.split(","));
  }

  Table read(Path folder) {
    DataFile file = DataFile.read(folder.resolve(title() + ".csv"), new ReadFlags(), warning -> {});
    return file.table(
        Stream.concat(Stream.of(target), features().stream()).toList(), warning -> {});
  }

  /** In a shuffled sample the targets come from other rows, so that every true slope is zero. */
  Table sample(Table whole, int rows, boolean shuffled, SplittableRandom random) {
    Table sample = whole.select(random.ints(rows, 0, whole.rows()).toArray());
    return shuffled
        ? sample.with(whole.column(target).select(random.ints(rows, 0, whole.rows()).toArray()))
        : sample;
  }
}
