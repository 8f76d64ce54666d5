package org.extremereg.core.learn.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.design.AverageEffect;
import org.extremereg.core.design.Design;
import org.extremereg.core.design.Expression;
import org.extremereg.core.design.Feature;
import org.extremereg.core.linear.Cholesky;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Words;

/**
 * The linear restrictions Rβ = r that a user asks to test together. An entry is the name of a
 * feature or coefficient, which is then zero, or "A=B" or "A=1.5" for rows A and B of the
 * coefficient table. A name is tried first, so "smsa=yes" is a dummy and "smsa=yes=0.1" its value.
 */
public final class Hypothesis {
  /** Two values of one combination that differ by a smaller share than this differ by rounding. */
  private static final double ROUNDING = 1e-9;

  /** Σ factorⱼ × coefficient j = value, in the data's units. */
  record Restriction(String left, String right, double[] factors, double value) {}

  public static final Hypothesis NONE = new Hypothesis(List.of());

  private static final String ZERO = "0";

  private final List<Restriction> stated;
  private final List<Restriction> independent;

  private Hypothesis(List<Restriction> stated) {
    this.stated = stated;
    this.independent = stated.isEmpty() ? stated : withoutImplied();
  }

  /**
   * Refuses an entry that names no coefficient of the design, and entries that contradict each
   * other.
   */
  public static Hypothesis of(List<String> entries, Design design) {
    Map<String, double[]> rows = rowsOf(design);
    Set<Integer> zeros = new TreeSet<>();
    List<Restriction> others = new ArrayList<>();
    for (String entry : entries) {
      int[] columns = design.columnsNamed(entry);
      Arrays.stream(columns).forEach(zeros::add);
      if (columns.length == 0) {
        others.add(equation(entry, rows));
      }
    }
    Stream<Restriction> named =
        zeros.stream()
            .map(j -> new Restriction(design.label(j), ZERO, Matrices.unit(design.width(), j), 0));
    return new Hypothesis(Stream.concat(named, others.stream()).toList());
  }

  /** The number of restrictions, less those that the others imply. */
  public int size() {
    return independent.size();
  }

  /** Its name in the table of tests. */
  public String name() {
    return onlyZeros()
        ? "Zero: " + stated.stream().map(Restriction::left).collect(Collectors.joining(", "))
        : "Hypothesis: "
            + stated.stream()
                .map(r -> r.left() + " = " + r.right())
                .collect(Collectors.joining(", "));
  }

  /** What holds if it does not. */
  public String alternative() {
    if (onlyZeros()) {
      return stated.size() == 1
          ? "the coefficient differs from zero"
          : "at least one of these coefficients differs from zero";
    }
    Restriction first = stated.get(0);
    return stated.size() == 1
        ? "the coefficient of "
            + first.left()
            + " differs from "
            + (first.right().equals(Words.exact(first.value())) ? "" : "that of ")
            + first.right()
        : "at least one of these equations does not hold";
  }

  /**
   * The columns, if it says only that whole columns other than the intercept have no effect; else
   * none.
   */
  public int[] zeroSlopes(Design design) {
    int[] columns =
        IntStream.range(1, design.width())
            .filter(j -> stated.stream().anyMatch(r -> r.left().equals(design.label(j))))
            .toArray();
    return onlyZeros() && columns.length == stated.size() ? columns : new int[0];
  }

  List<Restriction> restrictions() {
    return independent;
  }

  private boolean onlyZeros() {
    return stated.stream().allMatch(r -> r.right().equals(ZERO) && r.value() == 0);
  }

