package org.extremereg.core.learn.text;

import java.util.Iterator;
import java.util.List;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.text.SpellingTally;
import org.extremereg.core.data.text.Spellings;
import org.extremereg.core.data.text.TextRules;
import org.extremereg.core.data.text.Typing;
import org.extremereg.core.passes.Pass;

/** A pass that finds the texts of some columns, in bounded memory. */
record SpellingPass(List<String> columns) implements Pass<Spellings[]> {
  @Override
  public Spellings[] scan(long firstRow, Iterator<Table> batches) {
    Spellings[] total = total(List.of());
    for (long before = firstRow; batches.hasNext(); ) {
      Table batch = batches.next();
      long rowsBefore = before;
      total =
          merge(
              total,
              columns.stream()
                  .map(name -> Typing.spellings(batch.column(name), rowsBefore))
                  .toArray(Spellings[]::new));
      before += batch.rows();
    }
    return total;
  }

  @Override
  public Spellings[] merge(Spellings[] earlier, Spellings[] later) {
    return total(List.of(earlier, later));
  }

  private Spellings[] total(List<Spellings[]> parts) {
    Spellings[] totals = new Spellings[columns.size()];
    for (int k = 0; k < totals.length; k++) {
      SpellingTally tally = new SpellingTally(TextRules.OF_TABLE.missing());
      for (Spellings[] part : parts) {
        tally.add(tally.prepare(part[k]));
      }
      totals[k] = tally.total();
    }
    return totals;
  }
}
