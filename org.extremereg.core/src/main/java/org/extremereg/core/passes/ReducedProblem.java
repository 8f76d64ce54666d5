package org.extremereg.core.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.extremereg.core.linear.Columns;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Execution;

/**
 * What one level learns from the rows that a pass has kept around a centre.
 *
 * <p>With their weights raised, and the pull of all rows made exact, they estimate the loss of the
 * whole table; its optimum is the next centre. With their own weights, and the others fixed on
 * their sides, they bound that loss from below. If that optimum leaves every other row on its side,
 * it is the table's.
 */
final class ReducedProblem {
  /** The shares of the correction to the pull that are tried, until the estimate is bounded. */
  private static final double[] DAMPING = {1, 0.5, 0.25, 0};

  /** The share of the kept rows that is drawn by leverage alone, wherever they lie. */
  private static final double FLOOR_SHARE = 0.25;

  /** The most of the others that a mass of ties may take. */
  private static final double TIES_SHARE = 0.7;

  private final LargeDesign design;
  private final double level;
  private final KeptRows.ByColumn kept;
  private final Execution execution;

  /** An optimum of the lower bound, and how many of the kept rows have changed side. */
  record Candidate(SignedPlane plane, Vertex vertex, int crossed) {}

  /** A centre, and the kept rows that determine it. */
  record Step(Centre centre, int[] basis) {}

  /** The estimate's optimum, and the pull under which it was found. */
  record Guess(SignedPlane plane, int[] basis, double[] pull) {}

  ReducedProblem(LargeDesign design, double level, KeptRows.ByColumn kept) {
    this.design = design;
    this.level = level;
    this.kept = kept;
    execution = design.scheduler().execution();
  }

  /** The optimum of the estimated loss; empty if the kept rows happen to lack full rank. */
  Optional<Guess> guess(Centre centre, double[] exactPull) {
    double[] weights = perRow(kept::raisedWeight);
    double[] correction = pullBeyond(exactPull, weights, offsets(centre));
    SignedPlane from = centre.plane();
    Reduction reduction = reduction(from, weights);
    for (double share : DAMPING) {
      double[] pull = Matrices.scaled(correction, share);
      Optional<Reduction.Optimum> found = solve(reduction, pull, from);
      if (found.isEmpty() || found.get().bounded()) {
        return found.map(
            best ->
                new Guess(new SignedPlane(from.sign(), best.coefficients()), best.basis(), pull));
      }
    }
    return Optional.empty();
  }

  /** The optimum of the lower bound, unless the kept rows show that it is not the table's. */
  Optional<Candidate> candidate(Centre centre, double[] exactPull, Guess guess) {
    Centre.Offsets sides = offsets(centre);
    if (crossesOthers(crossedBy(guess.plane(), sides))) {
      return Optional.empty();
    }
    double[] pull = pullBeyond(exactPull, kept.weights(), sides);
    Reduction.Optimum best =
        solve(reduction(centre.plane(), kept.weights()), pull, guess.plane()).orElse(null);
    if (best == null || !best.bounded()) {
      return Optional.empty();
    }
    SignedPlane plane = new SignedPlane(centre.plane().sign(), best.coefficients());
    int[] crossed = crossedBy(plane, sides);
    if (crossesOthers(crossed)) {
      return Optional.empty();
    }
    long[] basis = Arrays.stream(best.basis()).mapToLong(kept::position).toArray();
    Vertex vertex =
        new Vertex(level, plane.coefficients(), plane, basis, best.solution().isUnique(execution));
    return Optional.of(new Candidate(plane, vertex, crossed.length));
  }

  /**
   * The guess as a centre: the rows that tie on it take their sides from their jitters' optimum.
   */
  Step step(Guess guess) {
    double[] residuals = residuals(guess.plane());
    double[] scores =
        perRow(
            i ->
                residuals[i] == 0
                    ? 0
                    : kept.raisedWeight(i) * KeptRows.score(level, residuals[i] < 0 ? -1 : 1));
    double[] pull = Columns.transposeTimes(kept.columns(), scores, execution);
    Arrays.setAll(pull, j -> pull[j] + guess.pull()[j]);
    double[] start = new double[pull.length];
    start[0] = level;
    return new Reduction(
            kept.columns(),
            i -> Centre.jitter(kept.position(i)),
            perRow(i -> residuals[i] == 0 ? kept.raisedWeight(i) : 0),
            level)
        .solve(pull, design.crossProducts()[0], start, 1, execution)
        .map(best -> new Step(new Centre(guess.plane(), best.coefficients()), best.basis()))
        .orElseGet(() -> new Step(new Centre(guess.plane(), start), guess.basis()));
  }

