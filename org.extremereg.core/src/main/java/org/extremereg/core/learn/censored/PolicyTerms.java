package org.extremereg.core.learn.censored;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Censoring;
import org.extremereg.core.learn.Deductible;
import org.extremereg.core.learn.estimate.Diagnosed;
import org.extremereg.core.learn.estimate.Diagnostics;
import org.extremereg.core.model.Method;
import org.extremereg.core.model.ModelSpec;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Reads the deductibles of a far tail's claims, and finds a deductible or a limit among its
 * features. As a plain feature, either would take the credit for the claims that it cuts off.
 */
public record PolicyTerms(ModelSpec spec, Table table) {
  /** The deductibles travel in a complete column, so that a blank costs no row. */
  private static final String DEDUCTIBLES = "(deductible)";

  /** Headings, in lower case and with their letters alone. */
  private static final Pattern DEDUCTIBLE =
      Pattern.compile(
          ".*(deduct(?!ion|ed)|selbstbe|franquicia|franchigia|eigenrisico).*|(policy)?(ded|excess|retention|franchise)");

  private static final Pattern LIMIT =
      Pattern.compile(
          ".*(limit|suminsured|deckungssumme|versicherungssumme|plafond).*|(policy)?cap");

  /** This share of the claims may break their terms through slips. */
  private static final double SLIPS = 0.01;

  private static final int FEWEST_ROWS = 3;

  /**
   * Payments net of a deductible lie about as often under it as between it and its double. A real
   * deductible leaves less than this share of that number.
   */
  private static final double THINNED = 1.0 / 3;

  /** Each row's deductible, as a positive amount or 0; empty if the table has none. */
  public static double[] deductibles(Table table) {
    return table.schema().names().contains(DEDUCTIBLES)
        ? table.numbers(DEDUCTIBLES)
        : new double[0];
  }

  /** The table with its {@link #deductibles}. In the {@code raw} one, no number is yet nominal. */
  public Diagnosed<Table> withDeductibles(Deductible declared, Table raw) {
    Double value = declared.value();
    if (value != null) {
      double[] same = new double[table.rows()];
      Arrays.fill(same, value);
      return Diagnosed.plain(with(same, table));
    }
    if (declared.column() != null) {
      String name = table.column(declared.column()).name();
      List<String> kept =
          table.schema().names().stream()
              .filter(other -> !other.equals(name) || spec.featureNames().contains(name))
              .toList();
      return Diagnosed.plain(with(raw.numbers(name), table.keep(kept)));
    }
    return feature(DEDUCTIBLE, this::hidesClaims)
        .map(
            name ->
                new Diagnosed<>(
                    with(table.numbers(name), table),
                    Diagnostics.NONE.with(
                        Message.note(
                                "%s was taken as each row's deductible, since claims below it are missing.",
                                Words.quote(name))
                            .withRemedy(
                                "If it hides none, give 0 under %s.",
                                Words.setting("Deductible")))))
        .orElse(Diagnosed.plain(table));
  }

  /** The feature that is named as a limit, and that claims reach but do not pass. */
  Optional<String> limit() {
    return feature(LIMIT, this::cutsClaims);
  }

  private boolean cutsClaims(double[] limits) {
    double[] claims = claims();
    return count(i -> claims[i] > side() * limits[i]) == 0
        && count(i -> claims[i] == side() * limits[i] && claims[i] > 0) >= FEWEST_ROWS;
  }

  /** An open claim may show what was paid so far, or an estimate of all that will be. */
  public List<Message> statusDoubts(Censoring declared) {
    return spec.featureNames().stream()
        .filter(
            name ->
                declared.censored() == null
                    && spec.method() == Method.FARTAIL
                    && table.column(name) instanceof TextColumn text
                    && text.categories().stream()
                        .map(Spelling::key)
                        .toList()
                        .containsAll(List.of("open", "closed")))
        .map(
            name ->
                Message.warning(
                        "The rows where %s is open were taken to show their final value of %s.",
                        Words.quote(name), target())
                    .withRemedy(
                        "If they show only a part of it, choose that column under %s.",
                        Words.setting("Censored")))
        .toList();
  }

