package org.extremereg.bench;

import org.extremereg.bench.effect.EffectStudy;
import org.extremereg.bench.effect.PowerAnalysisStudy;
import org.extremereg.bench.effect.TrialSizeStudy;
import org.extremereg.bench.fartail.DeductibleStudy;
import org.extremereg.bench.fartail.FarTailRegressionStudy;
import org.extremereg.bench.fartail.LinearExtremileStudy;
import org.extremereg.bench.fartail.NextYearStudy;
import org.extremereg.bench.fartail.ReturnLevelStudy;
import org.extremereg.bench.fartail.YearlyClaimsStudy;
import org.extremereg.bench.interval.IntervalStudy;
import org.extremereg.bench.portfolio.PortfolioSpeed;
import org.extremereg.bench.portfolio.PortfolioStudy;
import org.extremereg.bench.shape.RawTableStudy;
import org.extremereg.bench.shape.ShapeStudy;
import org.extremereg.bench.shape.StraightStudy;
import org.extremereg.bench.speed.PassesCommand;
import org.extremereg.bench.speed.ScalingCommand;
import org.extremereg.bench.speed.SpeedCommand;
import org.extremereg.bench.studies.AverageEffectStudy;
import org.extremereg.bench.studies.BacktestAlarmStudy;
import org.extremereg.bench.studies.BacktestStudy;
import org.extremereg.bench.studies.CensoredStudy;
import org.extremereg.bench.studies.CleanTableStudy;
import org.extremereg.bench.studies.ComplierDefaultsStudy;
import org.extremereg.bench.studies.ComplierStudy;
import org.extremereg.bench.studies.DataCheckStudy;
import org.extremereg.bench.studies.DependenceStudy;
import org.extremereg.bench.studies.ExtremileStudy;
import org.extremereg.bench.studies.FanRecordStudy;
import org.extremereg.bench.studies.FanStudy;
import org.extremereg.bench.studies.FarTailStudy;
import org.extremereg.bench.studies.FocusStudy;
import org.extremereg.bench.studies.ForecastSpeed;
import org.extremereg.bench.studies.ForecastStudy;
import org.extremereg.bench.studies.IRockScaleStudy;
import org.extremereg.bench.studies.IRockStudy;
import org.extremereg.bench.studies.PengWangStudy;
import org.extremereg.bench.studies.QuantileCoverage;
import org.extremereg.bench.studies.RealCoverageStudy;
import org.extremereg.bench.studies.RecalibrationStudy;
import org.extremereg.bench.studies.ScoreStudy;
import org.extremereg.bench.studies.SelfCheckStudy;
import org.extremereg.bench.studies.ShortfallCoverageStudy;
import org.extremereg.bench.studies.TailLawStudy;
import org.extremereg.bench.studies.TimeSeriesEquityStudy;
import org.extremereg.bench.studies.TimeSeriesPanelStudy;
import org.extremereg.bench.studies.TimeSeriesPowerStudy;
import org.extremereg.bench.studies.TimeSeriesStudy;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The benchmark commands: timings and Monte Carlo studies, too long to be tests. */
@Command(
    name = "bench",
    description = "Timings against R, and Monte Carlo studies of the papers' tables.",
    subcommands = {
      PassesCommand.class,
      ScalingCommand.class,
      SpeedCommand.class,
      AverageEffectStudy.class,
      BacktestAlarmStudy.class,
      BacktestStudy.class,
      CleanTableStudy.class,
      CensoredStudy.class,
      ComplierDefaultsStudy.class,
      ComplierStudy.class,
      DataCheckStudy.class,
      DependenceStudy.class,
      EffectStudy.class,
      ExtremileStudy.class,
      FanRecordStudy.class,
      FanStudy.class,
      FarTailRegressionStudy.class,
      DeductibleStudy.class,
      FarTailStudy.class,
      ReturnLevelStudy.class,
      NextYearStudy.class,
      YearlyClaimsStudy.class,
      FocusStudy.class,
      ForecastSpeed.class,
      ForecastStudy.class,
      IRockScaleStudy.class,
      IRockStudy.class,
      LinearExtremileStudy.class,
      PengWangStudy.class,
      PortfolioSpeed.class,
      PortfolioStudy.class,
      PowerAnalysisStudy.class,
      QuantileCoverage.class,
      IntervalStudy.class,
      RawTableStudy.class,
      RealCoverageStudy.class,
      ScoreStudy.class,
      SelfCheckStudy.class,
      RecalibrationStudy.class,
      ShapeStudy.class,
      ShortfallCoverageStudy.class,
      StraightStudy.class,
      TailLawStudy.class,
      TimeSeriesEquityStudy.class,
      TimeSeriesPanelStudy.class,
      TimeSeriesPowerStudy.class,
      TimeSeriesStudy.class,
      TrialSizeStudy.class
    })
public final class Bench {
  @Option(
      names = "--help",
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  private Bench() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Bench()).execute(args));
  }
}
