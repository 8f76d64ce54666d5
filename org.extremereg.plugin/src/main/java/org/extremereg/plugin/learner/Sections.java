package org.extremereg.plugin.learner;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Section;

/** The sections of a learner's dialog. Those without a setting are not shown. */
public final class Sections {
  private Sections() {}

  /** The columns to learn from. */
  @Section(title = "Data")
  public interface Data {
    /** What is explained. */
    interface Target {}

    /** The other columns that the method cannot do without. */
    @After(Target.class)
    interface Roles {}

    /** What explains it. */
    @After(Roles.class)
    interface Inputs {}

    /** What splits the rows. */
    @After(Inputs.class)
    interface Groups {}
  }

  /** Which part of the distribution. */
  @Section(title = "Tail")
  @After(Data.class)
  public interface Tails {}

  /** How much of the distribution. */
  @Section(title = "Prediction")
  @After(Tails.class)
  public interface Prediction {}

  /** The size of a trial that is yet to be run. */
  @Section(title = "Next trial")
  @After(Prediction.class)
  public interface Planning {}

  /** The method's main choices. */
  @Section(title = "Method")
  @After(Planning.class)
  public interface Main {}

  /** What a far tail says of a year. */
  @Section(title = "Return periods and layers", sideDrawer = true)
  @After(Main.class)
  public interface Yearly {}

  /** The terms of an insurance, which hide the smallest and the largest claims. */
  @Section(title = "Deductibles and limits", sideDrawer = true)
  @After(Yearly.class)
  public interface Cover {}

  /** The features that the user asks about. Their list opens in a drawer. */
  @Section(title = "Focus", sideDrawer = true)
  @After(Cover.class)
  public interface Focus {}

  /** The terms of a linear model. They open in a drawer, as they take much room. */
  @Section(title = "Curves and interactions", sideDrawer = true)
  @After(Focus.class)
  public interface Terms {}

  /** Columns with special parts, and missing values. */
  @Section(title = "Data handling")
  @After(Terms.class)
  @Advanced
  public interface Handling {
    /** What happens to missing cells. */
    interface Gaps {}

    /** The values that stand for them. */
    @After(Gaps.class)
    interface Codes {}

    /** The columns. */
    @After(Codes.class)
    interface Columns {}
  }

  /** Where the target was cut off. */
  @Section(title = "Limits and open cases")
  @After(Handling.class)
  @Advanced
  public interface Censoring {}

  /** The method's tuning. */
  @Section(title = "Tuning")
  @After(Censoring.class)
  @Advanced
  public interface Tuning {}

  /** Standard errors and intervals. */
  @Section(title = "Intervals")
  @After(Tuning.class)
  @Advanced
  public interface Intervals {}

  /** Hypotheses about the coefficients. */
  @Section(title = "Tests")
  @After(Intervals.class)
  @Advanced
  public interface Tests {}

  /** How the model does on rows that it was not fitted to. */
  @Section(title = "Self-check")
  @After(Tests.class)
  @Advanced
  public interface Checking {}

  /** Seed and threads. */
  @Section(title = "Computing")
  @After(Checking.class)
  @Advanced
  public interface Computing {}

  /** Who sees the view. */
  @Section(title = "View")
  @After(Computing.class)
  @Advanced
  public interface Sharing {}
}
