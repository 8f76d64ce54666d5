package org.extremereg.core.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.numeric.Extremes;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.jspecify.annotations.Nullable;

/** A table that has passed a {@link DataCheck}, with what the check found. */
public final class Checked {
  private final DataCheck check;
  private final Table table;
  private final Profile whole;
  private final Map<Column, Profile> profiles = new HashMap<>();
  private final int @Nullable [] sourceRows;
  private final List<Message> warnings;
  private final Set<Double> reported;

  /**
   * What one group's rows show.
   *
   * @param identity that features determine the target: the true reason if the fit then fails
   * @param warnings that among them
   */
  public record Inspection(List<Message> warnings, Optional<Message> identity) {}

  Checked(
      DataCheck check,
      Table table,
      List<Profile> profiles,
      int @Nullable [] sourceRows,
      List<Message> warnings,
      Set<Double> reported) {
    this.check = check;
    this.table = table;
    this.whole = profiles.get(0);
    profiles.forEach(profile -> this.profiles.put(profile.column(), profile));
    this.sourceRows = sourceRows;
    this.warnings = List.copyOf(warnings);
    this.reported = Set.copyOf(reported);
  }

  /** The rows to use: codes are missing, summary rows are gone, and counted rows are repeated. */
  public Table table() {
    return table;
  }

  /** Where a row of {@link #table} stood in the table that was checked. */
  public int sourceRow(int row) {
    return sourceRows == null ? row : sourceRows[row];
  }

  /** Those that were listed, and those that were found. */
  public MissingCodes codes() {
    return check.codes();
  }

  public List<Message> warnings() {
    return warnings;
  }

  /** Those of a column that the check found complete, as long as it has the very same rows. */
  public Optional<Extremes> extremesIfComplete(Column column) {
    return Optional.ofNullable(column instanceof NumberColumn ? profiles.get(column) : null)
        .filter(profile -> profile.present() == column.size())
        .map(profile -> new Extremes(profile.low(), profile.high()));
  }

  /** Runs a fit. A code or a cap is often why a tail is empty, and a refusal shows no warnings. */
  public <T> T explaining(Supplier<T> fit) {
    try {
      return fit.get();
    } catch (InputException e) {
      throw warnings.isEmpty()
          ? e
          : new InputException(warnings.stream().reduce(e.stop(), Message::because), e);
    }
  }

  /**
   * The checks that concern one group or series.
   *
   * @param rows complete, and in time order if they have one
   * @param features what the target is explained by, in the same rows; the target stands for its
   *     past
   */
  public Inspection inspect(Table rows, List<Column> features) {
    return inspect(rows, features, Execution.sequential());
  }

  /** The same on several threads, which a wide table repays. */
  public Inspection inspect(Table rows, List<Column> features, Execution execution) {
    NumberColumn column = new NumberColumn(check.target(), rows.numbers(check.target()));
    Profile target = column.equals(whole.column()) ? whole : Profile.of(column);
    List<Message> found = new ArrayList<>();
    if (check.group() != null) {
      TopCoding.in(target, check.levels()).stream()
          .filter(topCode -> !reported.contains(topCode.value()))
          .forEach(topCode -> found.add(topCode.note()));
    }
    List<Column> others = features.stream().filter(f -> !f.name().equals(check.target())).toList();
    RoughFit fit = RoughFit.of(target.values(), others, execution);
    Optional<Message> identity = Identity.find(target, fit).map(Identity::message);
    identity.ifPresent(found::add);
    return new Inspection(found, identity);
  }
}
