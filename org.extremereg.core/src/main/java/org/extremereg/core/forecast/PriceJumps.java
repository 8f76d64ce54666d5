package org.extremereg.core.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.extremereg.core.check.MissingCodes;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Tells splits and wrong values from true moves. Unless the user says otherwise, earlier moves
 * alone decide that a move is no true one. Later ones decide only between leaving it out and
 * stopping, so they change no forecast.
 *
 * <p>Sizes are counted in usual moves, the recent mean size of those that are not zero.
 */
final class PriceJumps {
  private static final double DECAY = 0.97;

  /** Five for four, less a day's move. Only in a calm price does that stand out. */
  private static final double SMALL_SPLIT = 100 * Math.log(1.2);

  /** The smallest common split, three for two, less a day's move. October 1987 was 1.29. */
  private static final double SPLIT = 100 * Math.log(1.4);

  /** Between the splits of two and of three for one: few crashes go so far in a day. */
  private static final double LARGE_SPLIT = 100 * Math.log(2.5);

  /** A share moves so far about once in five years. */
  private static final double RARE = 12;

  /** True moves of this size are hardly ever undone by the next. */
  private static final double SPIKE = 16;

  /** Beyond Apple's fall by half in September 2000. */
  private static final double OUT_OF_CHARACTER = 25;

  /** Higher than for prices, since the unit of a return is not known. */
  private static final double VAST_RETURN = 40;

  private static final double ORDINARY = 3;

  /** A price whose usual move is more percent than this has true spikes, as electricity does. */
  private static final double STEADY = 5;

  /** The usual move of a share in its first month, until its own is known. */
  private static final double NEWLY_LISTED = 2.5;

  /** A crash is followed by large moves, and a split by ordinary ones. */
  private static final int FOLLOWING = 5;

  /**
   * A split's own day and the typical next one add up to about two usual moves. The crashes of Home
   * Depot and of Procter &amp; Gamble in 2000 left over 4, and those of Apple and Best Buy 2.7.
   */
  private static final double UNREST_OF_SPLIT = 4;

  private static final double UNREST_OF_OLD_SPLIT = 2.5;

  /** A wrong value is put right by the next row, but for this share or an ordinary move. */
  private static final double LEFT_OF_A_SPIKE = 0.15;

  private final Series series;
  private final List<Move> moves;
  private final boolean prices;
  private final ForecastInput given;
  private final boolean late;
  private double usual;

  /** A {@code late} series joins forecasts from its first move on, so none may judge an earlier. */
  PriceJumps(
      Series series, List<Move> moves, ForecastInput kind, ForecastInput given, boolean late) {
    this.series = series;
    this.moves = moves;
    this.prices = kind == ForecastInput.PRICES;
    this.given = given;
    this.late = late;
    this.usual = usualOfFirst(RollingForecasts.FEWEST);
  }

  /** The upper tercile, which is near the mean and which no jump reaches. */
  private double usualOfFirst(int count) {
    double[] first =
        moves.stream()
            .limit(count)
            .mapToDouble(move -> Math.abs(move.size()))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    return first.length == 0 ? Double.NaN : first[2 * first.length / 3];
  }

  /** The moves that are true. Throws {@link InputException} at one that may be either. */
  List<Move> trueMoves(Consumer<Message> tell) {
    List<Move> kept = new ArrayList<>();
    List<Move> splits = new ArrayList<>();
    List<Move> slips = new ArrayList<>();
    List<Move> doubted = new ArrayList<>();
    boolean repair = given == ForecastInput.UNADJUSTED;
    for (int k = 0; k < moves.size(); k++) {
      if (late && k <= RollingForecasts.FEWEST) {
        usual = k < Span.FEWEST_TO_START ? NEWLY_LISTED : usualOfFirst(k);
      }
      Move move = moves.get(k);
      boolean jump = isJump(move);
      boolean spike = isSpike(k, jump);
      boolean suspect = jump || spike || (repair && resemblesSplit(move));
      if (suspect && (repair || given == ForecastInput.AUTO)) {
        if (!repair && !(jump && usual < STEADY && (spike || isSplit(k)))) {
          throw new InputException(stop(move, spike));
        }
        (spike ? slips : splits).add(move);
        k += spike ? 1 : 0;
        continue;
      }
      if (given == ForecastInput.AUTO && mayBeSmallSplit(k)) {
        throw new InputException(stop(move, false));
      }
      if (suspect || resemblesSplit(move)) {
        doubted.add(move);
      }
      kept.add(move);
      learnFrom(move);
    }
    if (!splits.isEmpty()) {
      tell.accept(
          Message.note("Allowed for %s.", describe(splits, "split"))
              .withRemedy(
                  "If every move is true, choose \"prices\" for %s.", Words.setting("Input")));
    }
    if (!slips.isEmpty()) {
      tell.accept(
          Message.warning("Skipped %s.", describe(slips, "wrong value"))
              .withDetail("The next row undoes such a jump."));
    }
    if (!doubted.isEmpty() && prices) {
      int age = series.values().length - doubted.get(doubted.size() - 1).to();
      tell.accept(
          Message.warning("Took as true %s.", describe(doubted, "large jump"))
              .as(age > RollingForecasts.WINDOW ? Message.Kind.NOTE : Message.Kind.WARNING)
              .withRemedy(
                  "For splits or wrong prices, choose \"unadjusted\" for %s.",
                  Words.setting("Input")));
    }
    return kept;
  }

