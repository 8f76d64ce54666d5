package org.extremereg.core.forecast;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.extremereg.core.data.ColumnSpec;
import org.extremereg.core.data.ColumnType;
import org.extremereg.core.data.Schema;
import org.extremereg.core.data.Spelling;
import org.extremereg.core.data.Table;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;

/**
 * Money paid into or out of an account, which is no gain or loss. A column counts if its name says
 * so, from the row on which it has explained the account's moves so far.
 */
final class CashFlows {
  private static final Pattern NAME =
      Pattern.compile(
          "flow|deposit|withdraw|contribution|transfer|subscription|redemption|paid.?(in|out)|zahlung|einlage|entnahme|versement|retrait|aporte|retiro|^cf$");

  /** The flows must leave no more than this share of the moves on their rows. */
  private static final double MOST_LEFT = 0.7;

  /** A column that leaves less of all moves is the change of a balance, and that is the risk. */
  private static final double LEAST_LEFT = 0.01;

  private CashFlows() {}

  static List<String> columns(Schema schema, List<String> taken) {
    return schema.columns().stream()
        .filter(column -> column.type() == ColumnType.NUMBER)
        .map(ColumnSpec::name)
        .filter(name -> !taken.contains(name) && NAME.matcher(Spelling.key(name)).find())
        .toList();
  }

  /** The net payment into the account that each row's value is the first to hold. */
  static double[] of(Series series, Table columns, Consumer<Message> tell) {
    double[] net = new double[series.values().length];
    for (String name : columns.schema().names()) {
      int count = add(series.values(), columns.numbers(name), net);
      if (count > 0) {
        tell.accept(
            Message.note(
                "Took %s in %s out of the moves of %s, as money paid in or out is no gain or loss.",
                Words.count(count, "payment"), Words.quote(name), series.name()));
      }
    }
    return net;
  }

  /** Of four ways to book a payment: with either sign, on its own row or on the next. */
  private static int add(double[] values, double[] amounts, double[] net) {
    double[] saved = new double[4];
    double[] moved = new double[4];
    double[] paid = new double[2];
    double all = 0;
    int count = 0;
    for (int row = 0, last = -1; row < values.length; row++) {
      for (int lag = 0; lag <= Math.min(1, row); lag++) {
        paid[lag] += Double.isFinite(amounts[row - lag]) ? amounts[row - lag] : 0;
      }
      if (!Double.isFinite(values[row])) {
        continue;
      }
      double move = last < 0 ? 0 : values[row] - values[last] - net[row];
      double[] ways = {paid[0], -paid[0], paid[1], -paid[1]};
      all += Math.abs(move);
      int best = 0;
      for (int way = 0; last >= 0 && way < ways.length; way++) {
        saved[way] += Math.abs(move) - Math.abs(move - ways[way]);
        moved[way] += ways[way] == 0 ? 0 : Math.abs(move);
        best = saved[way] > saved[best] ? way : best;
      }
      if (ways[best] != 0
          && saved[best] > (1 - MOST_LEFT) * moved[best]
          && saved[best] < (1 - LEAST_LEFT) * all) {
        net[row] += ways[best];
        count++;
      }
      last = row;
      paid = new double[2];
    }
    return count;
  }
}