  /** About how many of the table's rows are on different sides of two centres. */
  double rowsBetween(Centre one, Centre other) {
    Centre.Offsets before = offsets(one);
    Centre.Offsets after = offsets(other);
    return sum(i -> before.side(i) == after.side(i) ? 0 : 1 / kept.chances()[i]);
  }

  /** The next pass; {@code room} and {@code doubt} are as in {@link InclusionProbability#of}. */
  BandPass band(Step step, double room, double doubt, long seed) {
    Centre.Offsets offsets = offsets(step.centre());
    double[] distances = perRow(i -> BandPass.distance(offsets.values()[i], kept.lengths()[i]));
    double[] counts = perRow(i -> 1 / kept.chances()[i]);
    // The plane was put through these rows, so no others like them need exist.
    Arrays.stream(step.basis()).forEach(i -> counts[i] = 1);
    double[] ties = perRow(i -> offsets.tied()[i] ? counts[i] : 0);
    double near = (1 - FLOOR_SHARE) * room;
    double forTies = Math.min(TIES_SHARE * near, Arrays.stream(ties).sum());
    return new BandPass(
        level,
        step.centre(),
        InclusionProbability.of(distances, perRow(i -> counts[i] - ties[i]), near - forTies, doubt),
        InclusionProbability.of(distances, ties, TIES_SHARE * near, doubt),
        design.lengths(),
        IntStream.of(-1, 1)
            .mapToDouble(side -> FLOOR_SHARE * room / 2 / leverageOn(side, offsets))
            .toArray(),
        List.of(),
        seed);
  }

  /** Earlier planes, with chances that keep about {@code room} rows between them and the centre. */
  List<BandPass.Earlier> earlier(Centre centre, List<SignedPlane> planes, double room) {
    Centre.Offsets sides = offsets(centre);
    List<BandPass.Earlier> earlier = new ArrayList<>();
    for (SignedPlane plane : planes) {
      double[] residuals = residuals(plane);
      double between = sum(i -> sides.side(i) * residuals[i] <= 0 ? 1 / kept.chances()[i] : 0);
      earlier.add(new BandPass.Earlier(plane, Math.min(1, room / planes.size() / between)));
    }
    return earlier;
  }

  /** All rows' leverages add up to the width. A side with no kept row may still have its share. */
  private double leverageOn(int side, Centre.Offsets offsets) {
    double seen = sum(i -> offsets.side(i) == side ? kept.raisedWeight(i) * kept.lengths()[i] : 0);
    return Math.min(
        design.width(), Math.max(seen, design.width() * (side < 0 ? level : 1 - level)));
  }

  /** Whether these kept rows stand for a whole row that was not kept. */
  private boolean crossesOthers(int[] crossed) {
    return Arrays.stream(crossed).mapToDouble(i -> 1 / kept.chances()[i] - 1).sum() >= 1;
  }

  private Optional<Reduction.Optimum> solve(Reduction reduction, double[] pull, SignedPlane start) {
    double reach = 1 + Matrices.largestSize(residuals(start));
    return reduction.solve(pull, design.crossProducts()[0], start.coefficients(), reach, execution);
  }

  private Reduction reduction(SignedPlane facing, double[] weights) {
    return new Reduction(kept.columns(), i -> facing.sign() * kept.target()[i], weights, level);
  }

  /** The pull of all rows, less that of the kept ones under these weights. */
  private double[] pullBeyond(double[] exactPull, double[] weights, Centre.Offsets sides) {
    double[] pull =
        Columns.transposeTimes(
            kept.columns(),
            perRow(i -> weights[i] * KeptRows.score(level, sides.side(i))),
            execution);
    Arrays.setAll(pull, j -> exactPull[j] - pull[j]);
    return pull;
  }

  private int[] crossedBy(SignedPlane plane, Centre.Offsets sides) {
    double[] residuals = residuals(plane);
    return IntStream.range(0, residuals.length)
        .filter(i -> sides.side(i) * residuals[i] < 0)
        .toArray();
  }

  private Centre.Offsets offsets(Centre centre) {
    return centre.offsets(kept.columns(), kept.target(), kept::position);
  }

  private double[] residuals(SignedPlane plane) {
    return plane.residuals(kept.columns(), kept.target());
  }

  private double sum(IntToDoubleFunction value) {
    return IntStream.range(0, kept.rows()).mapToDouble(value).sum();
  }

  private double[] perRow(IntToDoubleFunction value) {
    return IntStream.range(0, kept.rows()).mapToDouble(value).toArray();
  }
}
