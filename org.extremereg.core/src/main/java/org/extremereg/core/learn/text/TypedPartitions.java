package org.extremereg.core.learn.text;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.Typing;
import org.extremereg.core.passes.Partitions;
import org.extremereg.core.passes.Pass;
import org.extremereg.core.run.Execution;

/** A table whose batches are typed as they are read. */
record TypedPartitions(Partitions raw, TextInput input) implements Partitions {
  @Override
  public Schema schema() {
    return input.schema();
  }

  @Override
  public long rows() {
    return raw.rows();
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass, Execution execution) {
    return raw.run(new Typed<>(pass, input.typing()), execution);
  }

  private record Typed<R extends Serializable>(Pass<R> pass, Typing typing) implements Pass<R> {
    @Override
    public List<String> columns() {
      return pass.columns();
    }

    @Override
    public R scan(long firstRow, Iterator<Table> batches) {
      Stream<Table> raw =
          StreamSupport.stream(
              Spliterators.spliteratorUnknownSize(batches, Spliterator.ORDERED), false);
      return pass.scan(firstRow, raw.map(typing::apply).iterator());
    }

    @Override
    public R merge(R earlier, R later) {
      return pass.merge(earlier, later);
    }
  }
}
