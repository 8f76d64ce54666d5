package org.extremereg.bench.studies;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.extremereg.bench.MarkdownTable;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.DateColumn;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.learn.FitOptions;
import org.extremereg.core.learn.Learner;
import org.extremereg.core.quantile.QuantileLearner;
import org.extremereg.core.run.Execution;
import org.extremereg.core.run.InputException;
import org.extremereg.core.run.Message;
import org.extremereg.core.run.Words;
import org.extremereg.core.shortfall.ShortfallLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often a default run stops or warns on a table with nothing wrong in it. */
@Command(name = "clean-tables", description = "Stops and warnings of default runs on clean tables.")
public final class CleanTableStudy extends Study {
  private static final int FEWEST_ROWS = 200;
  private static final int MOST_ROWS = 3_000;
  private static final int MOST_FEATURES = 6;

  /** The opening of a summary tells its kind. */
  private static final int KEY_LENGTH = 70;

  @Option(names = "--show", description = "Prints each stop and warning.")
  private boolean show;

  private enum Target {
    NORMAL,
    SKEWED,
    HEAVY_TAILED,
    ROUNDED,
    COUNT;

    double draw(double signal, double spread, SplittableRandom random) {
      return switch (this) {
        case NORMAL -> 50 + 10 * (signal + spread * random.nextGaussian());
        case SKEWED -> Math.exp(7 + 0.4 * signal + 0.7 * spread * random.nextGaussian());
        case HEAVY_TAILED -> signal + spread * new Student(3).draw(random);
        case ROUNDED -> Math.rint(NORMAL.draw(signal, spread, random));
        case COUNT -> poisson(Math.exp(1.5 + 0.3 * (signal + random.nextGaussian())), random);
      };
    }

