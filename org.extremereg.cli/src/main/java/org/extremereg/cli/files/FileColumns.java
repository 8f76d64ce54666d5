package org.extremereg.cli.files;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.Schema;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;

/** The columns of a file's table, which make a {@link Table} of any of its rows. */
record FileColumns(List<FileColumn> all, MissingTexts missing) {
  Schema schema() {
    return new Schema(all.stream().map(FileColumn::spec).toList());
  }

  FileColumns withLabels(Collection<String> names) {
    Set<String> labels = resolve(names);
    return new FileColumns(
        all.stream().map(c -> labels.contains(c.name()) ? c.asLabels(missing) : c).toList(),
        missing);
  }

  /** The named ones, in that order. */
  FileColumns keep(Collection<String> names) {
    Schema schema = schema();
    return new FileColumns(
        names.stream()
            .map(name -> schema.columns().indexOf(schema.require(name, "requested")))
            .distinct()
            .map(all::get)
            .toList(),
        missing);
  }

  List<Integer> positions() {
    return all.stream().map(FileColumn::position).toList();
  }

  void requireSound(Collection<String> used, Consumer<Message> warn) {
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

  List<Column> values(FileCells cells) {
    return all.stream().map(column -> column.values(cells)).toList();
  }

  List<Column> originals(FileCells cells) {
    return all.stream().map(column -> column.original(cells)).toList();
  }

  private Set<String> resolve(Collection<String> names) {
    Schema schema = schema();
    return names.stream()
        .flatMap(name -> schema.find(name).stream())
        .map(ColumnSpec::name)
        .collect(Collectors.toSet());
  }
}
