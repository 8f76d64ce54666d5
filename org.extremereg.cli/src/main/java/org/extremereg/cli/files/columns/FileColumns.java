package org.extremereg.cli.files.columns;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.extremereg.cli.files.cells.MissingTexts;
import org.extremereg.cli.files.cells.NumberText;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/** The columns of a file's table, which make a {@link Table} of any of its rows. */
public record FileColumns(List<FileColumn> all, MissingTexts missing) {
  public Schema schema() {
    Map<String, String> examples = new HashMap<>();
    for (FileColumn column : all) {
      Spellings cells = column.text();
      if (cells != null && column.spec().type() == ColumnType.TEXT) {
        cells
            .sample()
            .filter(text -> !missing.isMissingNumber(text) && !NumberText.isNumber(text))
            .findFirst()
            .map(text -> Words.quote(text) + NumberText.whyNoNumber(text).orElse("."))
            .ifPresent(example -> examples.put(column.name(), "One cell is " + example));
      }
    }
    return new Schema(specs().columns(), examples);
  }

  /** Quicker to make than the {@link #schema}. */
  private Schema specs() {
    return new Schema(all.stream().map(FileColumn::spec).toList());
  }

  public FileColumns withLabels(Collection<String> names) {
    Set<String> labels = resolve(names);
    return new FileColumns(
        all.stream().map(c -> labels.contains(c.name()) ? c.asLabels(missing) : c).toList(),
        missing);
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
        missing);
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

  public List<Column> originals(FileCells cells) {
    return all.stream().map(column -> column.original(cells)).toList();
  }

  private Set<String> resolve(Collection<String> names) {
    Schema schema = specs();
    return names.stream()
        .flatMap(name -> schema.find(name).stream())
        .map(ColumnSpec::name)
        .collect(Collectors.toSet());
  }
}