    private static int poisson(double mean, SplittableRandom random) {
      int count = 0;
      for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
        count++;
      }
      return count;
    }
  }

  /** A feature, and for each row a value of about unit spread on which its effect rests. */
  private record Input(Column column, double[] scores) {}

  /** One learner on one table. */
  private record Run(String learner, String table, List<Message> messages) {
    boolean gave(Message.Kind kind) {
      return messages.stream().anyMatch(message -> message.kind() == kind);
    }
  }

  public CleanTableStudy() {
    super(200);
  }

  @Override
  protected void print(PrintWriter out) {
    MarkdownTable table = new MarkdownTable("Target", "Learner", "Runs", "Stop", "Warn");
    List<Run> all = new ArrayList<>();
    int cell = 0;
    for (Target target : Target.values()) {
      List<Run> runs =
          replicate(cell++, random -> runs(target, random)).stream().flatMap(List::stream).toList();
      addShares(table, Words.option(target), runs);
      all.addAll(runs);
    }
    addShares(table, "all", all);
    Map<String, Integer> counts = new TreeMap<>();
    for (Run run : all) {
      run.messages().stream()
          .map(CleanTableStudy::key)
          .distinct()
          .forEach(key -> counts.merge(key, 1, Integer::sum));
      if (show) {
        run.messages().forEach(m -> out.println(run.learner() + ", " + run.table() + ": " + m));
      }
    }
    MarkdownTable causes = new MarkdownTable("Message", "Runs");
    counts.forEach((key, count) -> causes.add(key, count.toString()));
    out.println(table);
    out.print(causes);
  }

  private static void addShares(MarkdownTable table, String target, List<Run> all) {
    all.stream()
        .collect(Collectors.groupingBy(Run::learner, TreeMap::new, Collectors.toList()))
        .forEach(
            (learner, runs) ->
                table.add(
                    target,
                    learner,
                    Words.format("%,d", runs.size()),
                    share(runs, Message.Kind.STOP),
                    share(runs, Message.Kind.WARNING)));
  }

  private static String share(List<Run> runs, Message.Kind kind) {
    return Words.format(
        "%.1f%%", 100.0 * runs.stream().filter(run -> run.gave(kind)).count() / runs.size());
  }

  private static String key(Message message) {
    String general = message.summary().replaceAll("\"[^\"]*\"|-?\\d[\\d,.]*", "_");
    return Words.option(message.kind())
        + ": "
        + general.substring(0, Math.min(general.length(), KEY_LENGTH));
  }

  private static List<Run> runs(Target target, SplittableRandom random) {
    boolean curved = random.nextBoolean();
    Table table = draw(target, curved, random);
    String name =
        Words.format(
            "%s, %s, %d rows of %s",
            Words.option(target),
            curved ? "curved" : "straight",
            table.rows(),
            String.join(" ", table.schema().names()));
    return List.of(
        run("quantile", QuantileLearner.withDefaults().withReplicates(FEW_REPLICATES), name, table),
        run(
            "shortfall",
            ShortfallLearner.withDefaults().withReplicates(FEW_REPLICATES),
            name,
            table));
  }

  private static Run run(String command, Learner learner, String name, Table table) {
    try {
      List<Message> messages =
          new Analysis(learner, FitOptions.of("y")).fit(table, Execution.sequential()).messages();
      return new Run(
          command, name, messages.stream().filter(m -> m.kind() != Message.Kind.NOTE).toList());
    } catch (InputException e) {
      return new Run(command, name, List.of(e.stop().as(Message.Kind.STOP)));
    }
  }

  /** A third of the features have no effect, and in half the tables the first widens the spread. */
  private static Table draw(Target target, boolean curved, SplittableRandom random) {
    int rows =
        (int) (FEWEST_ROWS * Math.pow((double) MOST_ROWS / FEWEST_ROWS, random.nextDouble()));
    List<Input> inputs = new ArrayList<>();
    for (int j = random.nextInt(MOST_FEATURES); j >= 0; j--) {
      inputs.add(input(j, rows, random));
    }
    double[] signal = new double[rows];
    for (Input input : inputs) {
      double effect = random.nextInt(3) == 0 ? 0 : random.nextDouble(-1, 1);
      int curve = curved ? random.nextInt(3) : -1;
      Arrays.setAll(signal, i -> signal[i] + effect * curve(curve, input.scores()[i]));
    }
    double widening = random.nextBoolean() ? 0.25 : 0;
    double[] first = inputs.get(0).scores();
    double[] y = new double[rows];
    Arrays.setAll(y, i -> target.draw(signal[i], Math.exp(widening * Math.tanh(first[i])), random));
    return Table.of(
        Stream.concat(Stream.of(new NumberColumn("y", y)), inputs.stream().map(Input::column))
            .toList());
  }

  private static double curve(int kind, double score) {
    return switch (kind) {
      case 0 -> score * score / 2;
      case 1 -> 1.5 * Math.sin(1.5 * score);
      case 2 -> 1.5 * Math.max(0, score);
      default -> score;
    };
  }

  private static Input input(int number, int rows, SplittableRandom random) {
    double[] even = values(rows, () -> random.nextDouble(-1.7, 1.7));
    double[] normal = values(rows, random::nextGaussian);
    return switch (random.nextInt(6)) {
      case 0 -> new Input(new NumberColumn("x" + number, normal), normal);
      case 1 -> {
        double[] ages = Arrays.stream(even).map(u -> Math.rint(50 + 18 * u)).toArray();
        yield new Input(new NumberColumn("age" + number, ages), even);
      }
      case 2 -> {
        double[] incomes =
            Arrays.stream(normal).map(z -> Math.rint(Math.exp(10 + 0.7 * z))).toArray();
        yield new Input(new NumberColumn("income" + number, incomes), normal);
      }
      case 3 -> {
        double share = random.nextDouble(0.15, 0.5);
        double[] flags = values(rows, () -> random.nextDouble() < share ? 1 : 0);
        yield new Input(new NumberColumn("flag" + number, flags), flags);
      }
      case 4 -> {
        double[] effects = values(random.nextInt(3, 7), random::nextGaussian);
        int[] codes =
            random.doubles(rows).mapToInt(u -> (int) (effects.length * Math.pow(u, 1.5))).toArray();
        yield new Input(
            TextColumn.of("kind" + number, Arrays.stream(codes).mapToObj(k -> "k" + k).toList()),
            Arrays.stream(codes).mapToDouble(k -> effects[k]).toArray());
      }
      default -> {
        LocalDate middle = LocalDate.of(2020, 1, 1);
        double[] days =
            Arrays.stream(even)
                .map(u -> DateColumn.toMillis(middle.plusDays(Math.round(500 * u))))
                .toArray();
        yield new Input(new DateColumn("date" + number, days), even);
      }
    };
  }

  private static double[] values(int count, DoubleSupplier value) {
    return DoubleStream.generate(value).limit(count).toArray();
  }
}
