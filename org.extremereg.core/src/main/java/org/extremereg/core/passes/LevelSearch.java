package org.extremereg.core.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.extremereg.core.data.TailLevel;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.sums.Batch;
import org.extremereg.core.design.sums.RowSums;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Limits;
import org.extremereg.core.run.Seeds;
import org.extremereg.core.run.Words;
import org.extremereg.core.solver.QuantileSolution;
import org.extremereg.core.solver.QuantileSolver;
import org.jspecify.annotations.Nullable;

/**
 * One level's way from the sample's fit to the exact one: a {@link ReducedProblem} for each pass.
 */
final class LevelSearch<T> {
  /** Each round comes many times nearer, so this only turns an endless search into a refusal. */
  private static final int MOST_ROUNDS = 24;

  /** The standard errors of the sample's fit within which the optimum is sought first. */
  private static final double PILOT_ERRORS = 3;

  /** After these, a pass also keeps rows between the planes so far, in the budget's reserve. */
  private static final int USUAL_ROUNDS = 2;

  private final LargeDesign design;
  private final TailLevel level;
  private final double room;
  private final Function<Vertex, T> follow;
  private final List<SignedPlane> tried = new ArrayList<>();
  private @Nullable BandPass next;
  private @Nullable T found;
  private int rounds;

  LevelSearch(LargeDesign design, TailLevel level, double room, Function<Vertex, T> follow) {
    this.design = design;
    this.level = level;
    this.room = room;
    this.follow = follow;
    next = pilot();
  }

  /** The rows that a standard error of the sample's fit spans, at the median. */
  static double pilotError(LargeDesign design) {
    return (double) design.rows()
        * Math.sqrt(0.25 * design.width() / design.scheduler().sample().rows());
  }

  /** Whether its next pass keeps rows, as opposed to checking a candidate or having finished. */
  boolean wantsRows() {
    return next != null;
  }

  Optional<T> found() {
    return Optional.ofNullable(found);
  }

  void askForRows() {
    if (++rounds > MOST_ROUNDS) {
      throw new InputException(
          Words.format(
              "The exact fit at level %s was not found in %d passes over the rows. %s",
              Words.exact(level.level()), MOST_ROUNDS, Limits.memoryRemedy()));
    }
    BandPass band = Objects.requireNonNull(next);
    next = null;
    design.scheduler().ask(band, kept -> solve(band, kept));
  }

  private void solve(BandPass band, BandPass.Kept kept) {
    Centre centre = band.centre();
    ReducedProblem problem =
        new ReducedProblem(
            design, level.upperLevel(), KeptRows.join(kept.pieces(), design.width()));
    Optional<ReducedProblem.Guess> guess = problem.guess(centre, kept.pull());
    ReducedProblem.Step step =
        guess.map(problem::step).orElseGet(() -> new ReducedProblem.Step(centre, new int[0]));
    Optional<ReducedProblem.Candidate> candidate =
        guess.flatMap(near -> problem.candidate(centre, kept.pull(), near));
    tried.add(centre.plane());
    candidate.ifPresent(best -> tried.add(best.plane()));
    // A step is far longer than the error that it leaves.
    BandPass plain = problem.band(step, room, problem.rowsBetween(centre, step.centre()), seed());
    BandPass again =
        rounds < USUAL_ROUNDS
            ? plain
            : plain.remembering(problem.earlier(step.centre(), tried, room));
    candidate.ifPresentOrElse(best -> check(centre, best, again), () -> next = again);
  }

  /** The candidate is exact if no more rows have changed side than the kept ones that did. */
  private void check(Centre centre, ReducedProblem.Candidate candidate, BandPass again) {
    SignedPlane plane = candidate.plane();
    T followed = follow.apply(candidate.vertex());
    RowSums.Sum crossing =
        batch -> {
          Centre.Offsets sides = centre.offsets(batch);
          double[] residuals = batch.get(plane);
          int crossed = 0;
          for (int i = 0; i < residuals.length; i++) {
            crossed += sides.side(i) * residuals[i] < 0 ? 1 : 0;
          }
          return new double[] {crossed};
        };
    Consumer<double[]> judge =
        crossed -> {
          boolean exact = crossed[0] == candidate.crossed();
          found = exact ? followed : null;
          next = exact ? null : again;
        };
    design.scheduler().ask(crossing, judge);
  }

  /** The first pass, around the sample's fit. A coefficient that the sample cannot tell is zero. */
  private BandPass pilot() {
    Execution execution = design.scheduler().execution();
    Batch sample = design.scheduler().sample();
    Design facing = sample.design().facing(level.tail());
    int[] seen =
        Cholesky.independentColumns(Columns.gram(facing.columns(), facing.weights(), execution));
    QuantileSolution solution =
        QuantileSolver.of(Columns.only(facing.columns(), seen), facing.target(), facing.weights())
            .solve(level.upperLevel(), execution);
    double[] plane = new double[design.width()];
    double[] told = solution.coefficients();
    IntStream.range(0, seen.length).forEach(k -> plane[seen[k]] = told[k]);
    double chance = (double) sample.rows() / (double) design.rows();
    ReducedProblem problem =
        new ReducedProblem(
            design,
            level.upperLevel(),
            new KeptRows.ByColumn(
                facing.columns(),
                sample.design().target(),
                sample.perRow(sample::weight),
                sample.perRow(i -> chance),
                sample.get(design.lengths()),
                sample.perRow(i -> (double) sample.position(i))));
    ReducedProblem.Guess guess =
        new ReducedProblem.Guess(
            new SignedPlane(level.tail().sign(), plane),
            solution.basis(),
            new double[plane.length]);
    return problem.band(problem.step(guess), room, PILOT_ERRORS * pilotError(design), seed());
  }

  private long seed() {
    return Seeds.split(0, rounds);
  }
}
