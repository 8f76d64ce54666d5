package org.extremereg.cli.files.columns;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.text.CensoredCells;
import org.extremereg.core.data.text.Expected;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;

/** The columns of a file's table, which make a {@link Table} of any of its rows. */
public record FileColumns(List<FileColumn> all, TextRules rules) {
  public Schema schema() {
    Map<String, String> examples = new HashMap<>();
    for (FileColumn column : all) {
      Spellings cells = column.text();
      if (cells != null && column.spec().type() == ColumnType.TEXT) {
        cells.whyText(rules.missing()).ifPresent(why -> examples.put(column.name(), why));
      }
    }
    return new Schema(specs().columns(), examples);
  }

  /** Quicker to make than the {@link #schema}. */
  private Schema specs() {
    return new Schema(all.stream().map(FileColumn::spec).toList());
  }

  /** With the named ones as labels, for which a stray word is no fault. */
  public FileColumns withLabels(Collection<String> names) {
    Set<String> labels = resolve(names);
    return retyped(column -> labels.contains(column.name()), Expected.LABELS);
  }

  /** With the named ones as numbers, if only their leading zeros made them categories. */
  public FileColumns withNumbers(Collection<String> names) {
    Set<String> numbers = resolve(names);
    return retyped(
        column -> numbers.contains(column.name()) && column.spec().type() == ColumnType.TEXT,
        Expected.NUMBERS);
  }

  /** With the named one typed for this use, if it has {@link CensoredCells}. */
  public FileColumns withCensored(String name, Expected use) {
    Set<String> target = resolve(List.of(name));
    return retyped(
        column -> target.contains(column.name()) && column.format() instanceof CensoredCells, use);
  }

  private FileColumns retyped(Predicate<FileColumn> chosen, Expected expected) {
    return new FileColumns(
        all.stream()
            .map(column -> chosen.test(column) ? column.retyped(expected, rules) : column)
            .toList(),
        rules);
  }

  /** The named ones, in that order. */
  public FileColumns keep(Collection<String> names) {
    Schema schema = specs();
    return new FileColumns(
        names.stream()
            .map(name -> schema.columns().indexOf(schema.require(name, "requested")))
            .distinct()
            .map(all::get)
            .toList(),
        rules);
  }

  public List<Integer> positions() {
    return all.stream().map(FileColumn::position).toList();
  }

  public void requireSound(Collection<String> used, Consumer<Message> warn) {
    Set<String> names = resolve(used);
    for (FileColumn column : all) {
      if (names.contains(column.name())) {
        if (!column.problem().isEmpty()) {
          throw new InputException(column.problem());
        }
        column.warnings().forEach(warn);
      }
    }
  }

  public List<Column> values(FileCells cells) {
    return all.stream().map(column -> column.values(cells)).toList();
  }

  /** Of the column whose {@link CensoredCells} are to be fitted, if there is one. */
  public Stream<Column> marks(FileCells cells) {
    return all.stream()
        .flatMap(
            column ->
                column.format() instanceof CensoredCells format && column.problem().isEmpty()
                    ? Stream.<Column>of(
                        format.marks(cells.column(column.position()).asCategories()))
                    : Stream.empty());
  }

  public List<Column> originals(FileCells cells) {
    return all.stream().map(column -> column.original(cells)).toList();
  }

  private Set<String> resolve(Collection<String> names) {
    return specs().exactNames(names);
  }
}