  /** Returns that were computed from unadjusted prices show a split as one vast return. */
  void requireNoVastReturn() {
    for (Move move : moves) {
      double size = Math.abs(move.size());
      if (size > VAST_RETURN * usual) {
        throw new InputException(
            Message.stop(
                    "%s is %s at %s, which is %.0f times its usual size.",
                    series.name(), Words.exact(move.size()), series.stamp(move.to()), size / usual)
                .withRemedy("If that is true, choose \"returns\" for %s.", Words.setting("Input"))
                .withRemedy(
                    "If it comes from a split or a wrong price, give the value for %s.",
                    Words.setting(MissingCodes.TITLE)));
      }
      learnFrom(move);
    }
  }

  private void learnFrom(Move move) {
    usual = move.size() == 0 ? usual : DECAY * usual + (1 - DECAY) * Math.abs(move.size());
  }

  private boolean isJump(Move move) {
    double size = Math.abs(move.size());
    return prices
        && size > RARE * usual
        && (move.endsStandstill()
            || size > LARGE_SPLIT
            || size > Math.max(SPLIT, OUT_OF_CHARACTER * usual));
  }

  private boolean isSpike(int k, boolean jump) {
    double size = moves.get(k).size();
    return (jump || Math.abs(size) > (prices ? SPIKE : OUT_OF_CHARACTER) * usual)
        && k + 1 < moves.size()
        && Math.abs(size + moves.get(k + 1).size())
            < Math.max(ORDINARY * usual, LEFT_OF_A_SPIKE * Math.abs(size));
  }

  /** Three for two is common, and two for three is not. */
  private boolean resemblesSplit(Move move) {
    return isOutOfCharacter(move)
        || (prices
            && Math.abs(move.size()) > Math.max(SPLIT, RARE * usual)
            && fromMultiple(move, move.size() < 0 ? 0.5 : 1) < ORDINARY * usual);
  }

  /** Whatever its ratio: it may also be a spin-off, or a wrong price in the last row. */
  private boolean isOutOfCharacter(Move move) {
    return prices && Math.abs(move.size()) > Math.max(SMALL_SPLIT, OUT_OF_CHARACTER * usual);
  }

  /** Three for two is never sure: a fall by a third is a common crash. */
  private boolean isSplit(int k) {
    return Math.abs(moves.get(k).size()) > SPLIT
        && fromMultiple(moves.get(k), 1) < ORDINARY * usual
        && following(k) < ORDINARY * usual;
  }

  /**
   * A volatile share's split is no jump, yet multiplies the forecasts for a year. After that it
   * only widens the window's tail, and must look more like a split to be worth a stop.
   */
  private boolean mayBeSmallSplit(int k) {
    Move move = moves.get(k);
    int age = moves.size() - k;
    if (isOutOfCharacter(move)) {
      return age <= RollingForecasts.FIRST;
    }
    if (age > RollingForecasts.WINDOW || !resemblesSplit(move)) {
      return false;
    }
    double unrest = fromMultiple(move, 0.5) + (age > FOLLOWING ? following(k) : 0);
    return unrest < (age > RollingForecasts.FIRST ? UNREST_OF_OLD_SPLIT : UNREST_OF_SPLIT) * usual;
  }

  /** The median size of the next moves; NaN if they are too few. */
  private double following(int k) {
    double[] next =
        moves.subList(k + 1, moves.size()).stream()
            .filter(move -> !isJump(move))
            .limit(FOLLOWING)
            .mapToDouble(move -> Math.abs(move.size()))
            .sorted()
            .toArray();
    return next.length == FOLLOWING ? next[FOLLOWING / 2] : Double.NaN;
  }

  /** How many percent the larger price over the smaller is from such a multiple. */
  private static double fromMultiple(Move move, double step) {
    double ratio = Math.exp(Math.abs(move.size()) / 100);
    double nearest = Math.max(1 + step, step * Math.rint(ratio / step));
    return 100 * Math.abs(Math.log(ratio / nearest));
  }

  private Message stop(Move move, boolean spike) {
    String input = Words.setting("Input");
    Message stop =
        Message.stop(
                "%s jumps %s%s, which is %.0f times its usual move.",
                series.name(),
                where(move),
                spike ? " and straight back" : "",
                Math.abs(move.size()) / usual)
            .withRemedy(
                "If the move is true, choose \"%s\" for %s.", prices ? "prices" : "totals", input);
    return prices
        ? stop.withRemedy(
            "If it is %s, choose \"unadjusted\".",
            move.endsStandstill() ? "the end of stale prices" : "a split or a wrong price")
        : stop.withRemedy(
            "If the value is wrong, give %s for %s.",
            Words.exact(series.values()[move.to()]), Words.setting(MissingCodes.TITLE));
  }

  private String describe(List<Move> some, String noun) {
    return Words.format(
        "%s in %s, %s%s",
        Words.count(some.size(), noun),
        series.name(),
        some.size() > 1 ? "the last " : "",
        where(some.get(some.size() - 1)));
  }

  private String where(Move move) {
    return Words.format(
        "from %s to %s at %s",
        Words.rounded(series.values()[move.from()]),
        Words.rounded(series.values()[move.to()]),
        series.stamp(move.to()));
  }
}