  private Optional<String> feature(Pattern heading, Predicate<double[]> acts) {
    return spec.featureNames().stream()
        .filter(name -> spec.method() == Method.FARTAIL && hasOneTail())
        .filter(
            name ->
                heading.matcher(name.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "")).matches())
        .filter(
            name -> table.column(name) instanceof NumberColumn column && acts.test(column.values()))
        .findFirst();
  }

  private boolean hidesClaims(double[] given) {
    double[] claims = claims();
    double[] amounts = amounts(given);
    long near = count(i -> claims[i] >= amounts[i] && claims[i] < 2 * amounts[i]);
    return count(i -> amounts[i] < 0) == 0
        && near >= Math.max(FEWEST_ROWS, SLIPS * claims.length)
        && count(i -> claims[i] < amounts[i]) <= Math.min(SLIPS * claims.length, THINNED * near);
  }

  private Table with(double[] given, Table rest) {
    double[] amounts = amounts(given);
    if (count(i -> amounts[i] < 0) > 0) {
      throw stop(
          Message.stop(
              "A deductible cannot be negative, but one is %s.",
              Words.exact(Arrays.stream(amounts).min().orElseThrow())));
    }
    if (count(i -> amounts[i] > 0) == 0) {
      return rest;
    }
    double[] claims = claims();
    if (!hasOneTail() || count(i -> claims[i] > 0) == 0) {
      throw stop(
          Message.stop(
              "A deductible hides the small values of %s, so all levels must lie in the tail of the large ones.",
              target()));
    }
    if (count(i -> claims[i] > amounts[i]) == 0) {
      throw stop(Message.stop("No value of %s passes its deductible.", target()));
    }
    requireGross(claims, amounts);
    return rest.with(new NumberColumn(DEDUCTIBLES, amounts));
  }

  /**
   * The lowest deductibles tell, since those with high ones often report their small claims too.
   */
  private void requireGross(double[] claims, double[] amounts) {
    double[] sorted = Arrays.stream(amounts).filter(amount -> amount > 0).sorted().toArray();
    IntPredicate low = i -> amounts[i] <= sorted[sorted.length / 4];
    IntPredicate under = i -> claims[i] > 0 && claims[i] < amounts[i];
    long above = count(low.and(i -> claims[i] > amounts[i] && claims[i] <= 2 * amounts[i]));
    if (count(under) > SLIPS * claims.length && count(low.and(under)) > THINNED * above) {
      throw new InputException(
          Message.stop(
                  "%s lies below its deductible in %,d of %s, and is not much rarer there than above it.",
                  target(), count(under), Words.count(claims.length, "row"))
              .withRemedy(
                  "If these are payments net of the deductible, add it to them first. If small claims were recorded too, or you ask about the payments themselves, clear %s.",
                  Words.setting("Deductible")));
    }
  }

  private static InputException stop(Message message) {
    return new InputException(
        message.withRemedy("Check %s, or clear it.", Words.setting("Deductible")));
  }

  /** Beside losses that are booked below zero, a deductible may have either sign. */
  private double[] amounts(double[] given) {
    return Arrays.stream(given)
        .map(d -> !Double.isFinite(d) ? 0 : side() < 0 ? Math.abs(d) : d)
        .toArray();
  }

  private double[] claims() {
    int side = side();
    return Arrays.stream(table.numbers(spec.target())).map(value -> side * value).toArray();
  }

  private int side() {
    return spec.levels().get(0).tail().sign();
  }

  private boolean hasOneTail() {
    return spec.levels().stream().allMatch(level -> level.tail().sign() == side());
  }

  private long count(IntPredicate test) {
    return IntStream.range(0, table.rows()).filter(test).count();
  }

  private String target() {
    return Words.quote(spec.target());
  }
}
