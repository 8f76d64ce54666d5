package org.extremereg.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extremereg.core.data.Column;
import org.extremereg.core.data.NumberColumn;
import org.extremereg.core.data.Table;
import org.extremereg.core.data.TextColumn;
import org.extremereg.core.linear.Matrices;
import org.extremereg.core.run.Seeds;

/**
 * Tells a column that names the subjects of repeated measurements, such as patients or firms, from
 * an ordinary category or measurement. Either its heading says so, or the table's layout does.
 */
public final class RepeatedIdentifiers {
  /** With fewer values a column is an ordinary category, unless its heading names a subject. */
  private static final int MANY_SUBJECTS = 20;

  private static final int FEWEST_SUBJECTS = 8;

  /** With more rows, a category can well have an effect of its own. */
  private static final int MOST_ROWS_EACH = 50;

  /** Subjects are measured about equally often, and ordinary categories differ far more in size. */
  private static final int MOST_OVER_MEAN = 3;

  /** These bound the work, whatever the table's size. */
  private static final int MOST_ROWS = 5_000;

  private static final int MOST_OTHERS = 20;

  /** A rule of the layout needs so many chances to fail, and may fail at this share of them. */
  private static final int FEWEST_CHANCES = 30;

  private static final double SLIPS = 0.02;

  /** In standard errors. */
  private static final double CLEARLY = 3.5;

  private static final Pattern SUBJECT =
      Pattern.compile(
          "(u?u?id|nr|ident|identifier|permno|gvkey|cusip|isin|ticker|idcode|u?subjid|pat|subj"
              + "|subject|patient|person|individual|participant|respondent|proband|teilnehmer"
              + "|sujet|paciente|paziente|customer|client|kunde|user|member|employee|worker"
              + "|student|pupil|child|player|driver|rater|policyholder|claimant|household|hh"
              + "|firm|firma|company|animal|mouse|rat|chick|cow|pig)"
              + " ?(id|name|no|nr|num|number|nummer|code|key)?");

  private static final Pattern NAME = Pattern.compile("(.* )?name");

  private static final Pattern ORDINARY =
      Pattern.compile(
          "(.* )?(region|ward|district|area|zone|zip|zipcode|postcode|postal|department|dept"
              + "|categor(y|ie)|type|kind|class|group|grade|level|status|segment|sector|industry"
              + "|occupation|diagnosis|brand|make|model|colou?r|treatment|arm|dose|birth|born|yob"
              + "|cohort|visit|wave|height|weight|size|count|score)s?( .*)?");

  private final Column column;
  private final Table table;

  /** The rows of some of the subjects, in the order of their values. */
  private final int[][] subjects;

  /** About how many there are in all. */
  private final double count;

  private final double rowsEach;

  private RepeatedIdentifiers(Column column, Table table) {
    this.column = column;
    this.table = table;
    double share = Math.min(1, (double) MOST_ROWS / column.size());
    int[] rows =
        IntStream.range(0, column.size())
            .filter(row -> !column.isMissing(row) && Seeds.uniform(0, valueOf(row)) < share)
            .toArray();
    subjects = column.select(rows).asCategories().rowsByCategory();
    Arrays.stream(subjects).forEach(own -> Arrays.setAll(own, i -> rows[own[i]]));
    count = subjects.length / share;
    rowsEach = (double) rows.length / subjects.length;
  }

  /** Whether a column of this name may be one, wherever it stands. */
  public static boolean isSuggestedBy(String heading) {
    String name = Identifiers.words(heading);
    return Stream.of(
            SUBJECT, NAME, Identifiers.POLICY, Identifiers.IDENTIFIER, Identifiers.NUMBERED)
        .anyMatch(pattern -> pattern.matcher(name).matches());
  }

  /** Whether the column is one. The table holds it, the target and what else is known. */
  public static boolean isOne(Column column, Table table, String target) {
    String name = Identifiers.words(column.name());
    if (!holdsLabels(column)
        || ORDINARY.matcher(name).matches()
        || Identifiers.TIME.matcher(name).matches()) {
      return false;
    }
    if ((SUBJECT.matcher(name).matches() || Identifiers.namesPolicies(name))
        && hasValues(column, MANY_SUBJECTS)) {
      return true;
    }
    return hasValues(column, FEWEST_SUBJECTS)
        && new RepeatedIdentifiers(column, table).namesSubjects(name, target);
  }