  /** Each row of the coefficient table, as a combination of the coefficients. */
  private static Map<String, double[]> rowsOf(Design design) {
    Map<String, double[]> rows = new LinkedHashMap<>();
    IntStream.range(0, design.width())
        .forEach(j -> rows.put(design.label(j), Matrices.unit(design.width(), j)));
    if (design.population() != null) {
      Map<Feature.Use, String> labels = AverageEffect.labels(design.terms());
      for (int j = 1; j < design.width(); j++) {
        Expression term = design.terms().get(j - 1).expression();
        if (term.plain()) {
          rows.put(labels.get(term.uses().get(0)), rows.get(design.label(j)));
        }
      }
    }
    for (AverageEffect effect : design.effects()) {
      rows.put(
          effect.label(),
          DoubleStream.concat(DoubleStream.of(0), Arrays.stream(effect.factors())).toArray());
    }
    return rows;
  }

  private static Restriction equation(String entry, Map<String, double[]> rows) {
    List<Restriction> readings =
        find(entry, rows).isPresent()
            ? find(entry, rows)
                .map(row -> new Restriction(row.getKey(), ZERO, row.getValue(), 0))
                .stream()
                .toList()
            : IntStream.range(0, entry.length())
                .filter(i -> entry.charAt(i) == '=')
                .mapToObj(i -> reading(entry.substring(0, i), entry.substring(i + 1), rows))
                .flatMap(Optional::stream)
                .toList();
    if (readings.isEmpty()) {
      throw new InputException(
          Words.format(
              "%s cannot be tested, as it has no coefficient in this fit. Choose among: %s. An equation has one of these on the left, and another or a number on the right.",
              Words.quote(entry), Words.list(rows.keySet())));
    }
    if (readings.size() > 1) {
      throw new InputException(
          Words.quote(entry)
              + " can be read as more than one equation. Rename the columns that have \"=\" in their names.");
    }
    if (Arrays.stream(readings.get(0).factors()).allMatch(factor -> factor == 0)) {
      throw new InputException(
          Words.quote(entry)
              + " cannot be tested, as it holds whatever the data. Name two different coefficients.");
    }
    return readings.get(0);
  }

  private static Optional<Restriction> reading(
      String left, String right, Map<String, double[]> rows) {
    Map.Entry<String, double[]> one = find(left, rows).orElse(null);
    if (one == null) {
      return Optional.empty();
    }
    Map.Entry<String, double[]> other = find(right, rows).orElse(null);
    if (other != null) {
      double[] factors = one.getValue().clone();
      Arrays.setAll(factors, j -> factors[j] - other.getValue()[j]);
      return Optional.of(new Restriction(one.getKey(), other.getKey(), factors, 0));
    }
    double value = Spelling.number(Spelling.key(right).replace('−', '-')) + 0.0;
    return Double.isFinite(value)
        ? Optional.of(new Restriction(one.getKey(), Words.exact(value), one.getValue(), value))
        : Optional.empty();
  }

  private static Optional<Map.Entry<String, double[]>> find(
      String name, Map<String, double[]> rows) {
    return Stream.concat(
            rows.entrySet().stream().filter(row -> row.getKey().equals(name.strip())),
            rows.entrySet().stream()
                .filter(row -> Spelling.key(row.getKey()).equals(Spelling.key(name))))
        .findFirst();
  }

  private List<Restriction> withoutImplied() {
    double[][] factors = stated.stream().map(Restriction::factors).toArray(double[][]::new);
    double[][] gram = Matrices.times(factors, Matrices.transpose(factors));
    int[] kept = Cholesky.independentColumns(gram);
    if (kept.length == stated.size()) {
      return stated;
    }
    double[] values = stated.stream().mapToDouble(Restriction::value).toArray();
    double[] parts = Cholesky.of(Matrices.select(gram, kept)).solve(Matrices.select(values, kept));
    double size = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    for (int k = 0; k < values.length; k++) {
      if (Math.abs(Matrices.dot(Matrices.select(gram[k], kept), parts) - values[k])
          > ROUNDING * size) {
        throw new InputException(
            Words.format(
                "The equation %s = %s contradicts the others that are tested with it. Test them in separate runs.",
                stated.get(k).left(), stated.get(k).right()));
      }
    }
    return Arrays.stream(kept).mapToObj(stated::get).toList();
  }
}
