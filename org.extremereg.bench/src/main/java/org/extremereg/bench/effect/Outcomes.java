package org.extremereg.bench.effect;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.cli.files.DataFile;
import org.extremereg.cli.files.ReadFlags;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.model.Measure;

/** A public table that stands for a population. Its first two features are the confounders. */
enum Outcomes {
  SUPPORT("totcst", "aps,age,dzgroup,sex,num.co,scoma,hday,income,meanbp,alb,ca"),
  CPS1988("wage", "education,experience,ethnicity,smsa,region,parttime"),
  PENSION401K("net_tfa", "inc,age,fsize,educ,marr,twoearn,db,pira,hown"),
  BIKE("count", "temp,humidity,season,workingday,weather,windspeed"),
  AMES("price", "area,Year.Built,Overall.Qual,Neighborhood,Lot.Area,Garage.Cars"),
  /** Whole minutes, with a heavy tail. */
  FLIGHTS("arr_delay", "hour,distance,month,carrier,origin"),
  /** One row in eight is zero. */
  JTPA("earnings", "age,wkless13,male,hsorged,black,married,afdc"),
  /** A count, so every quantile is tied. */
  NMES1988("visits", "chronic,school,health,adl,age,gender,income,insurance"),
  /** A heavy tail, above a mass at the smallest claim. */
  CAR_CLAIMS("claimcst0", "veh_value,agecat,veh_body,veh_age,gender,area");

  /** Those that had no part in choosing the method. */
  static final List<Outcomes> HELD_BACK = List.of(AMES, FLIGHTS, JTPA, NMES1988, CAR_CLAIMS);

  private final String target;
  private final String features;

  Outcomes(String target, String features) {
    this.target = target;
    this.features = features;
  }

  /** Its own random stream, whichever other tables are chosen. */
  int cell() {
    return List.of(values()).indexOf(this);
  }

  String file() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<String> features() {
    return List.of(features.split(","));
  }

  /** The rows that have an outcome, which is named "y". */
  Table read(Path folder) {
    List<String> used = Stream.concat(Stream.of(target), features().stream()).toList();
    Table table =
        DataFile.read(folder.resolve(file() + ".csv"), new ReadFlags(), warning -> {})
            .table(used, warning -> {});
    Column outcome = table.column(target);
    return table
        .keep(features())
        .with(outcome.renamed("y"))
        .select(IntStream.range(0, table.rows()).filter(row -> !outcome.isMissing(row)).toArray());
  }

  /** A quantile or shortfall of equally weighted values, by counting. */
  static double value(double[] values, Measure measure, TailLevel level) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double quantile = sorted[(int) Math.ceil(level.level() * sorted.length - 1e-9) - 1];
    int sign = level.tail().sign();
    double excess = Arrays.stream(sorted).map(y -> Math.max(0, sign * (y - quantile))).sum();
    return measure == Measure.QUANTILE
        ? quantile
        : quantile + sign * excess / (sorted.length * level.share());
  }
}