  private boolean namesSubjects(String name, String target) {
    boolean numeric = column instanceof NumberColumn;
    if (SUBJECT.matcher(name).matches()) {
      return numeric || rowsEach <= MOST_ROWS_EACH;
    }
    if (Identifiers.IDENTIFIER.matcher(name).matches()) {
      return numeric ? hasValues(column, MANY_SUBJECTS) : areManyAndSmall();
    }
    if (!areManyAndSmall() || (numeric && !differFromNeighbours(table.numbers(target)))) {
      return false;
    }
    int largest = Arrays.stream(subjects).mapToInt(own -> own.length).max().orElse(0);
    return isSuggestedBy(column.name())
        || (numeric && largest == rowsEach)
        || (largest <= MOST_OVER_MEAN * rowsEach
            && table.columns().stream()
                .filter(other -> !List.of(target, column.name()).contains(other.name()))
                .limit(MOST_OTHERS)
                .anyMatch(this::isTraitOrOccasion));
  }

  private boolean areManyAndSmall() {
    return count >= MANY_SUBJECTS && rowsEach > 1 && rowsEach <= MOST_ROWS_EACH;
  }

  /** Whether a subject keeps its value of the other column, or never has the same one twice. */
  private boolean isTraitOrOccasion(Column other) {
    TextColumn values =
        other.select(Arrays.stream(subjects).flatMapToInt(Arrays::stream).toArray()).asCategories();
    int[] codes = values.codes();
    double pairs = 0;
    double equal = 0;
    int start = 0;
    for (int[] own : subjects) {
      for (int i = start; i < start + own.length; i++) {
        for (int k = start; k < i; k++) {
          pairs += codes[i] >= 0 && codes[k] >= 0 ? 1 : 0;
          equal += codes[i] >= 0 && codes[i] == codes[k] ? 1 : 0;
        }
      }
      start += own.length;
    }
    double present = Arrays.stream(values.counts()).sum();
    double byChance =
        Arrays.stream(values.counts()).mapToDouble(size -> size * (size - 1.0)).sum()
            / (present * (present - 1));
    return isRule(equal, pairs * byChance) || isRule(pairs - equal, pairs * (1 - byChance));
  }

  private static boolean isRule(double failures, double chances) {
    return chances >= FEWEST_CHANCES && failures <= SLIPS * chances;
  }

  /**
   * The target follows a measurement smoothly, if at all. From one subject's number to the next its
   * mean rank jumps: by more than noise, and by as much as between any two.
   */
  private boolean differFromNeighbours(double[] target) {
    int[] rows = Arrays.stream(subjects).flatMapToInt(Arrays::stream).toArray();
    double[] ranks = Identifiers.centredRanks(Matrices.select(target, rows));
    double within = Matrices.dot(ranks, ranks);
    double spread = 0;
    double jumps = 0;
    double noise = 0;
    double last = 0;
    for (int k = 0, start = 0; k < subjects.length; start += subjects[k++].length) {
      int size = subjects[k].length;
      double mean = Arrays.stream(ranks, start, start + size).average().orElseThrow();
      within -= size * mean * mean;
      spread += mean * mean;
      jumps += k == 0 ? 0 : (mean - last) * (mean - last);
      noise += 2.0 / size;
      last = mean;
    }
    noise *= within / (rows.length - subjects.length);
    return rowsEach >= 2
        && jumps > spread
        && jumps > noise * (1 + CLEARLY * Math.sqrt(3.0 / subjects.length + 2.0 / rows.length));
  }

  private long valueOf(int row) {
    return column instanceof NumberColumn numbers
        ? (long) numbers.values()[row]
        : column.asCategories().codes()[row];
  }

  private static boolean holdsLabels(Column column) {
    return column instanceof NumberColumn numbers
        ? Arrays.stream(numbers.values())
            .allMatch(value -> !Double.isFinite(value) || (value >= 0 && value == Math.rint(value)))
        : column instanceof TextColumn;
  }

  private static boolean hasValues(Column column, int fewest) {
    return column instanceof NumberColumn numbers
        ? Arrays.stream(numbers.values()).filter(Double::isFinite).distinct().limit(fewest).count()
            == fewest
        : column.asCategories().categories().size() >= fewest;
  }
}
